import { findRoot, type WaveboundError } from '@ws/core';
import { notFound } from '../point.js';
import { crossesKink, type Link, withFan } from './fan.js';
import { type Course, countStep } from './march.js';
import { RayleighLine } from './rayleigh-line.js';
import { mayHideCrest, type Stop, shockEnd, walkAfter } from './shock-search.js';

import { type ShockFamily, type Stretch, shockStretch, withShock } from './stretch.js';

/** Yields stretches in order. Returns the last wave, in a vacuum, or what stands in the way. */
export type Branch = Generator<Stretch, Link | WaveboundError, void>;

export const MOST_STRETCHES = 1e5;
const MOST_HALVINGS = 10;
/** A gap below this share of the squared speed is rounding. */
const TOUCHES = 16 * Number.EPSILON;

/** The growing shock. `ahead` ends at its front, and `v` is the volume behind it. */
export interface Shock {
  readonly ahead: Link;
  readonly speedSquared: number;
  readonly v: number;
  /** A volume just beyond `v`, before the line meets the closure again. */
  readonly reach: number;
}

/** A front rests on a kink while its speed grows to that of the wave ahead: a fan's tail, or a shock. */
function shocksFromKink(
  { medium }: Course,
  kink: Link,
  previous: Link,
): [ShockFamily, number, number] {
  const { point, shockSpeed } = previous;
  const fastest =
    shockSpeed === undefined
      ? point.soundSquared
      : ((shockSpeed * point.v) / previous.previous!.point.v) ** 2;
  const family: ShockFamily = {
    line: (soundSquared) => new RayleighLine(medium, { ...kink.point, soundSquared }, soundSquared),
    ahead: ({ front }) => (front.soundSquared < fastest ? { ...kink, point: front } : previous),
  };
  const slowest = Math.min(kink.point.soundSquared, fastest);
  return [family, slowest, Math.min(2 * slowest || fastest, fastest)];
}

/** The family in which a shock grows next, and the range of its parameter for one step. */
function nextShocks(course: Course, shock: Shock, seed: number): [ShockFamily, number, number] {
  const { medium } = course;
  // A front that has retreated through a whole fan merges with the sonic shock ahead of it.
  // A fan without a sound speed has no width, and is swallowed at once.
  let { ahead } = shock;
  while (ahead.shockSpeed !== undefined || ahead.previous?.point.soundSquared === 0)
    ahead = ahead.previous!;
  const { previous, point } = ahead;
  if (previous && crossesKink(ahead)) return shocksFromKink(course, ahead, previous);
  if (previous) {
    const family: ShockFamily = {
      line(v) {
        const front = v === point.v ? point : medium.alongIsentrope(previous.point, v);
        return new RayleighLine(medium, front, front.soundSquared);
      },
      ahead: ({ front }) => withFan(medium, previous, front),
    };
    return [family, point.v, previous.point.v];
  }
  const family: ShockFamily = {
    line: (speedSquared) => new RayleighLine(medium, point, speedSquared),
    ahead: () => ahead,
  };
  const merged = shock.speedSquared * (point.v / shock.ahead.point.v) ** 2;
  const line = family.line(merged);
  const growth = Math.min(Math.max(line.gain(line.point(shock.v)), merged / 4), 3 * merged);
  return [family, merged, merged + growth || seed];
}

/** Grows a shock, and returns the wave at which it turns sonic behind, or meets an `edge`. */
export function* growShock(
  course: Course,
  first: Shock,
  seed: number,
): Generator<Stretch, Link, void> {
  const { sense } = course;
  const farther = (a: number, b: number) => (sense * (a - b) < 0 ? a : b);
  let shock = first;
  for (let step = 0; step < MOST_STRETCHES; step++) {
    countStep(course);
    const [family, weak, longest] = nextShocks(course, shock, seed);
    const start = shock.v;
    const slow = family.line(weak);
    const walk = (parameter: number) => walkAfter(course, slow, family.line(parameter), start);
    let trial = longest;
    let stop = walk(trial);
    for (
      let i = 0;
      i < MOST_HALVINGS && mayHideCrest(course, slow, family.line(trial), start, stop);
      i++
    ) {
      trial = (weak + trial) / 2;
      stop = walk(trial);
    }
    let strong = trial;
    let cleared: Stop | undefined;
    if (stop.gap > 0) {
      // Somewhere in this step the shock turns sonic, or leaves the domain.
      cleared = stop;
      [strong, stop] = [weak, { inside: start, v: start, gap: 0 }];
      let hidden = 0;
      const clearance = (parameter: number) => {
        // A stronger shock gets at least as far as the strongest that is known to end.
        const isAhead = sense * (start - stop.inside) > 0;
        const line = family.line(parameter);
        let found = isAhead
          ? walkAfter(course, family.line(strong), line, stop.inside)
          : walkAfter(course, slow, line, start);
        if (found.isCrest && Math.abs(found.gap) < TOUCHES * line.speedSquared)
          found = { ...found, gap: 0 };
        const isPastCrest = cleared ? cleared.isCrest && sense * (cleared.v - found.v) > 0 : true;
        if (
          isPastCrest &&
          !found.isCrest &&
          hidden < MOST_HALVINGS &&
          mayHideCrest(course, family.line(strong), line, stop.inside, found)
        ) {
          // The first sonic shock is slower than this one, and the crest that was cleared is not its own.
          hidden++;
          cleared = undefined;
          return Infinity;
        }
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

    const ahead = family.ahead(line);
    if (cleared?.edge) {
      // The law need not have a state this close to the edge, so only v and p are filled in.
      const shockSpeed = Math.sqrt(line.speedSquared);
      const jump = ahead.jump + shockSpeed * line.strain(v);
      return {
        point: { ...line.front, v, p },
        jump,
        previous: ahead,
        shockSpeed,
        edge: cleared.edge,
      };
    }
    if (isSonic) return withShock(course, ahead, line.speedSquared, p);
    // The end of a shock that has barely formed is too uncertain to start a walk from.
    const isYoung = Math.abs(line.strain(v)) < Math.abs(line.strain(start)) / 16;
    shock = { ahead, speedSquared: line.speedSquared, v: isYoung ? start : v, reach };
  }
  throw notFound(`a shock was not traced in ${MOST_STRETCHES} steps`);
}
