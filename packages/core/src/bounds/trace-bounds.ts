import type { Closure } from '../contracts.js';
import { type Calculator, type Program, trace } from '../formula/trace.js';
import { fastFormula } from './fast-formula.js';
import { type FastSide, fastSides, hasFormulas } from './fast-laws.js';
import type { BoundOptions } from './results.js';
import { SHARP_TOLERANCE } from './sharp/sharp.js';
import { weakWaveFormula } from './sharp/weak-waves.js';
import { watchFormula } from './watch-formula.js';

/** Negative if the state is outside its closure's domain, or within rounding of its ends. */
function clearance<T>({ add, sub, min }: Calculator<T>, { v, ph, laws }: FastSide<T>): T {
  const { hydro, domain } = laws.closure;
  const least = min(add(ph, hydro.pInf), sub(v, domain.vMin * (1 + Number.EPSILON) || 2 ** -1022));
  return domain.vMax < Infinity ? min(least, sub(domain.vMax * (1 - Number.EPSILON), v)) : least;
}

interface TraceOptions extends BoundOptions {
  /** The caller hands unsettled pairs to `waveSpeedBounds`, which watches strong waves more closely. */
  readonly hasFallback?: boolean;
}

/**
 * A method as straight-line code from (rhoL, uL, phL, rhoR, uR, phR) to (lambda1, lambda3), for a
 * back end to emit. At least one output is NaN or infinite for an invalid state, for a refused
 * bound, and for a pair that `sharp` cannot settle in closed form.
 * @returns undefined if the method has no such form, or a law has no formulas.
 */
export function traceBounds(
  left: Closure,
  right: Closure,
  { method = 'fast', tolerance = SHARP_TOLERANCE, hasFallback = false }: TraceOptions = {},
): Program | undefined {
  if (!(method === 'fast' || method === 'sharp')) return undefined;
  if (!hasFormulas(left) || !hasFormulas(right)) return undefined;
  return trace(6, (math, inputs) => {
    const { min, sub, ifLess } = math;
    const sides = fastSides(math, left, right, inputs);
    const formula = method === 'fast' ? fastFormula : weakWaveFormula;
    const [lambda1, lambda3, accuracy] = formula(math, ...sides);
    let least = min(clearance(math, sides[0]), clearance(math, sides[1]));
    for (const value of watchFormula(math, ...sides, hasFallback)) least = min(least, value);
    if (accuracy) least = ifLess(accuracy, tolerance, least, -1);
    return [sub(lambda1, ifLess(least, 0, Infinity, 0)), lambda3];
  });
}
