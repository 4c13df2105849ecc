import type { HydroCurves, HydroLaw } from '../contracts.js';
import { hugoniotPoint, shockSpeed } from './hugoniot.js';
import { curvature, entropy, fanJump, isentropePressure, isentropeVolume } from './isentrope.js';

/** A law's wave curves: its closed forms where it has them, and safeguarded numerics elsewhere. */
export function hydroCurves(law: HydroLaw): HydroCurves {
  const closed = law.closedForms ?? {};
  return {
    shockSpeedSquared:
      closed.shockSpeedSquared ?? ((v, ph, rise) => hugoniotPoint(law, v, ph, rise).speedSquared),
    shockSpeed: closed.shockSpeed ?? ((v, ph, jump) => shockSpeed(law, v, ph, jump)),
    isentropePressure:
      closed.isentropePressure ?? ((v, ph, vEnd) => isentropePressure(law, v, ph, vEnd)),
    isentropeVolume:
      closed.isentropeVolume ?? ((v, ph, phEnd) => isentropeVolume(law, v, ph, phEnd)),
    fanJump: closed.fanJump ?? ((v, ph, phEnd) => fanJump(law, v, ph, phEnd)),
    curvature: closed.curvature ?? ((v, ph) => curvature(law, v, ph)),
    entropy: closed.entropy ?? ((v, ph) => entropy(law, v, ph)),
  };
}

/** At least |v* - v|/v behind the hydrodynamical shock to ph + rise; Infinity beyond the pole. */
export function shockStrain(law: HydroLaw, v: number, ph: number, rise: number): number {
  if (rise === 0) return 0;
  const speedSquared = law.closedForms?.shockSpeedSquared?.(v, ph, rise);
  if (speedSquared === undefined) return hugoniotPoint(law, v, ph, rise).strain;
  return speedSquared > 0 ? Math.abs(rise * v) / speedSquared : Infinity;
}
