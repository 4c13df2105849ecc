import { defineHydro } from '@ws/core';
import { LINEAR_HUGONIOT, REFERENCE_STATE } from './parameters.js';

const TERMS = {
  eta: '1 - rho0*v',
  G: 'rho0*Gamma0',
  pH: 'rho0*c0^2*eta/(1 - s*eta)^2',
  // pH - G eH, with eH = pH eta/(2 rho0).
  cold: 'pH*(1 - G*eta/(2*rho0))',
};

/** The terms that each choice replaces. */
const CONSTANT = { 'rho-Gamma': {}, Gamma: { G: 'rho*Gamma0' } };
const TENSION = {
  hugoniot: {},
  linear: { cold: `if(eta < 0, c0^2*(rho - rho0), ${TERMS.cold})` },
  'linear-strain': { pH: 'rho0*c0^2*eta/(1 - s*max(eta, 0))^2' },
};

/** The Mie-Grüneisen law p = pH + rho Gamma (e - eH) about the Hugoniot Us = c0 + s up. */
export const mieGruneisen = defineHydro({
  name: 'mie-gruneisen',
  contract: 2,
  description: 'Mie-Grüneisen law about the Hugoniot Us = c0 + s up, as hydrocodes write it',
  parameters: {
    ...REFERENCE_STATE,
    ...LINEAR_HUGONIOT,
    constant: {
      type: 'choice',
      choices: ['rho-Gamma', 'Gamma'],
      default: 'rho-Gamma',
      help: `what is constant; Gamma makes G = ${CONSTANT.Gamma.G}`,
    },
    tension: {
      type: 'choice',
      choices: ['hugoniot', 'linear', 'linear-strain'],
      default: 'hugoniot',
      help: 'below rho0, linear makes cold = c0^2*(rho - rho0), and linear-strain makes s = 0',
    },
  },
  pressure: 'cold + G*e',
  where: TERMS,
  domain: { v: ['(1 - 1/s)/rho0', null] },
  create: ({ constant, tension }) => ({
    where: { ...TERMS, ...CONSTANT[constant], ...TENSION[tension] },
  }),
});
