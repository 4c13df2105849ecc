import { METHODS, waveSpeedBounds } from '@ws/core';
import { compositeCases, paperTables } from '@ws/reference';
import { describe, expect, it } from 'vitest';
import { boundsShortOfRule } from '../src/bounds/confined/confined.js';
import { paperClosure, referenceClosure, stripped } from './support.js';

/** The stated accuracy of the reference solutions. */
const ACCURACY = 1e-6;

describe.each([
  ['closed forms', (law) => law],
  ['generic numerics', stripped],
])('with %s', (_, change) => {
  it.each(METHODS)('%s is never below the exact speeds of the composite cases', (method) => {
    const below = compositeCases.filter(({ closure, left, right, expected }) => {
      const bounds = waveSpeedBounds(referenceClosure(closure, change), left, right, { method });
      return !(
        left.u - bounds.lambda1 >= (left.u - expected.lambda1) * (1 - ACCURACY) &&
        bounds.lambda3 - right.u >= (expected.lambda3 - right.u) * (1 - ACCURACY)
      );
    });
    expect(compositeCases).toHaveLength(300);
    expect(below.map(({ name }) => name)).toEqual([]);
  });
});

it('the enclosure that stands in for a method holds the composite cases', () => {
  const below = compositeCases.filter(({ closure, left, right, expected }) => {
    const sides = [left, right].map((side) => ({ ...side, closure: referenceClosure(closure) }));
    const bounds = boundsShortOfRule(...sides, { method: 'sharp', maxIterations: 0 });
    const slack = ACCURACY * Math.abs(expected.pStar);
    return !(
      left.u - bounds.lambda1 >= (left.u - expected.lambda1) * (1 - ACCURACY) &&
      bounds.lambda3 - right.u >= (expected.lambda3 - right.u) * (1 - ACCURACY) &&
      bounds.pStarLow - slack <= expected.pStar &&
      expected.pStar <= bounds.pStarHigh + slack
    );
  });
  expect(below.map(({ name }) => name)).toEqual([]);
});

it('fast is never above general on the composite cases', () => {
  for (const { closure, left, right } of compositeCases) {
    const bound = (method) => waveSpeedBounds(referenceClosure(closure), left, right, { method });
    expect(bound('fast').lambda1).toBeGreaterThanOrEqual(bound('general').lambda1);
    expect(bound('fast').lambda3).toBeLessThanOrEqual(bound('general').lambda3);
  }
});

it.each(paperTables.composite)('fast is between exact and general on $name', (problem) => {
  const { lambda1, lambda3 } = waveSpeedBounds(
    paperClosure(problem.c0),
    problem.left,
    problem.right,
  );
  const halfDigit = 5e-6;
  expect(lambda1).toBeLessThan(Number(problem.exact.lambda1) + halfDigit);
  expect(lambda1).toBeGreaterThan(Number(problem.general.lambda1));
  expect(lambda3).toBeGreaterThan(Number(problem.exact.lambda3) - halfDigit);
  expect(lambda3).toBeLessThan(Number(problem.general.lambda3));
});
