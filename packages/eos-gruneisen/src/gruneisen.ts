import {
  ALL_VOLUMES,
  type Arithmetic,
  defineHydro,
  type FormulaState,
  type HydroLaw,
} from '@ws/core';
import { REFERENCE_STATE } from './parameters.js';

/**
 * p_h = G e_h with G = rho Gamma = rho0 Gamma0. Its isentropes are p_h exp(G v) = const, and the
 * squared mass flux of a shock is G (p_h + rise/2). Nothing depends on v itself, so the wave curves
 * run on through v = 0: it takes a stiff barotropic part to stop a strong shock short of that.
 */
export const gruneisen = defineHydro({
  name: 'gruneisen',
  contract: 2,
  description: 'Thermal pressure of a solid, with constant rho·Gamma',
  parameters: REFERENCE_STATE,
  pressure: 'rho0*Gamma0*e',
  create({ rho0, Gamma0 }) {
    const G = rho0 * Gamma0;
    const soundSpeedSquared = (v: number, ph: number) => G * v * (ph * v);
    // Closed forms: `exact` and `sharp` call them in their inner loops, and `fast` is the formulas.
    const overrides: HydroLaw = {
      pInf: 0,
      domain: ALL_VOLUMES,
      pressure: (_, e) => G * e,
      energy: (_, ph) => ph / G,
      soundSpeedSquared,
      curvatureDecreases: true,
      fluxIsSublinear: true,

      closedForms: {
        shockSpeedSquared: (v, ph, rise) => soundSpeedSquared(v, Math.max(ph + rise / 2, 0)),
        // v times the positive root of Q² = G ph + 2 k Q, in the form that does not cancel.
        shockSpeed(v, ph, jump) {
          const k = (G / 4) * jump;
          const root = Math.sqrt(k * k + G * ph);
          return v * (k >= 0 ? root + k : (G * ph) / (root - k));
        },
        isentropePressure: (v, ph, vEnd) => ph && ph * Math.exp(G * (v - vEnd)),
        isentropeVolume(v, ph, phEnd) {
          if (phEnd === ph) return v;
          return phEnd > 0 ? v + Math.log(ph / phEnd) / G : Infinity;
        },
        fanJump: (_, ph, phEnd) =>
          phEnd === ph
            ? 0
            : (2 * (phEnd - ph)) / (Math.sqrt(G) * (Math.sqrt(phEnd) + Math.sqrt(ph))),
        curvature: (_, ph) => G * G * ph,
        entropy: (v, ph) => Math.log(ph) + G * v,
      },

      formulas<T>({ add, mul, sqrt }: Arithmetic<T>) {
        const soundSquared = ({ v, ph }: FormulaState<T>) => mul(mul(G, v), mul(ph, v));
        return {
          soundSpeedSquared: soundSquared,
          shockSpeedSquared: (state: FormulaState<T>, scaledRise: T) =>
            add(soundSquared(state), mul(mul(G / 2, state.v), scaledRise)),
          shockSpeed(state: FormulaState<T>, jump: T) {
            const k = mul(mul(G / 4, state.v), jump);
            return add(k, sqrt(add(mul(k, k), soundSquared(state))));
          },
        };
      },
    };
    return { overrides };
  },
});
