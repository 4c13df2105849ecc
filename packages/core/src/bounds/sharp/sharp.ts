/** The method `sharp`: a bound with a certified accuracy. Proof: docs/sharp.md. */

import { numberCalculator } from '@ws/formula';
import type { ResolvedState } from '../../contracts.js';
import { wholeLaw } from '../any-law/whole-law.js';
import { certifiedClosure } from '../certified/certify.js';
import { Evaluator } from '../evaluator.js';
import { refusal } from '../fast.js';
import { widened } from '../fast-formula.js';
import { outOfRange } from '../out-of-range.js';
import { goesBeyondPaper, meetsAssumptions, startsWithPaper } from '../paper-class.js';
import type { BoundOptions, SharpBounds, Speeds } from '../results.js';
import { ROUNDING, SPEED_MARGIN } from '../rounding.js';
import { type Side, sideOf } from '../side.js';
import { convexOuter } from './convex/mesh.js';
import { type Enclosure, refine } from './refine.js';
import { statedOuter } from './stated/mesh.js';
import type { Outer } from './wave-curve.js';
import { weakWaveFormula } from './weak-waves.js';

export const SHARP_TOLERANCE = 1e-2;
const ROUNDS = 100;

const evaluator = new Evaluator(weakWaveFormula);

/** The total pressure at which a side of the paper's class turns to vacuum; unknown if its domain ends before. */
function leastPressure({ hydro, barotropic, domain }: Side): number {
  const pb = domain.vMax === Infinity ? barotropic.pressure(Infinity) : Number.NaN;
  return Number.isNaN(pb) ? -Infinity : pb - hydro.pInf;
}

/** A wave changes the velocity by at least |Δp|/Q, and by at most |du| if both are of one sense. */
function oneSidedPressures(left: Side, speedL: number, right: Side, speedR: number, floor: number) {
  const du = (left.u - right.u) * (1 + 2 * SPEED_MARGIN);
  const [pL, pR] = [left.ph + left.pb, right.ph + right.pb];
  const [reachL, reachR] = [pL + left.rho * speedL * du, pR + right.rho * speedR * du];
  return [
    Math.max(floor, Math.min(pL, pR, Math.max(reachL, reachR))),
    Math.max(pL, pR, Math.min(reachL, reachR)),
  ] as const;
}

/** @param error that of the two barotropic pressures, beyond their last digits. */
function allowForRounding(known: Enclosure, left: Side, right: Side, error = 0): void {
  const size = Math.abs(left.pb) + Math.abs(right.pb);
  known.pLow -= ROUNDING * (Math.abs(known.pLow) + size) + error;
  known.pHigh += ROUNDING * (Math.abs(known.pHigh) + size) + error;
  if (!Number.isFinite(known.pHigh - known.pLow)) throw outOfRange(left, right);
}

function resultOf(known: Enclosure, lambda1: number, lambda3: number, size: number): SharpBounds {
  return {
    method: 'sharp',
    lambda1,
    lambda3,
    lambdaMax: Math.max(Math.abs(lambda1), Math.abs(lambda3)),
    pStarLow: known.pLow - SPEED_MARGIN * size,
    pStarHigh: known.pHigh + SPEED_MARGIN * size,
    accuracy: known.accuracy,
    iterations: known.iterations,
  };
}

/** For a pair of the paper's class. */
export function sharpBounds(
  stateL: ResolvedState,
  stateR: ResolvedState,
  options: BoundOptions,
): SharpBounds {
  const { tolerance = SHARP_TOLERANCE, maxIterations = ROUNDS } = options;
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
  if (!isSettled || Number.isNaN(known.pLow)) {
    const [left, right] = [sideOf(stateL), sideOf(stateR)];
    if (Number.isNaN(known.pLow)) {
      const floor = Math.max(leastPressure(left), leastPressure(right));
      [known.pLow, known.pHigh] = oneSidedPressures(left, known.speedL, right, known.speedR, floor);
    }
    allowForRounding(known, left, right);
    if (!isSettled) {
      refine(convexOuter(left), convexOuter(right), known, tolerance, maxIterations);
      if (known.accuracy > tolerance && (isCutShort(left) || isCutShort(right)))
        refine(outerOf(left), outerOf(right), known, tolerance, maxIterations);
    }
    [lambda1, lambda3] = widened(numberCalculator, left.u, known.speedL, right.u, known.speedR);
  }
  return resultOf(known, lambda1, lambda3, Math.abs(stateL.ph) + Math.abs(pb));
}

/** Whether a closure's formulas go on beyond the volumes at which it meets the paper's assumptions. */
function isCutShort({ closure, domain }: Side): boolean {
  if (!goesBeyondPaper(closure)) return false;
  const { vMin, vMax } = wholeLaw(closure).domain;
  return vMin < domain.vMin || vMax > domain.vMax;
}

/** The assumptions are cheaper to use than the formulas, where they hold for the whole wave. */
const usesFormulas = (side: Side) =>
  side.hydro.stated !== undefined &&
  (!startsWithPaper(side.closure) ||
    !side.hydro.curvatureDecreases ||
    !meetsAssumptions(side) ||
    isCutShort(side));

const outerOf = (side: Side): Outer => (usesFormulas(side) ? statedOuter(side) : convexOuter(side));

function certifiedFloor(side: Side): number {
  const isCertified = side.hydro.stated && meetsAssumptions(side) && certifiedClosure(side.closure);
  return isCertified ? leastPressure(side) : -Infinity;
}

/** For any other pair, from the bounds of `fast`. */
export function anyLawSharpBounds(
  left: Side,
  right: Side,
  fast: Speeds,
  options: BoundOptions,
): SharpBounds {
  const { tolerance = SHARP_TOLERANCE, maxIterations = ROUNDS } = options;
  const [l, r] = [outerOf(left), outerOf(right)];
  const speedL = (left.u - fast.lambda1) * (1 + ROUNDING);
  const speedR = (fast.lambda3 - right.u) * (1 + ROUNDING);
  const floors = [left, right].map((side) =>
    usesFormulas(side) ? -Infinity : leastPressure(side),
  );
  const [pLow, pHigh] = oneSidedPressures(left, speedL, right, speedR, Math.max(...floors));
  // No head is slower than sound.
  const ratio = Math.max(
    speedL / Math.sqrt(l.leastSoundSquared),
    speedR / Math.sqrt(r.leastSoundSquared),
  );
  const accuracy = ratio * (1 + 2 * SPEED_MARGIN) - 1;
  const known: Enclosure = { speedL, speedR, pLow, pHigh, accuracy, iterations: 0 };
  allowForRounding(known, left, right, l.pressureError + r.pressureError);
  if (!(accuracy < tolerance)) refine(l, r, known, tolerance, maxIterations);
  if (known.accuracy > tolerance && known.iterations < maxIterations) {
    // The rounds cannot see a vacuum coming. A proof for the whole law can, but takes longer.
    const floor = Math.max(certifiedFloor(left), certifiedFloor(right));
    if (floor > known.pLow) {
      known.pLow = floor;
      allowForRounding(known, left, right);
      refine(l, r, known, tolerance, maxIterations);
    }
  }
  const lambdas = widened(numberCalculator, left.u, known.speedL, right.u, known.speedR);
  return resultOf(
    known,
    Math.max(lambdas[0], fast.lambda1),
    Math.min(lambdas[1], fast.lambda3),
    Math.abs(left.ph) + Math.abs(left.pb),
  );
}
