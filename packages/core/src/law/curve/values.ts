/**
 * A formula at one volume, with its digits kept next to a reference density: where x is rho/rho0 or
 * rho0·v, the differences x - 1, x^n - 1 and log x come from the exact difference 1/rho0 - v.
 */
import { type Algebra, type Arithmetic, type Expr, evaluator, pointAlgebra } from '@ws/formula';

interface Value<T> {
  readonly value: T;
  /** value - 1, if it is known to its last digits. A tracer drops those that are not used. */
  readonly excess?: T;
  readonly constant?: number;
}

/** Within this |y|, e^y - 1 = y Σ y^k/(k + 1)!, to 2e-18. */
const NEAR = 0.5;
const factorial = (n: number): number => (n > 1 ? n * factorial(n - 1) : 1);
const EXPM1_SERIES = Array.from({ length: 15 }, (_, k) => 1 / factorial(15 - k));

const hasInverse = (x: number | undefined): x is number =>
  x !== undefined && Math.abs(x) > 1e-300 && Math.abs(x) < 1e300;

/** A volume, and its density if that is at hand: then nothing is divided by v or by a constant. */
export interface Volume<T> {
  readonly v: T;
  readonly rho?: T;
}

/** @param keepsDigits false gives the same terms without the differences, which cost a series. */
export function valuesOf<T>(math: Arithmetic<T>, volume: Volume<T>, keepsDigits: boolean) {
  const { add, sub, mul, div, abs, log, ifLess } = math;
  const points = pointAlgebra(math);
  const v: Value<T> = { value: volume.v };
  const rho: Value<T> = { value: volume.rho ?? div(1, volume.v) };
  const overV = (x: T | number) => (volume.rho === undefined ? div(x, v.value) : mul(x, rho.value));
  const withExcess = (value: T, excess: T) => (keepsDigits ? { value, excess } : { value });

  /** Near 1, the rounding of the argument is undone. */
  function logarithm({ value, excess }: Value<T>): T {
    if (excess === undefined) return log(value);
    const correction = mul(sub(excess, sub(value, 1)), sub(1, excess));
    return add(log(value), ifLess(abs(excess), 0.25, correction, 0));
  }

  function exponential(value: T, y: T): Value<T> {
    const series = EXPM1_SERIES.reduce((sum, c) => add(mul(sum, y), c), math.constant(0));
    return withExcess(value, ifLess(abs(y), NEAR, mul(y, series), sub(value, 1)));
  }

  function power(base: Value<T>, value: T, exponent: number): Value<T> {
    return base.excess === undefined
      ? { value }
      : exponential(value, mul(exponent, logarithm(base)));
  }

  const plain =
    (operation: (...values: T[]) => T) =>
    (...args: Value<T>[]) => ({ value: operation(...args.map(({ value }) => value)) });

  const algebra: Algebra<Value<T>> = {
    constant: (constant) => ({ value: points.constant(constant), constant: constant.value }),
    add: plain(points.add),
    sub(a, b) {
      if (b.constant === 1 && a.excess !== undefined) return { value: a.excess };
      if (a.constant === 1 && b.excess !== undefined) return { value: sub(0, b.excess) };
      return { value: sub(a.value, b.value) };
    },
    mul(a, b) {
      const value = mul(a.value, b.value);
      if (b !== v || !hasInverse(a.constant)) return { value };
      return withExcess(value, mul(a.constant, sub(v.value, 1 / a.constant)));
    },
    div(a, b) {
      if (!hasInverse(b.constant)) return { value: div(a.value, b.value) };
      const inverse = 1 / b.constant;
      if (a === rho) return withExcess(overV(inverse), overV(sub(inverse, v.value)));
      return { value: volume.rho === undefined ? div(a.value, b.value) : mul(a.value, inverse) };
    },
    integerPower: (base, n) => power(base, points.integerPower(base.value, n), n),
    power: (base, exponent, shift) =>
      power(base, points.power(base.value, exponent, shift), exponent.value + shift),
    exp: ({ value }) => exponential(points.exp(value), value),
    log: (a) => ({ value: logarithm(a) }),
    tanh: plain(points.tanh),
    abs: plain(points.abs),
    min: plain(points.min),
    max: plain(points.max),
    ifLess: plain(points.ifLess),
    jump: plain(points.jump),
  };
  const at = evaluator(algebra, { v, rho });
  return (expr: Expr) => at(expr).value;
}
