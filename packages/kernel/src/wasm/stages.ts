import type { Program, Term } from '@ws/core';

const isSlow = ({ op }: Term) => op === 'div' || op === 'sqrt';
export const isLeaf = ({ op }: Term) => op === 'constant' || op === 'input';

/**
 * Cuts a program into stages, each of which becomes a loop of its own.
 *
 * In one long loop the processor waits on each chain of divisions and square roots, because its
 * window does not reach the next row. A short loop lets it overlap many rows.
 */
export function cutIntoStages({ terms }: Program): Term[][] {
  const SLOW_PER_STAGE = 2;
  const depth = new Map<Term, number>();
  for (const term of terms) {
    depth.set(term, Math.max(0, ...term.args.map((arg) => depth.get(arg)!)) + Number(isSlow(term)));
  }
  const stage = new Map(
    terms.map((term) => [term, Math.floor(Math.max(depth.get(term)! - 1, 0) / SLOW_PER_STAGE)]),
  );
  const stages: Term[][] = [];
  for (const term of terms.filter((term) => !isLeaf(term))) {
    stages[stage.get(term)!] ??= [];
    stages[stage.get(term)!]!.push(term);
  }
  return stages;
}
