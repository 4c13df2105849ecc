/** A gas with an excited level, whose density behind a shock rises to 6.15 and falls back to 4. */
import { composite, METHODS, waveSpeedBounds } from '@ws/core';
import { bump } from '@ws/eos-bump';
import { polytrope } from '@ws/eos-cold-curves';
import { solveRiemann } from '@ws/exact';
import { describe, expect, it } from 'vitest';
import { leastStrain, mostStrain } from '../src/bounds/hugoniot-strains.js';
import { sideOf } from '../src/bounds/side.js';
import { shockStrain } from '../src/hydro/curves.js';
import { excitedGas, offsetGas } from './laws.js';
import { state } from './support.js';

const gas = excitedGas({ g: 10 });

describe.each([
  [{ c0: 0.003, rho0: 5, epsilon: 1e-6 }, state(1, 6, 0.02), state(0.12, 0, 0.05), 5.931135],
  [
    { c0: 0.0867703, rho0: 5.99499, epsilon: 0.00758314 },
    state(1, 5.46569, 0.120958),
    state(0.0610647, 0, 0.0299556),
    5.928738,
  ],
])('with a bump that only the weaker shocks reach (%#)', (parameters, left, right, lambda3) => {
  const closure = composite(gas, bump(parameters));

  it('iterated finds the peak of the slope within reach', () => {
    const { failedCriterion } = waveSpeedBounds(closure, left, right, { method: 'iterated' });
    expect(failedCriterion).toMatch(/^left wave, smallness, 4 v m/);
  });

  it.each(METHODS)('%s holds, however early it stops', (method) => {
    for (const maxIterations of [1, 2, undefined]) {
      const bounds = waveSpeedBounds(closure, left, right, { method, maxIterations });
      expect(bounds.lambda3).toBeGreaterThan(lambda3 + 1e-6);
    }
  });
});

it('iterated still closes in where p_b is weak and convex', () => {
  const closure = composite(gas, polytrope({ K: 1e-6, gamma: 3 }));
  const [left, right] = [state(1, 5.46569, 0.120958), state(0.0610647, 0, 0.0299556)];
  const exact = solveRiemann(closure, left, right);
  const bounds = waveSpeedBounds(closure, left, right, { method: 'iterated' });
  expect(bounds.regular).toBe(true);
  expect(bounds.phLowL).toBeLessThanOrEqual(exact.left.phStar);
  expect(bounds.phHighL).toBeGreaterThanOrEqual(exact.left.phStar);
  expect(bounds.lambda3).toBeGreaterThanOrEqual(exact.lambda3);
  expect(bounds.lambda3).toBeLessThan(1.001 * exact.lambda3);
});

it('iterated is not above general, although it looks at the weaker shocks too', () => {
  const closure = composite(gas, polytrope({ K: 1e-9, gamma: 3 }));
  const problem = [closure, { ...state(1, 3, 0.02), closure: composite(gas) }, state(1, 0, 0.02)];
  const bounds = waveSpeedBounds(...problem, { method: 'iterated', maxIterations: 0 });
  expect(bounds.regular).toBe(true);
  expect(bounds.lambda3).toBeLessThanOrEqual(
    waveSpeedBounds(...problem, { method: 'general' }).lambda3,
  );
});

it('iterated stays regular on a strong shock, for a gas that declares nothing', () => {
  const closure = composite(
    { ...offsetGas({ q: 0 }), curvatureDecreases: true },
    bump({ c0: 0.001, rho0: 7, epsilon: 0.001 }),
  );
  const bounds = waveSpeedBounds(closure, state(1, 100, 1), state(1, 0, 1), { method: 'iterated' });
  expect(bounds.regular).toBe(true);
  expect(bounds.lambda3).toBeCloseTo(60.023, 2);
});

it.each([
  [0, 0.3],
  [0, 40],
  [0.5, 5],
  [5, 40],
])('the strains of the rises from %d to %d are enclosed to 2%%', (low, high) => {
  const closure = composite(gas, bump({ c0: 0.01, rho0: 5, epsilon: 0.1 }));
  const side = sideOf({ ...state(1, 0, 0.02), closure });
  const rises = Array.from({ length: 401 }, (_, i) => low + (high - low) * (i / 400) ** 2);
  const samples = rises.map((rise) => shockStrain(gas, 1, 0.02, rise));
  const [least, most] = [Math.min(...samples), Math.max(...samples)];
  expect(mostStrain(side, low, high)).toBeGreaterThanOrEqual(most * (1 - 1e-12));
  expect(mostStrain(side, low, high)).toBeLessThan(1.02 * most);
  expect(leastStrain(side, low, high)).toBeLessThanOrEqual(least);
  expect(leastStrain(side, low, high)).toBeGreaterThanOrEqual(0.98 * least);
});
