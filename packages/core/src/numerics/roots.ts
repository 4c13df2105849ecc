import { WaveboundError } from '../errors.js';

/** An interval that holds a root. A guarantee takes whichever end is safe. */
export interface Bracket {
  readonly low: number;
  readonly high: number;
}

/** Enough to bisect the whole range of doubles. */
const MAX_STEPS = 2200;

const metNaN = (x: number) => new WaveboundError('numerics', `A root search met NaN at ${x}.`);

/**
 * Narrows a sign change of `f` on [low, high] to a relative width, by Chandrupatla's method
 * (inverse quadratic steps where they are safe, else bisection). `f` may return ±Infinity.
 * @param known the values of `f` at the ends, where the caller has them.
 */
export function findRoot(
  f: (x: number) => number,
  low: number,
  high: number,
  known: { atLow?: number; atHigh?: number; tolerance?: number } = {},
): Bracket {
  const { atLow = f(low), atHigh = f(high), tolerance = 4 * Number.EPSILON } = known;
  if (atLow === 0) return { low, high: low };
  if (atHigh === 0) return { low: high, high };
  if (!(Math.sign(atLow) * Math.sign(atHigh) < 0)) {
    throw new WaveboundError(
      'numerics',
      `No sign change between ${low} and ${high}: the values are ${atLow} and ${atHigh}.`,
    );
  }

  // The root lies between a, the newest point, and b; c is the point that was dropped last.
  let a = low;
  let b = high;
  let fa = atLow;
  let fb = atHigh;
  let t = Number.isFinite(fa - fb) ? fa / (fa - fb) : 0.5;
  for (let step = 0; step < MAX_STEPS; step++) {
    const width = Math.abs(b - a);
    const least = (tolerance * Math.max(Math.abs(a), Math.abs(b)) + 2 * Number.MIN_VALUE) / width;
    if (least >= 1) return { low: Math.min(a, b), high: Math.max(a, b) };
    const x = a + Math.min(Math.max(t, least / 2), 1 - least / 2) * (b - a);
    const fx = f(x);
    if (fx === 0) return { low: x, high: x };
    if (Number.isNaN(fx)) throw metNaN(x);

    const sameSide = fx < 0 === fa < 0;
    const c = sameSide ? a : b;
    const fc = sameSide ? fa : fb;
    if (!sameSide) {
      b = a;
      fb = fa;
    }
    a = x;
    fa = fx;

    const xi = (a - b) / (c - b);
    const phi = (fa - fb) / (fc - fb);
    t =
      phi * phi < xi && (1 - phi) * (1 - phi) < 1 - xi
        ? (fa / (fb - fa)) * (fc / (fb - fc)) +
          ((c - a) / (b - a)) * (fa / (fc - fa)) * (fb / (fc - fb))
        : 0.5;
  }
  throw new WaveboundError('numerics', `No root found between ${low} and ${high}.`);
}

/**
 * The root of an increasing function on (0, limit), searched outward from a guess in steps that
 * start small, so that `f` is seldom asked far from the root. `f(limit)` is never evaluated.
 * Gives [0, 0] if f > 0 throughout, and [limit, limit] if f < 0 throughout.
 */
export function findPositiveRoot(
  f: (x: number) => number,
  guess: number,
  limit = Infinity,
  tolerance?: number,
): Bracket {
  let x = guess < limit ? Math.max(guess, Number.MIN_VALUE) : Math.min(limit / 2, Number.MAX_VALUE);
  let fx = f(x);
  if (Number.isNaN(fx)) throw metNaN(x);
  const upward = fx < 0;
  // The factor is squared at each step: twenty steps span all doubles.
  for (let factor = 1.125, step = 0; step < 80; factor = Math.min(factor * factor, 1e30), step++) {
    const next = upward
      ? Math.min(x * factor, limit - (limit - x) / 4 || Number.MAX_VALUE)
      : Math.max(x / factor, Number.MIN_VALUE);
    if (!(next < limit)) break;
    if (next === x) continue;
    const fNext = f(next);
    if (upward ? !(fNext < 0) : !(fNext > 0)) {
      return upward
        ? findRoot(f, x, next, { atLow: fx, atHigh: fNext, tolerance })
        : findRoot(f, next, x, { atLow: fNext, atHigh: fx, tolerance });
    }
    x = next;
    fx = fNext;
  }
  return upward ? { low: limit, high: limit } : { low: 0, high: 0 };
}
