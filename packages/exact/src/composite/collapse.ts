/**
 * A weak wave in cold or nearly cold matter can compress it to the least volume at a finite pressure.
 * Higher pressures are reached by shocks that heat more, and so stop short of that volume.
 */
import { findPositiveRoot, findRoot, type WaveboundError } from '@ws/core';
import type { Point } from '../point.js';
import { type Link, withFan } from './fan.js';
import { type Branch, growShock, type Shock } from './growing-shock.js';
import type { Course } from './march.js';
import { slowestShockPastEdge } from './past-edge.js';
import { RayleighLine } from './rayleigh-line.js';
import { shockEnd } from './shock-search.js';
import { type Stretch, withShock } from './stretch.js';

/** The share of its free volume that the matter must keep for a shock to be resolved. */
const ROOM = 1e-3;
const TOLERANCE = 1e-6;
const MOST_COLLAPSES = 4;

/** The shock from the end of a wave, if its line meets the closure. */
function shockFrom({ medium, mesh }: Course, ahead: Link, speedSquared: number): Shock | undefined {
  const line = new RayleighLine(medium, ahead.point, speedSquared);
  const volumes = mesh.between(ahead.point.v, medium.domain.vMin, (v) => line.point(v));
  const index = volumes.findIndex((v) => line.gap(v) <= 0);
  if (index < 0) return undefined;
  const reach = volumes[index]!;
  const inside = volumes[index - 1] ?? reach + 0.9 * (ahead.point.v - reach);
  return { ahead, speedSquared, v: shockEnd(line, { inside, v: reach, gap: 0 }), reach };
}

/** In a gas, any warmth would put an inflection just before the end, and a shock starts near it. */
export function shockFromColdEnd(course: Course, end: Link): Shock | undefined {
  const { domain, closure } = course.medium;
  if (end.point.ph !== -closure.hydro.pInf) return undefined;
  const links = [];
  for (let link = end; link.previous && link.shockSpeed === undefined; link = link.previous)
    links.push(link);
  const room = ROOM * ((links.at(-1) ?? end).point.v - domain.vMin);
  const ahead = links.find(({ point }) => point.v - domain.vMin > room);
  return ahead && shockFrom(course, ahead, ahead.point.soundSquared);
}

/**
 * In a solid whose heating does not grow as v falls, a shock needs a finite volume to end in. The
 * slowest that has it starts further back in the wave, or at the outer state.
 */
function slowestShockThatEnds(course: Course, outer: Link, end: Link): Shock | undefined {
  const start = outer.point;
  const { medium } = course;
  const { closure } = medium;
  const { vMin } = closure.hydro.domain;
  const least = vMin + ROOM * (start.v - vMin);
  // The trial lines would leave a table or cross a fence.
  if (!(end.point.v < least) || closure.hydro.brokenRule || closure.domain.confinesWaves)
    return undefined;
  const overlap = (front: Point, speedSquared = front.soundSquared) =>
    front.v > least ? -new RayleighLine(medium, front, speedSquared).gap(least) : -Infinity;

  let slowest = start.soundSquared;
  for (let ahead = end; ahead.previous; ahead = ahead.previous) {
    const { previous, point, shockSpeed } = ahead;
    if (previous === outer && shockSpeed !== undefined) slowest = shockSpeed * shockSpeed;
    if (shockSpeed !== undefined || !(overlap(previous.point) > 0)) continue;
    const frontAt = (v: number) => medium.alongIsentrope(previous.point, v);
    const known = { atLow: -Infinity, tolerance: TOLERANCE };
    const front = frontAt(
      findRoot((v) => overlap(frontAt(v)), point.v, previous.point.v, known).high,
    );
    return shockFrom(course, withFan(medium, previous, front), front.soundSquared);
  }
  const scale = Math.max(slowest, (end.point.p - start.p) * start.v);
  const faster = (excess: number) => overlap(start, slowest + excess);
  const limit = 1e12 * scale;
  const { high } = findPositiveRoot(faster, scale, limit, TOLERANCE);
  return high < limit ? shockFrom(course, outer, slowest + high) : undefined;
}

/**
 * Gives the shock with which the curve goes on after `end` has met an edge, if there is one. No wave
 * ends at the pressures in between, but the velocity is joined up for the root search.
 */
export function* skipCollapse(course: Course, end: Link, edge: WaveboundError) {
  let outer = end;
  while (outer.previous) outer = outer.previous;
  const shock =
    slowestShockThatEnds(course, outer, end) ?? slowestShockPastEdge(course, outer, end);
  if (!shock) return undefined;
  const { ahead, speedSquared, v } = shock;
  const p = new RayleighLine(course.medium, ahead.point, speedSquared).pressure(v);
  const rate = (withShock(course, ahead, speedSquared, p).jump - end.jump) / (p - end.point.p);
  const gap: Stretch = {
    p,
    waveTo: (pressure) => ({ ...end, jump: end.jump + rate * (pressure - end.point.p), edge }),
  };
  yield gap;
  return shock;
}

/** As `growShock`, but a shock that collapses is followed by the stronger ones that do not. */
export function* growPastCollapse(course: Course, first: Shock, seed: number): Branch {
  let shock: Shock = first;
  for (let collapses = 0; ; collapses++) {
    const end = yield* growShock(course, shock, seed);
    if (!end.edge) return end;
    const goesOn = course.sense > 0 && collapses < MOST_COLLAPSES;
    const next: Shock | undefined = goesOn ? yield* skipCollapse(course, end, end.edge) : undefined;
    if (!next) return end.edge;
    shock = next;
  }
}
