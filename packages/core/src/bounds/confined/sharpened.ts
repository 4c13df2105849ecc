/** The method `sharp`, started from the enclosure of a confined problem. */
import { NO_BAROTROPIC } from '../../barotropic-sum.js';
import { orDeclined } from '../../errors.js';
import { leastShockSpeedSquared } from '../../hydro/curves.js';
import { findRoot } from '../../numerics/roots.js';
import { velocityJump } from '../hydro-problem.js';
import type { BoundOptions, SharpBounds } from '../results.js';
import { SPEED_MARGIN } from '../rounding.js';
import { convexOuter } from '../sharp/convex/mesh.js';
import { type Enclosure, refine } from '../sharp/refine.js';
import { SHARP_TOLERANCE } from '../sharp/sharp.js';
import { type Side, speedsOf } from '../side.js';
import type { StarEnclosure } from './two-sided.js';

/** From each side's ratio of its bound to its least speed. 0/0 is exact. */
const accuracyOf = (ratioL: number, ratioR: number) =>
  Math.max(ratioL || 1, ratioR || 1) * (1 + 4 * SPEED_MARGIN) - 1;

/** Without barotropic parts each wave is one shock or one fan, and p* is a root on their curves. */
function solveAlone(left: Side, right: Side, known: Enclosure): Enclosure {
  const root = (sense: 1 | -1) => {
    const excess = (p: number) =>
      velocityJump(left, p, -sense) + velocityJump(right, p, -sense) - (left.u - right.u);
    const [atLow, atHigh] = [excess(known.pLow), excess(known.pHigh)];
    if (!(atLow < 0 && atHigh > 0)) return { low: known.pLow, high: known.pHigh };
    return findRoot(excess, known.pLow, known.pHigh, { atLow, atHigh, tolerance: 1e-12 });
  };
  const [pLow, pHigh] = [root(-1).low, root(1).high];
  const fastest = ({ v, ph, curves }: Side) =>
    Math.sqrt(curves.shockSpeedSquared(v, ph, Math.max(pHigh - ph, 0)));
  const slowest = ({ v, ph, hydro }: Side) =>
    Math.sqrt(leastShockSpeedSquared(hydro, v, ph, Math.max(pLow - ph, 0)));
  const speedL = Math.min(fastest(left), known.speedL);
  const speedR = Math.min(fastest(right), known.speedR);
  const accuracy = accuracyOf(speedL / slowest(left), speedR / slowest(right));
  return { pLow, pHigh, speedL, speedR, accuracy, iterations: 1 };
}

export function sharpened(
  left: Side,
  right: Side,
  { low, high, speedL, speedR }: StarEnclosure,
  { tolerance = SHARP_TOLERANCE, maxIterations = 100 }: BoundOptions,
): SharpBounds {
  const overSound = ({ v, ph, hydro, barotropic }: Side, speed: number) =>
    speed / Math.sqrt(hydro.soundSpeedSquared(v, ph) + barotropic.slope(v) * v * v);
  const p = left.ph + left.pb;
  let known: Enclosure = {
    ...{ speedL, speedR, pLow: p + low, pHigh: p + high, iterations: 0 },
    accuracy: accuracyOf(overSound(left, speedL), overSound(right, speedR)),
  };
  const isAlone = left.barotropic === NO_BAROTROPIC && right.barotropic === NO_BAROTROPIC;
  if (known.accuracy > tolerance && maxIterations > 0) {
    const solved = isAlone ? orDeclined(() => solveAlone(left, right, known)) : undefined;
    if (solved && !(solved instanceof Error)) known = solved;
    else refine(convexOuter(left), convexOuter(right), known, tolerance, maxIterations);
  }
  const { pLow, pHigh, accuracy, iterations } = known;
  const speeds = speedsOf(left, known.speedL, right, known.speedR);
  return { method: 'sharp', ...speeds, pStarLow: pLow, pStarHigh: pHigh, accuracy, iterations };
}
