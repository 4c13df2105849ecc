/** The Riemann problem of the hydrodynamical laws alone. */
import { curveAccuracy, leastShockSpeedSquared } from '../hydro/curves.js';
import { type Bracket, findPositiveRoot } from '../numerics/roots.js';
import { ROUNDING } from './rounding.js';
import type { Side } from './side.js';

/**
 * f_h: the velocity change of the wave to the pressure `phStar`, constant below vacuum.
 * @param direction +1 for a bound from above, -1 for one from below.
 */
export function velocityJump(side: Side, phStar: number, direction: number): number {
  const { curves, hydro, v, ph } = side;
  const rise = phStar - ph;
  if (!(rise > 0)) {
    const jump = curves.fanJump(v, ph, Math.max(phStar, -hydro.pInf));
    return jump * (1 - direction * curveAccuracy(hydro, 'fanJump'));
  }
  const speedSquared =
    direction > 0
      ? leastShockSpeedSquared(hydro, v, ph, rise)
      : curves.shockSpeedSquared(v, ph, rise);
  return ((rise * v) / Math.sqrt(speedSquared)) * (1 + direction * 4 * ROUNDING);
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
    for (const side of sides) sum += velocityJump(side, floor + height, -sense);
    return sum;
  };
  const guess =
    Math.max(...sides.map(({ ph }) => ph - floor)) || sides[0]!.rho * target * target || 1;
  // The fans are followed to vacuum only if the search comes near it: a law may end before.
  let formsVacuum: boolean | undefined;
  const searched = (height: number) => {
    if (height < 1e-6 * guess) formsVacuum ??= excess(0) >= 0;
    return formsVacuum ? 1 : excess(height);
  };
  const { low, high } = findPositiveRoot(searched, guess, Infinity, 1e-14);
  return { low: floor + low, high: floor + high };
}
