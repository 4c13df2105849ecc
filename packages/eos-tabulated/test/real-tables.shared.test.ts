import fs from 'node:fs';
import { assertConforms } from '@ws/conformance';
import { composite, waveSpeedBounds } from '@ws/core';
import { nasg } from '@ws/eos-nasg';
import { readTable } from '@ws/problem';
import { simulate } from '@ws/scheme1d';
import { describe, expect, it } from 'vitest';
import { tabulatedBarotropic, tabulatedHydro } from '../src/index.js';
import { expectBounded } from './support.js';

const bytes = (file) => fs.readFileSync(`../shared/tables/${file}`);
const read = (file, options = {}) => readTable([bytes(file)], { file, shape: 'grid', ...options });
const state = (rho, u, p) => ({ rho, u, p });

/** The first steps of a tube, in which the high-order flux overshoots most. */
async function expectSimulated(closure, left, right, time) {
  const run = await simulate(closure, { initial: { left, right }, time, cells: 16, order: 2 });
  expect(run.steps).toBeGreaterThan(1);
  expect(run.boundViolations).toBe(0);
}

describe('carbon dioxide', async () => {
  const file = 'generated-co2-supercritical.csv';
  const law = tabulatedHydro({ table: await read(file) });

  it('has the sound speed of its unread column within 0.1% at 99% of the interior nodes', () => {
    const rows = `${bytes(file)}`
      .trim()
      .split('\n')
      .slice(1)
      .map((line) => line.split(',').map(Number));
    const interior = rows.filter(([rho, T]) => rho > 1 && rho < 1000 && T > 310 && T < 1000);
    const close = interior.filter(
      ([rho, , p, , , a]) => Math.abs(Math.sqrt(law.soundSpeedSquared(1 / rho, p)) / a - 1) < 1e-3,
    );
    expect(interior).toHaveLength(78 * 58);
    expect(close.length / interior.length).toBeGreaterThan(0.99);
    expect(law.survey.validShare).toBe(1);
  });

  it('has its shock tube bounded and solved', () => {
    const { left, right } = expectBounded(composite(law), state(300, 0, 3e7), state(10, 0, 1e6));
    expect([left.pattern, right.pattern]).toEqual(['R', 'S']);
  });

  it('has a tube well inside the table simulated', () =>
    expectSimulated(composite(law), state(200, 0, 3e7), state(50, 0, 6e6), 3e-4));
});

describe('iron', async () => {
  const table = await read('swift-SESAME_iron_2140.txt');
  const closure = composite(tabulatedHydro({ table }));

  it('has every falling step of an isotherm inside a reported loop', () => {
    const boxes = closure.hydro.survey
      .regions()
      .flatMap((region) => (region.rule.includes('loop') ? region.boxes : []));
    const falling = [...table.p.keys()].filter((k) => k % 101 > 1 && table.p[k] < table.p[k - 1]);
    expect(falling.length).toBeGreaterThan(30);
    for (const k of falling) {
      const [rho, T] = [
        (table.rho[k % 101] + table.rho[(k % 101) - 1]) / 2,
        table.T[Math.floor(k / 101)],
      ];
      expect(
        boxes.some(
          ([left, right, low, high]) => left < rho && rho < right && low <= T && T <= high,
        ),
      ).toBe(true);
    }
  });

  it('is bounded and solved on either side of its phase transition, but not across it', () => {
    expectBounded(closure, state(7850, 100, 1.1e9), state(7850, 0, 1.1e9));
    expectBounded(closure, state(10_000, 5000, 6e10), state(10_000, 0, 6e10));
    expectBounded(closure, state(13_000, 0, 3e11), state(10_000, 0, 6e10));
    expect(() => waveSpeedBounds(closure, state(7850, 2000, 1.1e9), state(7850, 0, 1.1e9))).toThrow(
      'isentropes are convex',
    );
    assertConforms(closure, { states: [state(10_000, 0, 6e10)] });
  });

  it('is bounded and solved when split', () => {
    const split = composite(tabulatedHydro({ table, split: true }));
    const tube = [state(10_000, 1000, 1e11), state(10_000, 0, 1e11)] as const;
    expect(expectBounded(split, ...tube).pStar / expectBounded(closure, ...tube).pStar).toBeCloseTo(
      1,
      3,
    );
  });
});

it.each([false, true])('helium is bounded, solved and simulated; split: %s', async (split) => {
  const table = await read('sesame-classic-matr_009999.ses');
  expect([table.rho.length, table.T.length, table.cold.p.at(-1)]).toEqual([38, 27, 2.83092e16]);
  const closure = composite(tabulatedHydro({ table, split }));
  const right = state(0.16, 0, 1e5);
  // A monatomic ideal gas at these densities.
  const ideal = expectBounded(composite(nasg({ gamma: 5 / 3 })), state(1.6, 0, 1e6), right);
  expect(expectBounded(closure, state(1.6, 0, 1e6), right).pStar / ideal.pStar).toBeCloseTo(1, 1);
  expectBounded(closure, state(150, 15_000, 1e8), state(150, 0, 1e8));
  await expectSimulated(closure, state(1.6, 0, 1e6), right, 3e-4);
});

it('gold names its columns, and is bounded and solved from its first point', async () => {
  const file = 'coldcurve-Au-Fratanduono2021.dat';
  await expect(read(file, { shape: 'curve' })).rejects.toThrow(/ambiguous.*7 "Isotherm \(GPa\)"/);
  const table = await read(file, { shape: 'curve', columns: { p: 'Isentrope' } });
  expect([table.rho.at(-1), table.p.at(-1)]).toEqual([42_920, expect.closeTo(1146.4e9, 2)]);
  const closure = composite(nasg({ gamma: 3 }), tabulatedBarotropic({ table }));
  expectBounded(closure, state(19_320, 3000, 1e8), state(19_320, 0, 1e8));
  expectBounded(closure, state(30_000, 0, 3e11), state(19_320, 0, 1e8));
  assertConforms(closure, { states: [state(19_320, 0, 1e8)] });
});

it('the scattered points of copper need a fit', async () => {
  const table = await read('hugoniot-Cu-Marsh1980.csv', { shape: 'curve' });
  expect(() => tabulatedBarotropic({ table })).toThrow('fit: monotone');
  assertConforms(tabulatedBarotropic({ table, fit: 'monotone' }));
});

it('fields of 22 characters are read', async () => {
  const { T, e } = await read('sesame-classic-22col-synthetic.ascii');
  expect([T[1], e[0]]).toEqual([5.000000000000011, expect.closeTo(2.11e7, 5)]);
});
