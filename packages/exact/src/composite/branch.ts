/**
 * Liu's construction of a wave curve, in one direction. A fan grows up to an inflection. From there
 * a shock grows, while its sonic front retreats through the waves ahead and swallows them. When the
 * shock turns sonic behind, a new fan starts.
 */
import { isWaveboundError } from '@ws/core';
import { notFound, type Point } from '../point.js';
import { growPastCollapse, shockFromColdEnd, skipCollapse } from './collapse.js';
import { type Link, withFan } from './fan.js';
import { type Branch, MOST_STRETCHES } from './growing-shock.js';
import { advance, type Course, rootBetween, steepening } from './march.js';
import { traceRest } from './rest-of-fan.js';
import { fanStretch } from './stretch.js';

const MOST_STALLS = 8;

/** @param seed a small squared speed for the first shock into a state without a sound speed. */
export function* traceBranch(course: Course, start: Point, seed: number): Branch {
  const { medium, sense, mesh } = course;
  let wave: Link = { point: start, jump: 0 };
  let stalls = 0;
  for (let step = 0; step < MOST_STRETCHES; step++) {
    const from = wave.point;
    const rest = sense < 0 ? medium.restOfFan(start, from, mesh) : undefined;
    if (rest) return yield* traceRest(medium, wave, rest);
    const at = (v: number) => medium.alongIsentrope(from, v);
    const atFrom = steepening(sense, from);
    const next = wave.previous || atFrom <= 0 ? advance(course, from, at) : from;
    if (isWaveboundError(next)) {
      if (sense < 0) return next;
      const shock = shockFromColdEnd(course, wave) ?? (yield* skipCollapse(course, wave, next));
      const sonic = shock ? yield* growPastCollapse(course, shock, seed) : next;
      if (isWaveboundError(sonic)) return sonic;
      wave = sonic;
      continue;
    }

    // Across a kink, the jump of the sound speed takes the place of the curvature.
    const { isBeyondKink } = next;
    const atNext = isBeyondKink ? next.soundSquared - from.soundSquared : steepening(sense, next);
    let end = next;
    if (atNext > 0) {
      const steepeningAt = (v: number) => steepening(sense, at(v));
      end =
        atFrom < 0 && !isBeyondKink
          ? at(rootBetween(steepeningAt, from.v, next.v, atFrom, atNext))
          : from;
    }
    if (end !== from && !isBeyondKink) yield fanStretch(course, wave, end);
    wave = withFan(medium, wave, end);
    if (atNext > 0) {
      // The first walk starts beyond the inflection, where the wave is known to steepen.
      const shock = { ahead: wave, speedSquared: end.soundSquared, v: next.v, reach: next.v };
      const sonic = yield* growPastCollapse(course, shock, seed);
      if (isWaveboundError(sonic)) return sonic;
      stalls = Math.abs(sonic.point.v / end.v - 1) < 1e-12 ? stalls + 1 : 0;
      if (stalls > MOST_STALLS)
        throw notFound(`the inflection at rho = ${1 / end.v} is not resolved`);
      wave = sonic;
    }
  }
  throw notFound(`a wave was not traced in ${MOST_STRETCHES} steps`);
}
