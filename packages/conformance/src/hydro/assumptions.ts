/** A.0, A.1, and the consistency of the three required methods. */
import type { Hydro } from '@ws/core';
import { checksOf, UNDECIDED, type Verdict } from '../check.js';
import {
  agree,
  allFinite,
  atLeast,
  firstFailure,
  matchesDerivative,
  ROUNDING,
} from '../compare.js';
import { roomAt, shiftVolume } from '../volumes.js';
import {
  admits,
  anyPoint,
  energyNoise,
  type HydroSubject,
  type Point,
  stateNoise,
  warmPoint,
} from './subject.js';

const check = checksOf<HydroSubject>();

const impedanceSquared = (law: Hydro, v: number, ph: number) =>
  law.soundSpeedSquared(v, ph) / v / v;

/** The change of volume over which the isentrope's tangent stays inside the domain. */
export function tangentRoom(law: Hydro, v: number, ph: number): number {
  const toCold = ((ph + law.pInf) * v) / Math.abs(law.soundSpeedSquared(v, ph));
  return Math.min(roomAt(law.domain, v), toCold * v);
}

/** The error that the rounding of the energy leaves in the pressure. */
function pressureNoise(law: Hydro, v: number, ph: number): number {
  const e = law.energy(v, ph);
  const moved = law.pressure(v, e + energyNoise(law, v, ph)) - law.pressure(v, e);
  return Math.abs(moved) + ROUNDING * (Math.abs(ph) + Math.abs(law.pInf));
}

const CHORDS = 12;

/** Follows the isentrope through a state in steps of a few percent, by de = -p dv alone. */
function walkChords(law: Hydro, start: Point, sense: number): Verdict {
  let { v, ph } = start;
  for (let step = 0; step < CHORDS; step++) {
    const width = sense * 0.03 * tangentRoom(law, v, ph);
    const [vEnd, dropAtStart] = [v + width, (law.soundSpeedSquared(v, ph) / v) * (width / v)];
    const noise = 4 * pressureNoise(law, v, ph) + stateNoise(law, v, ph) * (ph + law.pInf);
    const isResolved = noise < 1e-3 * Math.abs(dropAtStart);
    if (!(isResolved && admits(law, vEnd, ph - dropAtStart)))
      return step > 0 ? undefined : UNDECIDED;
    const phEnd = law.pressure(vEnd, law.energy(v, ph) - width * (ph - dropAtStart / 2));
    if (!admits(law, vEnd, phEnd)) return step > 0 ? undefined : UNDECIDED;
    const dropAtEnd = (law.soundSpeedSquared(vEnd, phEnd) / vEnd) * (width / vEnd);
    const slack = noise + 2e-3 * Math.abs(dropAtStart);
    if (ph - phEnd > dropAtStart + slack || ph - phEnd < dropAtEnd - slack) {
      const [first, chord, last] = [dropAtStart, ph - phEnd, dropAtEnd].map((drop) => drop / width);
      return `From v = ${v} to ${vEnd}, -dp_h/dv goes from ${first} to ${last}, but its mean is ${chord}.`;
    }
    [v, ph] = [vEnd, phEnd];
  }
  return undefined;
}

/** From 1e-6 at the coordinate ±1 to 0.1 at 0. */
const relativeStep = (coordinate: number) => 10 ** (-1 - 5 * Math.abs(coordinate));

export const assumptionChecks = [
  check({
    rule: 'finite values',
    sample(subject, draw) {
      const { v, ph } = anyPoint(subject, draw);
      return { v, ph };
    },
    verify({ law }, { v, ph }) {
      const energy = law.energy(v, ph);
      const soundSpeed = Math.sqrt(Math.abs(law.soundSpeedSquared(v, ph)));
      return allFinite({ energy, soundSpeed }) ?? allFinite({ pressure: law.pressure(v, energy) });
    },
  }),
  check({
    rule: 'A.0: a_h² > 0',
    sample(subject, draw) {
      const { v, ph } = anyPoint(subject, draw);
      return { v, ph };
    },
    verify({ law }, { v, ph }) {
      const value = law.soundSpeedSquared(v, ph);
      const holds = ph === -law.pInf ? value >= 0 : value > 0;
      return holds ? undefined : `soundSpeedSquared is ${value}.`;
    },
  }),
  check({
    rule: 'A.0: isentropes are convex',
    sample: warmPoint,
    // (rho a_h)² must fall along the tangent. A long step may cross a kink, so all must agree.
    verify({ law }, { v, ph }) {
      const slope = impedanceSquared(law, v, ph);
      let curvature: number | undefined;
      for (const step of [1e-2, 1e-4, 1e-6]) {
        const h = step * tangentRoom(law, v, ph);
        if (!(admits(law, v - h, ph + slope * h) && admits(law, v + h, ph - slope * h))) continue;
        const fall =
          impedanceSquared(law, v - h, ph + slope * h) -
          impedanceSquared(law, v + h, ph - slope * h);
        if (fall > 0) return undefined;
        if (-fall > stateNoise(law, v, ph) * Math.abs(slope)) curvature = fall / (2 * h);
        else if (curvature === undefined) return UNDECIDED;
      }
      return curvature === undefined
        ? UNDECIDED
        : `d²p_h/dv² at constant entropy is ${curvature}, but must be > 0.`;
    },
  }),
  check({
    rule: 'A.0: chords of isentropes lie between the slopes at their ends',
    sample: warmPoint,
    // A band too narrow for any sample still leaves a step in the pressure.
    verify({ law }, start) {
      const verdicts = [1, -1].map((sense) => walkChords(law, start, sense));
      return firstFailure(...verdicts) ?? (verdicts.includes(undefined) ? undefined : UNDECIDED);
    },
  }),
  check({
    rule: 'A.1: de_h/dv >= pInf at constant p_h',
    sample(subject, draw) {
      const { v, ph } = anyPoint(subject, draw);
      return { v, ph, vEnd: shiftVolume(subject.law.domain, v, relativeStep(draw.coordinates[2])) };
    },
    verify({ law }, { v, ph, vEnd }) {
      if (!(vEnd > v && admits(law, vEnd, ph))) return UNDECIDED;
      const chord = (law.energy(vEnd, ph) - law.energy(v, ph)) / (vEnd - v);
      return atLeast(['de_h/dv', chord], ['pInf', law.pInf], energyNoise(law, v, ph) / (vEnd - v));
    },
  }),
  check({
    rule: 'A.1: de_h/dp_h > 0 at constant v',
    sample(subject, draw) {
      const { v, ph, warm } = anyPoint(subject, draw);
      const rise = (warm.ph + subject.law.pInf) * relativeStep(draw.coordinates[2]);
      return { v, ph, phEnd: ph + rise };
    },
    verify({ law }, { v, ph, phEnd }) {
      if (!admits(law, v, phEnd)) return UNDECIDED;
      const gain = law.energy(v, phEnd) - law.energy(v, ph);
      if (gain > 0) return undefined;
      const noise = energyNoise(law, v, ph);
      const isResolved = -gain > noise || (phEnd - ph) * roomAt(law.domain, v) > 1e6 * noise;
      return isResolved ? `de_h/dp_h is ${gain / (phEnd - ph)}.` : UNDECIDED;
    },
  }),
  check({
    rule: 'round trip: pressure inverts energy',
    sample(subject, draw) {
      const { v, ph } = anyPoint(subject, draw);
      return { v, ph };
    },
    verify: ({ law }, { v, ph }) =>
      agree(
        ['pressure(v, energy(v, ph))', law.pressure(v, law.energy(v, ph))],
        ['ph', ph],
        1e-9 * (ph + law.pInf) + pressureNoise(law, v, ph),
      ),
  }),
  check({
    rule: 'derivative: a_h² = -v² dp_h/dv at constant entropy',
    sample: warmPoint,
    // The line de = -ph dv touches the isentrope. Its parameter is the volume in units of v.
    verify({ law }, { v, ph }) {
      const e = law.energy(v, ph);
      const along = (x: number) => law.pressure(x * v, e - ph * v * (x - 1));
      const room = tangentRoom(law, v, ph) / v;
      const slope = law.soundSpeedSquared(v, ph) / v;
      const noise = pressureNoise(law, v, ph);
      if (!(noise < 1e-3 * (ph + law.pInf))) return UNDECIDED;
      return matchesDerivative({
        names: ['soundSpeedSquared', '-v² dp_h/dv'],
        f: (x) => -v * along(x),
        derivative: (x) => law.soundSpeedSquared(x * v, ph - slope * (x - 1)) / (x * x),
        admits: (x) => admits(law, x * v, ph - slope * (x - 1)),
        x: 1,
        room,
        magnitude: (v * noise) / ROUNDING,
      });
    },
  }),
];
