import { asEdge, type Point } from '../point.js';
import { type Link, withFan } from './fan.js';
import { type Course, rootBetween } from './march.js';
import { RayleighLine } from './rayleigh-line.js';

/** A part of the wave curve, up to the pressure `p`. */
export interface Stretch {
  readonly p: number;
  waveTo(p: number): Link;
}

/** The shocks with one front, by squared speed; or with a sonic front in a fan cell, by volume. */
export interface ShockFamily {
  line(parameter: number): RayleighLine;
  /** The wave ahead of the shock. */
  ahead(line: RayleighLine): Link;
}

export function withShock({ medium }: Course, ahead: Link, speedSquared: number, p: number): Link {
  const front = ahead.point;
  const shockSpeed = Math.sqrt(speedSquared);
  const jump = ((p - front.p) * front.v) / shockSpeed;
  const v = front.v * (1 - jump / shockSpeed);
  const point = medium.point(v, p - medium.closure.barotropic.pressure(v), front);
  return { point, jump: ahead.jump + jump, previous: ahead, shockSpeed };
}

export function fanStretch({ medium }: Course, from: Link, to: Point): Stretch {
  const { point } = from;
  return {
    p: to.p,
    waveTo(p) {
      const excess = (v: number) => medium.isentropePressure(point, v) - p;
      const v = rootBetween(excess, point.v, to.v, point.p - p, to.p - p);
      return withFan(medium, from, medium.alongIsentrope(point, v));
    },
  };
}

/** A line whose gap is above this share of its squared speed was stopped short of its shock. */
const STOPPED_SHORT = 1e-6;
/** Shares of the volume. */
const FURTHER_REACHES = [1e-6, 1e-5, 1e-4, 1e-3, 1e-2, 0.03, 0.1, 0.3, 0.6];

/** The gap of a line at the pressure p; -Infinity if it gets there beyond the volume `reach`. */
function gapAtPressure({ sense }: Course, line: RayleighLine, p: number, reach: number): number {
  const { front, speedSquared } = line;
  const v = front.v * (1 - ((p - front.p) * front.v) / speedSquared);
  if (!(sense * (v - reach) >= 0)) return -Infinity;
  try {
    return line.gap(v);
  } catch (error) {
    // The walks have stayed inside up to the shocks' ends, so this line has passed its own.
    asEdge(error);
    return -Infinity;
  }
}

/** The shocks between two parameters of a family. Those at the two ends stop short of `reach`. */
export function shockStretch(
  course: Course,
  family: ShockFamily,
  [weak, strong]: readonly [number, number],
  reach: number,
  end: number,
): Stretch {
  return {
    p: end,
    waveTo(p) {
      let limit = reach;
      const gapOf = (line: RayleighLine) => gapAtPressure(course, line, p, limit);
      function search(): RayleighLine {
        const gap = (parameter: number) => gapOf(family.line(parameter));
        const [atWeak, atStrong] = [gap(weak), gap(strong)];
        const parameter = atStrong > 0 ? rootBetween(gap, weak, strong, atWeak, atStrong) : strong;
        return family.line(atWeak < 0 ? parameter : weak);
      }
      let line = search();
      let miss = Math.abs(gapOf(line));
      // The density can peak between the two ends: as the heat takes over, or at a feature in e or T.
      for (const share of FURTHER_REACHES) {
        if (miss < STOPPED_SHORT * line.speedSquared) break;
        limit = reach * (1 - course.sense * share);
        line = search();
        miss = Math.abs(gapOf(line));
      }
      let { speedSquared } = line;
      if (miss > 1e-12 * speedSquared) {
        // On a steep flank, the last digit of a sonic front moves its sound speed by more than that.
        const gapAt = (trial: number) => gapOf(new RayleighLine(course.medium, line.front, trial));
        const [slower, faster] = [speedSquared * (1 - 1e-6), speedSquared * (1 + 1e-6)];
        if (gapAt(slower) < 0 && gapAt(faster) > 0)
          speedSquared = rootBetween(gapAt, slower, faster);
      }
      return withShock(course, family.ahead(line), speedSquared, p);
    },
  };
}
