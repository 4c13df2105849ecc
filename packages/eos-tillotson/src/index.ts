import { defineHydro, WaveboundError } from '@ws/core';
import { leastCompression } from './fold.js';

/**
 * Tillotson's (1962) law: the condensed form, and below rho0 a blend that is linear in e toward the
 * vapour's form. Two terms are held, so that it is continuous and p grows with e: the cold pressure
 * beyond its minimum in tension, and the divisor of b halfway to its pole at negative e.
 */
export const tillotson = defineHydro({
  name: 'tillotson',
  contract: 2,
  description: 'Tillotson law of impacts; its domain ends in expansion if p would fall with e',
  parameters: {
    rho0: { help: 'reference density', unit: 'density', above: 0, example: 998 },
    a: { help: 'Gamma at high energy', unit: '1', above: 0, example: 0.7 },
    b: { help: 'what Gamma has more at e = 0', unit: '1', atLeast: 0, example: 0.15 },
    A: { help: 'bulk modulus at rho0', unit: 'pressure', above: 0, example: 2.18e9 },
    B: { help: 'quadratic modulus', unit: 'pressure', atLeast: 0, example: 1.325e10 },
    e0: { help: 'energy over which Gamma falls', unit: 'energy/mass', above: 0, example: 7e6 },
    eIV: {
      help: 'energy of incipient vaporisation',
      unit: 'energy/mass',
      atLeast: 0,
      example: 4.19e5,
    },
    eCV: {
      help: 'energy of complete vaporisation',
      unit: 'energy/mass',
      above: 0,
      example: 2.69e6,
    },
    alpha: { help: 'decay in nu², of the terms in b and A', unit: '1', atLeast: 0, example: 10 },
    beta: { help: 'decay in nu, of the term in A', unit: '1', atLeast: 0, example: 5 },
  },
  pressure: 'a*rho*e + if(nu > 0, if(e > eIV, if(e < eCV, mixed, vapour), condensed), condensed)',
  where: {
    mu: 'rho/rho0 - 1',
    nu: 'rho0*v - 1',
    held: 'max(mu, -A/max(2*B, A))',
    thermal: 'b*rho*e/max(1 + e/e0*(rho0*v)^2, 0.5)',
    condensed: 'thermal + held*(A + B*held)',
    vapour: '(thermal + A*mu*exp(-beta*nu))*exp(-alpha*nu^2)',
    mixed: '((eCV - e)*condensed + (e - eIV)*vapour)/(eCV - eIV)',
  },
  create(parameters) {
    const { rho0, eIV, eCV } = parameters;
    if (eCV <= eIV) {
      throw new WaveboundError('input', `tillotson: eCV = ${eCV} must be > eIV = ${eIV}.`);
    }
    return { domain: { rho: [rho0 * leastCompression(parameters), null] } };
  },
});
