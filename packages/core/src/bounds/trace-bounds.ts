import { type Calculator, type Program, type Term, trace } from '@ws/formula';
import type { Closure } from '../contracts.js';
import { type AnyLawStage, anyLawFormula, anyLawStages } from './any-law/stages.js';
import { boundHeads, fastFormula, type Jumps } from './fast-formula.js';
import { type FastSide, fastSides, hasFormulas } from './fast-laws.js';
import { hasAnyLaw, startsWithPaper } from './paper-class.js';
import type { BoundOptions } from './results.js';
import { SHARP_TOLERANCE } from './sharp/sharp.js';
import { weakWaveFormula } from './sharp/weak-waves.js';
import { watchFormula } from './watch-formula.js';

/** Negative if the state is outside its closure's domain, or within rounding of its ends. */
function clearance<T>({ add, sub, min }: Calculator<T>, { v, ph, laws }: FastSide<T>): T {
  const { hydro, domain, isBarotropic } = laws.closure;
  const thermal = isBarotropic ? min(ph, sub(0, ph)) : add(ph, hydro.pInf);
  const least = min(thermal, sub(v, domain.vMin * (1 + Number.EPSILON) || 2 ** -1022));
  return domain.vMax < Infinity ? min(least, sub(domain.vMax * (1 - Number.EPSILON), v)) : least;
}

/** Negative if a side is outside the paper's class, as far as straight-line code can tell. */
function guardOf(math: Calculator<Term>, hasFallback: boolean) {
  return (side: FastSide<Term>, jumps: Jumps<Term>) => {
    const watched = watchFormula(math, side, jumps, hasFallback);
    return watched ? math.min(clearance(math, side), watched) : clearance(math, side);
  };
}

interface TraceOptions extends BoundOptions {
  /** The caller hands unsettled pairs to `waveSpeedBounds`, and gets no stage with loops. */
  readonly hasFallback?: boolean;
  /**
   * Each stage is for the pairs that those before it leave unsettled. The first, 0, is straight-line
   * code. The last may have loops, which are calls that `loopCallOf` of @ws/formula looks into.
   */
  readonly stage?: number;
}

function tracePaper(
  left: Closure,
  right: Closure,
  { method, tolerance = SHARP_TOLERANCE, hasFallback = false }: TraceOptions,
) {
  return trace(6, (math, inputs) => {
    const { min, sub, ifLess } = math;
    const sides = fastSides(math, left, right, inputs);
    const formula = method === 'sharp' ? weakWaveFormula : fastFormula;
    const [lambda1, lambda3, accuracy] = formula(math, ...sides);
    const [heads, guard] = [boundHeads(math, ...sides), guardOf(math, hasFallback)];
    let least = min(guard(sides[0], heads.left.jumps), guard(sides[1], heads.right.jumps));
    if (accuracy) least = ifLess(accuracy, tolerance, least, -1);
    return [sub(lambda1, ifLess(least, 0, Infinity, 0)), lambda3];
  });
}

/** Whether the bound for any law calls nothing for this side. */
const tracesAnyLaw = (closure: Closure) =>
  closure.hydro.stated
    ? closure.parts.every((part) => part.stated || (part.formulas && !part.domain.confinesWaves))
    : hasFormulas(closure);

function stagesOf(left: Closure, right: Closure, { method = 'fast', hasFallback }: TraceOptions) {
  const isPaper = startsWithPaper(left) && startsWithPaper(right);
  if (isPaper && !(hasFormulas(left) && hasFormulas(right))) return [];
  const stages: ('paper' | AnyLawStage)[] =
    isPaper && (method === 'fast' || method === 'sharp') ? ['paper'] : [];
  if (method === 'fast' && hasAnyLaw(left, right) && tracesAnyLaw(left) && tracesAnyLaw(right)) {
    // A watched side may leave a pair to the scalar path, which then prefers the paper's bound.
    const isWatched = isPaper && [left, right].some(({ hydro }) => !hydro.curvatureDecreases);
    stages.push(
      ...anyLawStages(left, right).filter(
        (stage) => !hasFallback || (stage !== 'march' && !isWatched),
      ),
    );
  }
  return stages;
}

/**
 * A stage of a method as code from (rhoL, uL, phL, rhoR, uR, phR) to (lambda1, lambda3), for a back
 * end to emit. At least one output is NaN or infinite for an invalid state, for a refused bound, and
 * for a pair that the stage cannot settle.
 * @returns undefined if the method has no such stage, or a law has no formulas.
 */
export function traceBounds(
  left: Closure,
  right: Closure,
  options: TraceOptions = {},
): Program | undefined {
  const stage = stagesOf(left, right, options)[options.stage ?? 0];
  if (stage === 'paper') return tracePaper(left, right, options);
  const { hasFallback = false } = options;
  return (
    stage &&
    trace(6, (math, inputs) =>
      anyLawFormula(math, stage, [left, right], inputs, guardOf(math, hasFallback)),
    )
  );
}
