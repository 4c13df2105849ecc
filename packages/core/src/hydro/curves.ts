import type { HydroCurves, HydroLaw } from '../contracts.js';
import { encloseShock, shockSpeed } from './hugoniot.js';
import { curvature, entropy, fanJump, isentropePressure, isentropeVolume } from './isentrope.js';

/** A law's wave curves: its closed forms where it has them, and safeguarded numerics elsewhere. */
export function hydroCurves(law: HydroLaw): HydroCurves {
  const closed = law.closedForms ?? {};
  return {
    shockSpeedSquared:
      closed.shockSpeedSquared ?? ((v, ph, rise) => encloseShock(law, v, ph, rise).high),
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

/** At most (v Q_h)², where `shockSpeedSquared` is at least that. */
export function leastShockSpeedSquared(law: HydroLaw, v: number, ph: number, rise: number): number {
  const closed = law.closedForms?.shockSpeedSquared;
  if (!closed) return encloseShock(law, v, ph, rise).low;
  return (law.leastShockSpeedSquared ?? closed)(v, ph, rise);
}

/** At least |v* - v|/v behind the hydrodynamical shock to ph + rise; Infinity beyond the pole. */
export function shockStrain(law: HydroLaw, v: number, ph: number, rise: number): number {
  if (rise === 0) return 0;
  const speedSquared = leastShockSpeedSquared(law, v, ph, rise);
  return speedSquared > 0 ? Math.abs(rise * v) / speedSquared : Infinity;
}

/** The error in a pressure of an isentrope. Beside a large pInf, ph keeps few digits of P. */
export function isentropeError(accuracy: number, pInf: number, ph: number): number {
  return accuracy * (ph + pInf) + Number.EPSILON * Math.abs(pInf);
}

/** The relative error of a curve, on either side: a closed form's, or that of an integration. */
export function curveAccuracy(law: HydroLaw, curve: keyof HydroCurves): number {
  // A table integrates its own curves.
  return law.closedForms?.[curve] && !law.domain.confinesWaves ? 2e-14 : 1e-10;
}
