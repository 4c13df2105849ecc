import { InvalidArgumentError } from 'commander';

/** The options of every command, as `command.optsWithGlobals()` returns them. */
export interface GlobalOptions {
  readonly plugin?: readonly string[];
  readonly allowPlugins?: boolean;
}

/** The parser of a numeric option. */
export function finiteNumber(text: string): number {
  const value = /^[-+.\de]+$/i.test(text) ? Number(text) : Number.NaN;
  if (Number.isFinite(value)) return value;
  throw new InvalidArgumentError('It must be a finite number, such as 0.5 or 1e-6.');
}
