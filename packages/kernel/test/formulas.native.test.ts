import { createBatch, exportC } from '@ws/kernel';
import { expect, it } from 'vitest';
import { fillRows, REFERENCE_LAWS, randomLaws } from './formulas.js';
import { boundsFrom, driverFor, folderWith, STRICT } from './native.js';
import { largestDifference } from './samples.js';

const { CC = 'cc' } = process.env;
const INVALID = [
  [-1, 0, 1, 1, 0, 1],
  [1, Number.NaN, 1, 1, 0, 1],
  [1, 0, 1, 1, 0, -1e30],
];

it.each([...REFERENCE_LAWS, ...randomLaws(8)])(
  'the header for %s agrees with the library',
  async (_, closure, valid) => {
    const rows = [...valid, ...INVALID];
    const batch = fillRows(
      await createBatch(closure, { capacity: rows.length, backend: 'scalar' }),
      rows,
    );
    const invalid = batch.run();
    expect(invalid.length).toBeLessThan(rows.length / 2);
    const run = folderWith({ 'bounds.h': exportC(closure), 'main.c': driverFor(rows.length) });
    run(`${CC} -std=c99 -O1 -march=native ${STRICT} main.c -o main -lm`);
    const { found, expected, count } = boundsFrom(run, './main', batch);
    expect(largestDifference(found, expected)).toBeLessThan(1e-12);
    expect(count).toBe(invalid.length);
  },
);
