/** `fast` for any law, against solutions from independent solvers. */
import {
  composite,
  findPositiveRoot,
  METHODS,
  resolveState,
  totals,
  waveSpeedBounds,
} from '@ws/core';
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

describe('a collision in a law that strains the enclosures', () => {
  /** The speed of the shock whose velocity jump is all of du, from the law's own methods. */
  function oneSided({ hydro }, { rho, ph }, du) {
    const [v, e] = [1 / rho, hydro.energy(1 / rho, ph)];
    // NaN only next to an end of the law, where it compresses too far.
    const excess = (c) =>
      ph + rho * c * du - hydro.pressure(v * (1 - du / c), e + (ph * v * du) / c + (du * du) / 2) ||
      -1;
    return du + findPositiveRoot((more) => excess(du + more), du).high;
  }
  const saha = {
    pressure: 'rho*R*T*(1 + x)',
    energy: 'R*(1.5*T*(1 + x) + x*Ti)',
    where: { K: '4.01e-6*v*T^1.5*exp(-Ti/T)', x: '2/(1 + sqrt(1 + 4/K))' },
    constants: { R: 8250, Ti: 157800 },
  };
  const twoRanges = {
    pressure: '287*rho*T',
    energy: 'if(T < 1000, 718*T, 718000 + 950*(T - 1000))',
  };
  const einstein = {
    helmholtz: '392.4*T*log(1 - exp(-theta/T)) + 1.726e7*((rho/8930)^(2/3) - 1)^2',
    where: { theta: '240*exp(2*(1 - 8930*v))' },
  };
  const debye = {
    pressure: '17860*E + 3.425e10*((rho/8930)^4 - 1)',
    energy: 'E + 3.425e10*((rho/8930)^3/26790 + v)',
    where: { theta: '343*exp(2*(1 - 8930*v))', E: '392.4*T^4/(T^3 + 0.05*theta^3)' },
  };

  it.each([
    ['an ionising gas at room temperature', saha, { rho: 1e-3, T: 300 }, 3e4],
    ['an ionising gas', saha, { rho: 1e-3, T: 1e4 }, 3e4],
    ['a heat capacity that switches at the state', twoRanges, { rho: 1, T: 1000 }, 200],
    ['a heat capacity that switches just above it', twoRanges, { rho: 1, T: 999 }, 200],
    ["Einstein's solid", einstein, { rho: 8930, T: 300 }, 4000],
    ['a solid with a T⁴ law', debye, { rho: 8930, T: 300 }, 4000],
    [
      'a liquid about to cavitate',
      { pressure: '3.4*rho*e - 2.64e9' },
      { rho: 1000, ph: -599999000 },
      30,
    ],
    ['a root of the energy', { pressure: 'rho*sqrt(e)' }, { rho: 1, ph: 2 }, 3],
    ['a root of max(0, x)', { pressure: '0.4*rho*e + max(0, rho - 2)^1.5' }, { rho: 1, ph: 1 }, 3],
    [
      'a power of a power',
      { helmholtz: 'T*log(rho) - 1.5*T*log(T) + 2*sqrt(x)*(x*T)', where: { x: 'rho^(1/3)' } },
      { rho: 0.1, T: 1 },
      0.1,
    ],
    [
      'a scale of 1e100',
      { helmholtz: 'T/1e100*(log(rho) - 1.5*log(T)) - v*(T/1e100)^4' },
      { rho: 1, T: 1e100 },
      2,
    ],
  ])('is tight for %s', (_, statement, given, du) => {
    const closure = stated(statement);
    const state = resolveState(closure, { ...given, u: 0 });
    const ratio =
      waveSpeedBounds(closure, { ...state, u: du }, state).lambda3 / oneSided(closure, state, du);
    expect(ratio).toBeGreaterThan(1);
    expect(ratio).toBeLessThan(1.2);
  });

  it('keeps a power of a power in a Helmholtz energy', () => {
    const closure = stated({
      helmholtz: 'T*log(rho) - 1.5*T*log(T) + 2*sqrt(x)*(x*T)',
      where: { x: 'rho^(1/3)' },
    });
    expect(resolveState(closure, { rho: 0.1, u: 0, T: 1 }).ph).toBeCloseTo(0.1 + 0.1 ** 1.5, 14);
  });

  it('is loose, but answered, if the formula cancels', () => {
    const closure = stated({ ...saha, where: { ...saha.where, x: '(sqrt(K^2 + 4*K) - K)/2' } });
    const state = resolveState(closure, { rho: 1e-3, u: 0, T: 1e4 });
    expect(waveSpeedBounds(closure, { ...state, u: 1e6 }, state).lambda3).toBeGreaterThan(
      oneSided(stated(saha), state, 1e6),
    );
  });

  it('is refused, with the reason, if it could heat the matter to a pole', () => {
    const closure = stated({ pressure: 'rho*e/(2 - e)' });
    const state = { rho: 1, u: 0, p: 1 };
    expect(waveSpeedBounds(closure, { ...state, u: 0.3 }, state).lambda3).toBeLessThan(3);
    expect(() => waveSpeedBounds(closure, { ...state, u: 3 }, state)).toThrow(
      /stay finite for the energy/,
    );
  });
});

it('answers a weak expansion of a law whose enclosures are far wider than its heat', () => {
  const closure = stated({
    pressure: '0.01776/(root*(root - x)) + T/(v - 0.02)',
    energy: '0.01776*0.005/(root - x) + 4.111*(T + 0.09*tanh((T - 1.103)/0.06))',
    where: { x: '(1.083 - v)/0.005', root: 'sqrt(1 + x^2)' },
    domain: { v: [0.02, null] },
  });
  const left = { rho: 1.4367, u: -0.0109, ph: 0.9418 };
  const right = { rho: 1.4447, u: 0.0007, ph: 0.9471 };
  const { lambda3 } = waveSpeedBounds(closure, left, right);
  const { soundSpeed } = totals(resolveState(closure, right));
  expect(lambda3).toBeGreaterThan(soundSpeed);
  expect(lambda3).toBeLessThan(2 * soundSpeed);
});
