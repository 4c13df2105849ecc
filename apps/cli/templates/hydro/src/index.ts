import { defineHydro } from '@ws/core';

/**
 * The stiffened gas. Put your own law here: `pressure` in rho, v = 1/rho and e; or `pressure` and
 * `energy` in rho, v and T; or `helmholtz`. Name terms in `where`, and limit the variables in
 * `domain`. Everything else is derived.
 */
export const myLaw = defineHydro({
  name: 'my-law',
  contract: 2,
  description: 'Stiffened gas',
  parameters: {
    gamma: { help: 'ratio of specific heats', unit: '1', above: 1, default: 1.4 },
    pInf: { help: 'stiffening pressure', unit: 'pressure', atLeast: 0, default: 0 },
  },
  pressure: '(gamma - 1)*rho*e - gamma*pInf',
});
