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
  /** The arguments at which it failed, shrunk toward the centre of the range. */
  readonly counterexample?: Record<string, number>;
}

export interface Report {
  readonly ok: boolean;
  readonly checks: CheckResult[];
}

export function failure(rule: string, subject: string, cause: unknown): CheckResult {
  const message = cause instanceof Error ? cause.message : String(cause);
  return { rule, subject, status: 'failed', ok: false, message };
}

export function describeFailure({ subject, rule, message, counterexample = {} }: CheckResult) {
  const values = Object.entries(counterexample).map(([key, value]) => `${key} = ${value}`);
  return `${subject}: ${rule}\n  ${message}${values.length ? `\n  at ${values.join(', ')}` : ''}`;
}
