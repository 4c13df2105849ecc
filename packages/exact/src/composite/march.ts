/** Steps along a curve of states, an isentrope or a Rayleigh line, without passing an inflection. */
import { findRoot, type WaveboundError } from '@ws/core';
import type { Medium, Mesh, Path } from '../medium.js';
import { notFound, type Point } from '../point.js';
import type { Sense } from '../wave-curve.js';

/** One direction from one outer state. */
export interface Course {
  readonly medium: Medium;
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
export const FLAT = 1e-8;
/** How closely an edge of the domain is located, relative to its volume. */
export const EDGE_WIDTH = 1e-10;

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

/** The next point, with at most one inflection before it; or the edge that `from` has reached. */
export function advance(course: Course, from: Point, at: Path): Point | WaveboundError {
  countStep(course);
  return course.mesh.next(from, at);
}
