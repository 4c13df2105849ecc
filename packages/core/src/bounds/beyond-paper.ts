/** Every method, for a pair whose laws do not vouch for the paper's assumptions. */
import type { ResolvedState } from '../contracts.js';
import { isWaveboundError, WaveboundError } from '../errors.js';
import { anyLawBounds } from './any-law/any-law.js';
import { certify } from './certified/certify.js';
import { withTableMargin } from './confined/confined.js';
import { holdsWaves } from './confined/one-sided.js';
import { refusal } from './fast.js';
import { handOver } from './hand-over.js';
import { outOfRange } from './out-of-range.js';
import type { BoundOptions, Bounds, FastBounds, Method } from './results.js';
import { sideOf, speedsBetween } from './side.js';
import { watchWaves, waveRefusal } from './watch.js';

/** A hydrodynamical law of contract 1 on the other side keeps its own guards. */
function besideOpaque(left: ResolvedState, right: ResolvedState): FastBounds {
  const isOpaque = ({ closure }: ResolvedState) => !closure.hydro.stated;
  const doubt = watchWaves(left, right, 'fast', isOpaque);
  if (doubt) throw doubt;
  const bounds = anyLawBounds(left, right);
  if (!bounds) throw refusal(left, right, isOpaque);
  const [name, opaque] = isOpaque(left) ? ['left', left] : ['right', right];
  if (opaque.closure.domain.confinesWaves && !holdsWaves(left, right, bounds)) {
    throw waveRefusal(name, sideOf(opaque), 'wave');
  }
  return withTableMargin(left, right, bounds);
}

function fastForAnyLaw(left: ResolvedState, right: ResolvedState): FastBounds {
  const areStated = left.closure.hydro.stated && right.closure.hydro.stated;
  const fast = areStated ? anyLawBounds(left, right) : besideOpaque(left, right);
  if (fast) return fast;
  const { message } = outOfRange(left, right);
  throw new WaveboundError(
    'domain',
    `${message} A formula must also stay finite for the energy that the jump can deposit, and not lose all its digits to cancellation there.`,
  );
}

/** @param reason why a method other than `fast` hands over to it. */
export function beyondPaper(
  left: ResolvedState,
  right: ResolvedState,
  { method = 'fast' }: BoundOptions,
  reason: string,
): Bounds {
  const fast = fastForAnyLaw(left, right);
  return method === 'fast' ? fast : handOver(method, sideOf(left), sideOf(right), fast, reason);
}

/**
 * The pair as laws of the paper's class, as far as this method's proof follows the waves.
 * @throws WaveboundError of the kind `domain`, with the assumption that is not certified and where.
 */
export function certifiedPair(
  left: ResolvedState,
  right: ResolvedState,
  method: Exclude<Method, 'fast'>,
) {
  return certify(left, right, method, () => fastForAnyLaw(left, right));
}

/** For a formula, which vouches for nothing: the paper's methods answer where they are certified. */
export function formulaBounds(
  left: ResolvedState,
  right: ResolvedState,
  options: BoundOptions,
  paperBounds: (left: ResolvedState, right: ResolvedState, options: BoundOptions) => Bounds,
): Bounds {
  const { method = 'fast' } = options;
  const fast = fastForAnyLaw(left, right);
  if (method === 'fast') return fast;
  try {
    const bounds = paperBounds(...certify(left, right, method, () => fast), options);
    if (bounds.method !== 'sharp') return bounds;
    const [lambda1, lambda3] = [
      Math.max(bounds.lambda1, fast.lambda1),
      Math.min(bounds.lambda3, fast.lambda3),
    ];
    return { ...bounds, ...speedsBetween(lambda1, lambda3) };
  } catch (error) {
    if (!isWaveboundError(error) || error.kind === 'input') throw error;
    return handOver(method, sideOf(left), sideOf(right), fast, error.message.replace(/\.$/, ''));
  }
}
