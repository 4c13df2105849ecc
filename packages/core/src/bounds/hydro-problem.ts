/** The Riemann problem of the hydrodynamical laws alone. */
import { type Bracket, findPositiveRoot } from '../numerics/roots.js';
import type { Side } from './side.js';

/** Relative accuracy of a wave curve, whether from a closed form or from generic numerics. */
const CURVE_ACCURACY = { closed: 2e-14, generic: 1e-10 };

/** f_h: the velocity change of the wave to the pressure `phStar`, constant below vacuum. */
export function velocityJump({ curves, hydro, v, ph }: Side, phStar: number): number {
  const rise = phStar - ph;
  if (rise > 0) return (rise * v) / Math.sqrt(curves.shockSpeedSquared(v, ph, rise));
  return curves.fanJump(v, ph, Math.max(phStar, -hydro.pInf));
}

export function curveAccuracy({ hydro }: Side): number {
  const { shockSpeedSquared, fanJump } = hydro.closedForms ?? {};
  // A table integrates its own curves.
  const isExact = shockSpeedSquared && fanJump && !hydro.domain.confinesWaves;
  return isExact ? CURVE_ACCURACY.closed : CURVE_ACCURACY.generic;
}

/**
 * Encloses the pressure at which the waves of `sides` change the velocity by `target` in all.
 * Without a root, vacuum forms and the bracket closes on the lowest -pInf.
 * @param sense -1 to make the `low` end safe against errors in the curves, +1 for the `high` end.
 */
export function pressureForJump(sides: readonly Side[], target: number, sense: -1 | 1): Bracket {
  const floor = Math.min(...sides.map(({ hydro }) => -hydro.pInf));
  const excess = (height: number) => {
    let sum = -target;
    for (const side of sides) {
      const jump = velocityJump(side, floor + height);
      sum += jump * (1 - sense * Math.sign(jump) * curveAccuracy(side));
    }
    return sum;
  };
  if (excess(0) >= 0) return { low: floor, high: floor };
  const guess =
    Math.max(...sides.map(({ ph }) => ph - floor)) || sides[0]!.rho * target * target || 1;
  const { low, high } = findPositiveRoot(excess, guess, Infinity, 1e-14);
  return { low: floor + low, high: floor + high };
}
