/** Plain sampling: a run as a list of tasks, none of which depends on another. */
import { examine } from './examine.js';
import type { Family } from './families/family.js';
import { casesOf, closureNumber, familiesNamed } from './families/index.js';
import { type Methods, methodsNamed } from './judge.js';
import { problemOf } from './problem.js';
import { emptyTally, type Tally } from './tally.js';

export interface SweepOptions {
  readonly count: number;
  readonly seed: number;
  /** Names of families or groups; every family if absent. */
  readonly families?: readonly string[];
  /** Names; every guaranteed method if absent. */
  readonly methods?: readonly string[];
  /** Audits every n-th solution of a family. */
  readonly auditEvery: number;
  /** Where they must certify a formula first, judges the paper's methods on every n-th problem. */
  readonly certifyEvery: number;
}

/** The problems of a family with an index in [first, end). */
export interface Task {
  readonly family: string;
  readonly first: number;
  readonly end: number;
}

const LEAST_TASK = 250;
export const PAPER_METHODS = ['general', 'iterated'];

/** Divides a number among the families, by their weights. */
export function sharesOf(families: readonly Family[], total: number): number[] {
  let sum = 0;
  const sums = families.map(({ weight }) => (sum += weight));
  const ends = sums.map((upTo) => Math.round((total * upTo) / sum));
  return ends.map((end, i) => end - (ends[i - 1] ?? 0));
}

/** No two tasks share a closure. The families advance side by side. */
export function sweepTasks({ count, families: names }: SweepOptions): Task[] {
  const families = familiesNamed(names);
  const tasks = sharesOf(families, count).flatMap((size, i) => {
    const family = families[i]!;
    const isNew = (index: number) =>
      closureNumber(family, index) > closureNumber(family, index - 1);
    const own = [];
    for (let first = 0, end = 1; end <= size; end++) {
      if (end < size && !(end - first >= LEAST_TASK && isNew(end))) continue;
      own.push({ task: { family: family.name, first, end }, progress: first / size });
      first = end;
    }
    return own;
  });
  return tasks.sort((a, b) => a.progress - b.progress).map(({ task }) => task);
}

export function sweep(
  options: SweepOptions,
  { family, first, end }: Task,
  all: Methods = methodsNamed(options.methods),
): Tally {
  const tally = emptyTally();
  const caseAt = casesOf(familiesNamed([family])[0]!, options.seed);
  const quick = Object.fromEntries(
    Object.entries(all).filter(([name]) => !PAPER_METHODS.includes(name)),
  );
  for (let index = first; index < end; index++) {
    const item = caseAt(index);
    const [common, ...states] = problemOf(item);
    const certifies = states.some(({ closure = common }) => closure.restsOnFormula);
    const methods = certifies && index % options.certifyEvery !== 0 ? quick : all;
    const audits = index % options.auditEvery === 0;
    examine(tally, item, { family, methods, audits, confirmsEdge: true });
  }
  return tally;
}
