import { isWaveboundError } from '@ws/core';
import { type RiemannSolution, solveRiemann } from '@ws/exact';
import { audit } from './audit.js';
import { hasEdge, leavesDomain } from './edge.js';
import { BLOCK_SIZE, blockOf, FAMILIES, TABLES } from './families.js';
import { GUARANTEED, judge, type Methods } from './judge.js';
import { type Case, problemOf } from './problem.js';

export interface SweepOptions {
  readonly count: number;
  readonly seed: number;
  /** Names; every family if absent. */
  readonly families?: readonly string[];
  /** Names; every guaranteed method if absent. */
  readonly methods?: readonly string[];
  /** Audits every n-th solution. One that shows a violation is always audited. */
  readonly auditEvery: number;
}

export interface Finding {
  /** A bound is wrong; the solver found nothing; its solution failed the audit; or a method refused for no reason. */
  readonly kind: 'violation' | 'unsolved' | 'fault' | 'refusal';
  readonly message: string;
  readonly case: Case;
}

/** Plain data, so that it can pass between threads. */
export interface Tally {
  /** By "group/what", where a group is a family or a method. */
  readonly counts: Record<string, number>;
  readonly overshoots: Record<string, number[]>;
  readonly shortfalls: Record<string, number>;
  readonly findings: Finding[];
}

export const emptyTally = (): Tally => ({
  counts: {},
  overshoots: {},
  shortfalls: {},
  findings: [],
});

export function addTally(total: Tally, { counts, overshoots, shortfalls, findings }: Tally): void {
  for (const [key, n] of Object.entries(counts)) total.counts[key] = (total.counts[key] ?? 0) + n;
  for (const [method, values] of Object.entries(overshoots)) {
    total.overshoots[method] ??= [];
    total.overshoots[method].push(...values);
    total.shortfalls[method] = Math.max(total.shortfalls[method] ?? 0, shortfalls[method] ?? 0);
  }
  total.findings.push(...findings);
}

export const chosenFamilies = ({ families }: SweepOptions) =>
  families ? [...FAMILIES, TABLES].filter(({ name }) => families.includes(name)) : FAMILIES;

const chosenMethods = ({ methods }: SweepOptions): Methods =>
  Object.fromEntries(
    Object.entries(GUARANTEED).filter(([name]) => methods?.includes(name) ?? true),
  );

function runCase(
  tally: Tally,
  family: string,
  item: Case,
  methods: Methods,
  audits: boolean,
): void {
  const count = (key: string) => {
    tally.counts[key] = (tally.counts[key] ?? 0) + 1;
  };
  function find(kind: Finding['kind'], message: string): void {
    count(`${family}/${kind}`);
    tally.findings.push({ kind, message, case: item });
  }

  count(`${family}/drawn`);
  const problem = problemOf(item);
  let exact: RiemannSolution;
  try {
    exact = solveRiemann(...problem);
  } catch (error) {
    const isOutside = isWaveboundError(error) && error.kind === 'domain' && leavesDomain(problem);
    if (isOutside) count(`${family}/outside`);
    else find('unsolved', String(error));
    return;
  }
  count(`${family}/solved`);
  if (exact.vacuum) count(`${family}/vacuum`);
  if ([exact.left, exact.right].some(({ pattern }) => /[+†]/.test(pattern)))
    count(`${family}/nonconvex`);

  const verdicts = judge(problem, exact, methods);
  if (verdicts.some(({ refused }) => refused)) count(`${family}/refused`);
  if (audits || verdicts.some(({ violations }) => violations.length > 0)) {
    count(`${family}/audited`);
    const faults = audit(problem, exact);
    if (faults.length > 0) find('fault', faults.join('; '));
  }
  for (const { method, refused, overshoot, shortfall = 0, violations } of verdicts) {
    count(`${method}/${refused ? 'refused' : 'judged'}`);
    if (refused && !(refused.kind === 'domain' && hasEdge(problem))) {
      find('refusal', `${method}: ${refused.message}`);
    }
    tally.overshoots[method] ??= [];
    if (Number.isFinite(overshoot)) tally.overshoots[method].push(overshoot!);
    tally.shortfalls[method] = Math.max(tally.shortfalls[method] ?? 0, shortfall);
    if (violations.length === 0) continue;
    count(`${method}/violation`);
    find('violation', `${method}: ${violations.join('; ')}`);
  }
}

/** Runs the problems with an index in [first, end), where `first` starts a block. */
export function sweep(
  options: SweepOptions,
  first = 0,
  end = options.count,
  methods = chosenMethods(options),
): Tally {
  const tally = emptyTally();
  const families = chosenFamilies(options);
  for (let index = first; index < end; index += BLOCK_SIZE) {
    const { family, cases } = blockOf(families, options.seed, index / BLOCK_SIZE);
    // Counted within the family, so that no period of the audits can skip one.
    const before = Math.floor(index / BLOCK_SIZE / families.length) * BLOCK_SIZE;
    for (const [i, item] of cases.slice(0, end - index).entries()) {
      runCase(tally, family.name, item, methods, (before + i) % options.auditEvery === 0);
    }
  }
  return tally;
}
