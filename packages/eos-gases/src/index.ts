import { defineHydro } from '@ws/core';

const GAMMA = { help: '1 + R/cv', unit: '1', above: 1, example: 5 / 3 } as const;

/**
 * The gas of hard spheres of Carnahan and Starling (1969): p = Z rho R T and e = cv T, with
 * Z = (1 + x + x² - x³)/(1 - x)³ at the packing fraction x = b rho.
 */
export const carnahanStarling = defineHydro({
  name: 'carnahan-starling',
  contract: 2,
  description: 'Gas of hard spheres',
  parameters: {
    gamma: GAMMA,
    b: {
      help: 'volume of the spheres, a quarter of the covolume',
      unit: 'volume/mass',
      atLeast: 0,
      example: 0.1,
    },
  },
  pressure: '(gamma - 1)*rho*e*Z',
  where: { w: '1/(1 - b*rho)', Z: '1 + 2*w*(w^2 - 1)' },
  domain: { v: ['b', null] },
});

/** An ideal gas in equilibrium with black-body radiation. */
export const gasRadiation = defineHydro({
  name: 'gas-radiation',
  contract: 2,
  description: 'Ideal gas in equilibrium with radiation',
  parameters: {
    gamma: GAMMA,
    R: { help: 'specific gas constant', unit: 'energy/mass/temperature', above: 0, example: 1 },
    a: {
      help: 'radiation constant, 7.5657e-16 in SI',
      unit: 'pressure/temperature⁴',
      atLeast: 0,
      example: 0.3,
    },
  },
  pressure: 'rho*R*T + a*T^4/3',
  energy: 'R*T/(gamma - 1) + a*T^4*v',
});
