/** Which of the two theorems behind `fast` a pair is tried with. */
import type { Closure, ResolvedState } from '../contracts.js';

/** Whether the laws vouch for the paper's assumptions. */
export const startsWithPaper = (closure: Closure) => !closure.restsOnFormula;

/** Whether a valid state meets the floor of A.0 and lies where A.2 holds. */
export function meetsAssumptions({ rho, ph, closure: { hydro, domain } }: ResolvedState): boolean {
  return ph >= -hydro.pInf && 1 / rho > domain.vMin && 1 / rho < domain.vMax;
}

/** Whether the formula of a closure knows valid states that the paper's theorem does not. */
export const goesBeyondPaper = (closure: Closure) =>
  closure.hydro.stated !== undefined &&
  (closure.parts.length > 0 || !startsWithPaper(closure) || !closure.hydro.curvatureDecreases);

/** Whether the bound for any law can answer more. Waves that must stay in a table are not its case. */
export function hasAnyLaw(left: Closure, right: Closure): boolean {
  const isPaper = startsWithPaper(left) && startsWithPaper(right);
  if (isPaper && (left.domain.confinesWaves || right.domain.confinesWaves)) return false;
  return goesBeyondPaper(left) || goesBeyondPaper(right);
}
