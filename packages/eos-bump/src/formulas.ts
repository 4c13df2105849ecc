import type { Arithmetic, BarotropicFormulas, FormulaState } from '@ws/core';
import type { Shape } from './shape.js';

/** Beyond this x the bump is at its limit for infinite density, and s sum could overflow. */
const SATURATED = 1e140;

/** Below this ratio of volumes s³ could underflow, and the peak's own slope is taken. */
const LEAST_RATIO = 1e-30;

/** For `fast`, two square roots and two divisions on each side. */
export function bumpFormulas<T>(math: Arithmetic<T>, shape: Shape): BarotropicFormulas<T> {
  const { add, sub, mul, div, min, max, abs, sqrt, ifLess } = math;
  const { rho0, strength, width, s0, peak } = shape;
  const peakSlope = (strength * peak * peak) / ((peak - 1) ** 2 + width) ** 1.5;

  /** The terms that the pressure and the sound speed share, with one division for both. */
  function at({ rho }: FormulaState<T>) {
    const x = min(mul(rho, 1 / rho0), SATURATED);
    const d = sub(x, 1);
    const s = sqrt(add(mul(d, d), width));
    const sum = add(s, mul(abs(d), s0));
    return { x, sum, reciprocal: div(1, mul(s, sum)) };
  }

  function soundSpeedSquared(state: FormulaState<T>): T {
    const { sum, reciprocal } = at(state);
    const overS = mul(sum, reciprocal);
    return mul(mul(strength, overS), mul(overS, overS));
  }

  /** v² slope at the volume y v: strength y/((x - y)² + width y²)^(3/2). */
  function slopeAt(state: FormulaState<T>, y: T): T {
    const gap = sub(at(state).x, y);
    const s2 = add(mul(gap, gap), mul(width, mul(y, y)));
    return div(mul(strength, y), mul(s2, sqrt(s2)));
  }

  return {
    pressure(state) {
      const { x, sum, reciprocal } = at(state);
      const numerator = ifLess(1, x, mul(sum, sum), mul(mul(width, x), sub(2, x)));
      return mul((strength * rho0) / (s0 * width), mul(numerator, reciprocal));
    },
    soundSpeedSquared,
    minSlope: (state, low, high) => min(slopeAt(state, low), slopeAt(state, high)),
    // The slope has one peak, so it grows in only one direction.
    maxSlopes(state, low, high) {
      const { x } = at(state);
      const y = min(max(mul(x, 1 / peak), low), high);
      const volume = mul(state.v, rho0);
      const atPeak = mul(mul(peakSlope, volume), volume);
      const largest = ifLess(y, LEAST_RATIO, atPeak, slopeAt(state, y));
      const here = soundSpeedSquared(state);
      return [ifLess(x, peak, largest, here), ifLess(x, peak, here, largest)];
    },
  };
}
