/** Fans: states along an isentrope, and the velocity change f = ∫ a d(ln rho). */
import type { WaveboundError } from '@ws/core';
import type { Medium } from '../medium.js';
import type { Point } from '../point.js';
import type { Station } from '../wave-curve.js';

/** A wave, as a chain from its last state back to the outer one. A fan has one link a mesh cell. */
export interface Link extends Station {
  readonly previous?: Link;
  /** If a shock leads here from `previous`, its speed relative to that state. */
  readonly shockSpeed?: number;
  /** For the rest of a fan, which the medium does not resolve: the state on a ray. */
  readonly onRay?: (speed: number) => Station;
  /** Set if no such wave exists, and only its velocity change is of use. */
  readonly edge?: WaveboundError;
}

// The four-point Lobatto rule and its Kronrod extension (Gander and Gautschi 2000).
const OUTER_NODE = Math.sqrt(2 / 3);
const INNER_NODE = Math.sqrt(1 / 5);
/** For the four-point rule. The seven-point value that is kept is far better. */
const TOLERANCE = 1e-9;
const MOST_HALVINGS = 24;

function integrate(
  f: (x: number) => number,
  end: number,
  atStart: number,
  atEnd: number,
  noise: number,
) {
  let tolerance = 0;
  function part(a: number, b: number, atA: number, atB: number, depth: number): number {
    const h = (b - a) / 2;
    const middle = a + h;
    const atMiddle = f(middle);
    const inner = f(middle - INNER_NODE * h) + f(middle + INNER_NODE * h);
    const outer = f(middle - OUTER_NODE * h) + f(middle + OUTER_NODE * h);
    const fine = (h * (77 * (atA + atB) + 432 * outer + 625 * inner + 672 * atMiddle)) / 1470;
    const coarse = (h * (atA + atB + 5 * inner)) / 6;
    if (depth === 0) tolerance = TOLERANCE * Math.abs(fine) + noise * Math.abs(end);
    if (!(Math.abs(fine - coarse) > tolerance) || depth === MOST_HALVINGS) return fine;
    return part(a, middle, atA, atMiddle, depth + 1) + part(middle, b, atMiddle, atB, depth + 1);
  }
  return part(0, end, atStart, atEnd, 0);
}

/** Whether a link only crosses a kink. Its rays, between the two sound speeds, all carry one state. */
export const crossesKink = ({ point, shockSpeed }: Link) =>
  point.isBeyondKink === true && shockSpeed === undefined;

/** Continues a wave by a fan to a point of its isentrope, within one mesh cell. */
export function withFan(medium: Medium, wave: Link, point: Point): Link {
  const from = wave.point;
  if (point.v === from.v) return wave;
  const soundSpeed = (logRatio: number) =>
    Math.sqrt(medium.isentropeSoundSquared(from, from.v * Math.exp(-logRatio)));
  const [first, last] = [Math.sqrt(from.soundSquared), Math.sqrt(point.soundSquared)];
  const noise =
    (16 * Number.EPSILON * medium.cancelledPressure(from) * from.v) / (first + last) || 0;
  const logRatio = Math.log1p((from.v - point.v) / point.v);
  const jump = wave.jump + integrate(soundSpeed, logRatio, first, last, noise);
  return { point, jump, previous: wave };
}
