import type { Batch } from '@ws/kernel';
import type { ReferenceState } from '@ws/reference';

export type Pair = readonly [left: ReferenceState, right: ReferenceState];

/** Uniform in [0, 1): the Lehmer generator with multiplier 48271. */
export function seededRandom(seed: number): () => number {
  let state = (Math.abs(Math.trunc(seed)) * 7919 + 12345) % 2147483646 || 1;
  return () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
}

/** Independent states around the paper's bump: rho and ph in [0.5, 2], u in [-1, 1]. */
export function randomPairs(count = 4096): Pair[] {
  const random = seededRandom(1);
  const state = () => ({
    rho: 0.5 + 1.5 * random(),
    u: 2 * random() - 1,
    ph: 0.5 + 1.5 * random(),
  });
  return Array.from({ length: count }, () => [state(), state()]);
}

/** The six input columns: rhoL, uL, phL, rhoR, uR, phR. */
export function columnsOf(pairs: readonly Pair[]): Float64Array[] {
  return ([0, 1] as const).flatMap((side) =>
    (['rho', 'u', 'ph'] as const).map((key) => Float64Array.from(pairs, (pair) => pair[side][key])),
  );
}

export function fillBatch(batch: Batch, pairs: readonly Pair[]): Batch {
  const targets = [batch.rhoL, batch.uL, batch.phL, batch.rhoR, batch.uR, batch.phR];
  for (const [i, column] of columnsOf(pairs).entries()) targets[i]!.set(column);
  return batch;
}
