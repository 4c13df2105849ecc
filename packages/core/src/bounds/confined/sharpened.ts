/** The method `sharp`, started from the enclosure of a confined problem. */
import { NO_BAROTROPIC } from '../../barotropic-sum.js';
import { orDeclined } from '../../errors.js';
import { findRoot } from '../../numerics/roots.js';
import { velocityJump } from '../hydro-problem.js';
import type { BoundOptions, SharpBounds } from '../results.js';
import { ROUNDING } from '../rounding.js';
import { type Enclosure, refine } from '../sharp/refine.js';
import { SHARP_TOLERANCE } from '../sharp/sharp.js';
import { type Side, speedsOf } from '../side.js';
import type { StarEnclosure } from './two-sided.js';

/** At least the relative error of a table's wave curves, which is largest for a strain near 1e-6. */
const CURVE_ERROR = 1e-7;

/** Without barotropic parts each wave is one shock or one fan, and p* is a root on their curves. */
function solveAlone(left: Side, right: Side, known: Enclosure): Enclosure {
  const root = (sense: 1 | -1) => {
    const excess = (p: number) => {
      const changes = [left, right].map((side) => velocityJump(side, p));
      const error = CURVE_ERROR * (Math.abs(changes[0]!) + Math.abs(changes[1]!));
      return changes[0]! + changes[1]! - (left.u - right.u) - sense * error;
    };
    const [atLow, atHigh] = [excess(known.pLow), excess(known.pHigh)];
    if (!(atLow < 0 && atHigh > 0)) return { low: known.pLow, high: known.pHigh };
    return findRoot(excess, known.pLow, known.pHigh, { atLow, atHigh, tolerance: 1e-12 });
  };
  const [pLow, pHigh] = [root(-1).low, root(1).high];
  const speed = ({ v, ph, curves }: Side, p: number) =>
    Math.sqrt(curves.shockSpeedSquared(v, ph, Math.max(p - ph, 0)));
  const [speedL, speedR] = [speed(left, pHigh), speed(right, pHigh)];
  const ratio = Math.max(speedL / speed(left, pLow), speedR / speed(right, pLow));
  return { pLow, pHigh, speedL, speedR, accuracy: ratio - 1 + CURVE_ERROR, iterations: 1 };
}

export function sharpened(
  left: Side,
  right: Side,
  { low, high, speedL, speedR }: StarEnclosure,
  { tolerance = SHARP_TOLERANCE, maxIterations = 100 }: BoundOptions,
): SharpBounds {
  const excess = ({ v, ph, hydro, barotropic }: Side, speed: number) =>
    speed / Math.sqrt(hydro.soundSpeedSquared(v, ph) + barotropic.slope(v) * v * v) - 1;
  const p = left.ph + left.pb;
  const error = ROUNDING * (Math.abs(left.ph) + Math.abs(left.pb));
  let known: Enclosure = {
    ...{ speedL, speedR, pLow: p + low - error, pHigh: p + high + error, iterations: 0 },
    accuracy: Math.max(excess(left, speedL), excess(right, speedR)) + CURVE_ERROR,
  };
  const isAlone = left.barotropic === NO_BAROTROPIC && right.barotropic === NO_BAROTROPIC;
  if (known.accuracy > tolerance && maxIterations > 0) {
    const solved = isAlone ? orDeclined(() => solveAlone(left, right, known)) : undefined;
    if (solved && !(solved instanceof Error)) known = solved;
    else refine(left, right, known, tolerance, maxIterations);
  }
  const { pLow, pHigh, accuracy, iterations } = known;
  const speeds = speedsOf(left, known.speedL, right, known.speedR);
  return { method: 'sharp', ...speeds, pStarLow: pLow, pStarHigh: pHigh, accuracy, iterations };
}
