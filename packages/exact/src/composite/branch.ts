/**
 * Liu's construction of a wave curve, in one direction. A fan grows up to an inflection. From there
 * a shock grows, while its sonic front retreats through the waves ahead and swallows them. When the
 * shock turns sonic behind, a new fan starts.
 */
import { isWaveboundError } from '@ws/core';
import { notFound, type Point, vacuumPoint, vacuumPressure } from '../point.js';
import { growPastCollapse, shockFromColdEnd, skipCollapse } from './collapse.js';
import { alongIsentrope, type Link, withFan } from './fan.js';
import { type Branch, MOST_STRETCHES } from './growing-shock.js';
import { advance, type Course, rootBetween, steepening } from './march.js';
import { fanStretch } from './stretch.js';

const MOST_STALLS = 8;
/** Within this share of its terms, a pressure cannot be told from the vacuum's. */
const VACUUM_RESOLUTION = 1e-13;
/** Closes a fan whose pressure or density is no longer resolved, by its hydrodynamical rest. */
function intoVacuum({ closure }: Course, wave: Link, pressure: number): Link {
  const rest = closure.curves.fanJump(wave.point.v, wave.point.ph, -closure.hydro.pInf);
  const jump = wave.jump + (Number.isFinite(rest) ? rest : 0);
  return { point: vacuumPoint(closure, pressure), jump, previous: wave };
}

/** @param seed a small squared speed for the first shock into a state without a sound speed. */
export function* traceBranch(course: Course, start: Point, seed: number): Branch {
  const { closure, sense, mesh } = course;
  const vacuum = sense < 0 ? vacuumPressure(closure) : -Infinity;
  const resolution = VACUUM_RESOLUTION * (Math.abs(vacuum) + Math.abs(closure.hydro.pInf)) + 1e-305;
  let wave: Link = { point: start, jump: 0 };
  let stalls = 0;
  for (let step = 0; step < MOST_STRETCHES; step++) {
    const from = wave.point;
    // Far out in a fan, the slope of a steep power law underflows before its pressure does.
    const isSpent = from.v > 1e20 * start.v && from.soundSquared / from.v / from.v < 1e-290;
    const isUnresolved = isSpent || from.p - vacuum <= resolution;
    if (vacuum > -Infinity && (isUnresolved || mesh.after(from) === undefined)) {
      return intoVacuum(course, wave, vacuum);
    }
    const at = (v: number) => alongIsentrope(closure, from, v);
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

    const atNext = steepening(sense, next);
    let end = next;
    if (atNext > 0) {
      const steepeningAt = (v: number) => steepening(sense, at(v));
      end = atFrom < 0 ? at(rootBetween(steepeningAt, from.v, next.v, atFrom, atNext)) : from;
    }
    if (end !== from) yield fanStretch(course, wave, end);
    wave = withFan(closure, wave, end);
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
