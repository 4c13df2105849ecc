import { composite } from '../composite.js';
import type { Barotropic, Closure, ResolvedState, State } from '../contracts.js';
import { orDeclined, showValue, WaveboundError } from '../errors.js';
import { findPositiveRoot } from '../numerics/roots.js';
import { resolveState } from '../state.js';
import { certifiedPair } from './beyond-paper.js';
import { startsWithPaper } from './paper-class.js';
import { assessRegularity } from './regular.js';
import { sideOf } from './side.js';

function scaled(part: Barotropic, factor: number): Barotropic {
  const { role, name, parameters, domain, minCurvature } = part;
  return {
    ...{ role, name, parameters, domain },
    pressure: (v) => factor * part.pressure(v),
    energy: (v) => factor * part.energy(v),
    slope: (v) => factor * part.slope(v),
    maxSlope: (low, high) => factor * part.maxSlope(low, high),
    minCurvature: minCurvature && ((low, high) => factor * minCurvature(low, high)),
  };
}

/** The search starts this far down, so that it meets the first failure and not a later one. */
const SMALLEST_FACTOR = 1e-30;
const DECADES = 60;

/**
 * The largest factor on a barotropic pressure up to which `iterated` applies, with the states'
 * hydrodynamical pressures held fixed. For a bump, the paper's c0max is c0 times its square root.
 * Gives 0 if it never applies, and Infinity if it does up to a factor of 1e30.
 * For a formula, `iterated` applies only where the paper's assumptions are certified.
 * @throws WaveboundError if they are not certified even for the least factor.
 * @param options.part the index of the one part to scale; by default all are.
 */
export function maxRegularScale(
  closure: Closure,
  left: State,
  right: State,
  { part }: { readonly part?: number } = {},
): number {
  const stateL = resolveState(closure, left, 'left', { assumptions: true });
  const stateR = resolveState(closure, right, 'right', { assumptions: true });
  if (part !== undefined && !stateL.closure.parts[part] && !stateR.closure.parts[part]) {
    throw new WaveboundError('input', `part = ${showValue(part)} must index a barotropic part.`);
  }
  const stateAt = (state: ResolvedState, factor: number) => {
    const { hydro, parts } = state.closure;
    const changed = parts.map((law, i) => (i === (part ?? i) ? scaled(law, factor) : law));
    return { ...state, closure: composite(hydro, changed) };
  };
  const areVouched = startsWithPaper(stateL.closure) && startsWithPaper(stateR.closure);
  function fails(factor: number): number {
    const given = [stateAt(stateL, factor), stateAt(stateR, factor)] as const;
    // The waves grow with the factor, so each needs its own certificate.
    const pair = areVouched ? given : orDeclined(() => certifiedPair(...given, 'iterated'));
    if (!(pair instanceof Error))
      return assessRegularity(sideOf(pair[0]), sideOf(pair[1])).failed ? 1 : -1;
    if (factor > SMALLEST_FACTOR) return 1;
    throw pair;
  }

  for (let decade = 0; decade <= DECADES; decade++) {
    const factor = SMALLEST_FACTOR * 10 ** decade;
    if (fails(factor) > 0) return findPositiveRoot(fails, factor / 10, Infinity, 1e-12).low;
  }
  return Infinity;
}
