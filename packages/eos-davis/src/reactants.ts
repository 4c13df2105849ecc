import { defineHydro, WaveboundError } from '@ws/core';

/** Davis's law of an unreacted explosive. (ps, es) is its isentrope through (rho0, p0, e0). */
export const davisReactants = defineHydro({
  name: 'davis-reactants',
  contract: 2,
  description: 'Davis law of an unreacted explosive',
  parameters: {
    rho0: { help: 'reference density', unit: 'density', above: 0, example: 1890 },
    A: { help: 'bulk sound speed at rho0', unit: 'velocity', above: 0, example: 1800 },
    B: { help: 'stiffening in weak compression', unit: '1', above: 0, example: 4.6 },
    C: { help: 'stiffening in strong compression', unit: '1', atLeast: 0, example: 0.34 },
    Gamma0: { help: 'Grüneisen coefficient at rho0', unit: '1', above: 0, example: 0.56 },
    Z: { help: 'change of Gamma with compression', unit: '1', default: 0 },
    p0: { help: 'reference pressure', unit: 'pressure', default: 0 },
    e0: { help: 'reference specific energy', unit: 'energy/mass', default: 0 },
  },
  pressure: 'ps + Gamma*rho*(e - es)',
  where: {
    x: 'rho/rho0',
    y: '1 - rho0*v',
    z: '4*B*y',
    P: 'rho0*A^2/(4*B)',
    Gamma: 'Gamma0 + Z*max(y, 0)',
    ps: 'p0 + P*if(y < 0, exp(z) - 1, z + z^2/2 + z^3/6 + C*z^4/24 + (x*(x - 1))^2)',
    work: 'if(y < 0, exp(z) - 1 - z, z^2/2 + z^3/6 + z^4/24 + C*z^5/120 + 4*B*(x - 1)^3/3)',
    es: 'e0 + (p0*y + P/(4*B)*work)/rho0',
  },
  create({ Gamma0, Z }) {
    if (Gamma0 + Z >= 0) return {};
    throw new WaveboundError(
      'input',
      `davis-reactants: Z = ${Z} must be >= -Gamma0 = ${-Gamma0}, ` +
        'so that Gamma is positive at every density.',
    );
  },
});
