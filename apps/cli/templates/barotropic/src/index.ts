import { defineBarotropic } from '@ws/core';

/**
 * The quadratic law p_b = K rho². Put your own law here: `energy`, `pressure` or both, in rho and
 * v = 1/rho. Name terms in `where`, and limit the density in `domain`. Everything else is derived.
 */
export const myLaw = defineBarotropic({
  name: 'my-law',
  contract: 2,
  description: 'Pressure that grows with the square of the density',
  parameters: {
    K: { help: 'p_b/rho²', unit: 'pressure/density²', above: 0, default: 1 },
  },
  energy: 'K*rho',
});
