/** Finds where a shock of a given speed ends, by walking along its Rayleigh line. */
import { isWaveboundError, type WaveboundError } from '@ws/core';
import { asEdge, notFound, type Point } from '../point.js';
import { advance, type Course, EDGE_WIDTH, rootBetween, steepening } from './march.js';
import type { RayleighLine } from './rayleigh-line.js';

const MOST_CELLS = 1e6;

/** Where a walk stopped. With gap <= 0 the shock ends between `inside` and `v`. */
export interface Stop {
  readonly inside: number;
  readonly v: number;
  /** If positive, the line clears the stretch of the closure on which the weaker shocks end. */
  readonly gap: number;
  /** Whether `v` is the end of that stretch. Only then is `gap` continuous in the speed. */
  readonly isCrest?: boolean;
  /** Set, with an infinite gap, if the line leaves the domain first. */
  readonly edge?: WaveboundError;
}

/** The first point in a cell at which the impedance is falling and no more than the line's. */
function crestBetween({ sense }: Course, line: RayleighLine, from: Point, to: Point) {
  if (to.isBeyondKink)
    return to.soundSquared < from.soundSquared && line.gain(to) <= 0 ? from.v : undefined;
  const steepeningAt = (v: number) => steepening(sense, line.point(v));
  const [atFrom, atTo] = [steepening(sense, from), steepening(sense, to)];
  if (atFrom > 0 && atTo > 0) return undefined;
  if (atTo <= 0 && line.gain(to) > 0) return undefined;
  const turn =
    atFrom > 0 || atTo > 0
      ? line.point(rootBetween(steepeningAt, from.v, to.v, atFrom, atTo))
      : undefined;
  const first = atFrom > 0 ? turn! : from;
  const last = atTo > 0 ? turn! : to;
  if (line.gain(first) <= 0) return first.v;
  if (line.gain(last) > 0) return undefined;
  return rootBetween((v) => line.gain(line.point(v)), first.v, last.v);
}

/** The walk started beyond the shock: that is very young, or heats so much that it compresses less. */
function walkBack(line: RayleighLine, start: number, gap: number): Stop {
  let v = start;
  for (let share = 1 / 64; share < 1 - 1e-12; share = Math.min(4 * share, (1 + share) / 2)) {
    const inside = start + share * (line.front.v - start);
    if (line.gap(inside) > 0) return { inside, v, gap };
    v = inside;
  }
  return { inside: line.front.v, v, gap };
}

/**
 * Walks from the volume at which a slightly slower shock ends. The line can cross the closure's
 * pressure only where the flow behind is subsonic, so one sign a cell decides, up to the crest
 * at which it turns supersonic again.
 */
function walk(course: Course, line: RayleighLine, start: number): Stop {
  const blocked = (edge: WaveboundError) => ({ inside: start, v: start, gap: Infinity, edge });
  try {
    const atStart = line.gap(start);
    if (atStart <= 0) return walkBack(line, start, atStart);
    let from = line.point(start);
    for (let cell = 0; cell < MOST_CELLS; cell++) {
      const to = advance(course, from, (v) => line.point(v));
      if (isWaveboundError(to)) return blocked(to);
      const crest = crestBetween(course, line, from, to);
      const v = crest ?? to.v;
      const gap = line.gap(v);
      const isCrest = crest !== undefined;
      if (gap <= 0 || isCrest) return { inside: from.v, v, gap, isCrest };
      from = to;
    }
  } catch (error) {
    return blocked(asEdge(error));
  }
  throw notFound(`a shock spans more than ${MOST_CELLS} cells`);
}

/**
 * As `walk`, from the end of the shock on the line `slow`. A feature of a formula may lie in e or T.
 * A faster compression then meets it sooner, and may have passed its crest before that volume.
 */
export function walkAfter(
  course: Course,
  slow: RayleighLine,
  line: RayleighLine,
  start: number,
): Stop {
  const stop = walk(course, line, start);
  const startsOnCrest = stop.isCrest && stop.v === start;
  if (!startsOnCrest || course.sense < 0 || line.front.theta === undefined) return stop;
  const excess = (v: number) => line.energy(v) - slow.energy(start);
  if (!(excess(line.front.v) < 0 && excess(start) > 0)) return stop;
  return walk(course, line, rootBetween(excess, start, line.front.v));
}

export const shockEnd = (line: RayleighLine, { inside, v }: Stop) =>
  rootBetween((volume) => line.gap(volume), inside, v);

/**
 * Heating makes a compression convex, so a fast line can smooth away a crest at which a slower one
 * turns sonic. The states of the slowest line are the coolest, and show whether that may be so.
 */
export function mayHideCrest(
  { sense, mesh }: Course,
  slow: RayleighLine,
  fast: RayleighLine,
  start: number,
  stop: Stop,
): boolean {
  if (sense < 0 || stop.gap > 0 || stop.v >= start) return false;
  const end = shockEnd(fast, stop);
  let last: Point | undefined;
  function isCrest(point: Point): boolean {
    const dropsAtKink =
      last && last.v - point.v < EDGE_WIDTH * point.v && point.soundSquared < last.soundSquared;
    last = point;
    return (dropsAtKink || steepening(sense, point) <= 0) && fast.gain(point) <= 0;
  }
  try {
    const at = (v: number) => slow.point(v);
    return [...mesh.between(start, end, at), end].some((v) => isCrest(at(v)));
  } catch (error) {
    // These states are on no solution, so an edge among them stops nothing.
    asEdge(error);
    return false;
  }
}
