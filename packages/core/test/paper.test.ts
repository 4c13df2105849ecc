import { waveSpeedBounds } from '@ws/core';
import { matchesPrinted, paperTables } from '@ws/reference';
import { describe, expect, it } from 'vitest';
import { c0Max, paperClosure } from './support.js';

const FIELDS = ['phLowL', 'phHighL', 'phLowR', 'phHighR', 'lambda1', 'lambda3'];

function expectPrinted(bounds, printed) {
  const misses = FIELDS.filter((field) => !matchesPrinted(bounds[field], printed[field]));
  expect(misses.map((field) => `${field}: ${bounds[field]}, not ${printed[field]}`)).toEqual([]);
}

describe.each(paperTables.elementary)('$name', (problem) => {
  const cutoff = c0Max(problem);

  it('has the printed cut-off', () => {
    expect(Number(cutoff.toPrecision(3))).toBe(Number(problem.c0Max));
  });

  it.each(problem.runs)('has the printed bounds at $c0Fraction of it', (run) => {
    const closure = paperClosure(run.c0Fraction * cutoff);
    const bound = (method) => waveSpeedBounds(closure, problem.left, problem.right, { method });
    expectPrinted(bound('general'), run.general);
    expectPrinted(bound('iterated'), run.iterated);
    expect(bound('iterated')).toMatchObject({ regular: true, iterations: run.iterated.iterations });
  });
});

describe.each(paperTables.composite)('$name', (problem) => {
  const bound = (method) =>
    waveSpeedBounds(paperClosure(problem.c0), problem.left, problem.right, { method });

  it('has the printed bounds, and the iteration does not start', () => {
    expectPrinted(bound('general'), problem.general);
    expectPrinted(bound('iterated'), problem.general);
    expect(bound('iterated')).toMatchObject({ regular: false, iterations: 0 });
    expect(bound('iterated').failedCriterion).toMatch(/^(left|right) wave, /);
  });

  it('has the printed cut-off', () => {
    // These three expand, and the corrected lower pressure moves their cut-off by up to 0.3%.
    if (['C3', 'C5', 'C11'].includes(problem.name)) {
      const halfDigit = 0.5e-5;
      expect(Math.abs(c0Max(problem) - Number(problem.c0Max))).toBeLessThan(
        0.003 * Number(problem.c0Max) + halfDigit,
      );
    } else {
      expect(Number(c0Max(problem).toPrecision(3))).toBe(Number(problem.c0Max));
    }
  });
});
