import { BELOW_SPINODAL, defineBarotropic, stableBranch } from '@ws/core';

/**
 * The reference curve of Jones, Wilkins and Lee: p_b = A exp(-R1 V) + B exp(-R2 V), V = rho0/rho,
 * with e_b = 0 at rho = 0. The JWL law is this plus `nasg` with gamma = 1 + omega.
 */
export const jwl = defineBarotropic({
  name: 'jwl',
  contract: 1,
  description: 'Jones-Wilkins-Lee curve of detonation products; add nasg with gamma = 1 + omega',
  parameters: {
    A: { help: 'amplitude of the first term', unit: 'pressure', example: 8.545e11 },
    B: { help: 'amplitude of the second term', unit: 'pressure', example: 2.05e10 },
    R1: { help: 'decay rate of the first term', unit: '1', above: 0, example: 4.6 },
    R2: { help: 'decay rate of the second term', unit: '1', above: 0, example: 1.35 },
    rho0: { help: 'reference density', unit: 'density', above: 0, example: 1840 },
    belowSpinodal: BELOW_SPINODAL,
  },
  create({ A, B, R1, R2, rho0, belowSpinodal }) {
    const [k1, k2] = [R1 * rho0, R2 * rho0];
    /** The amplitudes of (-d/dv)^order p_b. */
    const amplitudes = (order: number) => [A * k1 ** order, B * k2 ** order] as const;
    const derivative = (order: number) => {
      const [a, b] = amplitudes(order);
      return (v: number) => a * Math.exp(-k1 * v) + b * Math.exp(-k2 * v);
    };
    /** Two exponentials cancel at most once. */
    const zerosOf = (order: number) =>
      [Math.log((-A / B) * (R1 / R2) ** order) / (k1 - k2)].filter(Number.isFinite);

    return stableBranch(
      {
        reference: 1 / rho0,
        energy: derivative(-1),
        pressure: derivative(0),
        slope: derivative(1),
        curvature: derivative(2),
        zeros: [zerosOf(1), zerosOf(2), zerosOf(3)],
        formulas({ add, mul, exp }) {
          const at = (order: number, v: Parameters<typeof exp>[0]) => {
            const [a, b] = amplitudes(order);
            return add(mul(a, exp(mul(-k1, v))), mul(b, exp(mul(-k2, v))));
          };
          return {
            pressure: ({ v }) => at(0, v),
            slope: ({ v }, ratio) => mul(mul(at(1, mul(v, ratio)), v), v),
          };
        },
      },
      belowSpinodal,
    );
  },
});
