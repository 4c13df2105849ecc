/** Closed forms and formulas for the Hugoniot. */
import type { Hydro, HydroCurves } from '@ws/core';
import { checksOf, type Draw, UNDECIDED, type Verdict, withinDomain } from '../check.js';
import { agree, atLeast, LOOSEST, type Named, ROUNDING } from '../compare.js';
import { hide, opaqueArithmetic, opaqueState, reveal } from '../opaque.js';
import {
  admits,
  anyPoint,
  energyNoise,
  type HydroSubject,
  type Point,
  stateNoise,
} from './subject.js';

const check = checksOf<HydroSubject>();

export const CURVE_TOLERANCE = 1e-7;

export const lacksClosedForm =
  (name: keyof HydroCurves) =>
  ({ law }: HydroSubject) =>
    law.closedForms?.[name] ? undefined : `closedForms.${name}`;

const lacksFormulas = ({ law }: HydroSubject) => (law.formulas ? undefined : 'formulas');

/** A state, and a signed strength that is 0 or from 1e-6 to 1e6 in size. */
function shockSample(subject: HydroSubject, draw: Draw, mayExpand: boolean) {
  const { v, ph, warm } = anyPoint(subject, draw);
  const x = draw.coordinates[2];
  const { law } = subject;
  const expands = x < 0 && mayExpand && ph > -law.pInf;
  const strength = x === 0 ? 0 : expands ? -(10 ** (-7 * x - 6)) : 10 ** (12 * Math.abs(x) - 6);
  return {
    v,
    ph,
    rise: strength * (warm.ph + law.pInf),
    jump: strength * Math.sqrt(Math.abs(law.soundSpeedSquared(v, warm.ph))),
  };
}

const withRise = (subject: HydroSubject, draw: Draw) => {
  const { v, ph, rise } = shockSample(subject, draw, true);
  return { v, ph, rise };
};
const withJump = (mayExpand: boolean) => (subject: HydroSubject, draw: Draw) => {
  const { v, ph, jump } = shockSample(subject, draw, mayExpand);
  return { v, ph, jump };
};

/** The relative error of the generic Hugoniot: the rounding of e, ph and v over their changes. */
function hugoniotNoise(law: Hydro, v: number, ph: number, rise: number): number {
  if (rise === 0) return stateNoise(law, v, ph);
  const probe = Math.min(Math.abs(rise), (ph + law.pInf) * 0.1 || Infinity);
  const change = (law.energy(v, ph + probe) - law.energy(v, ph)) * Math.abs(rise / probe);
  const pressures = Math.abs(ph) + Math.abs(law.pInf) + law.soundSpeedSquared(v, ph) / v;
  const ofArguments = (ROUNDING * pressures) / Math.abs(rise) + stateNoise(law, v, ph);
  return energyNoise(law, v, ph) / Math.abs(change) + ofArguments;
}

/**
 * Compares a squared shock speed or a shock speed with a reference, if the shock stays in the
 * domain. Toward the pole both vanish, so the sound speed sets the least scale.
 */
function compareShock(
  { law }: HydroSubject,
  { v, ph, rise, jump }: { v: number; ph: number; rise?: number; jump?: number },
  [name, reference]: readonly [string, HydroCurves],
  claim: () => Named,
): Verdict {
  const expected = withinDomain(() =>
    rise === undefined
      ? reference.shockSpeed(v, ph, jump!)
      : reference.shockSpeedSquared(v, ph, rise),
  );
  if (expected === UNDECIDED) return UNDECIDED;
  const power = rise === undefined ? 2 : 1;
  const change = rise ?? (expected * jump!) / v;
  const vEnd = change === 0 ? v : v * (1 - (change * v) / expected ** power);
  const isLimited = law.domain.vMax < Infinity || law.brokenRule;
  if (isLimited && !admits(law, shiftedOutward(v, vEnd), ph + change)) return UNDECIDED;
  // The generic Hugoniot takes a strain beyond 1e12 for its pole.
  if (change < 0 && -change * v > 1e9 * law.soundSpeedSquared(v, ph)) return UNDECIDED;

  const tolerance = CURVE_TOLERANCE + hugoniotNoise(law, v, ph, change);
  if (!(tolerance < LOOSEST)) return UNDECIDED;
  const scale = Math.max(expected, law.soundSpeedSquared(v, ph) ** (1 / power));
  return agree(claim(), [name, expected], tolerance * scale);
}

/** A continued Hugoniot stops where it meets the domain's end, so that end counts as outside. */
const shiftedOutward = (v: number, vEnd: number) => v + (vEnd - v) * (1 + 1e-3);

function verifySublinear({ law, curves }: HydroSubject, at: Point & { rise: number }): Verdict {
  const { v, ph, rise } = at;
  const thermal = ph + law.pInf;
  const tolerance = CURVE_TOLERANCE + hugoniotNoise(law, v, ph, rise / 2);
  if (!(thermal > 0 && thermal + rise > 0 && tolerance < LOOSEST)) return UNDECIDED;
  if (rise < 0) {
    const limit = -rise * v * Math.sqrt(thermal / (thermal + rise) / law.soundSpeedSquared(v, ph));
    const jump = -curves.fanJump(v, ph, ph + rise);
    return atLeast(['The declared limit', limit], ['the velocity change', jump], tolerance * limit);
  }
  const perPressure = (x: number) => curves.shockSpeedSquared(v, ph, x) / (thermal + x);
  const weaker = perPressure(rise / 2);
  return atLeast(
    ['(v Q_h)²/P* at half the rise', weaker],
    ['at the whole rise', perPressure(rise)],
    tolerance * weaker,
  );
}

const formulasOf = ({ law }: HydroSubject) => law.formulas!(opaqueArithmetic);

export const shockChecks = [
  check({
    rule: 'closed form: shockSpeedSquared',
    lacks: lacksClosedForm('shockSpeedSquared'),
    sample: withRise,
    verify: (subject, at) =>
      compareShock(subject, at, ['the numerical value', subject.generic], () => [
        'The closed form',
        subject.curves.shockSpeedSquared(at.v, at.ph, at.rise),
      ]),
  }),
  check({
    rule: 'closed form: shockSpeed',
    lacks: lacksClosedForm('shockSpeed'),
    sample: withJump(true),
    verify: (subject, at) =>
      compareShock(subject, at, ['the numerical value', subject.generic], () => [
        'The closed form',
        subject.curves.shockSpeed(at.v, at.ph, at.jump),
      ]),
  }),
  check({
    rule: 'fluxIsSublinear: across shocks and fans',
    lacks: ({ law }) => (law.fluxIsSublinear ? undefined : 'fluxIsSublinear'),
    sample: withRise,
    verify: (subject, at) => withinDomain(() => verifySublinear(subject, at)),
  }),
  check({
    rule: 'formula: soundSpeedSquared',
    lacks: lacksFormulas,
    sample(subject, draw) {
      const { v, ph } = anyPoint(subject, draw);
      return { v, ph };
    },
    verify(subject, { v, ph }) {
      const expected = subject.law.soundSpeedSquared(v, ph);
      return agree(
        ['The formula', reveal(formulasOf(subject).soundSpeedSquared(opaqueState(v, ph)))],
        ['the scalar value', expected],
        (1e-11 + stateNoise(subject.law, v, ph)) * Math.abs(expected),
      );
    },
  }),
  check({
    rule: 'formula: shockSpeedSquared',
    lacks: lacksFormulas,
    sample(subject, draw) {
      const { v, ph, rise } = shockSample(subject, draw, true);
      return { v, ph, rise: Math.max(rise, -(ph + subject.law.pInf) / 2) };
    },
    verify: (subject, at) =>
      compareShock(subject, at, ['the scalar value', subject.curves], () => [
        'The formula',
        reveal(
          formulasOf(subject).shockSpeedSquared(opaqueState(at.v, at.ph), hide(at.rise * at.v)),
        ),
      ]),
  }),
  check({
    rule: 'formula: shockSpeed',
    lacks: lacksFormulas,
    sample: withJump(false),
    verify: (subject, at) =>
      compareShock(subject, at, ['the scalar value', subject.curves], () => [
        'The formula',
        reveal(formulasOf(subject).shockSpeed(opaqueState(at.v, at.ph), hide(at.jump))),
      ]),
  }),
];
