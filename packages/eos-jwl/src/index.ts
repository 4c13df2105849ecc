import { BELOW_SPINODAL, defineBarotropic } from '@ws/core';

/**
 * The reference curve of Jones, Wilkins and Lee, with e_b = 0 at rho = 0. The JWL law is this plus
 * `nasg` with gamma = 1 + omega.
 */
export const jwl = defineBarotropic({
  name: 'jwl',
  contract: 2,
  description: 'Jones-Wilkins-Lee curve of detonation products; add nasg with gamma = 1 + omega',
  parameters: {
    A: { help: 'amplitude of the first term', unit: 'pressure', example: 8.545e11 },
    B: { help: 'amplitude of the second term', unit: 'pressure', example: 2.05e10 },
    R1: { help: 'decay rate of the first term', unit: '1', above: 0, example: 4.6 },
    R2: { help: 'decay rate of the second term', unit: '1', above: 0, example: 1.35 },
    rho0: { help: 'reference density', unit: 'density', above: 0, example: 1840 },
    belowSpinodal: BELOW_SPINODAL,
  },
  pressure: 'A*exp(-R1*rho0*v) + B*exp(-R2*rho0*v)',
  energy: 'A/(R1*rho0)*exp(-R1*rho0*v) + B/(R2*rho0)*exp(-R2*rho0*v)',
  create: ({ rho0, belowSpinodal }) => ({ smooth: { rho0, belowSpinodal } }),
});
