/** Problems are refused if their waves leave a table, and bounded if they stay in it. */
import { composite, METHODS, waveSpeedBounds } from '@ws/core';
import { bump } from '@ws/eos-bump';
import { nasg } from '@ws/eos-nasg';
import { solveRiemann } from '@ws/exact';
import { createBatch } from '@ws/kernel';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { ramp } from '../../core/test/laws.js';
import { tabulatedBarotropic, tabulatedHydro } from '../src/index.js';
import { curveOf, expectBounded, geometric, gridOf, vanDerWaals } from './support.js';

const gas = nasg({ gamma: 1.4 });
const paperBump = bump({ c0: 0.1, rho0: 1, epsilon: 0.01 });
const gasTable = tabulatedHydro({
  table: gridOf(
    geometric(0.1, 4, 8),
    geometric(0.4, 2.5, 8),
    (rho, T) => rho * T,
    (_, T) => 2.5 * T,
  ),
});
const bumpTable = tabulatedBarotropic({ table: curveOf(paperBump, geometric(0.3, 4, 150)) });
const state = (rho, u, ph) => ({ rho, u, ph });

const CLOSURES = {
  gas: composite(gasTable),
  bump: composite(gas, bumpTable),
  both: composite(gasTable, paperBump),
  ramp: composite(gasTable, ramp({ v1: 1.2, v2: 1.3, m: 400 })),
  loops: composite(tabulatedHydro({ table: vanDerWaals() })),
  dense: composite(tabulatedHydro({ table: vanDerWaals(300) })),
};

it.each([
  ['gas', state(3, -2.3, 3), state(3, 2.3, 3), /left: the expansion .* table ends at T = 0\.4/],
  ['gas', state(1, 2.5, 1), state(1, -2.5, 1), /the compression .* table ends at T = 2\.5/],
  ['gas', state(0.4, 0, 0.4), state(0.11, 1.5, 0.2), /right: the expansion .* rho must be > 0\.09/],
  ['both', state(3, -4, 3), state(3, 4, 3), /the expansion .* table ends at T = 0\.4/],
  ['bump', state(0.5, -0.7, 0.5), state(0.5, 0.7, 0.5), /expansion .* the end of the table/],
  ['bump', state(2, 2, 1), state(2, -2, 1), /compression .* the end of the table/],
  // The isentrope stays inside, but the expansive shock across the ramp heats beyond the table.
  ['ramp', state(1, -3, 2), state(1, 3, 2), /the expansion .* may have heated, .* T = 2\.5/],
  // This shock ends at rho = 4.0002. The table follows it or not, depending on its last digits.
  [
    'gas',
    state(3.5791999999999997, 0.16800000000000015, 6.860896895999999),
    state(1.01792, -1.2, 0.437603808),
    /right: the compression .* ends at rho = 4/,
  ],
  ['loops', state(1.5, -1, 4), state(1.5, 1, 4), /isentrope reaches rho = .* breaks stability/],
  // Both ends of this shock are valid, and the states between them are not.
  [
    'dense',
    state(0.4, 0.9, 0.763),
    state(0.4, -0.9, 0.763),
    /shock reaches rho = .* isentropes are convex/,
  ],
])('%s: %j | %j is refused by every method and by a batch', async (name, left, right, message) => {
  const closure = CLOSURES[name];
  for (const method of METHODS) {
    expect(() => waveSpeedBounds(closure, left, right, { method })).toThrow(
      expect.objectContaining({ kind: 'domain', message: expect.stringMatching(message) }),
    );
  }
  expect(() => solveRiemann(closure, left, right)).toThrow(
    expect.objectContaining({ kind: 'domain' }),
  );
  const batch = await createBatch(closure, { capacity: 1 });
  for (const key of ['rho', 'u', 'ph'])
    [batch[`${key}L`][0], batch[`${key}R`][0]] = [left[key], right[key]];
  expect(batch.run()).toEqual([
    { index: 0, kind: 'domain', message: expect.stringMatching(message) },
  ]);
});

it.each([
  ['gas', state(3, 0, 6), state(0.3, 0, 0.3)],
  ['gas', state(1, 1.2, 1), state(1, -1.2, 1)],
  ['gas', state(1, -0.9, 1), state(1, 0.9, 1)],
  ['both', state(0.95, 0.944406, 1), state(1.55, -0.52673, 0.9)],
  ['bump', state(0.95, 0.944406, 1), state(1.55, -0.52673, 0.9)],
  ['bump', state(0.3, 0.2, 0.5), state(0.3, 0, 0.5)],
])('%s: %j | %j stays inside, although the one-sided estimates may not', (name, left, right) => {
  expectBounded(CLOSURES[name], left, right);
});

it.each([0, 0.1])('keeps sharp to its tolerance near the ends of a hydro table, at u = %d', (u) => {
  const tube = [state(3, u, 6), state(0.3, u, 0.3)] as const;
  const bounds = waveSpeedBounds(CLOSURES.gas, ...tube, { method: 'sharp', tolerance: 1e-6 });
  expect(bounds.accuracy).toBeLessThan(1e-6);
  const excess = bounds.lambda3 / solveRiemann(composite(gas), ...tube).lambda3 - 1;
  expect(excess > 0 && excess <= bounds.accuracy).toBe(true);
});

it('bounds a pressure ratio of 1e7 in a table that only just holds it', () => {
  const tube = [state(1e4, 0, 1e7), state(1, 0, 1)] as const;
  const { left, right } = solveRiemann(composite(gas), ...tube);
  const rho = geometric(0.98 * Math.min(left.rhoStar, 1), 1e4, 9);
  const T = geometric(1, (1.02 * right.phStar) / right.rhoStar + 1e3, 9);
  const table = gridOf(
    rho,
    T,
    (density, t) => density * t,
    (_, t) => 2.5 * t,
  );
  expectBounded(composite(tabulatedHydro({ table })), ...tube);
});

it('bounds a table against another material', () => {
  expectBounded(CLOSURES.gas, state(3, 0, 6), { ...state(0.05, 0, 1), closure: composite(gas) });
});

it('refuses what leaves the table of an ideal gas, and bounds what stays 0.1% inside', () => {
  const between = (low, high) => fc.nat(1000).map((k) => low + ((high - low) * k) / 1000);
  const side = fc
    .tuple(between(0.12, 3.8), between(-1.2, 1.2), between(0.42, 2.4))
    .map(([rho, u, T]) => state(rho, u, rho * T));
  const property = fc.property(side, side, (left, right) => {
    const exact = solveRiemann(composite(gas), left, right);
    const room = [exact.left, exact.right].flatMap(({ rhoStar: rho, phStar: p }) => [
      rho / 0.1,
      4 / rho,
      p / rho / 0.4,
      (2.5 * rho) / p,
    ]);
    const bound = () => waveSpeedBounds(CLOSURES.gas, left, right);
    if (Math.min(...room) < 1) expect(bound).toThrow('may leave the valid region');
    if (!(Math.min(...room) > 1.001)) return;
    expect(bound().lambda1).toBeLessThanOrEqual(exact.lambda1);
    expect(bound().lambda3).toBeGreaterThanOrEqual(exact.lambda3);
  });
  fc.assert(property, { numRuns: 100 });
});
