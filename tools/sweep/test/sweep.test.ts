import { METHODS, WaveboundError } from '@ws/core';
import { davis } from '@ws/exact';
import { describe, expect, it } from 'vitest';
import { leavesDomain } from '../src/edge.js';
import { BLOCK_SIZE, FAMILIES, TABLES } from '../src/families.js';
import { GUARANTEED } from '../src/judge.js';
import { parseOptions } from '../src/options.js';
import { problemOf } from '../src/problem.js';
import { report } from '../src/report.js';
import { addTally, sweep } from '../src/sweep.js';

const seed = Number(process.env.WS_SEED ?? 1);
const mild = { count: 40, seed: 1, families: ['mild'], auditEvery: 1000 };

/** Families with a closure that ends, or lets a shock collapse. All others lose no problem. */
const LIMITED = /^(presets|tables|gruneisen\+|nasg\+(jwl|birch|vinet|cochran|us-up))/;
const count = 2 * BLOCK_SIZE;
const tallies = new Map();
function countsOf(name) {
  if (!tallies.has(name))
    tallies.set(name, sweep({ count, seed, families: [name], auditEvery: 2 }));
  const { counts, findings } = tallies.get(name);
  const lost = (counts[`${name}/outside`] ?? 0) + (counts[`${name}/refused`] ?? 0);
  return { counts, findings, lost };
}

it.each([...FAMILIES, TABLES])(
  '$name: the solutions pass the audit, and no bound is violated or refused without cause',
  ({ name }) => {
    const { counts, findings, lost } = countsOf(name);
    expect(findings).toEqual([]);
    expect(lost).toBeLessThanOrEqual(LIMITED.test(name) ? 0.4 * count : 0);
    for (const method of METHODS)
      expect(counts[`${method}/judged`]).toBeGreaterThanOrEqual(count - lost);
  },
);

// In a long sweep, 2% leave the domain and 1.4% are refused. Those of a block go together.
it('loses at most 6% of all problems to the ends of domains', () => {
  const lost = FAMILIES.reduce((sum, { name }) => sum + countsOf(name).lost, 0);
  expect(lost).toBeLessThanOrEqual(0.06 * count * FAMILIES.length);
});

describe('a refusal', () => {
  const problem = (hydro, barotropic, u) =>
    problemOf({
      closure: { hydro, barotropic },
      left: { rho: 1, u, ph: 0.01 },
      right: { rho: 1, u: -u, ph: 0.01 },
    });
  const gas = { model: 'nasg', gamma: 1.4 };
  const vinet = [{ model: 'vinet', K0: 1, K0Prime: 4, rho0: 1 }];

  it.each([
    ['beyond a spinodal', problem(gas, vinet, -1), true],
    ['short of it', problem(gas, vinet, -0.1), false],
    ['a collapse', problem({ model: 'gruneisen', rho0: 1, Gamma0: 0.5 }, [], 1), true],
    ['a vacuum', problem(gas, [], -9), false],
  ])('of the solver is confirmed only at an edge: %s', (_, one, isOutside) => {
    expect(leavesDomain(one)).toBe(isOutside);
  });

  it('is not caused by a trial shock that would leave a table', () => {
    const { counts, findings } = sweep(
      { count: 320, seed: 1, families: ['tables'], auditEvery: 5 },
      310,
    );
    expect(findings).toEqual([]);
    expect(counts['tables/solved']).toBe(BLOCK_SIZE);
  });

  it('of a method is a finding where the closure has no end', () => {
    function fast() {
      throw new WaveboundError('domain', 'No.');
    }
    const { findings } = sweep(mild, 0, BLOCK_SIZE, { fast });
    expect(findings.map(({ kind }) => kind)).toEqual(Array(BLOCK_SIZE).fill('refusal'));
  });
});

describe('the sweep', () => {
  it('prints a case file for each violation', () => {
    const tally = sweep(mild, 0, mild.count, { davis });
    expect(tally.counts['davis/violation']).toBeGreaterThan(5);
    const [, text] = report(mild, tally).match(/^# violation: davis: lambda.*\n(.*)$/m);
    expect(davis(...problemOf(JSON.parse(text))).lambdaMax).toBeGreaterThan(0);
  });

  it.each([
    [/misses pStar/, ({ pStarHigh }) => ({ pStarLow: pStarHigh * 1.001, pStarHigh: Infinity })],
    [/above its accuracy/, ({ lambda3 }) => ({ lambda3: lambda3 + 1 })],
    [/of fast/, () => ({ lambda3: 1e6, accuracy: Infinity })],
  ])('catches a wrong sharp: %s', (message, spoil) => {
    function sharp(...problem) {
      const bounds = GUARANTEED.sharp(...problem);
      return { ...bounds, ...spoil(bounds) };
    }
    const { findings } = sweep(mild, 0, BLOCK_SIZE, { fast: GUARANTEED.fast, sharp });
    expect(findings[0].message).toMatch(message);
  });

  it('gives the same result in parts', () => {
    const methods = { fast: GUARANTEED.fast };
    const parts = sweep(mild, 0, 10, methods);
    addTally(parts, sweep(mild, 10, 25, methods));
    expect(parts).toEqual(sweep(mild, 0, 25, methods));
    expect(parts.counts['mild/drawn']).toBe(25);
  });

  it('checks its options', () => {
    expect(parseOptions(['--count', '1e6', '--seed', '7'])).toMatchObject({ count: 1e6, seed: 7 });
    expect(() => parseOptions(['--count', '2.5'])).toThrow(/whole number/);
    expect(() => parseOptions(['--family', 'mlid'])).toThrow(/mild/);
  });
});
