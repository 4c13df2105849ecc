/** Sums of powers of x = rho/rho0. */
import { BELOW_SPINODAL, defineBarotropic, WaveboundError } from '@ws/core';
import { ELASTIC, referenceDensity } from './parameters.js';

const x = 'rho/rho0';

/** ∫ x^(n - 2) dx from rho0, the share of x^n in rho0 e_b. */
const energyOf = (n: string) => `if(abs(${n} - 1) > 0, (x^(${n} - 1) - 1)/(${n} - 1), log(x))`;

export const polytrope = defineBarotropic({
  name: 'polytrope',
  contract: 2,
  description: 'p_b = K (rho/rho0)^gamma; isothermal for gamma = 1',
  parameters: {
    K: { help: 'pressure at rho0', unit: 'pressure', above: 0, example: 1 },
    gamma: { help: 'exponent', unit: '1', above: 0, example: 2 },
    rho0: { help: 'reference density', unit: 'density', above: 0, default: 1 },
  },
  pressure: 'K*x^gamma',
  energy: 'K/rho0*if(abs(gamma - 1) > 0, x^(gamma - 1)/(gamma - 1), log(x))',
  where: { x },
  create: ({ rho0 }) => ({ smooth: { rho0 } }),
});

const TAIT = {
  pressure: 'p0 + B*(x^n - 1)',
  energy: `B/rho0*${energyOf('n')} + (p0 - B)*(1/rho0 - v)`,
};

const P0 = { help: 'pressure at rho0', unit: 'pressure', default: 0 } as const;

/** p_b = p0 + B (x^n - 1), with e_b = 0 at rho0. It meets A.2 at every density. */
export const tait = defineBarotropic({
  name: 'tait',
  contract: 2,
  description: 'Tait curve of liquids, p_b = p0 + B ((rho/rho0)^n - 1)',
  parameters: {
    B: { help: 'stiffness', unit: 'pressure', above: 0, example: 3e8 },
    n: { help: 'exponent', unit: '1', above: 0, example: 7 },
    rho0: referenceDensity(1000),
    p0: P0,
  },
  ...TAIT,
  where: { x },
  create: ({ rho0 }) => ({ smooth: { rho0 } }),
});

/** `tait` with B = K0/K0Prime and n = K0Prime. */
export const murnaghan = defineBarotropic({
  name: 'murnaghan',
  contract: 2,
  description: 'The Tait curve in terms of the bulk modulus: B = K0/K0Prime, n = K0Prime',
  parameters: { ...ELASTIC, p0: P0 },
  ...TAIT,
  where: { x, B: 'K0/K0Prime', n: 'K0Prime' },
  create: ({ rho0 }) => ({ smooth: { rho0 } }),
});

/** p_b = A1 x^E1 - A2 x^E2, with e_b = -e0 at rho0. It has a spinodal in tension if A2 > 0. */
export const cochranChan = defineBarotropic({
  name: 'cochran-chan',
  contract: 2,
  description: 'p_b = A1 (rho/rho0)^E1 - A2 (rho/rho0)^E2; add nasg with gamma = 1 + Gamma',
  parameters: {
    A1: { help: 'repulsive amplitude', unit: 'pressure', above: 0, example: 8.19181e8 },
    A2: { help: 'attractive amplitude', unit: 'pressure', atLeast: 0, example: 1.50835e9 },
    E1: { help: 'repulsive exponent, above E2', unit: '1', above: 0, example: 4.52969 },
    E2: { help: 'attractive exponent', unit: '1', above: 0, example: 1.42144 },
    rho0: referenceDensity(1134),
    e0: { help: '-e_b at rho0', unit: 'energy/mass', default: 0 },
    belowSpinodal: BELOW_SPINODAL,
  },
  // Where the terms nearly cancel at rho0, they do so as constants.
  pressure: 'x^E2*if(A2 < A1/2, A1*w - A2, A1 - A2 + A1*(w - 1))',
  energy: `(A1*${energyOf('E1')} - A2*${energyOf('E2')})/rho0 - e0`,
  where: { x, w: 'x^(E1 - E2)' },
  create({ E1, E2, rho0, belowSpinodal }) {
    if (!(E1 > E2)) {
      throw new WaveboundError('input', `cochran-chan: E1 = ${E1} must be > E2, which is ${E2}.`);
    }
    return { smooth: { rho0, belowSpinodal } };
  },
});
