/**
 * Liu's construction of a wave curve, in one direction. A fan grows up to an inflection. From there
 * a shock grows, while its sonic front retreats through the waves ahead and swallows them. When the
 * shock turns sonic behind, a new fan starts.
 */
import { findRoot, isWaveboundError, type WaveboundError } from '@ws/core';
import { notFound, type Point, pointAt, vacuumPoint, vacuumPressure } from '../point.js';
import { alongIsentrope, type Link, withFan } from './fan.js';
import { advance, type Course, rootBetween, steepening } from './march.js';
import { RayleighLine } from './rayleigh-line.js';
import { type Stop, shockEnd, walk } from './shock-search.js';

/** A part of the wave curve, up to the pressure `p`. */
export interface Stretch {
  readonly p: number;
  waveTo(p: number): Link;
}

/** Yields stretches in order. Returns the last wave, in a vacuum, or what stands in the way. */
export type Branch = Generator<Stretch, Link | WaveboundError, void>;

const MOST_STRETCHES = 1e5;
const MOST_STALLS = 8;
/** Within this share of its terms, a pressure cannot be told from the vacuum's. */
const VACUUM_RESOLUTION = 1e-13;
/** The share of its free volume that a cold fan must keep for a shock to be resolved. */
const COLD_ROOM = 1e-3;

/** The shocks with one front, by squared speed; or with a sonic front in a fan cell, by volume. */
interface ShockFamily {
  line(parameter: number): RayleighLine;
  /** The wave ahead of the shock. */
  ahead(line: RayleighLine): Link;
}

/** The growing shock. `ahead` ends at its front, and `v` is the volume behind it. */
interface Shock {
  readonly ahead: Link;
  readonly speedSquared: number;
  readonly v: number;
  /** A volume just beyond `v`, before the line meets the closure again. */
  readonly reach: number;
}

function withShock({ closure }: Course, ahead: Link, speedSquared: number, p: number): Link {
  const front = ahead.point;
  const shockSpeed = Math.sqrt(speedSquared);
  const jump = ((p - front.p) * front.v) / shockSpeed;
  const v = front.v * (1 - jump / shockSpeed);
  const ph = Math.max(p - closure.barotropic.pressure(v), -closure.hydro.pInf);
  return { point: pointAt(closure, v, ph), jump: ahead.jump + jump, previous: ahead, shockSpeed };
}

function fanStretch({ closure }: Course, from: Link, to: Point): Stretch {
  const { curves, barotropic } = closure;
  const { point } = from;
  return {
    p: to.p,
    waveTo(p) {
      const excess = (v: number) =>
        curves.isentropePressure(point.v, point.ph, v) + barotropic.pressure(v) - p;
      const v = rootBetween(excess, point.v, to.v, point.p - p, to.p - p);
      return withFan(closure, from, alongIsentrope(closure, point, v));
    },
  };
}

/** The shocks between two parameters of a family, none of which ends beyond `reach`. */
function shockStretch(
  course: Course,
  family: ShockFamily,
  [weak, strong]: readonly [number, number],
  reach: number,
  end: number,
): Stretch {
  return {
    p: end,
    waveTo(p) {
      function gap(parameter: number): number {
        const line = family.line(parameter);
        const { front, speedSquared } = line;
        const v = front.v * (1 - ((p - front.p) * front.v) / speedSquared);
        return course.sense * (v - reach) >= 0 ? line.gap(v) : -Infinity;
      }
      const [atWeak, atStrong] = [gap(weak), gap(strong)];
      const parameter = atStrong > 0 ? rootBetween(gap, weak, strong, atWeak, atStrong) : strong;
      const line = family.line(atWeak < 0 ? parameter : weak);
      return withShock(course, family.ahead(line), line.speedSquared, p);
    },
  };
}

/** The family in which a shock grows next, and the range of its parameter for one step. */
function nextShocks(course: Course, shock: Shock, seed: number): [ShockFamily, number, number] {
  const { closure } = course;
  // A front that has retreated through a whole fan merges with the sonic shock ahead of it.
  let { ahead } = shock;
  while (ahead.shockSpeed !== undefined) ahead = ahead.previous!;
  const { previous, point } = ahead;
  if (previous) {
    const family: ShockFamily = {
      line(v) {
        const front = v === point.v ? point : alongIsentrope(closure, previous.point, v);
        return new RayleighLine(closure, front, front.soundSquared);
      },
      ahead: ({ front }) => withFan(closure, previous, front),
    };
    return [family, point.v, previous.point.v];
  }
  const family: ShockFamily = {
    line: (speedSquared) => new RayleighLine(closure, point, speedSquared),
    ahead: () => ahead,
  };
  const merged = shock.speedSquared * (point.v / shock.ahead.point.v) ** 2;
  const line = family.line(merged);
  const growth = Math.min(Math.max(line.gain(line.point(shock.v)), merged / 4), 3 * merged);
  return [family, merged, merged + growth || seed];
}

/** Grows a shock, and returns the wave at which it turns sonic behind. */
function* growShock(course: Course, first: Shock, seed: number): Branch {
  const { sense } = course;
  const farther = (a: number, b: number) => (sense * (a - b) < 0 ? a : b);
  let shock = first;
  for (let step = 0; step < MOST_STRETCHES; step++) {
    const [family, weak, trial] = nextShocks(course, shock, seed);
    const start = shock.v;
    let strong = trial;
    let stop = walk(course, family.line(trial), start);
    let cleared: Stop | undefined;
    if (stop.gap > 0) {
      // Somewhere in this step the shock turns sonic, or leaves the domain.
      cleared = stop;
      [strong, stop] = [weak, { inside: start, v: start, gap: 0 }];
      const clearance = (parameter: number) => {
        const found = walk(course, family.line(parameter), start);
        if (found.gap > 0) cleared = found;
        else [strong, stop] = [parameter, found];
        if (found.gap <= 0 && !found.isCrest) return -Infinity;
        if (found.gap === 0) cleared = found;
        return found.gap;
      };
      if (weak < trial) findRoot(clearance, weak, trial, { atLow: -Infinity, atHigh: cleared.gap });
      else findRoot(clearance, trial, weak, { atLow: cleared.gap, atHigh: -Infinity });
    }

    const line = family.line(strong);
    const crossing = shockEnd(line, stop);
    // A crest that the shock has already passed was only a dip of the impedance.
    const isSonic = cleared && !cleared.edge && sense * (cleared.v - crossing) <= 1e-12 * crossing;
    const v = isSonic ? cleared!.v : crossing;
    const reach = isSonic ? v : stop.v;
    const p = line.pressure(v);
    yield shockStretch(course, family, [weak, strong], farther(reach, shock.reach), p);

    if (cleared?.edge) return cleared.edge;
    const ahead = family.ahead(line);
    if (isSonic) return withShock(course, ahead, line.speedSquared, p);
    // The end of a shock that has barely formed is too uncertain to start a walk from.
    const isYoung = Math.abs(line.strain(v)) < Math.abs(line.strain(start)) / 16;
    shock = { ahead, speedSquared: line.speedSquared, v: isYoung ? start : v, reach };
  }
  throw notFound(`a shock was not traced in ${MOST_STRETCHES} steps`);
}

/** Closes a fan whose pressure or density is no longer resolved, by its hydrodynamical rest. */
function intoVacuum({ closure }: Course, wave: Link, pressure: number): Link {
  const rest = closure.curves.fanJump(wave.point.v, wave.point.ph, -closure.hydro.pInf);
  const jump = wave.jump + (Number.isFinite(rest) ? rest : 0);
  return { point: vacuumPoint(closure, pressure), jump, previous: wave };
}

/**
 * A cold fan can compress to the least volume at a finite pressure. Any warmth would put an
 * inflection just before that end, so the curve goes on with the shock that starts near it.
 */
function shockFromColdEnd({ closure, mesh }: Course, end: Link): Shock | undefined {
  const { vMin } = closure.domain;
  if (end.point.ph > -closure.hydro.pInf) return undefined;
  const links = [];
  for (let link = end; link.previous && link.shockSpeed === undefined; link = link.previous)
    links.push(link);
  const room = COLD_ROOM * ((links.at(-1) ?? end).point.v - vMin);
  const ahead = links.find(({ point }) => point.v - vMin > room);
  if (!ahead) return undefined;
  const speedSquared = ahead.point.soundSquared;
  const line = new RayleighLine(closure, ahead.point, speedSquared);
  const volumes = mesh.between(ahead.point.v, vMin);
  const index = volumes.findIndex((v) => line.gap(v) <= 0);
  if (index < 0) return undefined;
  const reach = volumes[index]!;
  const inside = volumes[index - 1] ?? reach + 0.9 * (ahead.point.v - reach);
  return { ahead, speedSquared, v: shockEnd(line, { inside, v: reach, gap: 0 }), reach };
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
    if (vacuum > -Infinity && (from.p - vacuum <= resolution || mesh.after(from) === undefined)) {
      return intoVacuum(course, wave, vacuum);
    }
    const at = (v: number) => alongIsentrope(closure, from, v);
    const atFrom = steepening(sense, from);
    const next = wave.previous || atFrom <= 0 ? advance(course, from, at) : from;
    if (isWaveboundError(next)) {
      const shock = sense > 0 ? shockFromColdEnd(course, wave) : undefined;
      const sonic = shock ? yield* growShock(course, shock, seed) : next;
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
      const sonic = yield* growShock(course, shock, seed);
      if (isWaveboundError(sonic)) return sonic;
      stalls = Math.abs(sonic.point.v / end.v - 1) < 1e-12 ? stalls + 1 : 0;
      if (stalls > MOST_STALLS)
        throw notFound(`the inflection at rho = ${1 / end.v} is not resolved`);
      wave = sonic;
    }
  }
  throw notFound(`a wave was not traced in ${MOST_STRETCHES} steps`);
}
