import { ALL_VOLUMES, type Barotropic, composite, type Hydro } from '@ws/core';
import type { ClosureSubject } from './closure-checks.js';

const GAMMA = 1.4;

const IDEAL_GAS: Hydro = {
  role: 'hydro',
  name: 'ideal gas',
  parameters: {},
  pInf: 0,
  domain: ALL_VOLUMES,
  pressure: (v, e) => ((GAMMA - 1) * e) / v,
  energy: (v, ph) => (v * ph) / (GAMMA - 1),
  soundSpeedSquared: (v, ph) => GAMMA * ph * v,
  curvatureDecreases: true,
  closedForms: {
    shockSpeedSquared: (v, ph, rise) => Math.max(GAMMA * ph + ((GAMMA + 1) / 2) * rise, 0) * v,
    isentropePressure: (v, ph, vEnd) => ph * (v / vEnd) ** GAMMA,
    isentropeVolume: (v, ph, phEnd) =>
      phEnd === ph ? v : v * (ph / Math.max(phEnd, 0)) ** (1 / GAMMA),
  },
};

/** A barotropic law alone poses no Riemann problem, so it gets an ideal gas of equal stiffness. */
export function withIdealGas(part: Barotropic, volumes: readonly number[]): ClosureSubject {
  const centres = volumes.map((v) => {
    const ph = (part.slope(v) * v) / GAMMA;
    return { v, ph: ph > 0 && ph < Infinity ? ph : 1 };
  });
  return { name: 'closure', closure: composite(IDEAL_GAS, part), centres };
}
