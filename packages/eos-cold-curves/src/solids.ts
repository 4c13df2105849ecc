/** Cold curves of solids, with p_b = e_b = 0 at rho0 and a spinodal in tension. */
import { BELOW_SPINODAL, defineBarotropic } from '@ws/core';
import { ELASTIC } from './parameters.js';

const parameters = { ...ELASTIC, belowSpinodal: BELOW_SPINODAL };

/** K0Prime < 4 gives a second spinodal, in compression. */
export const birchMurnaghan = defineBarotropic({
  name: 'birch-murnaghan',
  contract: 2,
  description: 'Birch-Murnaghan cold curve of third order; of second order for K0Prime = 4',
  parameters,
  pressure: '1.5*K0*x*w*f*(1 + 0.75*(K0Prime - 4)*f)',
  energy: '9/8*K0/rho0*f^2*(1 + (K0Prime - 4)/2*f)',
  where: { x: 'rho/rho0', w: 'x^(2/3)', f: 'w - 1' },
  create: ({ rho0, belowSpinodal }) => ({ smooth: { rho0, belowSpinodal } }),
});

/** (1 - (1 - u) e^u)/u² = Σ (k + 1) u^k/(k + 2)!, to 1e-18 for |u| < 1, by the ratios of its terms. */
const BINDING_SERIES = Array.from(
  { length: 19 },
  (_, k) => (k + 2) / ((k + 1) * (k + 3)),
).reduceRight((rest, ratio) => `1 + ${ratio}*u*(${rest})`, '1');

export const vinet = defineBarotropic({
  name: 'vinet',
  contract: 2,
  description: 'Vinet (Rose-Vinet) cold curve',
  parameters,
  // x y is 1/y², without a division.
  pressure: '3*K0*(1 - y)*(x*y)*exp(u)',
  energy: '9*K0/rho0*if(abs(u) < 1, (1 - y)^2*series/2, (1 - (1 - u)*exp(u))/decay^2)',
  where: {
    x: 'rho/rho0',
    y: 'x^(-1/3)',
    decay: '1.5*(K0Prime - 1)',
    u: 'decay*(1 - y)',
    series: BINDING_SERIES,
  },
  create: ({ rho0, belowSpinodal }) => ({ smooth: { rho0, belowSpinodal } }),
});
