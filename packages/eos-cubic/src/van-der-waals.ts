import { defineHydro } from '@ws/core';

/**
 * The van der Waals fluid with a constant heat capacity: p = R T/(v - b) - a rho² and
 * e = cv T - a rho, with gamma = 1 + R/cv. Its critical point is rho = 1/(3 b), p = a/(27 b²).
 */
export const vanDerWaals = defineHydro({
  name: 'van-der-waals',
  contract: 2,
  description: 'Van der Waals fluid with a constant heat capacity',
  parameters: {
    gamma: { help: '1 + R/cv', unit: '1', above: 1, example: 1.4 },
    a: { help: 'attraction', unit: 'pressure/density²', atLeast: 0, example: 5 },
    b: { help: 'covolume', unit: 'volume/mass', atLeast: 0, example: 0.001 },
  },
  pressure: '(gamma - 1)*(e + a*rho)/(v - b) - a*rho^2',
  domain: { v: ['b', null] },
});
