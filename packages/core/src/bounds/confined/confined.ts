/** The methods, for closures whose waves must stay within a valid region. See docs/tables.md. */
import type { ResolvedState } from '../../contracts.js';
import { isDeclined, isWaveboundError, type WaveboundError } from '../../errors.js';
import { pressuresOf } from '../general.js';
import type { BoundOptions, Bounds, SharpBounds } from '../results.js';
import { SHARP_TOLERANCE } from '../sharp/sharp.js';
import { pressureJump, type Side, sideOf, speedsBetween, speedsOf } from '../side.js';
import { holdsWaves } from './one-sided.js';
import { sharpened } from './sharpened.js';
import { encloseStar, type StarEnclosure } from './two-sided.js';

type Method = (left: ResolvedState, right: ResolvedState, options: BoundOptions) => Bounds;

/** A table's sound speed comes from differences of its nodes, which magnify their last bits. */
const TABLE_MARGIN = 2e-9;

const NOTE =
  'The states that the method needs leave the valid region, although the waves do not; ' +
  'the speeds and pressures come from an enclosure of the star pressure.';

const isAccurate = (bounds: Bounds, options: BoundOptions) =>
  bounds.method !== 'sharp' || bounds.accuracy <= (options.tolerance ?? SHARP_TOLERANCE);

/** What two results say together. So the second cannot put `sharp` above `fast`. */
function tighter(first: SharpBounds, second: SharpBounds): SharpBounds {
  const lambda1 = Math.max(first.lambda1, second.lambda1);
  const lambda3 = Math.min(first.lambda3, second.lambda3);
  return {
    method: 'sharp',
    ...speedsBetween(lambda1, lambda3),
    pStarLow: Math.max(first.pStarLow, second.pStarLow),
    pStarHigh: Math.min(first.pStarHigh, second.pStarHigh),
    accuracy: Math.min(first.accuracy, second.accuracy),
    iterations: Math.max(first.iterations, second.iterations),
  };
}

/** The answer of a method whose own formula was declined. */
function standIn(left: Side, right: Side, star: StarEnclosure, options: BoundOptions): Bounds {
  const { method = 'fast' } = options;
  if (method === 'sharp') return sharpened(left, right, star, options);
  const speeds = speedsOf(left, star.speedL, right, star.speedR);
  if (method === 'fast') return { method, ...speeds };
  const range = (own: number) => ({
    low: Math.min(star.low - own, 0),
    high: Math.max(star.high - own, 0),
  });
  const pressures = pressuresOf(left, range(0), right, range(pressureJump(left, right)));
  const general = { ...speeds, ...pressures, note: NOTE };
  if (method === 'general') return { method, ...general };
  const failedCriterion = 'the states of the iteration within the valid region';
  return { method, ...general, iterations: 0, regular: false, failedCriterion };
}

/**
 * Runs a method, and makes sure that both waves stay inside. The one-sided estimates of the methods
 * reach further than the waves do, so what they cannot settle is decided from both sides.
 */
function boundInside(
  stateL: ResolvedState,
  stateR: ResolvedState,
  options: BoundOptions,
  method: Method,
): Bounds {
  let bounds: Bounds | undefined;
  try {
    bounds = method(stateL, stateR, options);
    if (isAccurate(bounds, options) && holdsWaves(stateL, stateR, bounds)) return bounds;
  } catch (error) {
    if (!isDeclined(error)) throw error;
  }
  const [left, right] = [sideOf(stateL), sideOf(stateR)];
  const star = encloseStar(left, right);
  if (!bounds) return standIn(left, right, star, options);
  if (bounds.method !== 'sharp' || isAccurate(bounds, options)) return bounds;
  // Its rounds end where a law declines, which is less likely from a narrower start.
  return tighter(bounds, sharpened(left, right, star, options));
}

export function withTableMargin<B extends Bounds>(
  left: ResolvedState,
  right: ResolvedState,
  bounds: B,
): B {
  if (!left.closure.hydro.followIsentrope && !right.closure.hydro.followIsentrope) return bounds;
  const lambda1 = bounds.lambda1 - TABLE_MARGIN * (left.u - bounds.lambda1);
  const lambda3 = bounds.lambda3 + TABLE_MARGIN * (bounds.lambda3 - right.u);
  const wider = { ...bounds, ...speedsBetween(lambda1, lambda3) };
  if (wider.method !== 'sharp') return wider;
  return { ...wider, accuracy: wider.accuracy + (1 + wider.accuracy) * TABLE_MARGIN };
}

export function confinedBounds(
  left: ResolvedState,
  right: ResolvedState,
  options: BoundOptions,
  method: Method,
): Bounds {
  return withTableMargin(left, right, boundInside(left, right, options, method));
}

/** For a method whose one-sided reach holds a state that breaks a rule, which is the `doubt`. */
export function boundsShortOfRule(
  stateL: ResolvedState,
  stateR: ResolvedState,
  options: BoundOptions,
  doubt: WaveboundError,
): Bounds {
  const [left, right] = [sideOf(stateL), sideOf(stateR)];
  try {
    return withTableMargin(left, right, standIn(left, right, encloseStar(left, right), options));
  } catch (error) {
    // A search breaks down where the rule is broken.
    throw isWaveboundError(error) && error.kind === 'numerics' ? doubt : error;
  }
}
