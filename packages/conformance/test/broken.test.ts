import { assertConforms, checkClosure, checkConstituent } from '@ws/conformance';
import { composite } from '@ws/core';
import { bump } from '@ws/eos-bump';
import { nasg } from '@ws/eos-nasg';
import { describe, expect, test } from 'vitest';
import { bandedGas } from '../../core/test/laws.js';
import { barotropic, boxed, pole } from './laws.js';

const gas = nasg({ gamma: 1.4, b: 0.1, pInf: 2 });
const hump = bump({ c0: 0.1, rho0: 1, epsilon: 0.01 });
const QUICK = { runs: 40 };

/** Wrong in the fourth digit. */
const off =
  (f, factor = 1.0001) =>
  (...args) =>
    factor * f(...args);
const withOff = (law, name, factor) => ({ ...law, [name]: off(law[name], factor) });
const withClosedForm = (name, f = off(gas.closedForms[name])) => ({
  ...gas,
  closedForms: { [name]: f },
});
const withFormula = (law, name, change) => ({
  ...law,
  formulas(math) {
    const formulas = law.formulas(math);
    const wrong = change ?? ((value) => math.mul(value, 1.0001));
    return { ...formulas, [name]: (...args) => wrong(formulas[name](...args), math) };
  },
});
const bare = (changes) => ({
  ...gas,
  closedForms: undefined,
  formulas: undefined,
  curvatureDecreases: false,
  ...changes,
});
const endsOnly = (law) => ({ ...law, maxSlope: (a, b) => Math.max(law.slope(a), law.slope(b)) });
const scaleBoth = (factor) => (pair, math) => pair.map((value) => math.mul(value, factor));

const MAX_SLOPE = 'maxSlope: at least every slope of the interval';
const MIN_CURVATURE = 'minCurvature: at most every curvature of the interval';

/** Keeps the formula, which a spread leaves behind. */
const misstated = (law, other) =>
  Object.defineProperty({ ...other }, 'stated', { value: law.stated });
const OVERRIDES = 'overrides: agree with the formula';

const BROKEN = [
  [OVERRIDES, misstated(gas, nasg({ gamma: 1.4, b: 0.1, pInf: 2, q: 1e-4 }))],
  [OVERRIDES, misstated(hump, bump({ c0: 0.10001, rho0: 1, epsilon: 0.01 }))],
  ['finite values', bare({ energy: (v, ph) => (v > 5 ? Infinity : gas.energy(v, ph)) })],
  ['A.0: a_h² > 0', bare({ soundSpeedSquared: (v, ph) => 1.4 * ph * v })],
  ['A.0: isentropes are convex', bare({ soundSpeedSquared: (v) => v ** 3 })],
  [
    'A.0: chords of isentropes lie between the slopes at their ends',
    bandedGas({ at: 1.1, width: 1e-7, step: 0.02 }),
  ],
  ['A.1: de_h/dv >= pInf at constant p_h', bare({ energy: (v, ph) => 2.5 * (ph + 2) * v })],
  ['A.1: de_h/dp_h > 0 at constant v', bare({ energy: (v, ph) => v * (2 + Math.sin(ph)) })],
  ['round trip: pressure inverts energy', bare({ pressure: off(gas.pressure) })],
  [
    'derivative: a_h² = -v² dp_h/dv at constant entropy',
    bare({ soundSpeedSquared: off(gas.soundSpeedSquared) }),
  ],
  ...Object.keys(gas.closedForms)
    .filter((name) => name !== 'entropy')
    .map((name) => [`closed form: ${name}`, withClosedForm(name)]),
  ['closed form: entropy', withClosedForm('entropy', (v, ph) => Math.log((ph + 2) * v ** 1.4))],
  ['closed form: entropy', withClosedForm('entropy', off(gas.closedForms.entropy, -1))],
  ['curvatureDecreases: along every isentrope', withClosedForm('curvature', (v) => v)],
  [
    'curvatureDecreases: along every isentrope',
    withClosedForm('curvature', (v, ph) => 1 / (v - 0.1) ** 3 / (ph + 2)),
  ],
  ...['soundSpeedSquared', 'shockSpeedSquared', 'shockSpeed'].map((name) => [
    `formula: ${name}`,
    withFormula({ ...gas, curvatureDecreases: false }, name),
  ]),
  [
    'bounds: fast is at least the sound speed',
    withFormula(gas, 'shockSpeedSquared', (value, math) => math.mul(value, 0.99)),
  ],
  [
    'bounds: every method encloses the exact speeds',
    withFormula(gas, 'shockSpeed', (value, math) => math.mul(value, 0.5)),
  ],
  ['formula: shockSpeed', withFormula(gas, 'shockSpeed', (value) => Math.abs(value))],

  ['finite values', { ...hump, energy: (v) => (v > 3 ? Number.NaN : hump.energy(v)) }],
  ['A.2: dp_b/drho >= 0', { ...hump, slope: (v) => hump.slope(v) - 1e-6 }],
  ['derivative: p_b = -de_b/dv', withOff(hump, 'energy')],
  [
    'A.2: chords of e_b lie between the pressures at their ends',
    { ...hump, energy: (v) => hump.energy(v) + (v > 1.01 ? 0.1 : 0) },
  ],
  ['derivative: slope = -dp_b/dv', withOff(hump, 'slope')],
  ['derivative: curvature = d²p_b/dv²', withOff(hump, 'curvature')],
  [MAX_SLOPE, withOff(hump, 'maxSlope', 1 - 1e-9)],
  [MAX_SLOPE, { ...hump, maxSlope: (a, b) => hump.slope(Math.min(Math.max(1, a), b)) }],
  [MAX_SLOPE, { ...hump, maxSlope: (a, b) => hump.maxSlope(a, b) + 0 * b }],
  [MAX_SLOPE, { ...hump, pressure: (v) => hump.pressure(v) + (v < 2 ? 1e-4 : 0) }],
  ['minSlope: at most every slope of the interval', { ...hump, minSlope: (a) => hump.slope(a) }],
  [
    'minSlope: at most every slope of the interval',
    { ...hump, pressure: (v) => hump.pressure(v) / 2 },
  ],
  [
    MIN_CURVATURE,
    { ...hump, minCurvature: (a, b) => Math.min(hump.curvature(a), hump.curvature(b)) },
  ],
  [MIN_CURVATURE, { ...hump, curvature: undefined, minCurvature: () => 0 }],
  ['formula: pressure', withFormula(hump, 'pressure')],
  ['formula: soundSpeedSquared', withFormula(hump, 'soundSpeedSquared')],
  ['formula: minSlope', withFormula(hump, 'minSlope')],
  ['fluxIsSublinear: across shocks and fans', withClosedForm('fanJump')],
  [
    'fluxIsSublinear: across shocks and fans',
    withClosedForm('shockSpeedSquared', (_v, _ph, rise) => rise * rise),
  ],
  ['formula: maxSlopes', withFormula(hump, 'maxSlopes', scaleBoth(0.9999))],
  ['formula: maxSlopes', withFormula(hump, 'maxSlopes', scaleBoth(1.0001))],
];

const resultOf = (law, rule, options = QUICK) =>
  checkConstituent(law, options).checks.find((check) => check.rule === rule);

test.each(BROKEN)('a broken law fails "%s" (%#)', (rule, law) => {
  const result = resultOf(law, rule);
  expect(result).toMatchObject({ status: 'failed', ok: false, message: expect.any(String) });
  expect(Object.keys(result.counterexample)).not.toEqual([]);
});

test('a maxSlope that misses a peak gives a bound below the exact speed', () => {
  const { checks } = checkClosure(
    composite(nasg({ gamma: 1.4 }), { ...endsOnly(hump), formulas: undefined }),
  );
  expect(checks.find(({ rule }) => rule.includes('exact speeds'))).toMatchObject({
    status: 'failed',
    counterexample: { rhoL: expect.any(Number), uR: expect.any(Number) },
  });
});

test('every check has a broken law', () => {
  const { checks } = checkClosure(composite(gas, hump), { runs: 1 });
  const roleOf = ({ subject }) => (subject === 'bump' ? 'barotropic' : 'hydro');
  expect(new Set(BROKEN.map(([rule, law]) => `${law.role} ${rule}`))).toEqual(
    new Set(checks.map((check) => `${roleOf(check)} ${check.rule}`)),
  );
});

test.each([1e-4, 1e-8, 1e-16])('a hidden peak with epsilon = %s is found', (epsilon) => {
  // No parameter points at the peak, which doubles the slope of a smooth law.
  const peak = bump({ c0: 5 * epsilon ** 0.75, rho0: 7.3, epsilon });
  const smooth = pole(0);
  const sum = (name) => (v) => peak[name](v) + smooth[name](v);
  const law = barotropic(
    'hidden',
    {},
    { pressure: sum('pressure'), energy: sum('energy'), slope: sum('slope') },
  );
  const { status, counterexample } = resultOf(endsOnly(law), MAX_SLOPE, { runs: 200 });
  expect(status).toBe('failed');
  expect(counterexample.vLow * 7.3).toBeCloseTo(1, 1);
  expect(counterexample.vHigh * 7.3).toBeCloseTo(1, 1);
});

describe('a report', () => {
  const throwing = {
    ...hump,
    energy(v) {
      if (v > 3) throw new Error('out of the table');
      return hump.energy(v);
    },
  };

  test('holds what a law throws, at a counterexample shrunk to the edge of the fault', () => {
    const { message, counterexample } = resultOf(throwing, 'finite values');
    expect(message).toBe('out of the table');
    expect(counterexample.v).toBeCloseTo(3, 1);
  });

  test('depends on the seed alone', () => {
    function run(seed) {
      const asked = [];
      const maxSlope = (a, b) => asked.push(a) && hump.maxSlope(a, b);
      return [checkConstituent({ ...throwing, maxSlope }, { seed, runs: 20 }), asked];
    }
    expect(run(7)).toEqual(run(7));
    expect(run(7)).not.toEqual(run(8));
  });

  test('skips what a law does not offer, and tells equal names apart', () => {
    const { ok, checks } = checkClosure(composite(bare(), hump, hump), { runs: 1 });
    expect(ok).toBe(true);
    expect(checks.find(({ rule }) => rule === 'closed form: fanJump').status).toBe('skipped');
    expect([...new Set(checks.map(({ subject }) => subject))]).toEqual([
      'nasg',
      'bump 1',
      'bump 2',
      'closure',
    ]);
  });

  test('fails for a state outside the domain, and for a domain without states', () => {
    const states = [{ rho: 11, u: 0, ph: 1 }];
    expect(resultOf(gas, 'states: inside the domain', { states, runs: 1 }).message).toMatch(
      /rho = 11/,
    );
    const empty = { ...boxed(gas), brokenRule: () => 'never' };
    expect(resultOf(empty, 'domain: has states to sample').ok).toBe(false);
  });

  test('is thrown by assertConforms with the rule and the counterexample', () => {
    expect(() => assertConforms(endsOnly(hump), QUICK)).toThrow(
      /bump: maxSlope: .*\n.*\n {2}at vLow = /,
    );
  });
});

test.each([
  [() => checkClosure(gas), /must come from composite/],
  [() => checkConstituent(nasg), /not a function/],
  [() => checkConstituent(gas, { runs: 0 }), /runs = 0/],
  [() => checkConstituent(gas, { seed: 0.5 }), /seed = 0.5/],
  [() => checkConstituent(gas, { sead: 1 }), /"sead" is unknown.*seed/],
  [() => checkConstituent(gas, { states: [{ rho: 1, u: 0 }] }), /states\[0\]/],
])('bad arguments are refused (%#)', (call, message) => expect(call).toThrow(message));
