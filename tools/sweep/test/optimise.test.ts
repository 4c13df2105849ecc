import { totals } from '@ws/core';
import { solveRiemann } from '@ws/exact';
import { expect, it } from 'vitest';
import { aimsOf } from '../src/aims.js';
import { FAMILIES } from '../src/families/index.js';
import { GUARANTEED } from '../src/judge.js';
import { optimise, searches, TRIALS_PER_SEARCH } from '../src/optimise.js';
import { problemOf } from '../src/problem.js';
import { report } from '../src/report.js';
import { sweep } from '../src/sweep.js';

const options = { seed: 1, families: ['mild'], auditEvery: 1e9, certifyEvery: 1, optimise: true };
const task = { family: 'mild', first: 0, end: TRIALS_PER_SEARCH };
const search = { ...task, method: 'fast', aim: 'speed' };

it('finds a planted fault that as many plain draws miss', () => {
  // It drops 0.1% of what the bound adds to the sound speed, which shows only where that is tight.
  function fast(closure, left, right) {
    const bounds = GUARANTEED.fast(closure, left, right);
    const sonic = right.u + totals({ ...right, closure }).soundSpeed;
    return { ...bounds, lambda3: sonic + 0.999 * (bounds.lambda3 - sonic) };
  }
  expect(sweep(options, task, { fast }).findings).toEqual([]);
  const { findings } = optimise(options, search, { fast });
  expect(findings.map(({ kind }) => kind)).toEqual(['violation']);
  const problem = problemOf(findings[0].case);
  expect(fast(...problem).lambda3).toBeLessThan(solveRiemann(...problem).lambda3);
});

it('ends at a shock of some strength, the same each time, and reports it', () => {
  const short = { ...search, end: 100 };
  const tally = optimise(options, short);
  expect(optimise(options, short)).toEqual(tally);
  expect(tally.findings).toEqual([]);
  expect(tally.counts['mild/drawn']).toBe(100);
  const { margin, case: item } = tally.closest['mild/fast/speed'];
  expect(margin).toBeGreaterThan(0);
  expect(margin).toBeLessThan(0.01);
  const { left, right } = solveRiemann(...problemOf(item));
  const machOf = ({ type, headSpeed, from }) =>
    type[0] === 'S' ? Math.abs(headSpeed - from.u) / from.soundSpeed : 1;
  expect(Math.max(machOf(left.waves[0]), machOf(right.waves[0]))).toBeGreaterThan(1.001);
  expect(report(options, tally)).toContain(JSON.stringify(item));
});

function marginsAt(u, spoil = () => ({})) {
  const problem = problemOf({
    closure: { hydro: { model: 'nasg', gamma: 1.4 }, barotropic: [] },
    left: { rho: 1, u, ph: 1 },
    right: { rho: 2, u: 0, ph: 1 },
  });
  const [bounds, exact] = [GUARANTEED.sharp(...problem), solveRiemann(...problem)];
  const spoilt = { ...bounds, ...spoil(exact) };
  return Object.fromEntries(aimsOf('sharp').map((aim) => [aim.name, aim.margin(spoilt, exact)]));
}

it('takes no fan and no vanishing wave for a tight one', () => {
  expect(marginsAt(-1)).toMatchObject({ speed: Infinity, accuracy: Infinity });
  expect(Object.values(marginsAt(1e-5))).toEqual(Array(4).fill(Infinity));
});

it.each([
  ['speed', ({ lambda3 }) => ({ lambda3: lambda3 - 1e-9 })],
  ['accuracy', ({ lambda3 }) => ({ lambda3: 1.1 * lambda3 })],
  ['pStarLow', ({ pStar }) => ({ pStarLow: pStar + 1e-9, pStarHigh: pStar + 1 })],
  ['pStarHigh', ({ pStar }) => ({ pStarLow: pStar - 1, pStarHigh: pStar - 1e-9 })],
])('has a margin of %s that is negative just where that promise is broken', (aim, spoil) => {
  const broken = (margins) => Object.keys(margins).filter((name) => margins[name] < 0);
  expect(broken(marginsAt(1))).toEqual([]);
  expect(broken(marginsAt(1, spoil))).toEqual([aim]);
});

it('gives each family every aim of every method, within the count', () => {
  const count = 7 * TRIALS_PER_SEARCH * FAMILIES.length;
  const all = searches({ count });
  expect(all.reduce((sum, { first, end }) => sum + end - first, 0)).toBe(count);
  expect(new Set(all.map(({ family, method, aim }) => family + method + aim)).size).toBe(
    all.length,
  );
});
