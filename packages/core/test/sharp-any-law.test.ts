/** `sharp` beyond the paper's class, with the exact solver as the judge. */
import { composite, waveSpeedBounds } from '@ws/core';
import { nasg } from '@ws/eos-nasg';
import { solveRiemann } from '@ws/exact';
import { anyLawCases, census, compositeCases } from '@ws/reference';
import { expect, it } from 'vitest';
import { anyLaw, BAND, closureOf, overshoots, stated } from './stated-laws.js';
import { referenceClosure, stripped } from './support.js';

/** The error of the exact solver. */
const SOLVER = 1e-10;

/** Checks all that a result claims. */
function verified([name, closure, left, right], options = {}) {
  const bounds = waveSpeedBounds(closure, left, right, { method: 'sharp', ...options });
  const fast = waveSpeedBounds(closure, left, right);
  const exact = solveRiemann(closure, left, right);
  const sides = overshoots(bounds, left, right, exact);
  expect(bounds.note, name).toBeUndefined();
  expect(Math.min(...sides), name).toBeGreaterThan(-SOLVER);
  expect(Math.max(...sides), name).toBeLessThan(bounds.accuracy + SOLVER);
  expect(bounds.pStarLow, name).toBeLessThanOrEqual(exact.pStar);
  expect(bounds.pStarHigh, name).toBeGreaterThanOrEqual(exact.pStar);
  expect(bounds.lambda1, name).toBeGreaterThanOrEqual(fast.lambda1);
  expect(bounds.lambda3, name).toBeLessThanOrEqual(fast.lambda3);
  return bounds;
}

const drawn = anyLawCases.map(({ name, law, left, right }) => [name, anyLaw[law], left, right]);
const published = census.flatMap(({ name, formula, shipped }) =>
  [formula, shipped].filter(Boolean).map(({ closure, left, right }) => {
    const common = closureOf(closure ?? left.closure);
    const own = closure ? common : closureOf(right.closure);
    return [name, common, { ...left, closure: common }, { ...right, closure: own }];
  }),
);
const publishedAs = (wanted) => published.find(([name]) => name === wanted);
const beyond = (problems, tolerance, options = {}) =>
  problems
    .filter((problem) => !(verified(problem, { tolerance, ...options }).accuracy <= tolerance))
    .map(([name]) => name);

it('certifies 1% on the 280 problems of 14 laws, and on both statements of the census', () => {
  expect([drawn.length, published.length]).toEqual([280, 46]);
  expect(beyond([...drawn, ...published], 0.01)).toEqual([]);
});

it.each([0, 1, 2])('is valid when stopped after %d rounds', (maxIterations) => {
  expect(beyond(published, 0.01, { maxIterations }).length).toBeGreaterThan(0);
});

it('gets no worse if the tolerance is out of reach', () => {
  const sod = [
    'sod',
    stated({ pressure: '0.4*rho*e' }),
    { rho: 1, u: 0, p: 1 },
    { rho: 0.125, u: 0, p: 0.1 },
  ];
  expect(verified(sod, { tolerance: 1e-15, maxIterations: 12 }).accuracy).toBeLessThan(1e-6);
});

it('closes in further on request', () => {
  const names = ['argrow-dg1', 'argrow-dg2', 'lee-jwl', 'pr-nitrogen', 'davis-reactants'];
  expect(beyond(names.map(publishedAs), 1e-5)).toEqual([]);
});

it('certifies 1% where the star pressure is a tiny remainder of an expansive shock', () => {
  const hard = compositeCases
    .filter(({ name }) => /^harsh-(28|30|52)$/.test(name))
    .map(({ name, closure, left, right }) => [name, referenceClosure(closure), left, right]);
  expect(hard).toHaveLength(3);
  expect(beyond(hard, 0.01)).toEqual([]);
});

const apart = (rho, u, p) => [-u, u].map((speed) => ({ rho, u: speed, p }));
const gas = { pressure: '0.4*rho*e' };
const kinked = stated(gas, { pressure: '3*max(rho - 1, 0)' });
const air = (law) => ({ rho: 0.01, u: 0, p: 0.01, closure: composite(law) });

it.each([
  ['a narrow stiff band', stated(BAND), ...apart(1.45, 0.15, 1)],
  ['a vacuum', stated(gas), ...apart(1, 20, 1)],
  ['a fan over five decades', stated(gas), { rho: 1, u: 0, p: 1e6 }, { rho: 1e-5, u: 0, p: 0.01 }],
  ['a collision of cold matter', stated(gas), ...apart(1, -1, 1e-12)],
  [
    'a vacuum between unequal sides',
    stated(gas),
    { rho: 1, u: -20, p: 1 },
    { rho: 1, u: 20, p: 0.1 },
  ],
  [
    'a liquid in tension that a gas leaves',
    stated(gas),
    { rho: 1, u: 0, p: -1, closure: stated({ pressure: '3*rho*e - 8' }) },
    { rho: 1, u: 30, p: 1 },
  ],
  [
    'a law that has no value at the energy which fast allows',
    stated({ pressure: '0.4*rho*e - 0.2*(3 - e)^1.5' }),
    { ...air(nasg({ gamma: 1.4 })), rho: 0.002653, u: -27.57, p: 9.487 },
    { rho: 1, u: 0, e: 1.065 },
  ],
  ['a fan across a kink', kinked, ...apart(1.1, 0.3, 1)],
  ['a shock across a kink', kinked, ...apart(0.9, -0.3, 1)],
  [
    'a part that falls, and gives only its pressure',
    stated(gas, { pressure: '-0.2*rho^2' }),
    { rho: 1, u: 0, ph: 4 },
    { rho: 0.2, u: 0, ph: 0.3 },
  ],
  [
    'a formula beside a law of contract 1',
    anyLaw['dense-gas'],
    { rho: 1.818, u: 0, p: 3 },
    air(stripped(nasg({ gamma: 1.4 }))),
  ],
])('is within a hundredth for %s', (...problem) => {
  expect(verified(problem).accuracy).toBeLessThanOrEqual(0.01);
});

it('allows for the stiff side of a kink on which a state lies', () => {
  const { lambda3, accuracy } = verified(['kink', kinked, ...apart(1, 0.3, 1)]);
  expect(lambda3).toBeCloseTo(0.3 + Math.sqrt(1.4 + 3), 9);
  expect(accuracy).toBeCloseTo(Math.sqrt(4.4 / 1.4) - 1, 9);
});

it('holds the composite waves of the bump beside a hydro formula', () => {
  const problems = compositeCases.slice(0, 12).map(({ name, closure, left, right }) => {
    const { model, ...constants } = closure.hydro;
    const pressure = '(gamma - 1)*e/(v - b) - gamma*pInf';
    const hydro = { pressure, constants, domain: { v: ['b', null] } };
    return [name, stated(hydro, ...referenceClosure(closure).parts), left, right];
  });
  expect(beyond(problems, 0.01)).toEqual([]);
});

it('takes no state beyond a pole for a hotter one', () => {
  // Above e = 9 this law grows again, from -Infinity. `fast` lets the heat of the shock pass that.
  const closure = stated({ pressure: '0.4*rho*e + 0.01*rho*e/(9 - e)' });
  const problem = ['pole', closure, { rho: 1, u: 1.9, e: 1 }, { rho: 1, u: -1.9, e: 1 }];
  expect(verified(problem).accuracy).toBeLessThanOrEqual(0.01);
});

it('takes no temperature beyond a pole for a cooler one', () => {
  const law = { pressure: 'rho*T', energy: '2.5*T + 0.01*T/(9 - T)' };
  const [left, right] = [8, -8].map((u) => ({ rho: 1, u, T: 1 }));
  const { pStar } = solveRiemann(stated({ ...law, domain: { T: [0, 9] } }), left, right);
  const bounds = waveSpeedBounds(stated(law), left, right, { method: 'sharp', maxIterations: 10 });
  expect(bounds.pStarLow).toBeLessThanOrEqual(pStar);
  expect(bounds.pStarHigh).toBeGreaterThanOrEqual(pStar);
});
