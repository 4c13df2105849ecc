import type { Case } from './problem.js';

export interface Finding {
  /** A bound is wrong; the solver found nothing; its solution failed the audit; or a method refused for no reason. */
  readonly kind: 'violation' | 'unsolved' | 'fault' | 'refusal';
  readonly message: string;
  readonly case: Case;
}

/** The problem that came closest to breaking one promise of a method. */
export interface Closest {
  /** See `Aim.margin`. */
  readonly margin: number;
  readonly case: Case;
}

/** Plain data, so that it can pass between threads. The order in which tallies are added does not matter. */
export interface Tally {
  /** By "family/what" and "family/method/what". */
  readonly counts: Record<string, number>;
  /** By "family/method", as are the next. */
  readonly overshoots: Record<string, number[]>;
  readonly shortfalls: Record<string, number>;
  /** By "family/method/aim". */
  readonly closest: Record<string, Closest>;
  readonly findings: Finding[];
}

export const emptyTally = (): Tally => ({
  counts: {},
  overshoots: {},
  shortfalls: {},
  closest: {},
  findings: [],
});

export function count({ counts }: Tally, key: string, n = 1): void {
  counts[key] = (counts[key] ?? 0) + n;
}

export const byMargin = (a: Closest, b: Closest) =>
  a.margin - b.margin || a.case.name.localeCompare(b.case.name);

export function addTally(total: Tally, part: Partial<Tally>): void {
  const { counts = {}, overshoots = {}, shortfalls = {}, closest = {}, findings = [] } = part;
  for (const [key, n] of Object.entries(counts)) count(total, key, n);
  for (const [key, values] of Object.entries(overshoots)) {
    total.overshoots[key] ??= [];
    for (const value of values) total.overshoots[key].push(value);
  }
  for (const [key, value] of Object.entries(shortfalls))
    total.shortfalls[key] = Math.max(total.shortfalls[key] ?? 0, value);
  for (const [key, found] of Object.entries(closest)) {
    const known = total.closest[key];
    if (!known || byMargin(found, known) < 0) total.closest[key] = found;
  }
  total.findings.push(...findings);
}
