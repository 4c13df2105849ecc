/** Sums of powers of x = rho/rho0. */
import { BELOW_SPINODAL, defineBarotropic, stableBranch, WaveboundError } from '@ws/core';
import { powerEnergy, smoothCurve } from './cold-curve.js';
import { ELASTIC, referenceDensity } from './parameters.js';

/** p_b = K x^gamma, with e_b = p_b v/(gamma - 1), or K ln(x)/rho0 for gamma = 1. */
export const polytrope = defineBarotropic({
  name: 'polytrope',
  contract: 1,
  description: 'p_b = K (rho/rho0)^gamma; isothermal for gamma = 1',
  parameters: {
    K: { help: 'pressure at rho0', unit: 'pressure', above: 0, example: 1 },
    gamma: { help: 'exponent', unit: '1', above: 0, example: 2 },
    rho0: { help: 'reference density', unit: 'density', above: 0, default: 1 },
  },
  create({ K, gamma, rho0 }) {
    const shape = (t: number) => (gamma === 1 ? t : Math.exp((gamma - 1) * t) / (gamma - 1));
    const energy = (t: number) => K * shape(t);
    return stableBranch(smoothCurve({ rho0, power: gamma, polynomial: [K], energy }));
  },
});

function taitLaw(B: number, n: number, rho0: number, p0: number) {
  const energy = (t: number) => B * powerEnergy(n, t) + (p0 - B && (p0 - B) * powerEnergy(0, t));
  return stableBranch(smoothCurve({ rho0, p0, power: 0, step: n, polynomial: [0, B], energy }));
}

const P0 = { help: 'pressure at rho0', unit: 'pressure', default: 0 } as const;

/** p_b = p0 + B (x^n - 1), with e_b = 0 at rho0. It meets A.2 at every density. */
export const tait = defineBarotropic({
  name: 'tait',
  contract: 1,
  description: 'Tait curve of liquids, p_b = p0 + B ((rho/rho0)^n - 1)',
  parameters: {
    B: { help: 'stiffness', unit: 'pressure', above: 0, example: 3e8 },
    n: { help: 'exponent', unit: '1', above: 0, example: 7 },
    rho0: referenceDensity(1000),
    p0: P0,
  },
  create: ({ B, n, rho0, p0 }) => taitLaw(B, n, rho0, p0),
});

/** `tait` with B = K0/K0Prime and n = K0Prime. */
export const murnaghan = defineBarotropic({
  name: 'murnaghan',
  contract: 1,
  description: 'The Tait curve in terms of the bulk modulus: B = K0/K0Prime, n = K0Prime',
  parameters: { ...ELASTIC, p0: P0 },
  create: ({ K0, K0Prime, rho0, p0 }) => taitLaw(K0 / K0Prime, K0Prime, rho0, p0),
});

/** p_b = A1 x^E1 - A2 x^E2, with e_b = -e0 at rho0. It has a spinodal in tension if A2 > 0. */
export const cochranChan = defineBarotropic({
  name: 'cochran-chan',
  contract: 1,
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
  create({ A1, A2, E1, E2, rho0, e0, belowSpinodal }) {
    if (!(E1 > E2)) {
      throw new WaveboundError('input', `cochran-chan: E1 = ${E1} must be > E2, which is ${E2}.`);
    }
    const energy = (t: number) =>
      A1 * powerEnergy(E1, t) - (A2 && A2 * powerEnergy(E2, t)) - e0 * rho0;
    const curve = { rho0, power: E2, step: E1 - E2, polynomial: [A1 - A2, A1], energy };
    return stableBranch(smoothCurve(curve), belowSpinodal);
  },
});
