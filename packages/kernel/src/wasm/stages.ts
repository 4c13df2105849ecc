import type { Program, Term } from '@ws/core';

/** More would spill registers; fewer would pass more values through memory. */
const SLOW_PER_STAGE = 6;

const isSlow = ({ op }: Term) => op === 'div' || op === 'sqrt';

/** The work of cutting grows with the square of the terms, so a long program is cut piece by piece. */
const TERMS_PER_PIECE = 6000;

/** @param needed the terms whose values must be there afterwards. */
function cutPiece(terms: readonly Term[], needed: ReadonlySet<Term>): Term[][] {
  const todo = new Set(terms);

  /** Adds the term and what it still needs, in order of evaluation. */
  function collect(term: Term, into: Set<Term>): Set<Term> {
    if (!todo.has(term) || into.has(term)) return into;
    for (const arg of term.args) collect(arg, into);
    return into.add(term);
  }

  /** Up to two of the slow terms that each term still needs, itself included. */
  function pendingSlow(): Map<Term, readonly Term[]> {
    const pending = new Map<Term, readonly Term[]>();
    for (const term of todo) {
      let slow: readonly Term[] = isSlow(term) ? [term] : [];
      for (const arg of term.args) {
        const more = pending.get(arg) ?? [];
        if (slow.length === 0 || more.length > 1) slow = more;
        else if (slow.length === 1 && more.length === 1 && more[0] !== slow[0])
          slow = [...slow, ...more];
      }
      pending.set(term, slow);
    }
    return pending;
  }

  const stages: Term[][] = [];
  let goals = terms.filter((term) => isSlow(term) || needed.has(term));
  // The first goal is always ready, so each round removes at least one.
  while (goals.length > 0) {
    const stage = new Set<Term>();
    const pending = pendingSlow();
    const ready = goals.filter((goal) => (pending.get(goal)?.length ?? 0) <= 1);
    for (const goal of ready.slice(0, SLOW_PER_STAGE)) collect(goal, stage);
    for (const term of stage) todo.delete(term);
    goals = goals.filter((goal) => todo.has(goal));
    stages.push([...stage]);
  }
  return stages;
}

/**
 * Cuts a program into stages, in none of which a division or a square root waits for another.
 * Each stage becomes a short loop of its own, in which the processor overlaps many rows. In one
 * long loop it would idle on each such chain, since its window does not reach the next row.
 */
export function cutIntoStages({ terms, outputs }: Program): Term[][] {
  const computed = terms.filter(({ op }) => op !== 'constant' && op !== 'input');
  const pieces = Array.from({ length: Math.ceil(computed.length / TERMS_PER_PIECE) }, (_, i) =>
    computed.slice(i * TERMS_PER_PIECE, (i + 1) * TERMS_PER_PIECE),
  );
  const needed = new Set(outputs);
  for (const piece of pieces) {
    for (const arg of piece.flatMap(({ args }) => args)) if (arg.id < piece[0]!.id) needed.add(arg);
  }
  return pieces.flatMap((piece) => cutPiece(piece, needed));
}
