/** `fast` for any law, against solutions from independent solvers. */
import { composite, METHODS, resolveState, totals, waveSpeedBounds } from '@ws/core';
import { bump } from '@ws/eos-bump';
import { nasg } from '@ws/eos-nasg';
import { solveRiemann } from '@ws/exact';
import { anyLawCases, census, compositeCases } from '@ws/reference';
import { describe, expect, it } from 'vitest';
import { anyLaw, BAND, closureOf, overshoots, quantile, stated } from './stated-laws.js';
import { stripped } from './support.js';

describe('the 280 problems of 14 laws', () => {
  const results = anyLawCases.map(({ law, strength, left, right, expected }) => ({
    strength,
    sides: overshoots(waveSpeedBounds(anyLaw[law], left, right), left, right, expected),
  }));
  const sidesAt = (wanted) =>
    results.flatMap(({ strength, sides }) => (strength === wanted ? sides : []));

  it('are all answered, and none too low for the 1e-4 of the reference', () => {
    expect(results).toHaveLength(280);
    expect(Math.min(...results.flatMap(({ sides }) => sides))).toBeGreaterThan(-1e-4);
  });

  it.each([
    [0.01, 0.01],
    [0.1, 0.12],
    [1, 0.6],
  ])('at the strength %d have nine sides in ten within %d', (strength, limit) => {
    expect(quantile(sidesAt(strength), 0.9)).toBeLessThan(limit);
  });

  it('give the sound speed for equal states', () => {
    for (const { law, left } of anyLawCases) {
      const state = resolveState(anyLaw[law], { ...left, u: 0 });
      const excess =
        waveSpeedBounds(anyLaw[law], state, state).lambda3 / totals(state).soundSpeed - 1;
      expect(excess, law).toBeGreaterThan(0);
      expect(excess, law).toBeLessThan(1e-9);
    }
  });
});

const statements = census.flatMap(({ name, expected, ...both }) =>
  ['formula', 'shipped'].filter((key) => both[key]).map((key) => [name, key, both[key], expected]),
);
it.each(statements)('answers %s as a %s law, and is not too low', (_, __, problem, expected) => {
  const [left, right] = [problem.left, problem.right].map((state) => ({
    ...state,
    closure: closureOf(state.closure ?? problem.closure),
  }));
  const sides = overshoots(waveSpeedBounds(left.closure, left, right), left, right, expected);
  expect(Math.min(...sides)).toBeGreaterThan(-expected.tolerance);
  expect(Math.max(...sides)).toBeLessThan(8);
});

it.each(METHODS)('%s finds the expansive shock into a narrow stiff band', (method) => {
  const [left, right] = [-0.15, 0.15].map((u) => ({ rho: 1.45, u, p: 1 }));
  const { lambda3 } = waveSpeedBounds(stated(BAND), left, right, { method });
  expect(lambda3).toBeGreaterThan(1.8547);
  expect(lambda3).toBeLessThan(2);
});

it('answers a sum in which one part falls', () => {
  const closure = closureOf({
    hydro: { model: 'nasg', gamma: 2.19 },
    barotropic: [
      {
        model: 'cochran-chan',
        A1: 819181000,
        A2: 1508350000,
        E1: 4.52969,
        E2: 1.42144,
        rho0: 1134,
      },
      { model: 'polytrope', K: 1e10, gamma: 2.19, rho0: 1134 },
    ],
  });
  const [left, right] = [1134, 500].map((rho) => ({ rho, u: 1000, p: 2e10 }));
  // The polytrope is an isentrope of the gas, so this is the census's contact in nitromethane.
  const { lambda1, lambda3 } = waveSpeedBounds(closure, left, right);
  expect(lambda1).toBeCloseTo(-5429.367083, 3);
  expect(lambda3).toBeCloseTo(10403.07393, 3);
});

describe('the composite reference problems', () => {
  const gasOf = ({ gamma, b, pInf }) => ({
    pressure: '(gamma - 1)*e/(v - b) - gamma*pInf',
    constants: { gamma, b, pInf },
    domain: { v: ['b', null] },
  });
  const bumpOf = ({ c0, rho0, epsilon }) => ({
    pressure: 'c0^2/eps*((rho - rho0)/sqrt((rho - rho0)^2 + eps) + rho0/sqrt(rho0^2 + eps))',
    constants: { c0, rho0, eps: epsilon },
  });
  const opaque = ({ model, ...parameters }) => ({ ...bump(parameters) });

  it.each([
    ['a formula', bumpOf],
    ['a law of contract 1', opaque],
    ['a law of contract 1 that has only its methods', (part) => stripped(opaque(part))],
  ])('hold with the gas as a formula and the bump as %s', (_, partOf) => {
    const sides = compositeCases
      .filter((_, i) => i % 10 === 0)
      .flatMap(({ closure, left, right, expected }) => {
        const bounds = waveSpeedBounds(
          stated(gasOf(closure.hydro), partOf(closure.barotropic)),
          left,
          right,
        );
        return overshoots(bounds, left, right, expected);
      });
    expect(Math.min(...sides)).toBeGreaterThan(-2e-6);
    expect(quantile(sides, 0.5)).toBeLessThan(0.3);
  });
});

describe('an ideal gas in every form', () => {
  const gas = composite(nasg({ gamma: 1.4 }));
  const forms = [
    ['p(rho, e)', stated({ pressure: '0.4*rho*e' })],
    ['p and e in T', stated({ pressure: '287*rho*T', energy: '717.5*T' })],
    ['a Helmholtz energy', stated({ helmholtz: '-287*T*(2.5*log(T) + log(v))' })],
    ['a law in a power of its variable', stated({ pressure: 'rho*T^3', energy: '2.5*T^3' })],
  ];
  const problems = [
    [
      { rho: 1, u: 0, p: 1 },
      { rho: 0.125, u: 0, p: 0.1 },
    ],
    [
      { rho: 1, u: 1e3, p: 1 },
      { rho: 1, u: -1e3, p: 1 },
    ],
    [
      { rho: 1, u: -1e4, p: 1 },
      { rho: 2, u: 1e4, p: 1 },
    ],
    [
      { rho: 1, u: 0, p: 1e8 },
      { rho: 1, u: 0, p: 1e-3 },
    ],
    [
      { rho: 1e-60, u: 1e-9, p: 1e-60 },
      { rho: 1e-60, u: 0, p: 1e-60 },
    ],
    [
      { rho: 1e60, u: 1, p: 1e60 },
      { rho: 1e60, u: 0, p: 2e60 },
    ],
  ];

  it.each(forms)('as %s bounds extreme problems', (_, closure) => {
    for (const [left, right] of problems) {
      const sides = overshoots(
        waveSpeedBounds(closure, left, right),
        left,
        right,
        solveRiemann(gas, left, right),
      );
      expect(Math.min(...sides), JSON.stringify(left)).toBeGreaterThan(-1e-12);
      // The limits alone cost a factor of 2 in a collision, and intervals of T³ a third more.
      expect(Math.max(...sides), JSON.stringify(left)).toBeLessThan(1.7);
    }
  });

  it('is bounded when it is cold', () => {
    const cold = (u) => ({ rho: 1, u, p: 0 });
    const [[, closure]] = forms;
    // The strongest shock has 1.2 times the speed of its piston, which is at most du.
    expect(waveSpeedBounds(closure, cold(1), cold(0)).lambda3).toBeGreaterThan(1.2);
    expect(waveSpeedBounds(closure, cold(1), cold(0)).lambda3).toBeLessThan(1.3);
    expect(waveSpeedBounds(closure, cold(-1), cold(0)).lambda3).toBeLessThan(1e-5);
    expect(waveSpeedBounds(closure, cold(0), cold(0)).lambda3).toBeLessThan(1e-100);
  });

  it('meets a law of contract 1 on the other side', () => {
    const water = composite({ ...nasg({ gamma: 4.4, pInf: 6e8 }) });
    const [left, right] = [
      { rho: 50, u: 0, p: 1e5 },
      { rho: 1000, u: 0, p: 1e9, closure: water },
    ];
    const sides = overshoots(
      waveSpeedBounds(forms[0][1], left, right),
      left,
      right,
      solveRiemann(gas, left, right),
    );
    expect(Math.min(...sides)).toBeGreaterThan(0);
    expect(sides[1]).toBeLessThan(1e-9);
  });
});
