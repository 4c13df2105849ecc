import { composite, isWaveboundError, resolveState } from '@ws/core';
import { bump } from '@ws/eos-bump';
import { nasg } from '@ws/eos-nasg';
import { type RiemannSolution, solveRiemann } from '@ws/exact';
import { anyLawCases, census, compositeCases } from '@ws/reference';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { audit } from '../../../tools/sweep/src/audit.js';
import { anyLaw, BAND, closureOf, stated } from '../../core/test/stated-laws.js';
import { closureFrom, idealGas, state } from './support.js';

const patterns = ({ left, right }) => [left.pattern, right.pattern];
const law = (pressure, fields = {}) => stated({ pressure, ...fields });

function expectValues(solution, expected, left, right, tolerance, name) {
  const { pStar, uStar = solution.uStar, lambda1, lambda3 } = expected;
  const errors = [
    solution.pStar / pStar - 1,
    (solution.uStar - uStar) / (lambda3 - lambda1),
    (solution.lambda1 - lambda1) / (lambda1 - left.u),
    (solution.lambda3 - lambda3) / (lambda3 - right.u),
  ];
  expect(Math.max(...errors.map(Math.abs)), name).toBeLessThan(tolerance);
}

function expectSame(closure, other, left, right, tolerance = 1e-9) {
  const [solution, expected] = [closure, other].map((own) => solveRiemann(own, left, right));
  expect(patterns(solution)).toEqual(patterns(expected));
  expectValues(solution, expected, left, right, tolerance, '');
}

/** The audit's own isentrope assumes the paper's class. Its chord condition implies that entropy grows. */
const faultsOf = (closure, left, right, solution) =>
  audit([{ ...closure, curves: { isentropePressure: () => -Infinity } }, left, right], solution);

describe('the references', () => {
  it('of any law', () => {
    expect(anyLawCases).toHaveLength(280);
    for (const { name, law, left, right, expected } of anyLawCases) {
      const solution = solveRiemann(anyLaw[law], left, right);
      expect(patterns(solution), name).toEqual(expected.patterns);
      expectValues(solution, expected, left, right, 1e-4, name);
    }
  });

  it.each(census)('$name', ({ name, formula, shipped, expected }) => {
    for (const { closure, left, right } of shipped ? [formula, shipped] : [formula]) {
      const common = closure && closureOf(closure);
      const own = (side) => ({ ...side, closure: side.closure ? closureOf(side.closure) : common });
      const solution = solveRiemann(common, own(left), own(right));
      expectValues(solution, expected, left, right, expected.tolerance, name);
      if (expected.patterns) expect(patterns(solution)).toEqual(expected.patterns);
    }
  });
});

describe('a formula agrees with the same law in the paper’s class', () => {
  const gas = law('0.4*rho*e');

  it.each(compositeCases.filter((_, i) => i % 60 === 7))('$name', ({ closure, left, right }) => {
    const { model, ...constants } = closure.hydro;
    const shipped = closureFrom(closure);
    const hydro = { pressure: '(gamma - 1)*e/(v - b) - gamma*pInf', domain: { v: ['b', null] } };
    expectSame(stated({ ...hydro, constants }, ...shipped.parts), shipped, left, right);
  });

  it('beside a part without a formula', () => {
    const part = { ...bump({ c0: 0.1, rho0: 1, epsilon: 0.01 }) };
    const closures = [gas, idealGas].map(({ hydro }) => composite(hydro, part));
    expectSame(...closures, state(0.95, 0.944406, 1), state(1.55, -0.52673, 0.9));
  });

  it.each([
    ['a cold collision', state(1, 1, 0), state(1, -1, 0)],
    ['Mach 10,000', state(1, 1e4, 1), state(1, -1e4, 1)],
    ['a weak wave', state(1, 1e-12, 1), state(1, 0, 1)],
    ['nearly a vacuum', state(1, -5.8, 1), state(1, 5.8, 1)],
    ['extreme units', state(1e90, 0, 1e90), state(1e89, 0, 1e89)],
  ])('at %s', (_, left, right) => expectSame(gas, idealGas, left, right));

  it('in a vacuum', () => {
    const edge = Math.sqrt(1.4) / 0.2;
    const parting = solveRiemann(gas, state(1, -9, 1), state(1, 9, 1));
    expect(parting).toMatchObject({ vacuum: true, pStar: 0 });
    expect(parting.left.waves[0].tailSpeed).toBeCloseTo(edge - 9, 10);
    expect(solveRiemann(gas, state(1, 0, 1), { rho: 0 }).uStar).toBeCloseTo(edge, 10);
  });

  it('in the vacuum of a stiffened gas', () => {
    const { pStar, left } = solveRiemann(law('3.4*rho*e - 4.4'), state(1, -9, 1), state(1, 9, 1));
    expect(pStar).toBeCloseTo(-1, 12);
    expect(left.waves[0].tailSpeed).toBeCloseTo(Math.sqrt(8.8) / 1.7 - 9, 8);
  });
});

describe('problems from the sweep pass the audit', () => {
  const MACAW = { model: 'simple-macaw', rho0: 8952, A: 7.3e9, B: 3.9, Gamma: 0.5 };
  const GLASS = { model: 'mie-gruneisen', rho0: 2204, c0: 2220, s: 2.24, Gamma0: 0.85 };
  const SOFTPLUS = [
    { pressure: '0.086*rho^2' },
    { energy: '0.0012*log(1 + exp((1.3 - v)/0.088))' },
  ];
  const { parts } = stated({ pressure: 'rho*e' }, ...SOFTPLUS);

  it.each([
    [
      'a star state in the rest of a fan',
      closureOf({ hydro: MACAW }),
      state(11565.892829, -3381.495687, 89162999655),
      state(9219.428963, 9889.030072, 10985313802),
    ],
    [
      'a shock whose heating is steep at a kink',
      closureOf({ hydro: { ...GLASS, tension: 'linear' } }),
      state(2841, 10118, 1.2e10),
      state(2120, -77404, -1.9e8),
    ],
    [
      'a Hugoniot that turns back by several percent',
      anyLaw.hydrogen,
      state(2.56714e-8, 0.1573, 3.58253e-8),
      state(6.38062e-8, -1.18873, 8.19675e-9),
    ],
    [
      'a barotropic formula with loose enclosures',
      composite(idealGas.hydro, parts),
      state(2.4, 0.11, 0.01),
      state(1.46, -0.17, 0.01),
    ],
    [
      'the same beside a law of contract 1',
      composite({ ...idealGas.hydro }, parts),
      state(0.88, 0.01, 0.01),
      state(1.41, 0, 0.01),
    ],
  ])('%s', (_, closure, left, right) => {
    expect(faultsOf(closure, left, right, solveRiemann(closure, left, right))).toEqual([]);
  });
});

it.each([
  ['a logarithm that cancels', anyLaw.nitrogen, state(137, 0, 5.9e6)],
  [
    'a Gamma that grows without limit',
    closureOf({ hydro: { model: 'mie-gruneisen', rho0: 2204, c0: 2220, s: 1.61, Gamma0: 0.65 } }),
    state(2137, 0, 3.1e9),
  ],
])('a fan reaches its vacuum despite %s', (_, closure, left) => {
  const { vacuum, pStar, left: side } = solveRiemann(closure, left, { rho: 0 });
  expect([vacuum, pStar, side.rhoStar]).toEqual([true, 0, 0]);
});

describe('a narrow feature', () => {
  const [left, right] = [state(1.45, -0.15, 1), state(1.45, 0.15, 1)];

  it('sends an expansive shock', () => {
    const solution = solveRiemann(stated(BAND), left, right);
    expect(solution.left.pattern).toBe('S†+R');
    expect(solution.lambda3).toBeCloseTo(1.8547, 4);
  });

  // A spike leaves no trace in the values on its two sides.
  it.each([
    ['in v', '0.4*rho*e*(1 + 1e-8*exp(-((v - 0.72)/1e-7)^2))'],
    ['in e', '0.4*rho*e*(1 + 1e-8*exp(-((e - 1.7)/1e-7)^2))'],
    ['behind one switch', '0.4*rho*e*(1 + 1e-8*max(0, 1 - ((v - 0.72)/1e-7)^2)^2)'],
  ])('is seen %s', (_, pressure) => {
    expect(solveRiemann(law(pressure), left, right).left.pattern).toMatch(/^R\+S†\+R/);
  });

  it.each([
    [
      'is met sooner by a stronger shock',
      state(1.0154, 0.1682, 1.0259),
      state(1.1438, -0.092782, 1.2348),
    ],
    [
      'turns the density back',
      state(0.98687, 0.010407, 1.0226),
      state(0.98205, -0.027247, 0.98989),
    ],
  ])('in e %s', (_, ...sides) => {
    const closure = law('0.4*rho*(e + 0.05*tanh((e - 2.6)/1e-4))');
    expect(faultsOf(closure, ...sides, solveRiemann(closure, ...sides))).toEqual([]);
  });

  it('is refused if doubles do not resolve it', () => {
    const needle = law('0.4*rho*e*(1 + 0.01*tanh((0.72 - v)/1e-17))');
    expect(() => solveRiemann(needle, left, right)).toThrow(/No exact solution was found/);
    // A wave that stops short of it is not affected.
    expectSame(needle, law('0.404*rho*e'), state(1.45, -0.01, 1), state(1.45, 0.01, 1));
  });
});

describe('a kink', () => {
  // Nearly barotropic and barely convex, with (rho a)² = 4 for v > 0.9 and 1 for v < 0.9.
  const yielding = law('if(v > 0.9, 4*(1 - v), 1.3 - v) + 1e-6*(1 - v)^2 + 1e-9*e');

  it('splits a shock', () => {
    const { left, pStar } = solveRiemann(yielding, state(1, 0.3, 0), state(1, -0.3, 0));
    expect(left.pattern).toBe('S+S');
    expect(pStar).toBeCloseTo(0.5, 6);
    expect(left.waves[0].headSpeed).toBeCloseTo(0.3 - 2, 6);
    expect(left.waves[1].headSpeed).toBeCloseTo(0.1 - 0.9, 6);
  });

  it('splits a fan around a uniform state', () => {
    const closure = law('0.4*rho*e + 2*max(0, rho - 1)');
    const solution = solveRiemann(closure, state(1.2, -1, 1.4), state(1.2, 1, 1.4));
    expect(solution.left.pattern).toBe('R+R');
    const [first, second] = solution.left.waves;
    expect(second.headSpeed - first.tailSpeed).toBeGreaterThan(0.5);
    expect(solution.sample((first.tailSpeed + second.headSpeed) / 2).rho).toBeCloseTo(1, 9);
  });

  it.each([
    [0.1, '0.4*rho*e + 2*(rho - 1)'],
    [-0.1, '0.4*rho*e'],
  ])('at the outer state gives u = %d the law of its own side', (u, side) => {
    const closure = law('0.4*rho*e + 2*max(0, rho - 1)');
    expectSame(closure, law(side), state(1, u, 1), state(1, -u, 1));
  });

  it('in T is met by a shock, although a hotter one starts beyond it', () => {
    const melting = law('rho*T', { energy: '1.5*T + 4*max(0, T - 1)' });
    const solution = solveRiemann(
      melting,
      state(1.1211, 0.41, 1.188),
      state(0.8819, 0.269, 0.7886),
    );
    expect(solution.right.pattern).toBe('S+S');
    const { p, rho } = solution.right.waves[0].to;
    expect(p / rho).toBeCloseTo(1, 9);
  });
});

describe('the domain', () => {
  it('ends at a spinodal', () => {
    const solve = (u) => solveRiemann(anyLaw.copper, state(8.93, -u, 0), state(8.93, u, 0));
    expect(solve(0.5).pStar).toBeLessThan(-10);
    expect(() => solve(5)).toThrow(/leaves the closure's domain.*spinodal/);
  });

  it('holds every solution that stops short of its end', () => {
    const sides = (u) => [state(1, u, 1), state(1, -u, 1)];
    const boxed = law('0.4*rho*e', { domain: { rho: [0.9, 1.1], e: [2.3, 2.7] } });
    for (const u of [0.11, -0.12]) expectSame(boxed, idealGas, ...sides(u));
    for (const u of [0.12, -0.13])
      expect(() => solveRiemann(boxed, ...sides(u))).toThrow(/the end of its domain/);
  });

  it('goes on where p_b falls', () => {
    const [part] = stated({ pressure: 'rho*e' }, { pressure: '0.1*(rho - 1)^2' }).parts;
    const whole = law('0.4*rho*(e - 0.1*(rho - 2*log(rho) - v)) + 0.1*(rho - 1)^2');
    const sides = [-1, 1].map((u) => ({ rho: 1.2, u, p: 1 }));
    const closure = composite(nasg({ gamma: 1.4 }), part);
    expect(solveRiemann(closure, ...sides).left.rhoStar).toBeLessThan(1 / closure.domain.vMax);
    expectSame(closure, whole, ...sides);
  });
});

describe('seeded problems pass the audit', () => {
  const share = fc.noBias(fc.integer({ min: -1000, max: 1000 })).map((i) => i / 1000);
  const side = fc
    .tuple(share, share, share)
    .map(([rho, u, ph]) => state(Math.exp(0.3 * rho), 0.5 * u, 1.2 * Math.exp(0.2 * ph)));
  const problems = fc.sample(fc.tuple(side, side), { seed: 13, numRuns: 16 });

  it.each([
    ['a dense gas', anyLaw['dense-gas'], 4],
    ['a band in e', law('0.4*rho*(e + 0.05*tanh((e - 2.9)/1e-3))'), 0],
    ['latent heat', law('rho*T', { energy: '1.5*T + 0.3*tanh((T - 1.3)/1e-2)' }), 0],
    ['a plateau', law('0.4*rho*e + rho - min(max(rho, 1), 1.2)'), 0],
    ['a kink in e', law('rho*if(e < 2.8, 0.4*e, 0.84 + 0.1*e)'), 0],
  ])('%s', (_, closure, mostRefused) => {
    const hasKinks = /min|if/.test(closure.hydro.parameters.pressure);
    let [refused, composites] = [0, 0];
    for (const [left, right] of problems) {
      for (const given of [left, right]) resolveState(closure, given);
      let solution: RiemannSolution;
      try {
        solution = solveRiemann(closure, left, right);
      } catch (error) {
        if (!(isWaveboundError(error) && /spinodal/.test(error.message))) throw error;
        refused++;
        continue;
      }
      if (/[+†]/.test(patterns(solution).join())) composites++;
      // A state on a kink has two characteristics, and the audit knows one.
      const faults = faultsOf(closure, left, right, solution);
      expect(faults.filter((fault) => !(hasKinks && /characteristic/.test(fault)))).toEqual([]);
    }
    expect(refused).toBeLessThanOrEqual(mostRefused);
    expect(composites).toBeGreaterThanOrEqual(2);
  });
});
