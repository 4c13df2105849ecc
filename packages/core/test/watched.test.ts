/** Laws that break their assumptions somewhere get a true bound or a refusal that names the rule. */
import { composite, METHODS, waveSpeedBounds } from '@ws/core';
import { bump } from '@ws/eos-bump';
import { nasg } from '@ws/eos-nasg';
import { solveRiemann } from '@ws/exact';
import { createBatch } from '@ws/kernel';
import { describe, expect, it } from 'vitest';
import { bandedGas, ramp, vanDerWaals } from './laws.js';
import { state } from './support.js';

const refusal = (message) =>
  expect.objectContaining({ kind: 'domain', message: expect.stringMatching(message) });

const dense = composite(vanDerWaals({ gamma: 1.0125 }));
const fenced = composite(vanDerWaals({ gamma: 1.0125, isFenced: true }));
const gas = nasg({ gamma: 1.4 });
const fencedGas = (isFenced, ...parts) =>
  composite({ ...gas, brokenRule: (v, ph) => (isFenced(v, ph) ? 'the fence' : undefined) }, parts);
const apart = (rho, u, ph) => [state(rho, -u, ph), state(rho, u, ph)];
const banded = composite(bandedGas({ at: 0.7, width: 0.001, step: 0.05 }));
const softAtOne = {
  ...gas,
  curvatureDecreases: false,
  energy: (v, ph) => gas.energy(v, ph) - 3 * v,
};
const falling = { ...gas, curvatureDecreases: false, energy: (v, ph) => v * (9 - ph) };

// The true lambda1 of the first two is -0.499026, an expansive shock. Convexity would give -0.45534.
const REFUSED = [
  [
    'a shock into a fence',
    fenced,
    state(0.95, 0, 1.08),
    state(0.25, 0.6, 0.55),
    /left.*fence: A\.0/,
  ],
  [
    'the same with no fence',
    dense,
    state(0.95, 0, 1.08),
    state(0.25, 0.6, 0.55),
    /left.*A\.0.*convex/,
  ],
  [
    'states with G < 0',
    dense,
    state(0.879, 0, 1.09),
    state(0.562, 0, 0.885),
    /left: at rho = 0\.879.*convex/,
  ],
  ['a state with a² < 0', dense, state(0.3, 0, 1), state(1, 0, 0.5), /right: at rho = 1.*a_h² > 0/],
  ['a compression across G < 0', dense, ...apart(0.4, -0.9, 0.763), /compression.*convex/],
  [
    'a fan into tension',
    composite(vanDerWaals({ gamma: 1.4 })),
    ...apart(2.2, 1, 1),
    /A\.0: ph >= -pInf/,
  ],
  ['a fan across a narrow band', banded, ...apart(1.45, 0.15, 1), /expansion.*convex/],
  [
    'a fence across a fan',
    fencedGas((v) => v > 1.1 && v < 1.15),
    ...apart(1, 0.5, 1),
    /expansion.*the fence/,
  ],
  [
    'a fence across a shock',
    fencedGas((v) => v > 0.8 && v < 0.85),
    ...apart(1, -0.5, 1),
    /compression.*the fence/,
  ],
];

describe.each(REFUSED)('%s', (_, closure, left, right, message) => {
  it.each(METHODS)('is refused by %s', (method) => {
    expect(() => waveSpeedBounds(closure, left, right, { method })).toThrow(refusal(message));
  });
});

it.each(REFUSED.slice(0, 6))('the exact solver refuses %s', (_, closure, left, right) => {
  expect(() => solveRiemann(closure, left, right)).toThrow(refusal(/A\.0/));
});

it.each([
  [softAtOne, /A\.1: de_h\/dv/],
  [falling, /A\.1: de_h\/dp_h/],
])('a state that breaks A.1 is refused (%#)', (law, message) => {
  expect(() => waveSpeedBounds(composite(law), ...apart(1, 0, 1))).toThrow(refusal(message));
});

it('a shock across a band whose step slows it down is refused', () => {
  const closure = composite(bandedGas({ at: 0.9, width: 1e-4, step: 0.05 }));
  expect(() => waveSpeedBounds(closure, ...apart(1, -0.4, 1))).toThrow(
    refusal(/compression.*convex/),
  );
});

it('a fence that only heated matter meets is refused', () => {
  // The fan would cool. The expansive shock across the ramp ends at 3.6 times the entropy.
  const step = ramp({ v1: 1.2, v2: 1.3, m: 40 });
  const [left, right] = apart(1, 1.5, 0.1);
  const { phStar, rhoStar } = solveRiemann(composite(gas, step), left, right).left;
  expect(phStar / rhoStar ** 1.4).toBeGreaterThan(0.2);
  const closure = fencedGas((v, ph) => ph * v ** 1.4 > 0.15, step);
  for (const method of METHODS) {
    expect(() => waveSpeedBounds(closure, left, right, { method })).toThrow(refusal(/the fence/));
  }
});

const mildBump = bump({ c0: 0.01, rho0: 1, epsilon: 0.1 });

it.each([
  ['far from the fence', fenced, state(0.3, 0.1, 1), state(0.2, 0, 0.7)],
  ['a fan that stops short of G < 0', dense, ...apart(1.1, 0.03, 1.15)],
  ['a fan that stops short of a fence', fencedGas((v) => v > 1.35), ...apart(1, 0.3, 1)],
  ['a shock that stops short of a fence', fencedGas((v) => v < 0.76), ...apart(1, -0.3, 1)],
  ['the same with a bump', fencedGas((v) => v < 0.72, mildBump), ...apart(1, -0.3, 1)],
  ['a vacuum', composite({ ...gas, curvatureDecreases: false }), ...apart(1, 20, 1)],
])('%s is bounded', (_, closure, left, right) => {
  const exact = solveRiemann(closure, left, right);
  for (const method of METHODS) {
    const { lambda1, lambda3 } = waveSpeedBounds(closure, left, right, { method });
    expect(lambda1, method).toBeLessThanOrEqual(exact.lambda1);
    expect(lambda3, method).toBeGreaterThanOrEqual(exact.lambda3);
    expect(lambda3 - lambda1, method).toBeLessThan(1.5 * (exact.lambda3 - exact.lambda1));
  }
});

it('a batch in SIMD refuses what its formulas show to be nonconvex', async () => {
  // Q_h² = Z_h² + G(v) rise, as if the fundamental derivative changed its sign at rho = 2.
  const formulas = (math) => ({
    ...gas.formulas(math),
    shockSpeedSquared: (at, rise) =>
      math.add(
        gas.formulas(math).soundSpeedSquared(at),
        math.mul(math.mul(1.2, math.sub(2, at.rho)), rise),
      ),
  });
  const soundSpeedSquared = (v, ph) => gas.soundSpeedSquared(v, ph) * (v < 0.5 ? (2 * v) ** 4 : 1);
  const closure = composite({ ...gas, curvatureDecreases: false, formulas, soundSpeedSquared });
  const batch = await createBatch(closure, { capacity: 2 });
  for (const side of 'LR') {
    batch[`rho${side}`].set([1, 3]);
    batch[`ph${side}`].fill(1);
  }
  expect(batch.backend).toBe('simd');
  expect(batch.run()).toEqual([
    { index: 1, kind: 'domain', message: expect.stringMatching(/convex/) },
  ]);
  expect(batch.lambda3[0]).toBeCloseTo(Math.sqrt(1.4), 11);
});
