/** The paper's methods on formulas: its numbers where certified, and otherwise those of `fast`. */
import { composite, METHODS, maxRegularScale, waveSpeedBounds } from '@ws/core';
import { bump } from '@ws/eos-bump';
import { formulaBarotropic, formulaHydro } from '@ws/eos-formula';
import { jwl } from '@ws/eos-jwl';
import { nasg } from '@ws/eos-nasg';
import { expect, test } from 'vitest';

const state = (rho, u, ph) => ({ rho, u, ph });
const ideal = formulaHydro({ pressure: '0.4*rho*e' });
const WATER = { gamma: 1.19, pInf: 7.028e8, b: 6.61e-4, q: -1177788 };
const water = formulaHydro({
  pressure: '(gamma - 1)*(e - q)/(v - b) - gamma*pInf',
  constants: WATER,
  domain: { rho: [0, '1/b'] },
});
const weakBump = bump({ c0: 1e-4, rho0: 1, epsilon: 0.01 });
const polytrope = formulaBarotropic({ pressure: '0.01*rho^2' });
const JWL = { A: 8.545, B: 0.205, R1: 4.6, R2: 1.35, rho0: 1.84 };
const products = formulaBarotropic({
  pressure: 'A*exp(-R1*rho0*v) + B*exp(-R2*rho0*v)',
  constants: JWL,
});
const air = nasg({ gamma: 1.4 });
const GAS_PROBLEMS = [
  [state(1, 0, 1), state(0.125, 0, 0.1)],
  [state(0.95, 0.3, 1), state(1.2, -0.2, 0.9)],
  [state(1, -0.2, 1), state(1, 0.2, 1)],
];
const WATER_PROBLEMS = [
  [state(1100, 0, 1e9), state(1000, 0, 1e5)],
  [state(1000, 300, 1e5), state(1000, -300, 1e5)],
  [state(1000, -50, 1e5), state(1000, 50, 1e5)],
];

/** An ideal gas whose p rises by 5% in a narrow band of volumes above `at`. */
const banded = (at, w = 0.001) =>
  composite(
    formulaHydro({
      pressure: '0.4*rho*e*(1 + 0.05*s^2*(3 - 2*s))',
      where: { s: 'min(1, max(0, (at + w - v)/w))' },
      constants: { at, w },
    }),
  );
const vanDerWaals = composite(
  formulaHydro({ pressure: '0.0125*(e + 3*rho)/(v - 1/3) - 3*rho^2', domain: { rho: [0, 3] } }),
);

test.each([
  [
    'an ideal gas',
    composite(ideal),
    composite(air),
    [...GAS_PROBLEMS, [state(1, -9, 1), state(1, 9, 1)]],
  ],
  ['with a bump', composite(ideal, weakBump), composite(air, weakBump), GAS_PROBLEMS],
  ['with a polytrope', composite(ideal, polytrope), composite(air, polytrope), GAS_PROBLEMS],
  ['JWL', composite(ideal, products), composite(air, jwl(JWL)), GAS_PROBLEMS],
  ['NASG', composite(water), composite(nasg(WATER)), WATER_PROBLEMS],
  [
    'a Helmholtz energy with a bump',
    composite(formulaHydro({ helmholtz: 'T*log(rho) - 2.5*T*log(T)' }), weakBump),
    composite(air, weakBump),
    GAS_PROBLEMS.slice(1),
  ],
])('%s as a formula gives the numbers of the shipped law', (_, formula, shipped, problems) => {
  for (const [left, right] of problems) {
    for (const method of ['general', 'iterated'] as const) {
      const [found, expected] = [formula, shipped].map((closure) =>
        waveSpeedBounds(closure, left, right, { method }),
      );
      expect([found.note, found.regular]).toEqual([undefined, expected.regular]);
      expect(found.lambda1 / expected.lambda1).toBeCloseTo(1, 6);
      expect(found.lambda3 / expected.lambda3).toBeCloseTo(1, 6);
    }
  }
});

test.each(METHODS)('%s is not too low across a narrow nonconvex band', (method) => {
  const bounds = waveSpeedBounds(banded(0.7), state(1.45, -0.15, 1), state(1.45, 0.15, 1), {
    method,
  });
  expect(bounds.lambdaMax).toBeGreaterThanOrEqual(1.8547);
});

test.each([
  ['an expansion', 0.7, -0.15],
  ['the far end of an expansion', 0.78, -0.15],
  ['a compression', 0.68, 0.15],
  ['the far end of a compression', 0.6, 0.15],
])('a band 1e-6 wide within %s makes general hand over', (_, at, u) => {
  const pair = [state(1.45, u, 1), state(1.45, -u, 1)] as const;
  const { note } = waveSpeedBounds(banded(at, 1e-6), ...pair, { method: 'general' });
  expect(note).toMatch(
    /left wave: "A.0: isentropes are convex" (fails|is undecided) at rho = 1\.\d/,
  );
});

test('a band beyond the waves, and a dilute van der Waals gas, leave the method its own', () => {
  for (const [closure, rho] of [
    [banded(0.3), 1.45],
    [vanDerWaals, 0.01],
  ] as const) {
    const pair = [state(rho, 0.1, rho), state(rho, -0.1, rho)] as const;
    expect(waveSpeedBounds(closure, ...pair, { method: 'iterated' })).toMatchObject({
      regular: true,
    });
  }
});

test.each([
  [
    'a dense gas',
    vanDerWaals,
    state(0.7, 0.01, 1.02),
    /isentropes are convex" fails at rho = 0\.\d+, e = /,
  ],
  ['water that may cavitate', composite(water), state(1000, -500, 1e5), /p_h \+ pInf > 0" fails/],
  [
    'e that falls with v on isobars',
    composite(formulaHydro({ pressure: 'e + 0.25*v^2' })),
    state(1, 0.01, 2),
    /"A.1: /,
  ],
  [
    'a law whose isentropes cross p = 0',
    composite(formulaHydro({ pressure: '0.4*rho*e + rho^2 - 1' })),
    state(1, -2, 1),
    /not certified/,
  ],
])('%s hands over', (_, closure, left, reason) => {
  const right = { ...left, u: -left.u };
  const { lambda1, lambda3 } = waveSpeedBounds(closure, left, right);
  for (const method of ['general', 'iterated'] as const) {
    expect(waveSpeedBounds(closure, left, right, { method })).toMatchObject({
      ...{ lambda1, lambda3 },
      note: expect.stringMatching(reason),
    });
  }
});

test('a law is not certified as a whole if its waves can leave its range of e', () => {
  // Every assumption holds on the domain, but an isentrope reaches e = 0 at p > 0.
  const closure = composite(formulaHydro({ pressure: 'e + rho', domain: { e: [0, null] } }));
  const { note } = waveSpeedBounds(closure, state(1, -2, 2), state(1, 2, 2), { method: 'general' });
  expect(note).toMatch(/not certified/);
});

test('iterated counts on the hydrodynamical curvature only where it is certified to fall', () => {
  const rippled = formulaHydro({ pressure: '0.4*rho*e*(1 + 1e-4*tanh((rho - 1.05)/0.02))' });
  const [plain, found] = [ideal, rippled].map((gas) =>
    waveSpeedBounds(composite(gas, weakBump), state(1, 0.1, 1), state(1, -0.1, 1), {
      method: 'iterated',
    }),
  );
  expect([plain.regular, found.note]).toEqual([true, undefined]);
  expect(found.failedCriterion).toMatch(/kappa/);
});

test('maxRegularScale answers only from certified assumptions', () => {
  const [left, right] = GAS_PROBLEMS[1];
  const [found, expected] = [ideal, air].map((gas) =>
    maxRegularScale(composite(gas, weakBump), left, right),
  );
  expect(found / expected).toBeCloseTo(1, 4);
  const dense = composite(vanDerWaals.hydro, weakBump);
  expect(() => maxRegularScale(dense, state(0.7, 0.01, 1.02), state(0.7, 0, 1.02))).toThrow(
    /not certified/,
  );
});
