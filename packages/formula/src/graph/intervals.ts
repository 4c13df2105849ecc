/**
 * Interval arithmetic with outward rounding, free of branches, so that every back end can run it.
 *
 * An end may be infinite, but is never NaN. A root, a real power or a logarithm takes only the part
 * of its argument that is >= 0, so an enclosure holds the values at all points where they exist.
 */
import type { Arithmetic, Operand } from '../code/arithmetic.js';
import type { Algebra } from './expr.js';
import { bySquaring, halvesIn, TANH_ERROR, tanh } from './points.js';

/** 1 if no value is negative, -1 if none is positive, and 0 if that is not known in advance. */
type Sign = -1 | 0 | 1;

export interface Interval<T> {
  readonly low: T;
  readonly high: T;
  readonly sign: Sign;
}

export interface IntervalAlgebra<T> extends Algebra<Interval<T>> {
  /** An end that is NaN becomes infinite. `sign` is the caller's promise, which saves work. */
  between(low: Operand<T>, high: Operand<T>, sign?: Sign): Interval<T>;
  point(value: Operand<T>, sign?: Sign): Interval<T>;
  negate(a: Interval<T>): Interval<T>;
  /** The values that lie in both. They must have one. */
  common(a: Interval<T>, b: Interval<T>): Interval<T>;
  hull(a: Interval<T>, b: Interval<T>): Interval<T>;
}

/** Covers half a unit in the last place, and the rounding of the widening itself. */
const ROUNDED = 2 * Number.EPSILON;
/** exp and log are within one unit in the last place, in every back end. */
const ELEMENTARY = 4 * Number.EPSILON;
/** Covers an underflow. It is the least normal number, since processors are slow on smaller ones. */
const TINY = 2 ** -1022;

export function intervalAlgebra<T>(math: Arithmetic<T>): IntervalAlgebra<T> {
  type I = Interval<T>;
  const { add, sub, mul, div, min, max, abs, sqrt, exp, log, ifLess, constant } = math;
  const lift = (x: Operand<T>) => (typeof x === 'number' ? constant(x) : x);

  /** Ends that are plain numbers show their sign themselves. */
  function make(low: Operand<T>, high: Operand<T>, sign: Sign): I {
    if (typeof low === 'number' && low >= 0) return { low: lift(low), high: lift(high), sign: 1 };
    const isNegative = typeof high === 'number' && high <= 0;
    return { low: lift(low), high: lift(high), sign: isNegative ? -1 : sign };
  }

  const between = (low: Operand<T>, high: Operand<T>, sign: Sign = 0) =>
    typeof low === 'number' &&
    typeof high === 'number' &&
    low <= high &&
    low < Infinity &&
    high > -Infinity
      ? make(low, high, sign)
      : make(
          max(sign > 0 ? 0 : -Infinity, min(low, Number.MAX_VALUE)),
          min(sign < 0 ? 0 : Infinity, max(high, -Number.MAX_VALUE)),
          sign,
        );

  /** Widens computed ends by a relative error, and by `tiny` if they may have underflowed. */
  function outward(low: T, high: T, sign: Sign, error = ROUNDED, tiny = TINY): I {
    const [less, more] = [1 - error, 1 + error];
    const [bottom, top] = [min(low, Number.MAX_VALUE), max(high, -Number.MAX_VALUE)];
    const down = sign
      ? mul(bottom, sign > 0 ? less : more)
      : min(mul(bottom, less), mul(bottom, more));
    const up = sign ? mul(top, sign > 0 ? more : less) : max(mul(top, less), mul(top, more));
    // The first argument of min and max stands in for a NaN.
    return make(
      max(sign > 0 ? 0 : -Infinity, sub(down, tiny)),
      min(sign < 0 ? 0 : Infinity, add(up, tiny)),
      sign,
    );
  }

  const shared = (a: I, b: I) => (a.sign === b.sign ? a.sign : 0);
  const negate = (a: I) => make(sub(0, a.high), sub(0, a.low), -a.sign as Sign);
  const hull = (a: I, b: I) => make(min(a.low, b.low), max(a.high, b.high), shared(a, b));
  const sum = (a: I, b: I) =>
    outward(add(a.low, b.low), add(a.high, b.high), shared(a, b), ROUNDED, 0);

  function product(a: I, b: I): I {
    if (a.sign < 0) return negate(product(negate(a), b));
    if (b.sign < 0) return negate(product(a, negate(b)));
    if (a.sign && b.sign) return outward(mul(a.low, b.low), mul(a.high, b.high), 1);
    if (b.sign) return product(b, a);
    if (a.sign) {
      const [forLow, forHigh] = [ifLess(b.low, 0, a.high, a.low), ifLess(0, b.high, a.high, a.low)];
      return outward(mul(b.low, forLow), mul(b.high, forHigh), 0);
    }
    // 0·Infinity is passed over. If all four are such, the ends come out swapped.
    const corners = [a.low, a.high].flatMap((x) => [mul(x, b.low), mul(x, b.high)]);
    const least = corners.reduce((best, x) => min(best, x), constant(Infinity));
    const most = corners.reduce((best, x) => max(best, x), constant(-Infinity));
    return outward(min(least, most), max(least, most), 0);
  }

  function reciprocal(a: I): I {
    if (a.sign < 0) return negate(reciprocal(negate(a)));
    if (a.sign) return outward(div(1, abs(a.high)), div(1, abs(a.low)), 1);
    const unlessAcrossZero = (end: T, infinite: number) =>
      ifLess(0, a.low, div(1, end), ifLess(a.high, 0, div(1, end), infinite));
    return outward(unlessAcrossZero(a.high, -Infinity), unlessAcrossZero(a.low, Infinity), 0);
  }

  function magnitude(a: I): I {
    if (a.sign) return a.sign > 0 ? a : negate(a);
    return make(max(max(0, a.low), sub(0, a.high)), max(a.high, sub(0, a.low)), 1);
  }

  function integerPower(a: I, n: number): I {
    if (n < 0) return reciprocal(integerPower(a, -n));
    if (n === 1) return a;
    const { low, high, sign } = n % 2 ? a : magnitude(a);
    return outward(bySquaring<T>(mul, low, n), bySquaring<T>(mul, high, n), sign, n * ROUNDED);
  }

  const positivePart = (a: I) => (a.sign > 0 ? a : make(max(0, a.low), max(0, a.high), 1));
  const exponential = (a: I) => outward(exp(a.low), exp(a.high), 1, ELEMENTARY);
  function logarithm(a: I): I {
    const { low, high } = positivePart(a);
    return outward(log(low), log(high), 0, ELEMENTARY, 0);
  }

  /** `undecided` is the value where the comparison may go either way. */
  function choose(a: I, b: I, then: I, otherwise: I, undecided: I): I {
    const end = (key: 'low' | 'high') =>
      ifLess(a.high, b.low, then[key], ifLess(b.high, a.low, otherwise[key], undecided[key]));
    return make(end('low'), end('high'), undecided.sign);
  }

  return {
    between,
    point: (value, sign) => between(value, value, sign),
    negate,
    hull,
    common: (a, b) => make(max(a.low, b.low), min(a.high, b.high), a.sign || b.sign),
    constant: ({ low, high }) => between(low, high),
    add: sum,
    sub: (a, b) => sum(a, negate(b)),
    mul: product,
    div: (a, b) => product(a, reciprocal(b)),
    integerPower,
    power(base, exponent, shift) {
      const halves = halvesIn(exponent, shift);
      if (halves !== undefined) {
        const { low, high } = positivePart(base);
        return integerPower(outward(sqrt(low), sqrt(high), 1, ROUNDED, 0), halves);
      }
      const slack = shift && ROUNDED * Math.abs(exponent.value + shift);
      const total = between(exponent.low + shift - slack, exponent.high + shift + slack);
      return exponential(product(total, logarithm(base)));
    },
    exp: exponential,
    log: logarithm,
    tanh(a) {
      const { low, high, sign } = outward(
        tanh(math, a.low),
        tanh(math, a.high),
        a.sign,
        TANH_ERROR,
      );
      return make(max(low, -1), min(high, 1), sign);
    },
    abs: magnitude,
    min: (a, b) => make(min(a.low, b.low), min(a.high, b.high), Math.min(a.sign, b.sign) as Sign),
    max: (a, b) => make(max(a.low, b.low), max(a.high, b.high), Math.max(a.sign, b.sign) as Sign),
    ifLess: (a, b, then, otherwise) => choose(a, b, then, otherwise, hull(then, otherwise)),
    jump: (a, b, then, otherwise) => choose(a, b, then, otherwise, between(-Infinity, Infinity)),
  };
}
