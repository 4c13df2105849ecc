import type { Closure, ResolvedState, State } from '../contracts.js';
import { isDeclined, isWaveboundError, orDeclined, showValue, WaveboundError } from '../errors.js';
import { needsWatching } from '../hydro/assumptions.js';
import { plainState, resolveLeft, resolveState } from '../state.js';
import { suggest } from '../suggest.js';
import { beyondPaper } from './beyond-paper.js';
import { boundsShortOfRule, confinedBounds } from './confined/confined.js';
import { fastBounds } from './fast.js';
import { generalBounds } from './general.js';
import { iteratedBounds } from './iterated.js';
import { outOfRange } from './out-of-range.js';
import { hasAnyLaw, meetsAssumptions, startsWithPaper } from './paper-class.js';
import type { BoundOptions, Bounds, BoundsByMethod, Method } from './results.js';
import { sharpBounds } from './sharp/sharp.js';
import { sideOf } from './side.js';
import { watchWaves } from './watch.js';

/** The guaranteed methods, the default first. */
export const METHODS: readonly Method[] = ['fast', 'general', 'iterated', 'sharp'];

const MOST_ITERATIONS = 1e6;

/** Throws what `waveSpeedBounds` would throw for these options, before any state is at hand. */
export function checkBoundOptions({ method, tolerance, maxIterations }: BoundOptions): void {
  const fail = (message: string) => new WaveboundError('input', message);
  if (method !== undefined && !METHODS.includes(method)) {
    throw fail(`Unknown method ${showValue(method)}. ${suggest(String(method), METHODS)}`);
  }
  if (tolerance !== undefined && !(Number.isFinite(tolerance) && tolerance > 0)) {
    throw fail(`tolerance = ${showValue(tolerance)} must be a finite number > 0.`);
  }
  const cap = maxIterations ?? 0;
  if (!(Number.isInteger(cap) && cap >= 0 && cap <= MOST_ITERATIONS)) {
    throw fail(`maxIterations = ${showValue(cap)} must be a whole number in 0…${MOST_ITERATIONS}.`);
  }
}

function boundsByMethod(left: ResolvedState, right: ResolvedState, options: BoundOptions): Bounds {
  switch (options.method ?? 'fast') {
    case 'fast':
      return fastBounds(left, right);
    case 'sharp':
      return sharpBounds(left, right, options);
    case 'general':
      return generalBounds(sideOf(left), sideOf(right));
    case 'iterated':
      return iteratedBounds(sideOf(left), sideOf(right), options);
  }
}

function paperBounds(left: ResolvedState, right: ResolvedState, options: BoundOptions): Bounds {
  if (needsWatching(left.closure.hydro) || needsWatching(right.closure.hydro)) {
    const doubt = watchWaves(left, right, options.method ?? 'fast');
    if (doubt) return boundsShortOfRule(left, right, options, doubt);
  }
  return left.closure.domain.confinesWaves || right.closure.domain.confinesWaves
    ? confinedBounds(left, right, options, boundsByMethod)
    : boundsByMethod(left, right, options);
}

const isInPaperClass = (state: ResolvedState) =>
  startsWithPaper(state.closure) && meetsAssumptions(state);

function outsidePaperClass(
  left: ResolvedState,
  right: ResolvedState,
  options: BoundOptions,
): Bounds {
  return startsWithPaper(left.closure) && startsWithPaper(right.closure)
    ? beyondPaper(left, right, options, "A given state breaks the paper's assumptions A.0-A.2")
    : beyondPaper(left, right, options, boundsByMethod);
}

/** What the paper's theorems decline, the formulas may still answer. */
function afterPaper(
  left: ResolvedState,
  right: ResolvedState,
  options: BoundOptions,
  error: unknown,
): Bounds {
  if (isWaveboundError(error) && error.kind === 'numerics') throw outOfRange(left, right, error);
  if (!(isDeclined(error) && hasAnyLaw(left.closure, right.closure))) throw error;
  const reason = "The waves may reach states that break the paper's assumptions A.0-A.2";
  const bounds = orDeclined(() => beyondPaper(left, right, options, reason));
  if (bounds instanceof Error) throw error;
  return bounds;
}

/**
 * Guaranteed bounds on the wave speeds of the Riemann problem between two states.
 * A state's own `closure` takes the place of the first argument, for two materials.
 * @throws WaveboundError if a value is invalid, or the waves may leave the domain of a law that is no formula.
 */
export function waveSpeedBounds<M extends Method = 'fast'>(
  closure: Closure,
  left: State,
  right: State,
  options?: BoundOptions<M>,
): BoundsByMethod[M];
export function waveSpeedBounds(
  closure: Closure,
  left: State,
  right: State,
  options: BoundOptions = {},
): Bounds {
  checkBoundOptions(options);
  const plainL = plainState(closure, left);
  const plainR = plainState(closure, right);
  const stateL = plainL ?? resolveLeft(closure, left, right);
  const stateR = plainR ?? resolveState(closure, right, 'right');
  if (!((plainL || isInPaperClass(stateL)) && (plainR || isInPaperClass(stateR))))
    return outsidePaperClass(stateL, stateR, options);
  try {
    return paperBounds(stateL, stateR, options);
  } catch (error) {
    return afterPaper(stateL, stateR, options, error);
  }
}
