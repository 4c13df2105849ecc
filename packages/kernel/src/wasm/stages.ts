import type { Program, Term } from '@ws/core';

/** More would spill registers; fewer would pass more values through memory. */
const SLOW_PER_STAGE = 6;

const isSlow = ({ op }: Term) => op === 'div' || op === 'sqrt';

/**
 * Cuts a program into stages, in none of which a division or a square root waits for another.
 * Each stage becomes a short loop of its own, in which the processor overlaps many rows. In one
 * long loop it would idle on each such chain, since its window does not reach the next row.
 */
export function cutIntoStages({ terms, outputs }: Program): Term[][] {
  const done = new Set(terms.filter(({ op }) => op === 'constant' || op === 'input'));

  /** Adds the term and what it still needs, in order of evaluation. */
  function collect(term: Term, into: Set<Term>): Set<Term> {
    if (done.has(term) || into.has(term)) return into;
    for (const arg of term.args) collect(arg, into);
    return into.add(term);
  }
  const isReady = (goal: Term) => [...collect(goal, new Set())].filter(isSlow).length <= 1;

  const stages: Term[][] = [];
  let goals = terms.filter((term) => isSlow(term) || outputs.includes(term));
  // The first goal is always ready, so each round removes at least one.
  while (goals.length > 0) {
    const stage = new Set<Term>();
    for (const goal of goals.filter(isReady).slice(0, SLOW_PER_STAGE)) collect(goal, stage);
    for (const term of stage) done.add(term);
    goals = goals.filter((goal) => !done.has(goal));
    stages.push([...stage]);
  }
  return stages;
}
