import { composite, METHODS, waveSpeedBounds } from '@ws/core';
import { bump } from '@ws/eos-bump';
import { nasg } from '@ws/eos-nasg';
import { createBatch } from '@ws/kernel';
import { compositeCases } from '@ws/reference';
import { describe, expect, it } from 'vitest';

const paperBump = bump({ c0: 0.1, rho0: 1, epsilon: 0.01 });
const paper = composite(nasg({ gamma: 1.4 }), paperBump);
const COLUMNS = ['rhoL', 'uL', 'phL', 'rhoR', 'uR', 'phR'];
const rows = [
  ...compositeCases.map(({ left: l, right: r }) => [l.rho, l.u, l.ph, r.rho, r.u, r.ph]),
  [1, 1, 0, 1, -1, 0],
  [1, 0, 0, 1, 0, 0],
  [1, -4, 0.4, 1, 4, 0.4],
  [1, 300, 1, 0.125, -300, 0.1],
  [1e-150, 0, 1e-150, 1.25e-151, 0, 1e-151],
];

function fill(batch, values) {
  for (const [i, name] of COLUMNS.entries()) batch[name].set(values.map((row) => row[i]));
  return batch;
}

function expectScalarResults(batch, values, closure, options = {}) {
  for (const [i, [rhoL, uL, phL, rhoR, uR, phR]] of values.entries()) {
    const left = { rho: rhoL, u: uL, ph: phL };
    const right = { rho: rhoR, u: uR, ph: phR, closure: options.rightClosure };
    const { lambda1, lambda3 } = waveSpeedBounds(closure, left, right, options);
    expect([batch.lambda1[i], batch.lambda3[i]]).toEqual([lambda1, lambda3]);
  }
}

const dense = composite(
  nasg({ gamma: 3, b: 0.01, pInf: 2 }),
  paperBump,
  bump({ c0: 1, rho0: 2, epsilon: 1e-4 }),
);
const unvectorised = composite(nasg({ gamma: 1.4 }), { ...paperBump, formulas: undefined });

it.each([
  ['NASG + bump', 'simd', paper, {}],
  ['an ideal gas', 'simd', composite(nasg({ gamma: 1.4 })), {}],
  ['covolume and two bumps', 'simd', dense, {}],
  ['two materials', 'simd', paper, { rightClosure: dense }],
  ['a law without formulas', 'scalar', unvectorised, {}],
  ['a forced scalar path', 'scalar', paper, { backend: 'scalar' }],
])('%s runs as %s and gives the bits of the scalar call', async (_, backend, closure, options) => {
  const batch = fill(await createBatch(closure, { capacity: rows.length, ...options }), rows);
  expect(batch.backend).toBe(backend);
  expect(batch.run()).toEqual([]);
  expectScalarResults(batch, rows, closure, options);
});

it.each(METHODS)('%s matches the scalar call', async (method) => {
  const batch = fill(await createBatch(paper, { method }), rows);
  expect(batch.run(rows.length)).toEqual([]);
  expectScalarResults(batch, rows, paper, { method });
});

it.each([0, 1, 2, 31, 32, 33, 65])('run(%d) leaves all later rows alone', async (count) => {
  const batch = fill(await createBatch(paper, { capacity: 70 }), rows.slice(0, 70));
  batch.rhoL[count] = -1;
  batch.lambda1.fill(7);
  expect(batch.run(count)).toEqual([]);
  expectScalarResults(batch, rows.slice(0, count), paper);
  expect([...batch.lambda1.subarray(count)]).toEqual(Array(70 - count).fill(7));
  expect(batch.rhoL[count]).toBe(-1);
});

describe.each([
  ['auto', paper],
  ['auto', dense],
  ['auto', composite(nasg({ gamma: 1.4, b: 0.01, pInf: 2 }))],
  ['scalar', dense],
])('an invalid row with backend %s', (backend, closure) => {
  const notFinite = [Number.NaN, Infinity, -Infinity];
  const tooDense = closure.domain.vMin > 0 ? [100, 101] : [];
  const bad = {
    rho: [...notFinite, 0, -0, -1, ...tooDense],
    u: notFinite,
    // A barotropic part keeps Z² positive some way below -pInf.
    ph: [...notFinite, closure.parts.length > 0 ? -1e7 : -2.001],
  };

  it.each(COLUMNS)('is reported by index, for each bad value of %s', async (column) => {
    const batch = await createBatch(closure, { capacity: 5, backend });
    for (const value of bad[column.slice(0, -1)]) {
      for (const index of [2, 3, 4]) {
        fill(batch, rows.slice(0, 5)).run();
        const expected = [...batch.lambda3].with(index, Infinity);
        batch[column][index] = value;
        const message = expect.stringContaining(`${column.slice(0, -1)} = ${value}`);
        expect(batch.run()).toMatchObject([{ index, message }]);
        expect([...batch.lambda3]).toEqual(expected);
        expect(batch.lambda1[index]).toBe(-Infinity);
      }
    }
  });
});

it('refuses a bad capacity, count or method', async () => {
  await expect(createBatch(paper, { capacity: 0 })).rejects.toThrow(/capacity = 0 must be/);
  await expect(createBatch(paper, { capacity: 1e12 })).rejects.toThrow(/capacity/);
  await expect(createBatch(paper, { method: 'quick' })).rejects.toThrow(/Unknown method/);
  const batch = await createBatch(paper, { capacity: 4 });
  expect(() => batch.run(5)).toThrow(/count = 5 must be a whole number from 0 to 4/);
});

it('sharp gives the bits of the scalar call, whether SIMD or the rounds settle a pair', async () => {
  const close = rows.slice(0, 100).map(([rho, u, ph]) => [rho, u, ph, rho * 1.01, u, ph * 0.99]);
  const mixed = [...close, ...rows.slice(0, 20)];
  for (const options of [{ method: 'sharp' }, { method: 'sharp', tolerance: 1e-3 }]) {
    const batch = fill(await createBatch(paper, options), mixed);
    expect(batch.backend).toBe('simd');
    expect(batch.run(mixed.length)).toEqual([]);
    expectScalarResults(batch, mixed, paper, options);
  }
});
