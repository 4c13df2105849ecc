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

export function positiveNumber(text: string): number {
  const value = finiteNumber(text);
  if (value > 0) return value;
  throw new InvalidArgumentError('It must be > 0.');
}

const MOST_CELLS = 1e8;

export function cellCount(text: string): number {
  const value = finiteNumber(text);
  if (Number.isInteger(value) && value >= 1 && value <= MOST_CELLS) return value;
  throw new InvalidArgumentError(`It must be a whole number from 1 to ${MOST_CELLS}.`);
}

/** The parser of "low,high". */
export function interval(text: string): [number, number] {
  const ends = text.split(',');
  const [low = 0, high = 0] = ends.length === 2 ? ends.map((end) => finiteNumber(end.trim())) : [];
  if (low < high && Number.isFinite(high - low)) return [low, high];
  throw new InvalidArgumentError('It must be two numbers in rising order, such as -1,1.');
}
