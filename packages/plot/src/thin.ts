import type { Range } from './axis.js';

export type Point = readonly [x: number, y: number];

/**
 * The points of a curve, in order of x, that matter on so many columns: the first, lowest, highest
 * and last of each, and a neighbour outside each end. Jumps, spikes and gaps all survive.
 */
export function thin(
  x: ArrayLike<number>,
  y: ArrayLike<number>,
  [low, high]: Range,
  columns: number,
): Point[] {
  const columnOf = (i: number) => Math.floor((columns * (x[i]! - low)) / (high - low));
  const points: Point[] = [];
  let first = 0;
  while (first + 1 < x.length && x[first + 1]! < low) first++;
  while (first < x.length) {
    const column = columnOf(first);
    const isGap = !Number.isFinite(y[first]);
    const belongs = (i: number) => columnOf(i) === column && isGap !== Number.isFinite(y[i]);
    let [last, lowest, highest] = [first, first, first];
    while (last + 1 < x.length && belongs(last + 1)) {
      last++;
      if (y[last]! < y[lowest]!) lowest = last;
      if (y[last]! > y[highest]!) highest = last;
    }
    for (const i of new Set([first, Math.min(lowest, highest), Math.max(lowest, highest), last])) {
      points.push([x[i]!, isGap ? Number.NaN : y[i]!]);
    }
    if (x[last]! > high) break;
    first = last + 1;
  }
  return points;
}
