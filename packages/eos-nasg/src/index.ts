import { type Arithmetic, defineHydro, type FormulaState, type HydroLaw } from '@ws/core';

/**
 * The Noble-Abel stiffened gas, p_h = (gamma - 1)(e - q)/(v - b) - gamma pInf (Le Métayer and
 * Saurel 2016). With P = p_h + pInf its isentropes are P (v - b)^gamma = const, and the squared
 * mass flux of a shock is (gamma P + (gamma + 1) rise/2)/(v - b).
 */
export const nasg = defineHydro({
  name: 'nasg',
  contract: 2,
  description: 'Noble-Abel stiffened gas; the ideal gas if b = pInf = 0',
  parameters: {
    gamma: { help: 'ratio of specific heats', unit: '1', above: 1, example: 1.4 },
    b: { help: 'covolume', unit: 'volume/mass', atLeast: 0, default: 0 },
    q: { help: 'reference specific energy', unit: 'energy/mass', default: 0 },
    pInf: { help: 'stiffening pressure', unit: 'pressure', atLeast: 0, default: 0 },
  },
  pressure: '(gamma - 1)*(e - q)/(v - b) - gamma*pInf',
  domain: { v: ['b', null] },
  create({ gamma, b, q, pInf }) {
    const mean = (gamma + 1) / 2;
    const soundSpeedSquared = (v: number, ph: number) => gamma * (ph + pInf) * v * (v / (v - b));
    // Closed forms: `exact` and `sharp` call them in their inner loops, and `fast` is the formulas.
    const overrides: HydroLaw = {
      pInf,
      domain: { vMin: b, vMax: Infinity, compressionRule: 'rho < 1/b, the covolume limit' },
      pressure: (v, e) => ((gamma - 1) * (e - q)) / (v - b) - gamma * pInf,
      energy: (v, ph) => q + ((v - b) * (ph + gamma * pInf)) / (gamma - 1),
      soundSpeedSquared,
      curvatureDecreases: true,
      fluxIsSublinear: true,

      closedForms: {
        shockSpeedSquared: (v, ph, rise) =>
          Math.max(gamma * (ph + pInf) + mean * rise, 0) * v * (v / (v - b)),
        // The positive root of c² = a_h² + 2 k c, in the form that does not cancel.
        shockSpeed(v, ph, jump) {
          const k = (mean / 2) * (v / (v - b)) * jump;
          const soundSquared = soundSpeedSquared(v, ph);
          const root = Math.sqrt(k * k + soundSquared);
          return k >= 0 ? root + k : soundSquared / (root - k);
        },
        isentropePressure: (v, ph, vEnd) =>
          (ph + pInf) * Math.exp(gamma * Math.log((v - b) / (vEnd - b))) - pInf,
        isentropeVolume(v, ph, phEnd) {
          if (phEnd === ph) return v;
          if (phEnd <= -pInf) return Infinity;
          return b + (v - b) * Math.exp(Math.log((ph + pInf) / (phEnd + pInf)) / gamma);
        },
        fanJump(v, ph, phEnd) {
          if (phEnd === ph) return 0;
          const thermal = ph + pInf;
          const ratio = (phEnd + pInf) / thermal;
          const logRatio = ratio > 0.5 ? Math.log1p((phEnd - ph) / thermal) : Math.log(ratio);
          const escapeSpeed = (2 * Math.sqrt(gamma * thermal * (v - b))) / (gamma - 1);
          return escapeSpeed * Math.expm1(((gamma - 1) / (2 * gamma)) * logRatio);
        },
        curvature: (v, ph) => (gamma * (gamma + 1) * (ph + pInf)) / (v - b) / (v - b),
        entropy: (v, ph) => Math.log(ph + pInf) + gamma * Math.log(v - b),
      },

      formulas<T>({ add, sub, mul, div, sqrt }: Arithmetic<T>) {
        // v/(v - b), which folds to the constant 1 for b = 0.
        const packing = ({ rho }: FormulaState<T>) => div(1, sub(1, mul(b, rho)));
        const soundSquared = (state: FormulaState<T>) =>
          mul(mul(mul(gamma, add(state.ph, pInf)), state.v), packing(state));
        return {
          soundSpeedSquared: soundSquared,
          shockSpeedSquared: (state: FormulaState<T>, scaledRise: T) =>
            add(soundSquared(state), mul(mul(mean, packing(state)), scaledRise)),
          shockSpeed(state: FormulaState<T>, jump: T) {
            const k = mul(mul(mean / 2, packing(state)), jump);
            return add(k, sqrt(add(mul(k, k), soundSquared(state))));
          },
        };
      },
    };
    return { overrides };
  },
});
