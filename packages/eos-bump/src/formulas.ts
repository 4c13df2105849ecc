import type { Arithmetic, BarotropicFormulas, FormulaState } from '@ws/core';
import type { Shape } from './shape.js';

/** Two square roots and two divisions for each side. */
export function bumpFormulas<T>(math: Arithmetic<T>, shape: Shape): BarotropicFormulas<T> {
  const { add, sub, mul, div, min, max, abs, sqrt, ifLess } = math;
  const { rho0, strength, width, s0, peak } = shape;

  /** The terms that the pressure and the sound speed share, with one division for both. */
  function at({ rho }: FormulaState<T>) {
    const x = mul(rho, 1 / rho0);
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

  return {
    pressure(state) {
      const { x, sum, reciprocal } = at(state);
      const numerator = ifLess(1, x, mul(sum, sum), mul(mul(width, x), sub(2, x)));
      return mul((strength * rho0) / (s0 * width), mul(numerator, reciprocal));
    },
    soundSpeedSquared,
    // The slope has one peak, so it grows in only one direction. At the volume y v,
    // v² slope = strength y/((x - y)² + width y²)^(3/2).
    maxSlopes(state, low, high) {
      const { x } = at(state);
      const y = min(max(mul(x, 1 / peak), low), high);
      const gap = sub(x, y);
      const s2 = add(mul(gap, gap), mul(width, mul(y, y)));
      const largest = div(mul(strength, y), mul(s2, sqrt(s2)));
      const here = soundSpeedSquared(state);
      return [ifLess(x, peak, largest, here), ifLess(x, peak, here, largest)];
    },
  };
}
