import { WaveboundError } from '@ws/core';

/**
 * The bump in terms of x = rho/rho0, which keeps any choice of units in range:
 * a_b² = strength/s³, with d = x - 1 and s² = d² + width.
 */
export interface Shape {
  readonly rho0: number;
  /** c0²/rho0³, a squared speed. */
  readonly strength: number;
  /** epsilon/rho0². */
  readonly width: number;
  /** s at x = 0. */
  readonly s0: number;
  /** The x at which the slope a_b² rho² is largest. */
  readonly peak: number;
}

export function shapeOf(c0: number, rho0: number, epsilon: number): Shape {
  const strength = (c0 / rho0 / Math.sqrt(rho0)) ** 2;
  const width = epsilon / rho0 / rho0;
  // A narrower bump falls between neighbouring doubles.
  if (!(width >= 1e-24 && width <= 1e24)) {
    throw new WaveboundError(
      'input',
      `bump: epsilon = ${epsilon} with rho0 = ${rho0} must give 1e-24 <= epsilon/rho0² <= 1e24.`,
    );
  }
  if (!Number.isFinite(strength / width ** 2.5)) {
    throw new WaveboundError(
      'input',
      `bump: c0 = ${c0} must keep the peak sound speed within the range of double precision.`,
    );
  }
  const peak = 1 + (4 * width) / (Math.sqrt(9 + 8 * width) + 3);
  return { rho0, strength, width, s0: Math.sqrt(1 + width), peak };
}
