/** The method `sharp`: a bound with a certified accuracy. Proof: docs/sharp.md. */

import { numberCalculator } from '@ws/formula';
import type { ResolvedState } from '../../contracts.js';
import { Evaluator } from '../evaluator.js';
import { refusal } from '../fast.js';
import { widened } from '../fast-formula.js';
import { outOfRange } from '../out-of-range.js';
import type { BoundOptions, SharpBounds } from '../results.js';
import { ROUNDING, SPEED_MARGIN } from '../rounding.js';
import { type Side, sideOf } from '../side.js';
import { type Enclosure, refine } from './refine.js';
import { weakWaveFormula } from './weak-waves.js';

export const SHARP_TOLERANCE = 1e-2;

const evaluator = new Evaluator(weakWaveFormula);

/** The total pressure at which the side turns to vacuum; unknown if its domain ends before. */
function leastPressure({ hydro, barotropic, domain }: Side): number {
  const pb = domain.vMax === Infinity ? barotropic.pressure(Infinity) : Number.NaN;
  return Number.isNaN(pb) ? -Infinity : pb - hydro.pInf;
}

/** A wave changes the velocity by at least |Δp|/Q, and by at most |du| if both are of one sense. */
function oneSidedPressures(left: Side, speedL: number, right: Side, speedR: number) {
  const du = (left.u - right.u) * (1 + 2 * SPEED_MARGIN);
  const [pL, pR] = [left.ph + left.pb, right.ph + right.pb];
  const [reachL, reachR] = [pL + left.rho * speedL * du, pR + right.rho * speedR * du];
  const floor = Math.max(leastPressure(left), leastPressure(right));
  return [
    Math.max(floor, Math.min(pL, pR, Math.max(reachL, reachR))),
    Math.max(pL, pR, Math.min(reachL, reachR)),
  ] as const;
}

export function sharpBounds(
  stateL: ResolvedState,
  stateR: ResolvedState,
  options: BoundOptions,
): SharpBounds {
  const { tolerance = SHARP_TOLERANCE, maxIterations = 100 } = options;
  const weak = evaluator.run(stateL, stateR);
  let lambda1 = weak[0]!;
  let lambda3 = weak[1]!;
  if (!Number.isFinite(lambda3 - lambda1)) throw refusal(stateL, stateR);

  const pb = stateL.closure.barotropic.pressure(1 / stateL.rho);
  const known: Enclosure = {
    accuracy: weak[2]!,
    pLow: stateL.ph + pb + weak[3]!,
    pHigh: stateL.ph + pb + weak[4]!,
    speedL: weak[5]!,
    speedR: weak[6]!,
    iterations: 0,
  };
  const isSettled = known.accuracy < tolerance;
  const error = SPEED_MARGIN * (Math.abs(stateL.ph) + Math.abs(pb));
  if (!isSettled || Number.isNaN(known.pLow)) {
    const [left, right] = [sideOf(stateL), sideOf(stateR)];
    if (Number.isNaN(known.pLow)) {
      [known.pLow, known.pHigh] = oneSidedPressures(left, known.speedL, right, known.speedR);
    }
    known.pLow -= ROUNDING * (Math.abs(known.pLow) + Math.abs(pb) + Math.abs(right.pb));
    known.pHigh += ROUNDING * (Math.abs(known.pHigh) + Math.abs(pb) + Math.abs(right.pb));
    if (!Number.isFinite(known.pHigh - known.pLow)) throw outOfRange(left, right);
    if (!isSettled) refine(left, right, known, tolerance, maxIterations);
    [lambda1, lambda3] = widened(numberCalculator, left.u, known.speedL, right.u, known.speedR);
  }
  return {
    method: 'sharp',
    lambda1,
    lambda3,
    lambdaMax: Math.max(Math.abs(lambda1), Math.abs(lambda3)),
    pStarLow: known.pLow - error,
    pStarHigh: known.pHigh + error,
    accuracy: known.accuracy,
    iterations: known.iterations,
  };
}
