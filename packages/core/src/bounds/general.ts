/** Theorem 2.1 and Algorithm 1 of Favrie and Maier. */
import { orDeclined } from '../errors.js';
import { shockStrain } from '../hydro/curves.js';
import { fastBounds } from './fast.js';
import { outOfRange } from './out-of-range.js';
import type { GeneralBounds, HydroPressures } from './results.js';
import { pressureJump, pressureSlack, type Side, scaledMaxSlope, speedsOf } from './side.js';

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

/** v sqrt(Q_h² + 2 max slope), from (v Q_h)² and the volumes. */
export function theoremSpeed(side: Side, hydroShock: number, vLow: number, vHigh: number): number {
  return Math.sqrt(hydroShock + 2 * scaledMaxSlope(side, vLow, vHigh));
}

/** The volume at the lower pressure. Cold matter has no continued Hugoniot, and so no limit. */
export function largestVolume({ hydro, v, ph }: Side, low: number, du: number): number {
  const soundSquared = hydro.soundSpeedSquared(v, ph);
  if (soundSquared === 0) return low < 0 || du < 0 ? Infinity : v;
  // The continuation is no physical state, so a law may decline it, or give nonsense. Under A.0 it
  // lies beyond the acoustic reach, which is all that the proof needs.
  const acoustic = Math.max(-low * v, -du * Math.sqrt(soundSquared)) / soundSquared;
  const strain = orDeclined(() => shockStrain(hydro, v, ph, low));
  return typeof strain === 'number' ? v * (1 + Math.max(strain, acoustic)) : Infinity;
}

/** The theorem's speed for the range of `initialRange`; Infinity if its volumes leave the domain. */
export function generalSpeed(side: Side, other: Side, du: number, range: RiseRange): number {
  const { v, ph, hydro, barotropic, curves } = side;
  const slack = pressureSlack(side, other);
  const high = range.high + slack;
  const hydroShock = curves.shockSpeedSquared(v, ph, high);
  // A head has Q >= Z, which limits the volume change that the slack alone can cause.
  const unresolved = slack / (hydro.soundSpeedSquared(v, ph) / v / v + barotropic.slope(v)) || 0;
  // The strain of that shock, in the form that stays safe if its speed is rounded up.
  const strain = Math.max((high * v) / hydroShock, du / Math.sqrt(hydroShock)) || 0;
  let vLow = range.high > 0 ? v * (1 - strain) : v - Math.min(v * strain, unresolved);
  // Without a hydrodynamical pressure, a collision has no rise, and nothing limits its volumes.
  if (side.closure.isBarotropic && (du > 0 || range.high > 0)) vLow = 0;
  return theoremSpeed(side, hydroShock, vLow, largestVolume(side, range.low, du) + unresolved);
}

export function generalBounds(left: Side, right: Side): GeneralBounds {
  const du = left.u - right.u;
  const l = initialRange(left, right, du);
  const r = initialRange(right, left, du);
  const pressures = pressuresOf(left, l, right, r);
  const speedL = generalSpeed(left, right, du, l);
  const speedR = generalSpeed(right, left, du, r);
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
