/**
 * Enclosures out to v = 0 or v = Infinity, where plain intervals give Infinity - Infinity.
 *
 * With t = v/v1 or v1/v, each value is enclosed as t^order times an interval, so that the leading
 * power of a sum decides its sign. An exponential that all terms of a sum share stays a factor.
 */
import type { Algebra, Constant, Expr, Interval } from '@ws/formula';
import { evaluator } from '@ws/formula';
import { definedIntervals as D, I, UNDEFINED } from './intervals.js';

/** The |ln v| that stands for an end of the axis. It is far beyond the doubles, which end at 745. */
const FARTHEST = 4096;
/** An exponential counts as a power of at most this order. */
const STEEPEST = 1024;

interface Scaled {
  readonly scale: Interval<number>;
  readonly order: number;
  /** An exponential by which it is multiplied as well. */
  readonly factor?: Scaled;
}

function scaledAlgebra(logT: Interval<number>): Algebra<Scaled> {
  const powerOfT = (order: Interval<number>) => I.exp(I.mul(order, logT));

  /** t^exact is the rounded power times what the rounding leaves. */
  function ordered(scale: Interval<number>, order: number, exact: Interval<number>): Scaled {
    return { scale: D.mul(scale, powerOfT(I.sub(exact, I.point(order)))), order };
  }

  function mul(a: Scaled, b: Scaled): Scaled {
    if (a.factor && b.factor) return mul(a, merged(b));
    const [scale, order] = [D.mul(a.scale, b.scale), a.order + b.order];
    const isExact = order - a.order === b.order && order - b.order === a.order;
    const product = isExact
      ? { scale, order }
      : ordered(scale, order, I.add(I.point(a.order), I.point(b.order)));
    return { ...product, factor: a.factor ?? b.factor };
  }

  const merged = (a: Scaled) => (a.factor ? mul({ ...a, factor: undefined }, a.factor) : a);
  const scaleAt = (a: Scaled, order: number) =>
    a.order === order ? a.scale : D.mul(a.scale, powerOfT(I.sub(I.point(a.order), I.point(order))));
  const plain = (a: Scaled) => scaleAt(merged(a), 0);

  /** For an operation that commutes with a positive factor. */
  const aligned = (operation: 'add' | 'sub' | 'min' | 'max') => (first: Scaled, second: Scaled) => {
    const [a, b] =
      first.factor === second.factor ? [first, second] : [merged(first), merged(second)];
    const order = Math.max(a.order, b.order);
    return { scale: D[operation](scaleAt(a, order), scaleAt(b, order)), order, factor: a.factor };
  };

  function integerPower(base: Scaled, n: number): Scaled {
    const { scale, order } = merged(base);
    return raised(D.integerPower(scale, n), order, n, I.point(n));
  }

  function raised(scale: Interval<number>, order: number, n: number, exact: Interval<number>) {
    return order === 0 ? { scale, order } : ordered(scale, order * n, I.mul(I.point(order), exact));
  }

  /** For ln t >= l, t^k >= e^(k l) (1 + k (ln t - l)): an exponential outruns a power. */
  function exp(argument: Scaled): Scaled {
    const { scale, order } = merged(argument);
    const sense = scale.low > 0 ? 1 : scale.high < 0 ? -1 : 0;
    if (order <= 0 || !sense) return { scale: D.exp(plain(argument)), order: 0 };
    const start = I.point(logT.low);
    const least = I.mul(I.point(I.abs(scale).low), I.exp(I.mul(I.point(order), start))).low;
    const steepness = Math.floor(Math.min(0.99 * least * order, STEEPEST));
    const { low } = I.sub(I.point(least), I.mul(I.point(steepness), start));
    const exponent = I.between(low, Infinity);
    const factor = {
      scale: I.exp(sense > 0 ? exponent : I.negate(exponent)),
      order: sense * steepness,
    };
    return { scale: I.point(1), order: 0, factor };
  }

  /** `a < b ? then : other`, if that is decided. */
  function picked(a: Scaled, b: Scaled, then: Scaled, other: Scaled): Scaled | undefined {
    const { low, high } = aligned('sub')(a, b).scale;
    if (high < 0) return then;
    return low > 0 ? other : undefined;
  }

  const choice = (kind: 'ifLess' | 'jump') => (a: Scaled, b: Scaled, then: Scaled, other: Scaled) =>
    picked(a, b, then, other) ?? {
      scale: D[kind](aligned('sub')(a, b).scale, I.point(0), plain(then), plain(other)),
      order: 0,
    };

  return {
    constant: (constant: Constant) => ({ scale: I.constant(constant), order: 0 }),
    add: aligned('add'),
    sub: aligned('sub'),
    min: (a, b) => picked(a, b, a, b) ?? aligned('min')(a, b),
    max: (a, b) => picked(a, b, b, a) ?? aligned('max')(a, b),
    mul,
    div: (a, b) => mul(a, integerPower(b, -1)),
    integerPower,
    power(base, exponent, shift) {
      const { scale, order } = merged(base);
      const exact = I.add(I.constant(exponent), I.point(shift));
      return raised(D.power(scale, exponent, shift), order, exponent.value + shift, exact);
    },
    exp,
    log(a) {
      const { scale, order } = merged(a);
      return { scale: D.add(D.log(scale), I.mul(I.point(order), logT)), order: 0 };
    },
    tanh: (a) => ({ scale: D.tanh(plain(a)), order: 0 }),
    abs: (a) => ({ ...a, scale: D.abs(a.scale) }),
    ifLess: choice('ifLess'),
    jump: choice('jump'),
  };
}

function enclose(expr: Expr, start: number, end: number, logT: Interval<number>) {
  const algebra = scaledAlgebra(logT);
  const order = end > 0 ? 1 : -1;
  const v = I.point(start);
  const value = evaluator(algebra, {
    v: { scale: v, order },
    rho: { scale: I.div(I.point(1), v), order: -order },
  })(expr);
  const { scale } = value;
  if (scale === UNDEFINED) return UNDEFINED;
  const { factor = { scale: I.point(1), order: 0 } } = value;
  const total = I.add(I.point(value.order), I.point(factor.order));
  return I.mul(I.mul(scale, factor.scale), I.exp(I.mul(total, logT)));
}

/** The values from the volume `start` out to `end`, which is 0 or Infinity. */
export const encloseTail = (expr: Expr, start: number, end: number) =>
  enclose(expr, start, end, I.between(0, FARTHEST + 750));

/** The value at `end`, which is 0 or Infinity. */
export const encloseLimit = (expr: Expr, end: number) => enclose(expr, 1, end, I.point(FARTHEST));
