/** Every method, for a pair that the paper's theorems do not cover. */
import type { ResolvedState } from '../contracts.js';
import { anyLawBounds } from './any-law/any-law.js';
import { withTableMargin } from './confined/confined.js';
import { holdsWaves } from './confined/one-sided.js';
import { refusal } from './fast.js';
import { handOver } from './hand-over.js';
import { outOfRange } from './out-of-range.js';
import type { BoundOptions, Bounds, FastBounds } from './results.js';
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

/** @param reason why a method other than `fast` hands over to it. */
export function beyondPaper(
  left: ResolvedState,
  right: ResolvedState,
  { method = 'fast' }: BoundOptions,
  reason: string,
): Bounds {
  const areStated = left.closure.hydro.stated && right.closure.hydro.stated;
  const fast = areStated ? anyLawBounds(left, right) : besideOpaque(left, right);
  if (!fast) throw outOfRange(left, right);
  return method === 'fast' ? fast : handOver(method, sideOf(left), sideOf(right), fast, reason);
}
