import { ALL_VOLUMES, type Arithmetic, defineHydro, type FormulaState } from '@ws/core';

/**
 * The stiffened gas, p_h = (gamma - 1) e/v - gamma pInf, with v = 1/rho. Put your own law here;
 * `npm test` then says which assumption or derivative fails, and where.
 */
export const myLaw = defineHydro({
  name: 'my-law',
  contract: 1,
  description: 'Stiffened gas',
  parameters: {
    gamma: { help: 'ratio of specific heats', unit: '1', above: 1, default: 1.4 },
    pInf: { help: 'stiffening pressure', unit: 'pressure', atLeast: 0, default: 0 },
  },
  create: ({ gamma, pInf }) => ({
    pInf,
    domain: ALL_VOLUMES,
    pressure: (v, e) => ((gamma - 1) * e) / v - gamma * pInf,
    energy: (v, ph) => (v * (ph + gamma * pInf)) / (gamma - 1),
    soundSpeedSquared: (v, ph) => gamma * (ph + pInf) * v,

    // Optional: puts the law on the SIMD path. Delete it if your Hugoniot has no closed form.
    formulas<T>({ add, mul, sqrt }: Arithmetic<T>) {
      const soundSpeedSquared = ({ v, ph }: FormulaState<T>) => mul(mul(gamma, add(ph, pInf)), v);
      return {
        soundSpeedSquared,
        // c² = a_h² + (gamma + 1) v rise/2, for the shock that raises p_h by `rise`.
        shockSpeedSquared: (state: FormulaState<T>, scaledRise: T) =>
          add(soundSpeedSquared(state), mul((gamma + 1) / 2, scaledRise)),
        // The same, with v rise = c jump, solved for c.
        shockSpeed(state: FormulaState<T>, jump: T) {
          const k = mul((gamma + 1) / 4, jump);
          return add(k, sqrt(add(mul(k, k), soundSpeedSquared(state))));
        },
      };
    },
  }),
});
