import { type Arithmetic, defineBarotropic } from '@ws/core';
import { bumpFormulas } from './formulas.js';
import { bumpLaw } from './law.js';
import { shapeOf } from './shape.js';

/**
 * The bump of Favrie and Maier, a_b² = c0²/((rho - rho0)² + epsilon)^(3/2) with p_b(0) = 0.
 * It meets A.2 at every density, and makes the closure nonconvex just above rho0.
 */
export const bump = defineBarotropic({
  name: 'bump',
  contract: 2,
  description: 'A narrow peak in the sound speed, which makes the closure nonconvex',
  parameters: {
    c0: { help: 'strength', unit: 'velocity·density^1.5', atLeast: 0, example: 0.1 },
    rho0: { help: 'density at the centre', unit: 'density', above: 0, example: 1 },
    epsilon: { help: 'square of the width', unit: 'density²', above: 0, example: 0.01 },
  },
  pressure: 'strength*rho0/width*(d/s + 1/s0)',
  energy: 'strength/s0^2*((x - 2)/(width*(s + s0)) + log(x/(s + s0)*ratio)/s0)',
  where: {
    strength: '(c0/rho0/sqrt(rho0))^2',
    width: 'epsilon/rho0/rho0',
    s0: 'sqrt(1 + width)',
    x: 'rho/rho0',
    d: 'x - 1',
    s: 'sqrt(d^2 + width)',
    gap: 'if(d > 0, width/(s + d), s - d)',
    ratio: '(gap + s0 + 1)/(gap + width/(s0 + 1))',
  },
  create({ c0, rho0, epsilon }) {
    const shape = shapeOf(c0, rho0, epsilon);
    return {
      // Away from the bump, the derived slope loses all its digits, and p_b does at low densities.
      overrides: {
        ...bumpLaw(shape),
        formulas: <T>(math: Arithmetic<T>) => bumpFormulas(math, shape),
      },
    };
  },
});
