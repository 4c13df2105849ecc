import { WaveboundError } from '@ws/core';
import { ticks } from 'd3-array';

export type Range = readonly [low: number, high: number];

export function checkRange(name: string, range: Range | undefined): void {
  if (!range || (range[0] < range[1] && Number.isFinite(range[1] - range[0]))) return;
  throw new WaveboundError(
    'input',
    `${name} = [${range}] must be two finite numbers in rising order.`,
  );
}

/** Values that agree to this relative difference are drawn as a constant. */
const FLAT = 1e-9;

/** A range around the finite values, with a margin. It is never empty. */
export function rangeOf(values: Iterable<number>, margin = 0.07): Range {
  let low = Infinity;
  let high = -Infinity;
  for (const value of values) {
    if (!Number.isFinite(value)) continue;
    low = Math.min(low, value);
    high = Math.max(high, value);
  }
  if (low > high) return [-1, 1];
  const size = Math.max(-low, high);
  const pad = high - low > FLAT * size ? margin * (high - low) : 0.1 * size || 1;
  return [low - pad, high + pad];
}

/** A number to so many digits, with an exponent if `size` is far from 1. */
export function shortNumber(value: number, digits = 4, size = Math.abs(value)): string {
  const rounded = Number(value.toPrecision(digits));
  const isPlain = rounded === 0 || (size >= 1e-3 && size < 1e5);
  const text = isPlain ? String(rounded) : rounded.toExponential().replace('+', '');
  return text.replaceAll('-', '−');
}

export interface Axis {
  readonly label: string;
  readonly range: Range;
  readonly log?: boolean;
  /** About how many ticks a vertical axis has. */
  readonly ticks?: number;
}

/** About `count` round values in the range, and how to write them. */
export function ticksOf({ range: [low, high], log }: Axis, count: number) {
  if (log) {
    const [first, last] = [Math.log10(low), Math.log10(high)];
    const powers = ticks(first, last, Math.min(count, last - first)).filter(Number.isInteger);
    return { values: powers.map((power) => 10 ** power), format: (x: number) => shortNumber(x) };
  }
  const size = Math.max(-low, high);
  return { values: ticks(low, high, count), format: (x: number) => shortNumber(x, 13, size) };
}
