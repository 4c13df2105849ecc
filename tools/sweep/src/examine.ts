/** All that is done with one problem: it is solved, audited and judged. */
import { isWaveboundError } from '@ws/core';
import { type RiemannSolution, solveRiemann } from '@ws/exact';
import { audit } from './audit.js';
import { leavesDomain, mayBeRefused } from './edge.js';
import { judge, type Methods, type Verdict } from './judge.js';
import { type Case, problemOf } from './problem.js';
import { addTally, count, type Finding, type Tally } from './tally.js';

export interface Examination {
  readonly family: string;
  readonly methods: Methods;
  /** A solution that shows a violation is audited in any case. */
  readonly audits: boolean;
  /** Whether a `domain` error of the solver is confirmed, or taken at its word. */
  readonly confirmsEdge: boolean;
}

/** Undefined if the problem has no solution. */
export function examine(
  tally: Tally,
  item: Case,
  { family, methods, audits, confirmsEdge }: Examination,
): { exact: RiemannSolution; verdicts: readonly Verdict[] } | undefined {
  const note = (what: string, n = 1) => count(tally, `${family}/${what}`, n);
  function find(kind: Finding['kind'], message: string): void {
    note(kind);
    tally.findings.push({ kind, message, case: item });
  }
  /** One crash must not end a long run. */
  function guarded<Value>(check: () => Value): Value | undefined {
    try {
      return check();
    } catch (error) {
      find('fault', `a check of the solver crashed: ${error}`);
      return undefined;
    }
  }

  note('drawn');
  const problem = problemOf(item);
  let exact: RiemannSolution;
  try {
    exact = solveRiemann(...problem);
  } catch (error) {
    const isRefused = isWaveboundError(error) && error.kind === 'domain';
    if (isRefused && (!confirmsEdge || guarded(() => leavesDomain(problem)))) note('outside');
    else find('unsolved', String(error));
    return undefined;
  }
  note('solved');
  if (exact.vacuum) note('vacuum');
  if ([exact.left, exact.right].some(({ pattern }) => /[+†]/.test(pattern))) note('nonconvex');

  const verdicts = judge(problem, exact, methods);
  if (verdicts.some(({ refused }) => refused)) note('refused');
  if (audits || verdicts.some(({ violations }) => violations.length > 0)) {
    note('audited');
    const faults = guarded(() => audit(problem, exact));
    if (faults?.length) find('fault', faults.join('; '));
  }
  for (const verdict of verdicts) {
    const {
      method,
      refused,
      bounds,
      overshoot,
      shortfall = 0,
      closeSides = 0,
      violations,
    } = verdict;
    note(`${method}/${refused ? 'refused' : 'judged'}`);
    note(`${method}/close`, closeSides);
    if (bounds && 'note' in bounds && bounds.note) note(`${method}/noted`);
    if (refused && !(refused.kind === 'domain' && mayBeRefused(problem)))
      find('refusal', `${method}: ${refused.message}`);
    const key = `${family}/${method}`;
    addTally(tally, {
      overshoots: { [key]: Number.isFinite(overshoot) ? [overshoot!] : [] },
      shortfalls: { [key]: shortfall },
    });
    if (violations.length === 0) continue;
    note(`${method}/violation`);
    find('violation', `${method}: ${violations.join('; ')}`);
  }
  return { exact, verdicts };
}
