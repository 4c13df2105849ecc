/** Closed forms and declarations about the isentrope. */
import type { Hydro, HydroCurves } from '@ws/core';
import { type Check, checksOf, type Draw, UNDECIDED, type Verdict } from '../check.js';
import { agree, atLeast, firstFailure, matchesDerivative, ROUNDING } from '../compare.js';
import { shiftVolume } from '../volumes.js';
import { tangentRoom } from './assumptions.js';
import { CURVE_TOLERANCE, lacksClosedForm } from './shocks.js';
import { admits, type HydroSubject, isWarm, stateNoise, warmPoint } from './subject.js';

const check = checksOf<HydroSubject>();

/** Two states on one isentrope. */
type Arc = { v: number; ph: number; vEnd: number; phEnd: number };

/** Over an arc, ph + pInf changes by up to about the factor exp(ARC_REACH). */
const ARC_REACH = 5;

function arc(subject: HydroSubject, draw: Draw, sense: number): Arc {
  const { law, generic } = subject;
  const { v, ph } = warmPoint(subject, draw);
  const share = tangentRoom(law, v, ph) / (v - law.domain.vMin);
  const vEnd = shiftVolume(law.domain, v, ARC_REACH * share * sense ** 3);
  return { v, ph, vEnd, phEnd: generic.isentropePressure(v, ph, vEnd) };
}

const anyArc = (subject: HydroSubject, draw: Draw) => arc(subject, draw, draw.coordinates[2]);
const expansion = (subject: HydroSubject, draw: Draw) =>
  arc(subject, draw, Math.abs(draw.coordinates[2]));

/** Gives `verify` the relative tolerance of an arc, if the arc ends at a warm state of the law. */
function onArc(verify: (subject: HydroSubject, arc: Arc, tolerance: number) => Verdict) {
  return (subject: HydroSubject, sample: Arc): Verdict => {
    const { law } = subject;
    const { v, ph, vEnd, phEnd } = sample;
    if (!(isWarm(law, phEnd) && admits(law, vEnd, phEnd))) return UNDECIDED;
    const noise = stateNoise(law, v, ph) + stateNoise(law, vEnd, phEnd);
    return verify(subject, sample, CURVE_TOLERANCE + noise);
  };
}

function closedForm<Sample extends Record<string, number>>(
  name: keyof HydroCurves,
  body: Pick<Check<HydroSubject, Sample>, 'sample' | 'verify'>,
) {
  const rule = `closed form: ${name}`;
  return check({ rule, lacks: lacksClosedForm(name), isSlow: true, ...body });
}

const matches = (closed: number, expected: number, slack: number) =>
  agree(['The closed form', closed], ['the numerical value', expected], slack);

/** |dv/d ln P| along the isentrope, by which an error in P moves the volume. */
const softness = (law: Hydro, v: number, ph: number) =>
  ((ph + law.pInf) * v * v) / law.soundSpeedSquared(v, ph);

/** False if P/v², the scale of the curvature, leaves the range of double precision. */
const hasCurvature = (thermal: number, v: number) => Math.abs(Math.log10(thermal / v / v)) < 280;

export const isentropeChecks = [
  closedForm('isentropePressure', {
    sample: anyArc,
    verify: onArc(({ law, curves }, { v, ph, vEnd, phEnd }, tolerance) =>
      matches(curves.isentropePressure(v, ph, vEnd), phEnd, tolerance * (phEnd + law.pInf)),
    ),
  }),
  closedForm('isentropeVolume', {
    sample: anyArc,
    verify: onArc(({ law, curves }, { v, ph, vEnd, phEnd }, tolerance) =>
      firstFailure(
        matches(
          curves.isentropeVolume(v, ph, phEnd),
          vEnd,
          tolerance * (vEnd + softness(law, vEnd, phEnd)),
        ),
        agree(
          ['The volume at -pInf', curves.isentropeVolume(v, ph, 0 - law.pInf)],
          ['that of vacuum', Infinity],
          0,
        ),
      ),
    ),
  }),
  closedForm('fanJump', {
    sample(subject, draw) {
      const { v, ph, phEnd } = expansion(subject, draw);
      const { domain, brokenRule, pInf } = subject.law;
      const toVacuum = draw.coordinates[3] > 0.8 && domain.vMax === Infinity && !brokenRule;
      return { v, ph, phEnd: toVacuum ? 0 - pInf : Math.min(phEnd, ph) };
    },
    verify({ law, curves, generic }, { v, ph, phEnd }) {
      if (law.brokenRule?.(generic.isentropeVolume(v, ph, phEnd), phEnd)) return UNDECIDED;
      const expected = generic.fanJump(v, ph, phEnd);
      // The numerical fan is closed by a power law on its way to vacuum.
      const tolerance = phEnd === -law.pInf ? 1e-4 : CURVE_TOLERANCE + stateNoise(law, v, phEnd);
      return matches(curves.fanJump(v, ph, phEnd), expected, -tolerance * expected);
    },
  }),
  closedForm('curvature', {
    sample: warmPoint,
    verify({ law, curves }, { v, ph }) {
      if (!hasCurvature(ph + law.pInf, v)) return UNDECIDED;
      const slope = law.soundSpeedSquared(v, ph) / v / v;
      const tangent = (x: number) => ph - slope * (x - v);
      return matchesDerivative({
        names: ['The closed form', 'the numerical value'],
        f: (x) => -law.soundSpeedSquared(x, tangent(x)) / x / x,
        derivative: (x) => curves.curvature(x, tangent(x)),
        admits: (x) => admits(law, x, tangent(x)),
        x: v,
        room: tangentRoom(law, v, ph),
        magnitude: (slope * stateNoise(law, v, ph)) / ROUNDING,
      });
    },
  }),
  closedForm('entropy', {
    sample: anyArc,
    // One enclosure shows that it is constant along the isentrope and grows across it.
    verify: onArc(({ law, curves }, { v, ph, vEnd, phEnd }, tolerance) => {
      const step = 10 * tolerance * (ph + law.pInf);
      if (!(admits(law, v, ph - step) && admits(law, v, ph + step))) return UNDECIDED;
      const [below, above] = [curves.entropy(v, ph - step), curves.entropy(v, ph + step)];
      const atEnd = curves.entropy(vEnd, phEnd);
      if (!(below < above)) return `The entropy must grow with ph, but goes ${below}, ${above}.`;
      return below <= atEnd && atEnd <= above
        ? undefined
        : `The entropy changes from ${curves.entropy(v, ph)} to ${atEnd} along an isentrope.`;
    }),
  }),
  check({
    rule: 'curvatureDecreases: along every isentrope',
    lacks: ({ law }) => (law.curvatureDecreases ? undefined : 'curvatureDecreases'),
    isSlow: true,
    sample: expansion,
    verify: onArc(({ law, curves }, { v, ph, vEnd, phEnd }, tolerance) => {
      if (!hasCurvature(ph + law.pInf, v)) return UNDECIDED;
      const atEnd = curves.curvature(vEnd, phEnd);
      const slack = 1e3 * tolerance * Math.abs(atEnd);
      // A shock heats, so `iterated` needs the curvature on the isentropes above as well.
      const heated = admits(law, vEnd, ph) ? curves.curvature(vEnd, ph) : Infinity;
      return firstFailure(
        atLeast(['The curvature at v', curves.curvature(v, ph)], ['that at vEnd', atEnd], slack),
        atLeast(['The curvature at (vEnd, ph)', heated], ['that at the lower phEnd', atEnd], slack),
      );
    }),
  }),
];
