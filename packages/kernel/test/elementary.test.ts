import { trace } from '@ws/core';
import { createBatch } from '@ws/kernel';
import { describe, expect, it } from 'vitest';
import { instantiate } from '../src/wasm/kernel.js';
import { CLOSURES, fillRandomly, largestDifference, seeded } from './samples.js';

const random = seeded(7);
const many = (draw) => Array.from({ length: 20_000 }, () => draw(random() + random() * 2 ** -31));
const around = (x) => [-3, -2, -1, 0, 1, 2, 3].map((steps) => x * (1 + steps * Number.EPSILON));
const bitsOf = (values) => new BigInt64Array(Float64Array.from(values).buffer);
const { MIN_VALUE, MAX_VALUE } = Number;
const SPECIAL = [
  0,
  -0,
  1,
  -1,
  MIN_VALUE,
  -MIN_VALUE,
  MAX_VALUE,
  -MAX_VALUE,
  Infinity,
  -Infinity,
  Number.NaN,
];

describe.each([
  [
    'exp',
    [
      ...many((x) => 1500 * x - 770),
      ...many((x) => 4 * x - 2),
      ...many((x) => (x < 0.5 ? -1 : 1) * 2 ** (-120 * (x % 0.5))),
      ...Array.from({ length: 4400 }, (_, k) => around(((k - 2200) * Math.LN2) / 2)).flat(),
    ],
  ],
  [
    'log',
    [
      ...many((x) => 2 ** (2098 * x - 1074)),
      ...many((x) => 0.5 + 1.5 * x),
      ...many((x) => 1 + (x < 0.5 ? -0.5 : 1) * 2 ** (-104 * (x % 0.5))),
      ...Array.from({ length: 4196 }, (_, k) => around(2 ** (k / 2 - 1074))).flat(),
    ],
  ],
])('%s in f64x2', (name, inputs) => {
  async function evaluate(values) {
    const kernel = await instantiate(
      trace(1, (math, [x]) => [math[name](x)]),
      values.length,
    );
    kernel.columns[0].set(values);
    kernel.run(values.length);
    return [...kernel.columns[1]];
  }

  it('is within one unit in the last place of Math, from underflow to overflow', async () => {
    const expected = bitsOf(inputs.map(Math[name]));
    const found = bitsOf(await evaluate(inputs));
    expect(inputs.filter((_, i) => Math.abs(Number(found[i] - expected[i])) > 1)).toEqual([]);
  });

  it('treats zero, negatives, infinities and NaN as Math does', async () => {
    const found = await evaluate(SPECIAL);
    const expected = SPECIAL.map(Math[name]);
    // V8 singles out exp(1), which the general formula rounds the other way.
    if (name === 'exp') expected[2] = expect.closeTo(Math.E, 14);
    expect(found).toEqual(expected);
  });
});

it('selects a value that it also compares, in each row anew', async () => {
  const kernel = await instantiate(
    trace(1, (math, [x]) => [math.ifLess(x, 9, x, 9)]),
    4,
  );
  kernel.columns[0].set([1, 2, 3, 10]);
  kernel.run(4);
  expect([...kernel.columns[1]]).toEqual([1, 2, 3, 9]);
});

describe.each([
  ['fast', CLOSURES],
  ['sharp', CLOSURES.slice(2, 5)],
])('%s', (method, closures) => {
  it.each(closures)(
    'runs %s as SIMD, and agrees with the scalar path',
    async (_, left, rightClosure) => {
      const options = { capacity: method === 'fast' ? 401 : 61, rightClosure, method };
      const simd = await createBatch(left, options);
      const scalar = await createBatch(left, { ...options, backend: 'scalar' });
      const { badRows } = fillRandomly(simd);
      fillRandomly(scalar);
      expect(simd.backend).toBe('simd');
      const invalid = simd.run();
      expect(invalid).toEqual(scalar.run());
      expect(invalid.map(({ index }) => index)).toEqual(expect.arrayContaining(badRows));
      expect(invalid.length).toBeLessThan(badRows.length + options.capacity / 2);
      expect(largestDifference(simd.lambda1, scalar.lambda1)).toBeLessThan(1e-13);
      expect(largestDifference(simd.lambda3, scalar.lambda3)).toBeLessThan(1e-13);
    },
  );
});
