/** A graph at one point, in floating-point arithmetic. */
import type { Arithmetic } from '../code/arithmetic.js';
import type { Algebra, Constant } from './expr.js';

/** x^n for n >= 1, by repeated squaring. */
export function bySquaring<V>(mul: (a: V, b: V) => V, x: V, n: number): V {
  if (n === 1) return x;
  const half = bySquaring(mul, x, Math.floor(n / 2));
  return n % 2 ? mul(mul(half, half), x) : mul(half, half);
}

/** 2 (exponent + shift), if a square root and a few products give the power. */
export function halvesIn({ value, low, high }: Constant, shift: number): number | undefined {
  const isHalf = low === high && Number.isInteger(2 * value) && Math.abs(value) < 16;
  return isHalf ? 2 * (value + shift) : undefined;
}

/** The relative error of `tanh` is below this. */
export const TANH_ERROR = 64 * Number.EPSILON;
/** Below this, tanh x = x (1 - x²/3 + …), cut after x^10. Above it, 1 - exp(-2x) loses 16 ulps. */
const TANH_SMALL = 2 ** -5;
const TANH_SERIES = [1, -1 / 3, 2 / 15, -17 / 315, 62 / 2835, -1382 / 155925];

export function tanh<T>(math: Arithmetic<T>, x: T): T {
  const { add, sub, mul, div, abs, exp, ifLess, constant } = math;
  const decay = exp(mul(-2, abs(x)));
  const size = div(sub(1, decay), add(1, decay));
  const series = TANH_SERIES.reduceRight((sum, c) => add(c, mul(mul(x, x), sum)), constant(0));
  return ifLess(abs(x), TANH_SMALL, mul(x, series), ifLess(x, 0, mul(-1, size), size));
}

/** A NaN anywhere but in a branch that is not taken makes the result NaN. */
export function pointAlgebra<T>(math: Arithmetic<T>): Algebra<T> {
  const { add, sub, mul, div, min, max, abs, sqrt, exp, log, constant } = math;
  const zeroUnlessNaN = (x: T) => min(abs(x), 0);
  const integerPower = (x: T, n: number) => bySquaring<T>(mul, n < 0 ? div(1, x) : x, Math.abs(n));
  const ifLess = (a: T, b: T, then: T, otherwise: T) =>
    add(math.ifLess(a, b, then, otherwise), add(zeroUnlessNaN(a), zeroUnlessNaN(b)));
  return {
    constant: ({ value }) => constant(value),
    add,
    sub,
    mul,
    div,
    integerPower,
    power(base, exponent, shift) {
      const halves = halvesIn(exponent, shift);
      if (halves === undefined) return exp(mul(exponent.value + shift, log(base)));
      return integerPower(sqrt(base), halves);
    },
    exp,
    log,
    tanh: (a) => tanh(math, a),
    abs,
    min: (a, b) => add(min(a, b), zeroUnlessNaN(b)),
    max: (a, b) => add(max(a, b), zeroUnlessNaN(b)),
    ifLess,
    jump: ifLess,
  };
}
