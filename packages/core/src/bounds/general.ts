/** Theorem 2.1 and Algorithm 1 of Favrie and Maier. */
import { isDeclined } from '../errors.js';
import { fastBounds } from './fast.js';
import { outOfRange } from './out-of-range.js';
import type { GeneralBounds, HydroPressures } from './results.js';
import { ROUNDING } from './rounding.js';
import { hugoniotVolume, pressureJump, type Side, scaledMaxSlope, speedsOf } from './side.js';

/** A range of hydrodynamical pressures, as differences from the side's ph, which do not cancel. */
export interface RiseRange {
  readonly low: number;
  readonly high: number;
}

/** The theorem's pressures for one side, with du = uL - uR. */
export function initialRange(side: Side, other: Side, du: number): RiseRange {
  // The paper's jump_pressure: Δp = Q Δu.
  const rise = side.rho * side.curves.shockSpeed(side.v, side.ph, du) * du;
  const dp = pressureJump(side, other);
  return { low: Math.min(rise, dp, 0), high: Math.max(rise, dp, 0) };
}

export function pressuresOf(left: Side, l: RiseRange, right: Side, r: RiseRange): HydroPressures {
  const [phLowL, phHighL] = [left.ph + l.low, left.ph + l.high];
  const [phLowR, phHighR] = [right.ph + r.low, right.ph + r.high];
  if (!Number.isFinite(phLowL + phHighL + phLowR + phHighR)) throw outOfRange(left, right);
  return { phLowL, phHighL, phLowR, phHighR };
}

/** v sqrt(Q_h² + 2 max slope), for a range that holds 0 and volumes up to `vHigh`. */
export function theoremSpeed(side: Side, other: Side, high: number, vHigh: number): number {
  const slack = 2 * ROUNDING * (Math.abs(side.pb) + Math.abs(other.pb));
  const hydro = side.curves.shockSpeedSquared(side.v, side.ph, high + slack);
  return Math.sqrt(hydro + 2 * scaledMaxSlope(side, hugoniotVolume(side, high), vHigh));
}

/** The volume at the lower pressure. Cold matter has no continued Hugoniot, and so no limit. */
function largestVolume(side: Side, low: number, du: number): number {
  if (side.thermal === 0 && du < 0) return Infinity;
  try {
    return hugoniotVolume(side, low);
  } catch (error) {
    // The continuation is no physical state, so a law may decline to evaluate it.
    if (isDeclined(error)) return Infinity;
    throw error;
  }
}

export function generalBounds(left: Side, right: Side): GeneralBounds {
  const du = left.u - right.u;
  const l = initialRange(left, right, du);
  const r = initialRange(right, left, du);
  const pressures = pressuresOf(left, l, right, r);
  const speedL = theoremSpeed(left, right, l.high, largestVolume(left, l.low, du));
  const speedR = theoremSpeed(right, left, r.high, largestVolume(right, r.low, du));
  if (speedL + speedR !== Infinity) {
    return { method: 'general', ...speedsOf(left, speedL, right, speedR), ...pressures };
  }

  const { lambda1, lambda3 } = fastBounds(left, right);
  const speeds = speedsOf(
    left,
    speedL < Infinity ? speedL : left.u - lambda1,
    right,
    speedR < Infinity ? speedR : lambda3 - right.u,
  );
  const replaced = [speedL < Infinity ? [] : 'lambda1', speedR < Infinity ? [] : 'lambda3'].flat();
  const note =
    `The volumes of Theorem 2.1 leave the domain; ` +
    `${replaced.join(' and ')} from the method fast.`;
  return { method: 'general', ...speeds, ...pressures, note };
}
