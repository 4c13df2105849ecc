/**
 * - `input`: a malformed value, name or option.
 * - `domain`: a well-formed state, or the reach of its waves, lies outside the closure's domain.
 * - `numerics`: a bounded iteration ended without an answer that can be trusted.
 */
export type ErrorKind = 'input' | 'domain' | 'numerics';

/** An error meant for the user: its message names the value and the rule. */
export class WaveboundError extends Error {
  override readonly name = 'WaveboundError';
  readonly kind: ErrorKind;

  constructor(kind: ErrorKind, message: string, options?: ErrorOptions) {
    super(message, options);
    this.kind = kind;
  }
}

/** Prefer this to `instanceof`: it also knows errors from a plugin's own copy of this package. */
export function isWaveboundError(error: unknown): error is WaveboundError {
  return error instanceof Error && error.name === 'WaveboundError';
}

export const isDeclined = (error: unknown): error is WaveboundError =>
  isWaveboundError(error) && error.kind === 'domain';

/** The result, or else the `domain` error with which it was declined. Other errors pass through. */
export function orDeclined<T>(compute: () => T): T | WaveboundError {
  try {
    return compute();
  } catch (error) {
    if (isDeclined(error)) return error;
    throw error;
  }
}

const LONGEST_SHOWN = 60;

/** A value as it appears in a message: short, with text quoted and control characters escaped. */
export function showValue(value: unknown): string {
  if (typeof value === 'string') {
    return JSON.stringify(
      value.length > LONGEST_SHOWN ? `${value.slice(0, LONGEST_SHOWN)}…` : value,
    );
  }
  if (Array.isArray(value)) return 'a list';
  if (typeof value === 'function') return 'a function';
  return typeof value === 'object' && value !== null ? 'a mapping' : String(value);
}
