/** The rounds of `sharp`: the enclosures of p* and of the two waves narrow each other. */
import { isWaveboundError, WaveboundError } from '../../errors.js';
import { showPair } from '../out-of-range.js';
import { SPEED_MARGIN } from '../rounding.js';
import { COARSEST } from './mesh.js';
import { withPolygons } from './polygons.js';
import { type Outer, WaveCurve } from './wave-curve.js';

interface PressureRange {
  pLow: number;
  pHigh: number;
}

/** What is certain about a Riemann problem. Speeds are relative to the fluid. */
export interface Enclosure extends PressureRange {
  speedL: number;
  speedR: number;
  accuracy: number;
  iterations: number;
}

/** A root is found to this share of the present enclosure, in at most so many steps. */
const ROOT_SHARE = 1e-2;
const ROOT_STEPS = 24;
/** A round is slow if it leaves more than this share of the uncertainty. */
const SLOW_PROGRESS = 0.6;
/** If shaving leaves more than this share too, the cells are too coarse. */
const STALLED_PROGRESS = 0.8;
/** A slow round tries to rule out this share of the enclosure at each end, in so many passes. */
const SHAVED_SHARE = 0.3;
const SHAVING_PASSES = 3;
/** The rounds end after so many in a row that leave more than this share. */
const IDLE_ROUNDS = 6;
const IDLE_PROGRESS = 0.97;
/** An upper bound below this share of a lower one is no rounding error. */
const CONTRADICTION = 1 - 1e-6;
/** The mean work that a round may take. */
const CELLS_PER_ROUND = 1000;

/**
 * Moves the `outer` end of the enclosure toward the `inner` one, to a pressure at which the two
 * velocity changes are certain to miss du. That sign is the proof, so the root need not converge.
 */
function narrowEnd(l: WaveCurve, r: WaveCurve, du: number, outer: number, inner: number): number {
  const direction = outer < inner ? 1 : -1;
  const miss = (p: number) =>
    direction * (du - l.velocityChange(p, direction) - r.velocityChange(p, direction));
  let safe = outer;
  let atSafe = miss(safe);
  if (!(atSafe > 0)) return safe;
  let beyond = inner;
  let atBeyond = miss(beyond);
  if (atBeyond > 0) return beyond;

  // False position, aimed a little short so that a good step lands on the safe side and ends.
  const goal = ROOT_SHARE * Math.abs(inner - outer);
  let weight = 1;
  for (let step = 0; step < ROOT_STEPS; step++) {
    const width = Math.abs(beyond - safe);
    if (width * (atSafe / (atSafe - atBeyond) || 1) <= goal) break;
    const distance = width * ((weight * atSafe) / (weight * atSafe - atBeyond) || 0.5);
    const p = safe + direction * (distance - goal / 4);
    const value = miss(p);
    if (value > 0) {
      weight = value > atSafe / 4 ? 2 * Math.max(weight, 1) : 1;
      safe = p;
      atSafe = value;
    } else {
      weight = value < atBeyond / 4 ? Math.min(weight, 1) / 2 : 1;
      beyond = p;
      atBeyond = value;
    }
  }
  return safe;
}

/** One pass over both waves, and the narrower range that follows. */
function contract(
  l: WaveCurve,
  r: WaveCurve,
  du: number,
  range: PressureRange,
  isStubborn: boolean,
) {
  l.enclose(isStubborn);
  r.enclose(isStubborn);
  if (range.pLow < range.pHigh) range.pHigh = narrowEnd(l, r, du, range.pHigh, range.pLow);
  if (range.pLow < range.pHigh) range.pLow = narrowEnd(l, r, du, range.pLow, range.pHigh);
  l.narrow(range.pLow, range.pHigh);
  r.narrow(range.pLow, range.pHigh);
}

/**
 * Supposes that p* is near one end of the range. That fixes the heating in the waves much more
 * closely, and so can rule out pressures which the whole range cannot.
 */
function shave(l: WaveCurve, r: WaveCurve, du: number, range: PressureRange): void {
  for (const end of ['pHigh', 'pLow'] as const) {
    const other = end === 'pHigh' ? 'pLow' : 'pHigh';
    const border = range[end] + SHAVED_SHARE * (range[other] - range[end]);
    const part = { pLow: range.pLow, pHigh: range.pHigh, [other]: border };
    const partL = l.assuming(part.pLow, part.pHigh);
    const partR = r.assuming(part.pLow, part.pHigh);
    for (let pass = 0; pass < SHAVING_PASSES && part.pLow < part.pHigh; pass++) {
      contract(partL, partR, du, part, true);
    }
    range[end] = part[end];
  }
  l.narrow(range.pLow, range.pHigh);
  r.narrow(range.pLow, range.pHigh);
}

/** Acoustics, with impedances between those of sound and of the bounds. It only steers the meshes. */
function likelyPressure(left: Outer, right: Outer, { speedL, speedR }: Enclosure): number {
  const [l, r] = [left.side, right.side];
  const zL = (l.rho * (Math.sqrt(left.mostSoundSquared) + 3 * speedL)) / 4;
  const zR = (r.rho * (Math.sqrt(right.mostSoundSquared) + 3 * speedR)) / 4;
  return (zR * (l.ph + l.pb) + zL * (r.ph + r.pb) + zL * zR * (l.u - r.u)) / (zL + zR);
}

/** Returns false if the enclosures contradict each other. */
function runRounds(left: Outer, right: Outer, known: Enclosure, tolerance: number, rounds: number) {
  const du = left.side.u - right.side.u;
  const likely = likelyPressure(left, right, known);
  const l = WaveCurve.start(left, known.speedL, known.pLow, known.pHigh, likely);
  const r = WaveCurve.start(right, known.speedR, known.pLow, known.pHigh, likely);
  let fineness = 1;
  let isStubborn = false;
  let idle = 0;
  let work = 0;
  while (known.iterations < rounds && idle < IDLE_ROUNDS && work <= rounds * CELLS_PER_ROUND) {
    known.iterations++;
    const { accuracy } = known;
    const width = known.pHigh - known.pLow;
    if (isStubborn) withPolygons(() => shave(l, r, du, known));
    contract(l, r, du, known, isStubborn);

    known.speedL = Math.min(known.speedL, l.mostSpeed);
    known.speedR = Math.min(known.speedR, r.mostSpeed);
    const ratioL = known.speedL === 0 ? 1 : known.speedL / l.leastSpeed;
    const ratioR = known.speedR === 0 ? 1 : known.speedR / r.leastSpeed;
    if (Math.min(ratioL, ratioR) < CONTRADICTION) return false;
    known.accuracy = Math.min(accuracy, Math.max(ratioL, ratioR, 1) * (1 + 2 * SPEED_MARGIN) - 1);
    if (known.accuracy <= tolerance) break;

    const progress = Math.min(
      known.accuracy / accuracy || 1,
      (known.pHigh - known.pLow) / width || 1,
    );
    if (isStubborn && progress > STALLED_PROGRESS) fineness /= 3;
    isStubborn ||= progress > SLOW_PROGRESS && known.iterations > 2;
    // While the accuracy is far from the tolerance, coarse cells do.
    const threshold =
      fineness * Math.max(1.5 * tolerance, Math.min(0.3 * known.accuracy, COARSEST));
    const nodes = l.refine(threshold) + r.refine(threshold);
    work += nodes * (isStubborn ? 1 + 2 * SHAVING_PASSES : 1);
    idle = progress > IDLE_PROGRESS ? idle + 1 : 0;
  }
  return true;
}

/** Narrows `known` in place. It is valid after every step, so a law that declines only ends the work. */
export function refine(
  left: Outer,
  right: Outer,
  known: Enclosure,
  tolerance: number,
  rounds: number,
) {
  try {
    if (withPolygons(() => runRounds(left, right, known, tolerance, rounds))) return;
  } catch (error) {
    if (isWaveboundError(error) && error.kind !== 'input') return;
    throw error;
  }
  throw new WaveboundError(
    'domain',
    `${showPair(left.side, right.side)} has no solution within the closure's domain: ` +
      'a wave would pass its greatest density, or another end of it.',
  );
}
