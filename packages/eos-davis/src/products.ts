import { defineHydro, WaveboundError } from '@ws/core';

/**
 * Davis's law of detonation products, p = ps + Gamma rho (e - e0 - es). Its reference isentrope has
 * ps = (k - 1 + F) rho es, and Gamma = k - 1 + (1 - b) F, so the formula needs no difference of them.
 */
export const davisProducts = defineHydro({
  name: 'davis-products',
  contract: 2,
  description: 'Davis law of detonation products',
  parameters: {
    a: {
      help: 'half the rise of the adiabatic exponent',
      unit: '1',
      atLeast: 0,
      example: 0.798311,
    },
    b: { help: 'share of that rise that Gamma lacks', unit: '1', example: 0.58 },
    k: { help: 'adiabatic exponent of the dilute gas', unit: '1', above: 1, example: 1.35 },
    n: { help: 'steepness of the transition', unit: '1', above: 0, example: 2.66182 },
    vc: { help: 'volume at the transition', unit: 'volume/mass', above: 0, example: 7.5419e-4 },
    pc: { help: 'pressure of the isentrope at vc', unit: 'pressure', above: 0, example: 3.2e9 },
    e0: { help: 'energy of the isentrope at rho = 0', unit: 'energy/mass', default: 0 },
  },
  pressure: 'rho*(Gamma*(e - e0) + b*F*es)',
  where: {
    // In rho, since a power of v and its derivatives overflow on the way to a vacuum.
    w: '1 + (rho*vc)^(2*n)',
    F: '2*a*(1 - 1/w)',
    Gamma: 'k - 1 + (1 - b)*F',
    es: 'pc*vc/(k - 1 + a)*(rho*vc)^(k - 1)*(w/2)^(a/n)',
  },
  create({ a, b, k }) {
    if (k - 1 + 2 * a * (1 - b) > 0) return {};
    throw new WaveboundError(
      'input',
      `davis-products: b = ${b} with a = ${a} and k = ${k} must give k - 1 + 2 a (1 - b) > 0, ` +
        'so that Gamma is positive at every density.',
    );
  },
});
