import type { Method, State } from '@ws/core';

/** Ranges of the density, and of the e or T that a formula is stated in. An end may be infinite. */
export type StateBox = {
  readonly [Name in 'rho' | 'e' | 'T']?: readonly [low: number, high: number];
};

export interface CheckOptions {
  /** Centres of the sampled range. Without them it comes from the domain and the parameters. */
  readonly states?: readonly State[];
  /** An integer. The same seed gives the same report. Default: 1. */
  readonly seed?: number;
  /** Random samples for each check; those that integrate take a quarter. Default: 200. */
  readonly runs?: number;
  /** The states for which the assumptions of a formula are proved. Default: its whole domain. */
  readonly box?: StateBox;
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
  /**
   * Present if the check was a proof. Only `certified` passes. A refutation fails if it shows a
   * mistake in the law, and is `skipped` if it only limits the states or the methods.
   */
  readonly proof?: {
    readonly verdict: 'certified' | 'refuted' | 'undecided';
    /** The law's domain, the caller's box, or a box around the given states. */
    readonly over: 'domain' | 'box' | 'states';
    readonly box: StateBox;
  };
}

/** Where a method answers by itself. Elsewhere it hands over to `fast`. */
export interface MethodRange {
  readonly method: Method;
  readonly where: string;
  /** What it does on the problem of the first two given states. */
  readonly given?: string;
}

export interface Report {
  readonly ok: boolean;
  readonly checks: CheckResult[];
}

/** A report, with what its verdict rests on. */
export interface FullReport extends Report {
  /**
   * `proof` if every constituent is a formula alone, and no sampled check failed. Samples are evidence
   * and no proof: a narrow fault can lie between them.
   */
  readonly basis: 'samples' | 'proof';
  /** Present for a closure in which a constituent is a formula alone. */
  readonly methods?: readonly MethodRange[];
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
