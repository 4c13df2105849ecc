import {
  ALL_VOLUMES,
  type BarotropicLaw,
  findPositiveRoot,
  findRoot,
  monotoneBetween,
} from '@ws/core';
import type { Shape } from './shape.js';

/** Beyond this x the bump is at its limit for infinite density, and d² would overflow. */
const SATURATED = 1e153;

/** The two x, one on each side of the peak, at which the curvature turns. */
function curvatureTurns({ width, peak }: Shape): number[] {
  // The curvature is x³ N/s⁵ with N = 2 s² - 3 x d. This is the numerator of its derivative.
  const turn = (x: number) => {
    const d = x - 1;
    const s2 = d * d + width;
    const n = 2 * s2 - 3 * x * d;
    return (3 * n - x * (2 * x + 1)) * s2 - 5 * x * d * n;
  };
  const above = findPositiveRoot((offset) => turn(peak + offset), Math.sqrt(width));
  return [findRoot(turn, 0, peak).low, peak + above.low];
}

export function bumpLaw(shape: Shape): BarotropicLaw {
  const { rho0, strength, width, s0, peak } = shape;
  const v0 = 1 / rho0;
  const peakVolume = v0 / peak;
  const reduced = (v: number) => Math.min(v0 / v, SATURATED);

  function slope(v: number): number {
    const x = reduced(v);
    const s2 = (x - 1) * (x - 1) + width;
    return ((strength * rho0) / Math.sqrt(s2)) * ((x * x) / s2) * rho0;
  }

  function curvature(v: number): number {
    const x = reduced(v);
    const d = x - 1;
    const s2 = d * d + width;
    const ratio = (rho0 * x) / Math.sqrt(s2);
    return strength * ratio * ratio * ratio * (2 - (3 * x * d) / s2);
  }

  const curvatures = monotoneBetween(
    curvature,
    curvatureTurns(shape).map((x) => v0 / x),
  );

  return {
    domain: ALL_VOLUMES,
    // p_b ∝ d/s + 1/s0, which cancels for d < 0; there it is width x (2 - x)/(s s0 (s - d s0)).
    pressure(v) {
      const x = reduced(v);
      const d = x - 1;
      const s = Math.sqrt(d * d + width);
      const sum = s + Math.abs(d) * s0;
      return ((strength * rho0) / (s * s0)) * (d > 0 ? sum / width : (x * (2 - x)) / sum);
    },
    // The paper's e_b with e0 = 0, its artanh as a logarithm and every difference rationalised.
    energy(v) {
      const x = reduced(v);
      const d = x - 1;
      const s = Math.sqrt(d * d + width);
      const gap = d > 0 ? width / (s + d) : s - d;
      const ratio = ((x / (s + s0)) * (gap + s0 + 1)) / (gap + width / (s0 + 1));
      return (strength / (s0 * s0)) * ((x - 2) / (width * (s + s0)) + Math.log(ratio) / s0);
    },
    slope,
    maxSlope: (vLow, vHigh) => slope(Math.min(Math.max(peakVolume, vLow), vHigh)),
    minSlope: (vLow, vHigh) => Math.min(slope(vLow), slope(vHigh)),
    curvature,
    minCurvature: curvatures.min,
  };
}
