/** Cold curves of solids, with p_b = e_b = 0 at rho0 and a spinodal in tension. x = rho/rho0. */
import { BELOW_SPINODAL, defineBarotropic, stableBranch } from '@ws/core';
import { factorial, smoothCurve } from './cold-curve.js';
import { ELASTIC } from './parameters.js';
import { valueAt } from './polynomial.js';

const parameters = { ...ELASTIC, belowSpinodal: BELOW_SPINODAL };

/**
 * p_b = 1.5 K0 x^(5/3) f (1 + 0.75 (K0Prime - 4) f), with f = x^(2/3) - 1.
 * K0Prime < 4 gives a second spinodal, in compression.
 */
export const birchMurnaghan = defineBarotropic({
  name: 'birch-murnaghan',
  contract: 1,
  description: 'Birch-Murnaghan cold curve of third order; of second order for K0Prime = 4',
  parameters,
  create({ K0, K0Prime, rho0, belowSpinodal }) {
    const third = K0Prime - 4;
    function energy(t: number): number {
      const f = Math.expm1((2 / 3) * t);
      return (9 / 8) * K0 * f * f * (1 + (third && (third * f) / 2));
    }
    const polynomial = [0, 1.5 * K0, (9 / 8) * K0 * third];
    const curve = smoothCurve({ rho0, power: 5 / 3, step: 2 / 3, polynomial, energy });
    return stableBranch(curve, belowSpinodal);
  },
});

/** (1 - (1 - u) e^u)/u² = Σ (k + 1) u^k/(k + 2)!, to 1e-18 for |u| < 1. */
const BINDING_SERIES = Array.from({ length: 20 }, (_, k) => (k + 1) / factorial(k + 2));

/** p_b = 3 K0 (1 - y)/y² exp(1.5 (K0Prime - 1)(1 - y)), with y = x^(-1/3). */
export const vinet = defineBarotropic({
  name: 'vinet',
  contract: 1,
  description: 'Vinet (Rose-Vinet) cold curve',
  parameters,
  create({ K0, K0Prime, rho0, belowSpinodal }) {
    const decay = 1.5 * (K0Prime - 1);
    function energy(t: number): number {
      const gap = -Math.expm1(-t / 3);
      const u = decay && decay * gap;
      if (Math.abs(u) < 1) return 9 * K0 * gap * gap * valueAt(BINDING_SERIES, u);
      return (9 * K0 * (1 - (1 - u) * Math.exp(u))) / (decay * decay);
    }
    const curve = { rho0, power: 2 / 3, step: -1 / 3, decay, polynomial: [0, -3 * K0], energy };
    return stableBranch(smoothCurve(curve), belowSpinodal);
  },
});
