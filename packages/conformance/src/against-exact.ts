/** Every method of bounding, against the exact solution. */
import { isWaveboundError, METHODS, totals, waveSpeedBounds } from '@ws/core';
import { solveRiemann } from '@ws/exact';
import { checksOf, UNDECIDED, type Verdict } from './check.js';
import type { ClosureSubject } from './closure-checks.js';
import { atLeast, firstFailure } from './compare.js';
import { stateNoise, warmPoint } from './hydro/subject.js';
import { contains } from './volumes.js';

/** The exact solver's error, as a share of the speeds involved. */
const TOLERANCE = 1e-7;
/** The largest velocity jump, in units of the sum of the sound speeds. */
const STRONGEST = 4;

/** A refusal is no wrong answer, and no right one either. */
function unlessRefused<T>(compute: () => T): T | undefined {
  try {
    return compute();
  } catch (error) {
    if (isWaveboundError(error)) return undefined;
    throw error;
  }
}

export const againstExact = checksOf<ClosureSubject>()({
  rule: 'bounds: every method encloses the exact speeds',
  isSlow: true,
  leastJudged: 0.5,
  // The cubes favour weak waves near the centre, where the bounds have the least to spare.
  sample({ closure, centres, given }, { centre, coordinates: [x, y, z, w] }) {
    // The draw without a jump would be no problem at all, so the caller's own takes its place.
    const [stateL, stateR] = [given?.[centre], given?.[centre + 1]];
    if (stateL && stateR && x === 0 && y === 0 && z === 0 && w === 0) {
      const [uL, uR] = [(stateL.u - stateR.u) / 2, (stateR.u - stateL.u) / 2];
      return { rhoL: stateL.rho, uL, phL: stateL.ph, rhoR: stateR.rho, uR, phR: stateR.ph };
    }
    const law = { ...closure.hydro, domain: closure.domain };
    function side(volume: number, pressure: number) {
      const coordinates = [volume ** 3 / 4, pressure ** 3 / 2, 0, 0] as const;
      const { v, ph } = warmPoint({ law, centres }, { centre, coordinates });
      return { rho: 1 / v, ph, a: totals({ rho: 1 / v, ph, closure }).soundSpeed };
    }
    const [left, right] = [side(x, y), side(-z, -y)];
    const u = (STRONGEST / 2) * w ** 3 * (left.a + right.a);
    return { rhoL: left.rho, uL: u, phL: left.ph, rhoR: right.rho, uR: 0 - u, phR: right.ph };
  },
  verify({ closure }, { rhoL, uL, phL, rhoR, uR, phR }) {
    const left = { rho: rhoL, u: uL, ph: phL };
    const right = { rho: rhoR, u: uR, ph: phR };
    if (![rhoL, rhoR].every((rho) => contains(closure.domain, 1 / rho))) return UNDECIDED;
    const bounds = METHODS.flatMap(
      (method) => unlessRefused(() => waveSpeedBounds(closure, left, right, { method })) ?? [],
    );
    const exact = bounds.length > 0 && unlessRefused(() => solveRiemann(closure, left, right));
    if (!exact) return UNDECIDED;

    const noise =
      stateNoise(closure.hydro, 1 / rhoL, phL) + stateNoise(closure.hydro, 1 / rhoR, phR);
    const slack = (lambda: number) => (TOLERANCE + noise) * (Math.abs(lambda) + Math.abs(uL));
    return firstFailure(
      ...bounds.flatMap(({ method, lambda1, lambda3 }): Verdict[] => [
        atLeast(
          ['The exact lambda1', exact.lambda1],
          [`the bound of ${method}`, lambda1],
          slack(lambda1),
        ),
        atLeast(
          [`lambda3 of ${method}`, lambda3],
          ['the exact one', exact.lambda3],
          slack(lambda3),
        ),
      ]),
    );
  },
});
