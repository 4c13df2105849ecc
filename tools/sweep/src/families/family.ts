import { totals } from '@ws/core';
import { type CaseState, type ClosureChoice, closureOf } from '../problem.js';
import type { Random } from '../random.js';

export type Range = readonly [number, number];
export type Pair = readonly [CaseState, CaseState];

/** How a sweep spends its time on a family. */
export interface Cost {
  /** Its share of the problems, beside that of other families. */
  readonly weight: number;
  /** Closure number n serves about 2 n + 1 times this many problems. */
  readonly reuse: number;
}

export const COSTS = {
  closedForm: { weight: 12, reuse: 0.1 },
  /** Code is generated where a wave leaves the paper's class. */
  mixed: { weight: 3, reuse: 5 },
  named: { weight: 2, reuse: 25 },
  /** Its enclosures may be loose, which slows the solver. */
  formula: { weight: 1, reuse: 10 },
  /** One law, which is made anew only to divide the work. */
  fixed: { weight: 1, reuse: 200 },
} satisfies Record<string, Cost>;

export interface Family extends Cost {
  readonly name: string;
  /** Draws a closure, and gives a function that draws pairs of states for it. */
  draw(random: Random): readonly [ClosureChoice, (random: Random) => Pair];
}

export interface Motion {
  /** The size of u_L - u_R, in mean sound speeds. */
  readonly mach: Range;
  readonly signs: readonly number[];
}

export const soundSpeed = (closure: ClosureChoice, state: CaseState) =>
  totals({ ...state, closure: closureOf(state.closure ?? closure) }).soundSpeed;

/** Shares a velocity difference between two states. */
export function inMotion(
  random: Random,
  closure: ClosureChoice,
  [left, right]: Pair,
  { mach, signs }: Motion,
): Pair {
  const unit = (soundSpeed(closure, left) + soundSpeed(closure, right)) / 2 || 1;
  const du = random.pick(signs) * random.logUniform(...mach) * unit;
  const share = random.uniform(0, 1);
  return [
    { ...left, u: share * du },
    { ...right, u: (share - 1) * du },
  ];
}
