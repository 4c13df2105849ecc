import { METHODS } from '@ws/core';
import { davis } from '@ws/exact';
import { describe, expect, it } from 'vitest';
import { BLOCK_SIZE, FAMILIES, TABLES } from '../src/families.js';
import { GUARANTEED } from '../src/judge.js';
import { parseOptions } from '../src/options.js';
import { problemOf } from '../src/problem.js';
import { report } from '../src/report.js';
import { addTally, sweep } from '../src/sweep.js';

const seed = Number(process.env.WS_SEED ?? 1);
const mild = { count: 40, seed: 1, families: ['mild'], auditEvery: 1000 };

it.each([...FAMILIES, TABLES])(
  '$name: the solutions pass the audit, and no bound is violated',
  ({ name }) => {
    const count = 2 * BLOCK_SIZE;
    const { counts, findings } = sweep({ count, seed, families: [name], auditEvery: 2 });
    expect(findings).toEqual([]);
    expect(counts[`${name}/solved`]).toBeGreaterThan(count / 2);
    for (const method of METHODS) expect(counts[`${method}/judged`]).toBeGreaterThan(count / 3);
  },
);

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
