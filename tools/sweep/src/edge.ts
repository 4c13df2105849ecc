/** Confirms that a problem which the solver refuses does leave its closure's domain. */
import { type Closure, isWaveboundError, type State } from '@ws/core';
import { type RiemannSolution, solveRiemann } from '@ws/exact';
import type { Problem } from './problem.js';

/** A state this close to an edge, relative to its volume or its pressure, has reached it. */
const NEAR = 0.01;
const HALVINGS = 40;

function isAtEdge({ domain, hydro }: Closure, outerRho: number, rho: number, ph: number): boolean {
  const v = 1 / rho;
  // A law may also let a shock collapse to v = 0.
  if (v * (1 - NEAR) <= domain.vMin || rho * NEAR >= outerRho) return true;
  if (v * (1 + NEAR) >= domain.vMax && domain.vMax < Infinity) return true;
  return [-NEAR, NEAR].some((share) => hydro.brokenRule?.(v, ph + share * (ph + hydro.pInf)));
}

const reachesEdge = (closure: Closure, { left, right }: RiemannSolution) =>
  [left, right].some(({ waves }) =>
    waves.some(({ to }) => isAtEdge(closure, waves[0]!.from.rho, to.rho, to.ph)),
  );

/**
 * Moves the right state toward the left one, and bisects for the strongest problem that is solved.
 * The refusal is true if that solution comes to an edge of the domain. The solver's own verdict
 * would not do, since it could stem from a mere trial point.
 */
export function leavesDomain([closure, left, right]: Problem): boolean {
  if (left.closure !== right.closure) return false;
  const between = (share: number): State => {
    const mix = (a: number, b: number) => a + share * (b - a);
    // Linear in the temperature of a gas, which keeps the state inside a table.
    const rho = mix(left.rho, right.rho);
    const { pInf } = closure.hydro;
    const ph = rho * mix((left.ph! + pInf) / left.rho, (right.ph! + pInf) / right.rho) - pInf;
    return { rho, u: mix(left.u, right.u), ph };
  };
  let [solved, refused] = [0, 1];
  for (let halving = 0; halving < HALVINGS; halving++) {
    const share = (solved + refused) / 2;
    try {
      if (reachesEdge(closure, solveRiemann(closure, left, between(share)))) return true;
      solved = share;
    } catch (error) {
      if (!isWaveboundError(error)) throw error;
      refused = share;
    }
  }
  return false;
}

/** Whether a closure of the problem ends anywhere. If not, no method has a reason to refuse. */
export function hasEdge([common, ...states]: Problem): boolean {
  return states.some(({ closure: { hydro, barotropic, domain } = common }) => {
    const { vMin } = barotropic.domain;
    // No wave passes a pole, or the densest end of the hydrodynamical law.
    const endsInCompression = vMin > 0 && barotropic.maxSlope(vMin, vMin) < Infinity;
    return endsInCompression || domain.vMax < Infinity || hydro.brokenRule !== undefined;
  });
}
