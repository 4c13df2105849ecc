/** Steps along a curve of states, an isentrope or a Rayleigh line, without passing an inflection. */
import { type Closure, findRoot, type WaveboundError } from '@ws/core';
import { asEdge, notFound, type Point, passesEnd } from '../point.js';
import type { Sense } from '../wave-curve.js';
import type { Mesh } from './mesh.js';

/** One direction from one outer state. */
export interface Course {
  readonly closure: Closure;
  readonly sense: Sense;
  readonly mesh: Mesh;
  /** Taken so far, by all the searches along it. */
  steps: number;
}

/** The searches are nested, so their own limits alone would multiply. */
const MOST_STEPS = 3e5;

export function countStep(course: Course): void {
  if (++course.steps > MOST_STEPS) throw notFound(`a wave was not traced in ${MOST_STEPS} steps`);
}

/** A |G| below this is rounding, and counts as a fan's. */
const FLAT = 1e-8;
/** How closely an edge of the domain is located, relative to its volume. */
const EDGE_WIDTH = 1e-10;

/** Positive where the impedance rho a grows along the wave, which therefore steepens. */
export const steepening = (sense: Sense, { bend, soundSquared }: Point) =>
  // Without a sound speed, it can only grow in compression.
  soundSquared === 0 ? sense * Number.MIN_VALUE : sense * bend - FLAT * soundSquared;

/** The root of f between two values in either order. If rounding hides it, the better end. */
export function rootBetween(
  f: (x: number) => number,
  a: number,
  b: number,
  atA = f(a),
  atB = f(b),
): number {
  if (!(Math.sign(atA) * Math.sign(atB) < 0)) return Math.abs(atA) <= Math.abs(atB) ? a : b;
  return a < b
    ? findRoot(f, a, b, { atLow: atA, atHigh: atB }).high
    : findRoot(f, b, a, { atLow: atB, atHigh: atA }).low;
}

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
function pocketBetween(a: Point, b: Point, at: (v: number) => Point): Point | undefined {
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

/** The last point on the way to a volume at which the law refuses, unless that is `from`. */
function beforeEdge(from: Point, refused: number, at: (v: number) => Point): Point | undefined {
  let last: Point | undefined;
  let beyond = refused;
  let v = from.v * (1 + 2 * EDGE_WIDTH * Math.sign(refused - from.v));
  for (let step = 0; step < 64; step++) {
    try {
      last = at(v);
    } catch (error) {
      asEdge(error);
      beyond = v;
    }
    if (!last || Math.abs(beyond / last.v - 1) < EDGE_WIDTH) break;
    v = (last.v + beyond) / 2;
  }
  return last;
}

/** The next point, with at most one inflection before it; or the edge that `from` has reached. */
export function advance(
  course: Course,
  from: Point,
  at: (v: number) => Point,
): Point | WaveboundError {
  const { closure, sense, mesh } = course;
  countStep(course);
  const node = mesh.after(from);
  if (node === undefined) return passesEnd(closure.domain, sense > 0);
  try {
    const next = at(node);
    return pocketBetween(from, next, at) ?? next;
  } catch (error) {
    const edge = asEdge(error);
    return beforeEdge(from, node, at) ?? edge;
  }
}
