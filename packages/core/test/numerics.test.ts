import { findPositiveRoot, findRoot, monotoneBetween } from '@ws/core';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { integrate } from '../src/numerics/ode.js';

const magnitude = fc.integer({ min: -3070, max: 3080 }).map((i) => 10 ** (i / 10));

function expectBracket({ low, high }, root) {
  expect(low).toBeLessThanOrEqual(root);
  expect(high).toBeGreaterThanOrEqual(root);
  expect(high - low).toBeLessThanOrEqual(2e-15 * root);
}

test.each([
  ['smooth', (x) => x * x * x - 0.125],
  ['falling', (x) => 0.5 - x],
  ['flat at the root', (x) => (x - 0.5) ** 9],
  ['a step', (x) => (x < 0.5 ? -1 : 3)],
  ['infinite on one side', (x) => (x < 0.5 ? x - 1 : Infinity)],
])('findRoot encloses the root of a function that is %s', (_, f) => {
  expectBracket(findRoot(f, 0, 7), 0.5);
});

test('findRoot converges faster than bisection on a smooth function', () => {
  let calls = 0;
  findRoot((x) => ++calls && Math.exp(x) - 3, 0, 5);
  expect(calls).toBeLessThan(16);
});

test('root searches refuse a missing sign change and NaN', () => {
  expect(() => findRoot((x) => x + 1, 0, 1)).toThrow(/No sign change/);
  expect(() => findRoot((x) => (x % 1 ? Number.NaN : x - 0.5), 0, 1)).toThrow(/NaN/);
  expect(() => findPositiveRoot((x) => (x < 1 ? 1 : Number.NaN), 1)).toThrow(/NaN/);
});

test('findPositiveRoot reaches any root from any guess', () => {
  const property = fc.property(magnitude, magnitude, (root, guess) => {
    expectBracket(
      findPositiveRoot((x) => x - root, guess),
      root,
    );
  });
  fc.assert(property, {
    examples: [
      [1e308, 1],
      [1e-307, 1],
      [1, 0],
      [1, Infinity],
    ],
  });
});

test('findPositiveRoot never evaluates its limit, and reports a missing root', () => {
  const below = (root) => (x) => (x < 1 ? x - root : Number.NaN);
  expectBracket(findPositiveRoot(below(1 - 1e-14), 5, 1), 1 - 1e-14);
  expect(findPositiveRoot(below(2), 0.1, 1)).toEqual({ low: 1, high: 1 });
  expect(findPositiveRoot(below(-1), 0.1, 1)).toEqual({ low: 0, high: 0 });
});

test('integrate follows an oscillator both ways, and a solution that grows large', () => {
  for (const end of [10, -10, 0]) {
    const [sine, cosine] = integrate((_, [s, c]) => [c, -s], [0, 1], end, 1e-12);
    expect(sine).toBeCloseTo(Math.sin(end), 9);
    expect(cosine).toBeCloseTo(Math.cos(end), 9);
  }
  expect(integrate((_, y) => y, [1], 50, 1e-12)[0] / Math.exp(50)).toBeCloseTo(1, 9);
});

test('integrate gives up on a rate that is NaN', () => {
  expect(() => integrate(() => [Number.NaN], [0], 1, 1e-12)).toThrow(/not resolved/);
});

test('monotoneBetween takes the ends, and only the turning points between them', () => {
  const { min, max } = monotoneBetween((x) => x ** 3 - 3 * x, [-1, 1]);
  expect([min(-1.5, 1.5), max(-1.5, 1.5)]).toEqual([-2, 2]);
  expect([min(0, 0.5), max(0, 3)]).toEqual([-1.375, 18]);
});
