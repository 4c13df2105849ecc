import type { Point } from '../point.js';

/** A change of a² by this share shapes no wave. */
export const NEGLIGIBLE = 1e-7;
/** The fourth difference of the pressure, as a share of its change. A step shows in it. */
const ROUGHNESS = 1e-2;
const FOURTH_DIFFERENCE = [1, -4, 6, -4, 1];

/** Whether five points at equal steps of the volume show a smooth path, with one inflection at most. */
export function looksSmooth(points: readonly Point[]): boolean {
  const [first, last] = [points[0]!, points[4]!];
  const roughness = points.reduce((sum, { p }, i) => sum + FOURTH_DIFFERENCE[i]! * p, 0);
  const rounding = 1e3 * Number.EPSILON * (Math.abs(first.p) + Math.abs(first.ph));
  if (!(Math.abs(roughness) <= ROUGHNESS * Math.abs(last.p - first.p) + rounding)) return false;

  const bends = points.map(({ v, bend }) => bend * (first.v / v) ** 3);
  const [least, most] = [Math.min(...bends), Math.max(...bends)];
  const rises = bends.slice(1).map((bend, i) => bend > bends[i]!);
  return (
    rises.every((rise) => rise === rises[0]) ||
    most - least < Math.abs(least + most) / 3 ||
    Math.max(-least, most) * Math.abs(1 - last.v / first.v) <= NEGLIGIBLE * first.soundSquared
  );
}
