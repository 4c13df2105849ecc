import type { State } from '@ws/core';

export interface CheckOptions {
  /** Centres of the sampled range. Without them it comes from the domain and the parameters. */
  readonly states?: readonly State[];
  /** An integer. The same seed gives the same report. Default: 1. */
  readonly seed?: number;
  /** Random samples for each check; those that integrate take a quarter. Default: 200. */
  readonly runs?: number;
}

export interface CheckResult {
  readonly rule: string;
  /** The constituent's name, or "closure". */
  readonly subject: string;
  readonly status: 'passed' | 'failed' | 'skipped';
  /** False only for a failed check. */
  readonly ok: boolean;
  /** Why the check failed or was skipped. */
  readonly message?: string;
  /**
   * The samples that were held against the rule, and those that could not be: they were refused,
   * or not resolved by double precision. Absent if the check failed or did not run.
   */
  readonly samples?: { readonly judged: number; readonly unjudged: number };
  /** The arguments at which it failed, shrunk toward the centre of the range. */
  readonly counterexample?: Record<string, number>;
}

export interface Report {
  readonly ok: boolean;
  readonly checks: CheckResult[];
}

/** A report, with what its verdict rests on. */
export interface FullReport extends Report {
  /** Samples are evidence and no proof: a narrow fault can lie between them. */
  readonly basis: 'samples';
  /** The Riemann problems on which the bounds were held against the exact solver, or could not be. */
  readonly problems: { readonly judged: number; readonly unjudged: number };
}

export function failure(rule: string, subject: string, cause: unknown): CheckResult {
  const message = cause instanceof Error ? cause.message : String(cause);
  return { rule, subject, status: 'failed', ok: false, message };
}

export function describeFailure({ subject, rule, message, counterexample = {} }: CheckResult) {
  const values = Object.entries(counterexample).map(([key, value]) => `${key} = ${value}`);
  return `${subject}: ${rule}\n  ${message}${values.length ? `\n  at ${values.join(', ')}` : ''}`;
}
