import { defineHydro } from '@ws/core';

/**
 * The simple MACAW law of Aslam and Lozano: p = pc + Gamma rho (e - ec), with the cold curve
 * pc = A B (x^(B + 1) - 1) and ec = A (x^B + B/x - B - 1)/rho0. The formula collects the powers of x.
 */
export const simpleMacaw = defineHydro({
  name: 'simple-macaw',
  contract: 2,
  description: 'Simple MACAW law of a solid, with a constant Gamma',
  parameters: {
    rho0: { help: 'density of the cold solid at p = 0', unit: 'density', above: 0, example: 8952 },
    A: { help: 'bulk modulus at rho0, over B (B + 1)', unit: 'pressure', above: 0, example: 7.3e9 },
    B: { help: 'pressure derivative of that modulus, less 1', unit: '1', above: 0, example: 3.9 },
    Gamma: { help: 'Grüneisen coefficient', unit: '1', above: 0, example: 0.5 },
  },
  pressure: 'A*(B - Gamma)*(x^(B + 1) - 1) + A*Gamma*(B + 1)*(x - 1) + Gamma*rho*e',
  where: { x: 'rho/rho0' },
});
