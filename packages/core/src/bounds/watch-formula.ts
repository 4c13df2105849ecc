/** The watch of a law's assumptions as straight-line code, for a batch and for the export. */
import type { Calculator } from '@ws/formula';
import { needsWatching } from '../hydro/assumptions.js';
import type { Jumps } from './fast-formula.js';
import type { FastSide } from './fast-laws.js';

/** A watched law's waves may have this acoustic strain, and still be settled by one sample each. */
const WEAK_STRAIN = 0.05;
/** Shares of the drop and of the rise within a wave's reach. */
const SAMPLES = {
  weak: { drops: [1], rises: [1] },
  strong: { drops: [1, 1 / 2, 1 / 4, 1 / 8, 1 / 16, 1 / 32], rises: [1 / 27, 1 / 9, 1 / 3, 1] },
};

/**
 * Negative if Q_h falls from one sample to the next, which A.0 forbids, and with `isWeakOnly` also
 * for a wave that is not weak. Undefined for a law that needs no watching.
 */
export function watchFormula<T>(
  math: Calculator<T>,
  side: FastSide<T>,
  jumps: Jumps<T>,
  isWeakOnly: boolean,
): T | undefined {
  const { add, sub, mul, min, max, sqrt } = math;
  const { hydro, closure } = side.laws;
  if (!needsWatching(closure.hydro)) return undefined;
  const sound = hydro.soundSpeedSquared(side);
  const thermal = mul(add(side.ph, closure.hydro.pInf), side.v);
  const near = mul(1e-4, min(thermal, sound));
  const rise = max(mul(hydro.shockSpeed(side, jumps.collision), jumps.collision), jumps.rise);
  const fall = max(mul(sqrt(sound), jumps.separation), jumps.drop);
  const drop = min(fall, mul(0.5, thermal));
  const at = (scaledRise: T) => hydro.shockSpeedSquared(side, scaledRise);
  const { drops, rises } = isWeakOnly ? SAMPLES.weak : SAMPLES.strong;
  const speeds = [
    ...drops.map((share) => at(mul(-share, drop))),
    sound,
    at(near),
    ...rises.map((share) => at(add(near, mul(share, rise)))),
  ];
  const gains = speeds.slice(1).map((speed, i) => add(sub(speed, speeds[i]!), mul(1e-9, sound)));
  if (isWeakOnly) gains.push(sub(mul(WEAK_STRAIN, sound), max(rise, fall)));
  return gains.reduce((a, b) => min(a, b));
}
