/**
 * Midpoint-radius arithmetic for small boxes, at a third of the cost of intervals. The midpoints are
 * the plain evaluation at the centre, and the radii bound its rounding error as well:
 *
 *     If each variable is within s times its radius of its midpoint, and s + share <= 1,
 *     then the exact value of a node is within (s + share) times its radius of its midpoint.
 *
 * So s = 0 gives the rounding error. No operation pays for it: every radius is at least
 * LEAST_RADIUS times its midpoint, so a rounding adds a fixed amount to `share`, which is known
 * before any number is. A radius that is infinite or NaN claims nothing. Behind an `ifLess` that
 * switches within the box, the claim holds only for s + share = 1. Proof: docs/any-law.md.
 */
import type { Arithmetic, Operand } from '../code/arithmetic.js';
import type { Algebra, Constant } from './expr.js';
import { bySquaring, halvesIn, TANH_ERROR, tanh } from './points.js';

export interface Ball<T> {
  readonly mid: T;
  readonly radius: T;
  readonly share: number;
  /** |mid|. */
  readonly size: T;
  /** size + radius, which is all that a product needs. The tracer drops what is not read. */
  readonly outer: T;
  /** Set for a value that does not vary, and whose radius is the least. */
  readonly isSharp?: boolean;
  /** Set for a constant of at least 1, whose products cannot underflow more than their other factor. */
  readonly isLarge?: boolean;
}

export interface BallAlgebra<T> extends Algebra<Ball<T>> {
  /** A variable with at least this radius, whose midpoint may be one rounding off the centre. */
  around(mid: T, radius: Operand<T>, isPositive?: boolean): Ball<T>;
  /** One that does not vary, which makes its products cheaper. */
  fixed(mid: T, isPositive?: boolean): Ball<T>;
}

export const LEAST_RADIUS = 2 ** -32;
/** Covers one unit in the last place of a midpoint, and the roundings of `outer` and the radius. */
const ROUNDING_SHARE = (2.5 * Number.EPSILON) / LEAST_RADIUS;
/** A constant's error is at most this share of its radius. */
const CONSTANT_SHARE = 2 ** -12;
/** Its smallest share covers an underflow. */
const TINY = 2 ** -1000;
/** A reciprocal, a root or a logarithm takes a radius up to this share of the midpoint. */
const WIDEST = 0.5;
/** Below this, exp is taken to be as steep as it is there. */
const NEGLIGIBLE_EXPONENT = -60;

export function ballAlgebra<T>(math: Arithmetic<T>): BallAlgebra<T> {
  type B = Ball<T>;
  const { add, sub, mul, div, min, max, abs, sqrt, exp, log, ifLess } = math;

  const make = (mid: T, radius: T, args: readonly B[], size = abs(mid)): B => ({
    mid,
    radius,
    size,
    outer: add(size, radius),
    share: Math.max(0, ...args.map(({ share }) => share)) + ROUNDING_SHARE,
  });
  /** For a function that may shrink the relative radius. */
  const withLeast = (mid: T, radius: Operand<T>, args: readonly B[], size = abs(mid)) =>
    make(mid, add(radius, add(mul(LEAST_RADIUS, size), TINY)), args, size);
  const isPositive = (a: B) => a.size === a.mid;

  const around = (mid: T, radius: Operand<T>, isPositive = false) =>
    withLeast(mid, radius, [], isPositive ? mid : abs(mid));

  function constant({ value, low, high }: Constant): B {
    const error = Math.max(value - low, high - value);
    const least = LEAST_RADIUS * Math.abs(value) + TINY;
    const radius = Math.max(least, error / CONSTANT_SHARE);
    return {
      mid: math.constant(value),
      radius: math.constant(radius),
      size: math.constant(Math.abs(value)),
      outer: math.constant(Math.abs(value) + radius),
      share: (error + Number.EPSILON * Math.abs(value)) / radius,
      isSharp: radius === least && Math.abs(value) > 2 ** -900,
      isLarge: Math.abs(value) >= 1,
    };
  }

  function product(a: B, b: B): B {
    if (b.isSharp && !a.isSharp) return product(b, a);
    const mid = mul(a.mid, b.mid);
    const size = a === b || (isPositive(a) && isPositive(b)) ? mid : abs(mid);
    if (a.isSharp) {
      // The constant's error counts as more rounding.
      const scale = (x: T) => add(mul(a.size, x), a.isLarge ? 0 : TINY);
      const scaled = make(mid, scale(b.radius), [b], size);
      return { ...scaled, outer: scale(b.outer), share: scaled.share + 1.25 * a.share };
    }
    const outer = add(mul(a.outer, b.outer), TINY);
    return { ...make(mid, sub(outer, size), [a, b], size), outer };
  }

  /** q = radius/|mid|, and 1 + 2 q >= 1/(1 - q); Infinity if the ball comes too close to 0. */
  function nearZero(a: B) {
    const inverse = div(1, a.mid);
    const size = isPositive(a) ? inverse : abs(inverse);
    const q = mul(a.radius, size);
    return { inverse, size, reach: ifLess(q, WIDEST, mul(q, add(1, add(q, q))), Infinity) };
  }

  function reciprocal(a: B): B {
    const { inverse, size, reach } = nearZero(a);
    return make(inverse, add(mul(size, reach), TINY), [a], size);
  }

  function divisor(b: B): B {
    // The radius of a sharp constant is a formality, which its reciprocal need not inherit.
    return b.isSharp ? { ...reciprocal(b), isSharp: true } : reciprocal(b);
  }

  const integerPower = (a: B, n: number) =>
    bySquaring(product, n < 0 ? reciprocal(a) : a, Math.abs(n));
  const logarithm = (a: B) => withLeast(log(a.mid), nearZero(a).reach, [a]);

  /** e^r - 1 <= r + r² for r <= 1. */
  function exponential(a: B): B {
    const mid = exp(a.mid);
    const r = a.radius;
    const faint = mul(1.01 * Math.exp(NEGLIGIBLE_EXPONENT), r);
    const wide = ifLess(add(a.mid, r), NEGLIGIBLE_EXPONENT, faint, Infinity);
    return withLeast(mid, ifLess(r, 1, mul(mid, add(r, mul(r, r))), wide), [a], mid);
  }

  function root(a: B): B {
    const mid = sqrt(a.mid);
    return withLeast(mid, mul(mul(0.5, mid), nearZero(a).reach), [a], mid);
  }

  const powersOf = new Map<B, [exponent: number, power: B][]>();

  /** base^exponent, less a whole power. Laws often have x^n beside x^-n, x^2n or x^(n - 1). */
  function realPower(base: B, exponent: Constant): [power: B, shift: number] {
    const { value, low, high } = exponent;
    const earlier = low === high ? (powersOf.get(base) ?? []) : [];
    for (const [other, power] of earlier) {
      const shift = value - other;
      const isShifted =
        Number.isInteger(shift) && other + shift === value && value - shift === other;
      if (isShifted && Math.abs(shift) <= 2) return [power, shift];
      if (value === -other) return [reciprocal(power), 0];
      if (Math.abs(value) === 2 * Math.abs(other)) return [integerPower(power, value / other), 0];
      if (Math.abs(other) === 2 * Math.abs(value))
        return [integerPower(root(power), Math.sign(value / other)), 0];
    }
    const power = exponential(product(constant(exponent), logarithm(base)));
    if (low === high) powersOf.set(base, [...earlier, [value, power]]);
    return [power, 0];
  }

  /** `undecided` is the radius where the comparison may go either way. */
  function choose(a: B, b: B, then: B, otherwise: B, undecided: Operand<T>): B {
    const doubt = add(a.radius, b.radius);
    const pick = (key: 'mid' | 'radius') => ifLess(a.mid, b.mid, then[key], otherwise[key]);
    // doubt - doubt passes on a comparison that has no value.
    const unsure = add(undecided, sub(doubt, doubt));
    const radius = ifLess(doubt, abs(sub(a.mid, b.mid)), pick('radius'), unsure);
    return make(pick('mid'), radius, [a, b, then, otherwise]);
  }

  return {
    around,
    fixed: (mid, isPositive) => ({ ...around(mid, 0, isPositive), isSharp: true }),
    constant,
    add(a, b) {
      const mid = add(a.mid, b.mid);
      return make(
        mid,
        add(a.radius, b.radius),
        [a, b],
        isPositive(a) && isPositive(b) ? mid : abs(mid),
      );
    },
    sub: (a, b) => make(sub(a.mid, b.mid), add(a.radius, b.radius), [a, b]),
    mul: product,
    div: (a, b) => product(a, divisor(b)),
    integerPower,
    power(base, exponent, shift) {
      const halves = halvesIn(exponent, shift);
      if (halves !== undefined) return integerPower(root(base), halves);
      const [whole, more] = realPower(base, exponent);
      return shift + more === 0 ? whole : product(whole, integerPower(base, shift + more));
    },
    exp: exponential,
    log: logarithm,
    tanh(a) {
      // The slope is at most 4 exp(-2 |x|), and at most 1.
      const slope = min(1, mul(4.01, exp(mul(-2, max(0, sub(a.size, a.radius))))));
      const ball = withLeast(tanh(math, a.mid), mul(a.radius, slope), [a]);
      return { ...ball, share: ball.share + TANH_ERROR / LEAST_RADIUS };
    },
    abs: (a) => ({ ...a, mid: a.size }),
    min: (a, b) => choose(a, b, a, b, add(a.radius, b.radius)),
    max: (a, b) => choose(b, a, a, b, add(a.radius, b.radius)),
    ifLess(a, b, then, otherwise) {
      const span = add(add(then.radius, otherwise.radius), abs(sub(then.mid, otherwise.mid)));
      return choose(a, b, then, otherwise, span);
    },
    jump: (a, b, then, otherwise) => choose(a, b, then, otherwise, Infinity),
  };
}
