/**
 * A compression of a formula may meet invalid states, such as a spinodal in cold matter, that a
 * stronger shock heats its way around.
 */
import { findPositiveRoot, isWaveboundError } from '@ws/core';
import { asEdge } from '../point.js';
import type { Link } from './fan.js';
import type { Shock } from './growing-shock.js';
import { advance, type Course } from './march.js';
import { RayleighLine } from './rayleigh-line.js';
import { shockEnd } from './shock-search.js';

/** The squared speeds that are tried, in units of the wave's own; and how closely the slowest is found. */
const [FASTEST, TOLERANCE] = [1e4, 1e-4];

/** The shock from the outer state, if its whole line lies in the domain. */
function shockInside(course: Course, ahead: Link, speedSquared: number): Shock | undefined {
  const line = new RayleighLine(course.medium, ahead.point, speedSquared);
  try {
    // `advance` bounds the number of steps.
    for (let from = ahead.point; ; ) {
      const to = advance(course, from, (v) => line.point(v));
      if (isWaveboundError(to)) return undefined;
      if (line.gap(to.v) <= 0) {
        const v = shockEnd(line, { inside: from.v, v: to.v, gap: 0 });
        return { ahead, speedSquared, v, reach: to.v };
      }
      from = to;
    }
  } catch (error) {
    asEdge(error);
    return undefined;
  }
}

/** The slowest shock from the outer state that ends at a higher pressure than the wave `end`. */
export function slowestShockPastEdge(course: Course, outer: Link, end: Link): Shock | undefined {
  const start = outer.point;
  if (start.theta === undefined || course.mesh.endsAt(end.point)) return undefined;
  // The head is at least as steep as the chord of the whole wave.
  const chord = ((end.point.p - start.p) * start.v * start.v) / (start.v - end.point.v);
  const slowest = Math.max(chord || 0, start.soundSquared);
  let found: Shock | undefined;
  function sign(excess: number): number {
    const shock = shockInside(course, outer, slowest + excess);
    const line = new RayleighLine(course.medium, start, slowest + excess);
    if (!(shock && line.pressure(shock.v) > end.point.p)) return -Infinity;
    if (!found || shock.speedSquared < found.speedSquared) found = shock;
    return Infinity;
  }
  if (slowest > 0) findPositiveRoot(sign, slowest, FASTEST * slowest, TOLERANCE);
  return found;
}
