import { assertConforms, checkClosure, checkConstituent, mapAssumptions } from '@ws/conformance';
import { composite, defineBarotropic, defineHydro } from '@ws/core';
import { formulaBarotropic, formulaHydro } from '@ws/eos-formula';
import { expect, test } from 'vitest';

const VAN_DER_WAALS = '0.0125*(e + 3*rho)/(v - 1/3) - 3*rho^2';
const TILLOTSON = '(0.7 + 0.15/(1 + e/(7*rho^2)))*rho*e + 2.18*(rho - 1) + 13.25*(rho - 1)^2';
const at = (rho, ph) => ({ states: [{ rho, u: 0, ph }], runs: 1 });
const resultsOf = ({ checks }, part) => checks.filter(({ rule }) => rule.includes(part));
const verdictsOf = (report, part) => resultsOf(report, part).map(({ proof }) => proof.verdict);
const failuresOf = ({ checks }) => checks.filter(({ ok }) => !ok);

test('an ideal gas is certified on its whole domain', () => {
  const report = checkConstituent(formulaHydro({ pressure: '0.4*rho*e' }), at(1, 1));
  expect(report).toMatchObject({ ok: true, basis: 'proof' });
  for (const rule of ['pole', 'finite', 'p grows', 'p_h + pInf', 'convex', 'A.1'])
    expect(verdictsOf(report, rule)).toEqual(['certified']);
  // At negative e, which nobody gave.
  expect(verdictsOf(report, 'a_h² >= 0')).toEqual(['refuted', 'certified']);
  expect(report.methods[1]).toEqual({ method: 'general', where: 'wherever p_h + pInf >= 0' });
});

test("a law outside the paper's class is ok, and the report says where its methods apply", () => {
  const closure = composite(formulaHydro({ pressure: VAN_DER_WAALS, domain: { rho: [0, 3] } }));
  const states = [0.01, 0].map((u) => ({ rho: 0.7, u, ph: 1.02 }));
  const report = checkClosure(closure, { states, runs: 1 });
  expect(report).toMatchObject({ ok: true, basis: 'proof' });
  expect(verdictsOf(report, 'convex').at(-1)).toBe('refuted');
  expect(report.methods.slice(0, 2)).toMatchObject([
    { method: 'fast', where: 'at every valid state', given: 'It applies.' },
    { method: 'general', given: expect.stringContaining('convex') },
  ]);
  const { regions, rho } = mapAssumptions(closure, { states, checks: report.checks });
  expect(regions.map(({ rule }) => rule)).toContain('formula: A.0: isentropes are convex');
  expect(rho[1] / rho[0]).toBeCloseTo(100);
});

test('a pole within the densities fails, and the message points at it', () => {
  const law = formulaHydro({ pressure: VAN_DER_WAALS });
  const [failure, ...others] = failuresOf(checkConstituent(law, at(0.5, 1)));
  expect(others).toEqual([]);
  expect(failure.counterexample.rho).toBeCloseTo(3, 5);
  expect(failure.message).toMatch(/pressure, column \d+: this has a pole.\n.*\n +\^/);
  expect(() => assertConforms(law)).toThrow('pole');
  expect(checkConstituent(law, { box: { rho: [0.1, 2] }, runs: 1 }).ok).toBe(true);
});

test.each(['0.4*e/(v - 0.25)', 'rho*e/(1 - rho)^2', 'rho*e + 1/(2 - v)'])(
  'the pole of %s fails, although it lies on a cut of the subdivision',
  (pressure) => {
    expect(() => assertConforms(formulaHydro({ pressure }), { runs: 1 })).toThrow(
      'this has a pole',
    );
  },
);

test('a pole at negative energies is pointed out, and fails nothing', () => {
  const report = checkConstituent(formulaHydro({ pressure: TILLOTSON }), at(1.2, 4));
  expect(report.ok).toBe(true);
  expect(verdictsOf(report, 'finite')).toEqual(['refuted', 'certified']);
});

test.each([
  ['throughout', 'rho^2 - 0.4*rho*e', {}, false],
  ['next to a given state', 'rho*e*(2 - rho) + 9*rho^2', at(1.95, 40), false],
  ['in the stated box', 'rho*e*(2 - rho) + 9*rho^2', { box: { rho: [1, 3], e: [1, 2] } }, false],
  ['far from the states', 'rho*e*(2 - rho) + 9*rho^2', at(1, 10), true],
])('p that falls with e %s', (_, pressure, options, ok) => {
  const report = checkConstituent(formulaHydro({ pressure }), options);
  expect(report.ok).toBe(ok);
  expect(resultsOf(report, 'p grows with e')[0].message).toMatch(/column \d+: p must grow with e/);
});

test('a nonconvex band 1e-6 wide is refuted, although the sampled checks pass', () => {
  const law = formulaHydro({ pressure: '0.4*rho*e*(1 + 1e-9*tanh((rho - 1.2345)/1e-6))' });
  const [{ proof, counterexample }] = resultsOf(
    checkConstituent(law, { box: { rho: [0.1, 10], e: [1, 10] }, runs: 1 }),
    'convex',
  );
  expect(proof).toEqual({ verdict: 'refuted', over: 'box', box: { rho: [0.1, 10], e: [1, 10] } });
  expect(counterexample.rho).toBeCloseTo(1.2345, 4);
  const sampled = resultsOf(checkConstituent({ ...law }, { ...at(1, 1), runs: 8 }), 'A.0');
  expect(sampled.map(({ status }) => status)).toEqual(['passed', 'passed', 'passed']);
});

test('a state in tension is valid', () => {
  const law = formulaHydro({ pressure: '2*e + 9*(rho - 1)' });
  expect(failuresOf(checkConstituent(law, at(0.99, -0.05)))).toEqual([]);
});

test('p and e in T that no entropy joins get a remark', () => {
  const verdicts = ['1.5*T - rho', '1.5*T'].map((energy) => {
    const report = checkConstituent(
      formulaHydro({ pressure: 'rho*T - rho^2', energy }),
      at(0.1, 1),
    );
    expect(report.ok).toBe(true);
    return verdictsOf(report, 'thermodynamics');
  });
  expect(verdicts).toEqual([['undecided'], ['refuted']]);
});

test('a barotropic part may fall, but its energy must fit its pressure', () => {
  const falling = checkConstituent(formulaBarotropic({ pressure: 'rho^3 - rho^2' }), at(0.3, 1));
  expect([falling.ok, ...verdictsOf(falling, 'A.2')]).toEqual([true, 'refuted', 'refuted']);
  const withEnergy = (energy) =>
    checkConstituent(formulaBarotropic({ pressure: 'rho^2', energy }), { runs: 1 });
  expect(withEnergy('rho').ok).toBe(true);
  expect(failuresOf(withEnergy('1.00001*rho'))).toMatchObject([
    { rule: 'derivative: p_b = -de_b/dv' },
  ]);
});

test('overrides that agree with each other, but not with the formula, fail', () => {
  const described = { name: 'law', contract: 2, description: '', parameters: {} };
  const gas = (g) =>
    defineHydro({
      ...described,
      pressure: '0.4*rho*e',
      create: () => ({
        overrides: {
          pressure: (v, e) => (g * e) / v,
          energy: (v, ph) => (ph * v) / g,
          soundSpeedSquared: (v, ph) => (g + 1) * ph * v,
        },
      }),
    })({});
  const part = (k) =>
    defineBarotropic({
      ...described,
      pressure: 'rho^2',
      create: () => ({
        overrides: { pressure: (v) => k / v ** 2, slope: (v) => (2 * k) / v ** 3 },
      }),
    })({});
  const statuses = [gas(0.4), gas(0.400001), part(1), part(1.000001)].map((law) => {
    const report = checkConstituent(law, at(1, 1));
    expect(report.basis).toBe('samples');
    return resultsOf(report, 'overrides')[0].status;
  });
  expect(statuses).toEqual(['passed', 'failed', 'passed', 'failed']);
});

test.each([
  [{ rho: [2, 1] }, 'box.rho = [2, 1] must be two numbers in rising order'],
  [{ p: [1, 2] }, 'no variable "p"'],
  [{ T: [1, 2] }, 'is stated in rho and e'],
  [{ rho: [4, 5] }, 'holds no state'],
])('the box %j is refused', (box, message) => {
  const law = formulaHydro({ pressure: VAN_DER_WAALS, domain: { rho: [0, 3] } });
  expect(() => checkConstituent(law, { box })).toThrow(message);
});
