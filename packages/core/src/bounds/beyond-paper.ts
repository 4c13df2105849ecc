/** Every method, for a pair whose laws do not vouch for the paper's assumptions. */
import type { ResolvedState } from '../contracts.js';
import { isWaveboundError, WaveboundError } from '../errors.js';
import { anyLawBounds } from './any-law/any-law.js';
import { certify, type PaperMethod } from './certified/certify.js';
import { withTableMargin } from './confined/confined.js';
import { holdsWaves } from './confined/one-sided.js';
import { refusal } from './fast.js';
import { handOver } from './hand-over.js';
import { outOfRange } from './out-of-range.js';
import type { BoundOptions, Bounds, FastBounds } from './results.js';
import { anyLawSharpBounds } from './sharp/sharp.js';
import { sideOf } from './side.js';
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

/** A law of contract 1 keeps its watch, and a table takes no part in the rounds. */
function sharpForAnyLaw(
  left: ResolvedState,
  right: ResolvedState,
  fast: FastBounds,
  options: BoundOptions,
): Bounds {
  const isOpaque = ({ closure }: ResolvedState) => !closure.hydro.stated;
  if ([left, right].some((state) => isOpaque(state) && state.closure.domain.confinesWaves))
    throw new WaveboundError('domain', 'Beside a formula, only fast guards a table.');
  const doubt = watchWaves(left, right, 'sharp', isOpaque);
  if (doubt) throw doubt;
  return anyLawSharpBounds(sideOf(left), sideOf(right), fast, options);
}

/**
 * The pair as laws of the paper's class, as far as this method's proof follows the waves.
 * @throws WaveboundError of the kind `domain`, with the assumption that is not certified and where.
 */
export function certifiedPair(left: ResolvedState, right: ResolvedState, method: PaperMethod) {
  return certify(left, right, method, () => fastForAnyLaw(left, right));
}

/**
 * @param paper the paper's two methods, which answer where their assumptions are certified; or else
 * the reason why they are not tried. A method that cannot answer hands over to `fast`.
 */
export function beyondPaper(
  left: ResolvedState,
  right: ResolvedState,
  options: BoundOptions,
  paper: string | ((left: ResolvedState, right: ResolvedState, options: BoundOptions) => Bounds),
): Bounds {
  const { method = 'fast' } = options;
  const fast = fastForAnyLaw(left, right);
  if (method === 'fast') return fast;
  const handedOver = (reason: string) =>
    handOver(method, sideOf(left), sideOf(right), fast, reason);
  try {
    if (method === 'sharp') return sharpForAnyLaw(left, right, fast, options);
    if (typeof paper === 'string') return handedOver(paper);
    return paper(...certify(left, right, method, () => fast), options);
  } catch (error) {
    if (!isWaveboundError(error) || error.kind === 'input') throw error;
    return handedOver(error.message.replace(/\.$/, ''));
  }
}
