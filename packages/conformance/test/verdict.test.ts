/** What a verdict rests on, and the faults that only one method or one chord shows. */
import { checkClosure, checkConstituent } from '@ws/conformance';
import { composite } from '@ws/core';
import { nasg } from '@ws/eos-nasg';
import { expect, test } from 'vitest';
import { ramp, vanDerWaals } from '../../core/test/laws.js';

const gas = nasg({ gamma: 1.4 });
const state = (rho, u, ph) => ({ rho, u, ph });
const apart = (rho, u, ph) => [state(rho, -u, ph), state(rho, u, ph)];
const step = ramp({ v1: 1, v2: 1.2, m: 1 });
const kink = { ...step, curvature: () => 0, minCurvature: () => 0 };
const resultOf = ({ checks }, start) => checks.find(({ rule }) => rule.startsWith(start));
const AGAINST_EXACT = 'bounds: every method';

test.each([
  ['a wide ramp', kink],
  [
    'a narrow one',
    { ...ramp({ v1: 3, v2: 3.0001, m: 1 }), curvature: () => 0, minCurvature: () => 0 },
  ],
  ['a finite claim', { ...kink, minCurvature: () => -1000 }],
])('a minCurvature that ignores a kink fails: %s', (_, law) => {
  expect(resultOf(checkConstituent(law, { runs: 20 }), 'minCurvature')).toMatchObject({
    status: 'failed',
    message: expect.stringContaining('chord'),
  });
});

test('a minCurvature that admits the kink passes', () => {
  const minCurvature = (low, high) => (low <= 1 && high >= 1 ? -Infinity : 0);
  expect(checkConstituent({ ...kink, minCurvature }, { runs: 20 }).ok).toBe(true);
});

/** An ideal gas whose shocks are too slow by this share, in its formulas or in a closed form. */
const slowFormulas = (share) => ({
  ...gas,
  formulas(math) {
    const formulas = gas.formulas(math);
    return {
      ...formulas,
      shockSpeedSquared: (...args) => math.mul(formulas.shockSpeedSquared(...args), 1 - share),
    };
  },
});
const slowShockSpeed = {
  ...gas,
  closedForms: {
    ...gas.closedForms,
    shockSpeed: (...args) => 0.1 * gas.closedForms.shockSpeed(...args),
  },
};

test.each([
  ['fast', composite(slowFormulas(2e-6)), apart(1, 0, 1)],
  ['general', composite(slowShockSpeed), apart(1, -1, 1)],
  ['iterated', composite(gas, kink), apart(1.1, 0.4, 1)],
  ['sharp', composite(gas, { ...step, minSlope: () => 1 }), apart(0.7, -0.02, 1)],
])('the comparison with the exact solver catches %s alone', (method, closure, states) => {
  expect(resultOf(checkClosure(closure, { states, runs: 1 }), AGAINST_EXACT)).toMatchObject({
    status: 'failed',
    message: expect.stringContaining(`of ${method}`),
  });
});

test('a report counts the problems that it judged', () => {
  expect(checkConstituent(gas, { runs: 40 })).toMatchObject({
    ok: true,
    basis: 'samples',
    problems: { judged: 14, unjudged: 0 },
  });
});

test('problems that are refused make no pass', () => {
  const brokenRule = (v) => (Math.abs(v - 1) < 1e-6 ? undefined : 'the fence');
  const report = checkClosure(composite({ ...gas, brokenRule, closedForms: undefined }), {
    states: apart(1, 0.1, 1),
    runs: 40,
  });
  expect(report.problems.judged + report.problems.unjudged).toBe(18);
  expect(report.problems.judged).toBeLessThan(5);
  expect(resultOf(report, AGAINST_EXACT)).toMatchObject({
    status: 'skipped',
    samples: report.problems,
  });
});

test.each([1.0125, 1.4])(
  'a fenced van der Waals gas with gamma = %d takes bounded work',
  (gamma) => {
    const law = vanDerWaals({ gamma, isFenced: true });
    let calls = 0;
    function soundSpeedSquared(v, ph) {
      if (++calls > 2e7) throw new Error('The law was asked too often.');
      return law.soundSpeedSquared(v, ph);
    }
    const { ok, problems } = checkConstituent({ ...law, soundSpeedSquared });
    expect(ok).toBe(true);
    expect(problems.unjudged).toBeGreaterThan(0);
    expect(problems.judged).toBeGreaterThan(3 * problems.unjudged);
  },
);
