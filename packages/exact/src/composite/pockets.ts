import type { Point } from '../point.js';
import { FLAT } from './march.js';

/**
 * Where a pair of inflections may hide between two points of like curvature: at the vertex of the
 * parabola that has the curvature's end values and its mean.
 */
function suspectVolume(a: Point, b: Point): number | undefined {
  const ratio = a.v / b.v;
  const strain = 1 - b.v / a.v;
  const atA = a.bend * strain;
  const atB = b.bend * strain * ratio * ratio * ratio;
  if (atA > 0 !== atB > 0) return undefined;
  const bulge = 6 * (b.soundSquared * ratio * ratio - a.soundSquared) - 3 * (atA + atB);
  if (!(Math.abs(bulge) > FLAT * a.soundSquared)) return undefined;
  const s = 0.5 + (atB - atA) / (2 * bulge);
  const vertex = atA + (atB - atA) * s + bulge * s * (1 - s);
  const isNear = Math.sign(atA) * vertex < 0.5 * Math.min(Math.abs(atA), Math.abs(atB));
  return s > 0.02 && s < 0.98 && isNear ? a.v + s * (b.v - a.v) : undefined;
}

/** A point of the opposite curvature between two points, if there is one. */
export function pocketBetween(a: Point, b: Point, at: (v: number) => Point): Point | undefined {
  const suspect = suspectVolume(a, b);
  if (suspect === undefined) return undefined;
  const first = at(suspect);
  if (first.bend > 0 !== a.bend > 0) return first;
  // The vertex of the parabola through the three curvatures is nearer yet.
  const [toA, toB] = [a.v / first.v - 1, b.v / first.v - 1];
  const [riseA, riseB] = [(a.bend - first.bend) * toB, (b.bend - first.bend) * toA];
  const vertex = (riseA * toB - riseB * toA) / (2 * (riseA - riseB));
  if (!((vertex - toA) * (toB - vertex) > 0)) return undefined;
  const second = at(first.v * (1 + vertex));
  return second.bend > 0 !== a.bend > 0 ? second : undefined;
}
