/** Boxes of unknown units, and where to cut them. */

export type Range = readonly [low: number, high: number];
/** A range for each variable. An end at 0 or at infinity is open. Equal ends make a parameter. */
export type Box = Readonly<Record<string, Range>>;
export type Point = Readonly<Record<string, number>>;

/** No cut is made beyond this magnitude or below its reciprocal, nor in a narrower range. */
const [FARTHEST, NARROWEST] = [1e300, 2 ** -46];

/** The middle in the logarithm. Toward an open end the exponent doubles, so ten cuts reach 1e300. */
export function middleOf([low, high]: Range): number {
  if (low === high) return low;
  if (high <= 0) return -middleOf([-high, -low]);
  if (low < 0) return 0;
  if (high === Infinity) return low < 1 ? 1 + 15 * low : low * Math.max(16, low);
  if (low === 0) return high > 16 ? 1 : high * Math.min(1 / 16, high);
  return high > 4 * low ? Math.sqrt(low) * Math.sqrt(high) : low / 2 + high / 2;
}

/** Where to cut a range, if it can be cut: at one of `marks` if it holds any. */
export function cutOf(range: Range, marks: readonly number[] = []): number | undefined {
  const [low, high] = range;
  const mark = marks.find((x) => low < x && x < high);
  if (mark !== undefined) return mark;
  const cut = middleOf(range);
  const size = Math.abs(cut);
  const isOrdinary = size < FARTHEST && (size > 1 / FARTHEST || (low < 0 && high > 0));
  return isOrdinary && high - low > NARROWEST * size ? cut : undefined;
}

export const mapBox = <Value>(box: Box, f: (range: Range, name: string) => Value) =>
  Object.fromEntries(Object.entries(box).map(([name, range]) => [name, f(range, name)]));

export const boxAt = (point: Point): Box =>
  Object.fromEntries(Object.entries(point).map(([name, x]) => [name, [x, x] as const]));

export const isBounded = (box: Box) => Object.values(box).every(([a, b]) => b - a < Infinity);
