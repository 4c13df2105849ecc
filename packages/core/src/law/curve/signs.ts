/** Where a derivative of p_b keeps its sign, proved by interval subdivision. */

import { type Expr, nodesOf, numberArithmetic } from '@ws/formula';
import { findRoot } from '../../numerics/roots.js';
import type { Curve } from './derivatives.js';
import { encloseAt, enclosuresOn, isAxisEnd } from './enclose.js';
import { type Bounds, I } from './intervals.js';
import { valuesOf } from './values.js';

/** The volumes between `from` and `to`, in the direction of the walk. */
export interface Stretch {
  readonly from: number;
  readonly to: number;
  /** Signs are weak. `faint` is within underflow of 0, and `unknown` a gap that stayed undecided. */
  readonly sign: 1 | -1 | 'faint' | 'unknown';
}

/** A cell is not split below this relative width. */
const NARROWEST = 2 ** -49;
/** What an underflow, times the constants of a formula, may leave: at most, and beside the law's scale. */
const [FAINT, FAINT_SHARE] = [1e-250, 1e-100];
/** The limits on the cells of a walk, whatever its work. */
const [FEWEST_CELLS, MOST_CELLS] = [40, 1500];

function signOf({ low, high }: Bounds, faint = 0): Stretch['sign'] {
  if (low >= 0) return high > 0 ? 1 : 'faint';
  if (high <= 0) return -1;
  return low > -faint && high < faint ? 'faint' : 'unknown';
}

const isSigned = (sign: Stretch['sign']) => sign === 1 || sign === -1;

export const widthOf = ({ from, to }: Pick<Stretch, 'from' | 'to'>) =>
  Math.abs(to - from) / Math.min(from, to);

/** The computed place of a change of sign, or else the middle. No proof rests on it. */
export function zeroBetween(expr: Expr, from: number, to: number): number {
  const value = (v: number) => valuesOf(numberArithmetic, { v }, false)(expr) || 0;
  const [low, high] = [Math.min(from, to), Math.max(from, to)];
  const [atLow, atHigh] = [value(low), value(high)];
  if (Math.sign(atLow) === Math.sign(atHigh)) return low / 2 + high / 2;
  return findRoot(value, low, high, { atLow, atHigh }).low;
}

/** The stretches of a cell on which the derivative is monotone, if its ends tell. */
function byEnds(expr: Expr, from: number, to: number): Stretch[] | undefined {
  const signAt = (v: number) => signOf(encloseAt(expr, v));
  const [near, far] = [signAt(from), signAt(to)];
  if (!isSigned(near) || !isSigned(far)) return undefined;
  if (near === far) return [{ from, to, sign: near }];

  const zero = zeroBetween(expr, from, to);
  /** The nearest volume toward an end at which rounding no longer hides the sign. */
  function clear(end: number, sign: Stretch['sign']): number {
    for (let step = NARROWEST * zero + Number.MIN_VALUE; step < Math.abs(end - zero); step *= 4) {
      const v = zero + Math.sign(end - zero) * step;
      if (signAt(v) === sign) return v;
    }
    return end;
  }
  const [before, after] = [clear(from, near), clear(to, far)];
  return [
    { from, to: before, sign: near },
    { from: before, to: after, sign: 'unknown' },
    { from: after, to, sign: far },
  ];
}

function decide(
  { strict }: Curve,
  order: number,
  from: number,
  to: number,
  faint: number,
): Stretch[] | undefined {
  const over = enclosuresOn(from, to);
  const sign = signOf(over(strict(order)), faint);
  if (sign !== 'unknown') return [{ from, to, sign }];
  if (isAxisEnd(to) || widthOf({ from, to }) > 1) return undefined;

  const rate = over(strict(order + 1));
  if (isSigned(signOf(rate))) return byEnds(strict(order)!, from, to);
  // The mean value form, whose excess falls with the square of the width.
  const middle = from / 2 + to / 2;
  const offsets = I.sub(I.point(middle), I.between(Math.min(from, to), Math.max(from, to)));
  const centred = signOf(I.add(encloseAt(strict(order), middle), I.mul(rate, offsets)));
  return centred === 'unknown' ? undefined : [{ from, to, sign: centred }];
}

/** Cells toward an end of the axis grow, each a quarter as wide in ln v as the way from the start. */
function splitOf(start: number, from: number, to: number): number | undefined {
  if (!isAxisEnd(to))
    return widthOf({ from, to }) > NARROWEST ? from * Math.sqrt(to / from) : undefined;
  const growth = (from / start) ** 0.25;
  const next = from * (to > 0 ? Math.max(2, growth) : Math.min(0.5, growth));
  return next > 1e-300 && next < 1e300 ? next : undefined;
}

/** Covers the volumes from `start` to `end`, in that order. What the work leaves over is a gap. */
export function* signsAlong(
  curve: Curve,
  order: number,
  start: number,
  end: number,
): Generator<Stretch> {
  const expr = curve.strict(order);
  const most = expr
    ? Math.min(Math.max(curve.work / nodesOf(expr).length, FEWEST_CELLS), MOST_CELLS)
    : 0;
  const scale = I.abs(encloseAt(curve.taken(1), start)).low / start ** (order - 1);
  const faint = Math.min(FAINT, FAINT_SHARE * scale);
  let from = start;
  const ends = start === end ? [] : [end];
  for (let cells = 0; cells < most && ends.length > 0; cells++) {
    const to = ends.at(-1)!;
    const decided = decide(curve, order, from, to, faint);
    const middle = decided ? undefined : splitOf(start, from, to);
    if (middle !== undefined && middle !== from && middle !== to) {
      ends.push(middle);
      continue;
    }
    yield* decided ?? [{ from, to, sign: 'unknown' }];
    from = ends.pop()!;
  }
  if (ends.length > 0) yield { from, to: end, sign: 'unknown' };
}

/** An interval of volumes that holds every turning point between two monotone pieces. */
export interface Gap {
  readonly low: number;
  readonly high: number;
  readonly isFaint: boolean;
}

/** Outside these gaps, the derivative of the order is monotone from `low` to `high`. */
export function turningGaps(curve: Curve, order: number, low: number, seed: number, high: number) {
  const denser = [...signsAlong(curve, order + 1, seed, low)].reverse();
  const gaps: Gap[] = [];
  let last: Stretch['sign'] | undefined;
  for (const { from, to, sign } of [...denser, ...signsAlong(curve, order + 1, seed, high)]) {
    const [near, far] = [Math.min(from, to), Math.max(from, to)];
    if (!isSigned(sign)) {
      const joined = sign === last ? gaps.pop() : undefined;
      gaps.push({ low: joined?.low ?? near, high: far, isFaint: sign === 'faint' });
    } else if (last === -sign) gaps.push({ low: near, high: near, isFaint: false });
    last = sign;
  }
  return gaps;
}
