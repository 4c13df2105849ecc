/** The methods, for closures whose waves must stay within a table. See docs/tables.md. */
import type { ResolvedState } from '../../contracts.js';
import { orDeclined } from '../../errors.js';
import { pressuresOf } from '../general.js';
import type { BoundOptions, Bounds } from '../results.js';
import { SHARP_TOLERANCE } from '../sharp/sharp.js';
import { pressureJump, type Side, sideOf, speedsOf } from '../side.js';
import { holdsWave } from './one-sided.js';
import { sharpened } from './sharpened.js';
import { encloseStar, type StarEnclosure } from './two-sided.js';

const NOTE =
  'The states that the method needs leave the valid region, although the waves do not; ' +
  'the speeds and pressures come from an enclosure of the star pressure.';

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
export function confinedBounds(
  stateL: ResolvedState,
  stateR: ResolvedState,
  options: BoundOptions,
  method: (left: ResolvedState, right: ResolvedState, options: BoundOptions) => Bounds,
): Bounds {
  const bounds = orDeclined(() => method(stateL, stateR, options));
  const left = sideOf(stateL);
  const right = sideOf(stateR);
  if (bounds instanceof Error) return standIn(left, right, encloseStar(left, right), options);
  if (bounds.method === 'sharp' && bounds.accuracy > (options.tolerance ?? SHARP_TOLERANCE)) {
    // Its rounds end where a law declines, which is less likely from a narrower start.
    const again = sharpened(left, right, encloseStar(left, right), options);
    return again.accuracy < bounds.accuracy ? again : bounds;
  }

  const du = left.u - right.u;
  const dp = pressureJump(left, right);
  const isInside = orDeclined(
    () =>
      holdsWave(left, dp, du, left.u - bounds.lambda1) &&
      holdsWave(right, -dp, du, bounds.lambda3 - right.u),
  );
  if (isInside !== true) encloseStar(left, right);
  return bounds;
}
