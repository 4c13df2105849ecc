import fs from 'node:fs';
import { gzipSync } from 'node:zlib';
import { materials } from '@ws/materials';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fromFragment, toFragment } from '../src/link.js';
import { materialCase } from '../src/presets.js';
import { sliderRange } from '../src/ranges.js';
import { tasks } from '../src/worker/tasks.js';

const SOD = {
  closure: { hydro: { model: 'nasg', gamma: 1.4 } },
  left: { rho: 1, u: 0, ph: 1 },
  right: { rho: 0.125, u: 0, ph: 0.1 },
};
const open = (written) => tasks.open(JSON.stringify(written));
const solve = (draft) => tasks.solve({ draft, tables: new Map() });

test('all the built files together are under 400 kB gzipped', () => {
  const dist = new URL('../dist/', import.meta.url);
  const files = fs.readdirSync(dist, { recursive: true }).filter((file) => file.includes('.'));
  expect(files).toContain('index.html');
  const sizes = files.map((file) => gzipSync(fs.readFileSync(new URL(file, dist))).length);
  expect(sizes.reduce((sum, size) => sum + size)).toBeLessThan(400_000);
});

test('a link keeps any text and every bit of a number', () => {
  const number = fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0);
  fc.assert(
    fc.property(fc.string({ unit: 'binary' }), number, (name, rho) => {
      const fragment = toFragment({ name, rho });
      expect(fragment).toMatch(/^#v1=[\w-]+$/);
      expect(JSON.parse(fromFragment(fragment))).toEqual({ name, rho });
    }),
  );
});

test('a version-1 link opens, and is written as it was', async () => {
  const fragment = fs.readFileSync(new URL('fixtures/link-v1.txt', import.meta.url), 'utf8').trim();
  const draft = await tasks.open(fromFragment(fragment));
  expect(draft.name).toBe('Water → air');
  expect(draft.right.closure.hydro).toEqual({ model: 'nasg', gamma: 1.4 });
  expect(toFragment(draft)).toBe(fragment);
});

test.each([
  ['#results', /does not start with #v1=/],
  ['#v2=e30', /version 2.*newer playground/],
  ['#v1=', /damaged/],
  ['#v1=%%%', /damaged/],
  [toFragment(SOD).slice(0, -8), /cut short/],
  [`#v1=${'A'.repeat(16_384)}`, /limit of 16384/],
])('a faulty link is refused: %#', (fragment, message) => {
  expect(() => fromFragment(fragment)).toThrow(message);
});

test('no link is made that could not be opened', () => {
  expect(() => toFragment({ name: 'x'.repeat(13_000) })).toThrow(/too large/);
});

const missing = { model: 'tabulated', file: 'absent.csv' };
test.each([
  [{ ...SOD, plugins: ['./mine.js'] }, /plugins: .* cannot be loaded/],
  [{ cases: [SOD] }, /one case/],
  [{ closure: SOD.closure, profile: 'start.csv' }, /only simulate takes profile/],
  [{ ...SOD, closure: { hydro: missing, barotropic: { model: 'bmup' } } }, /^[^\n]*"bmup"[^\n]*$/],
  [{ ...SOD, closure: { hydro: missing }, left: 3 }, /left must be a mapping/],
  [{ ...SOD, closure: { hydro: { model: 'tabulated' } } }, /^closure.hydro: choose a table.$/],
  [null, /empty/],
])('the loader refuses a link: %#', async (written, message) => {
  await expect(open(written)).rejects.toThrow(message);
});

test('a material is spelled out as the loader reads it', async () => {
  const closure = { material: 'copper-usup', barotropic: { s: 1.5 } };
  const written = { closure, left: { rho: 8930, u: 900, p: 0 }, right: { rho: 8930, u: 0, p: 0 } };
  const draft = await open(written);
  expect(draft.closure.barotropic).toMatchObject([{ c0: 3940, s: 1.5 }]);
  expect((await solve(draft)).rows).toEqual((await solve(written)).rows);
});

test('a link with a formula opens, and a state in tension has its bounds', async () => {
  const hydro = {
    model: 'formula',
    pressure: 'rho*T - p0',
    energy: 'T/3 + p0*v',
    constants: { p0: 2 },
  };
  const state = { rho: 1, u: 0, T: 1 };
  const draft = await open({ closure: { hydro }, left: state, right: state });
  expect(draft).toMatchObject({ closure: { hydro }, left: state });
  await expect(solve({ ...draft, left: { ...state, T: -1 } })).rejects.toThrow(/^left: T = -1/);
  const { exact, rows } = await solve(draft);
  expect(exact.lambda3).toBeCloseTo(2, 12);
  expect(rows[0].lambda3).toBeCloseTo(2, 9);
});

test('a case file that is dropped is refused as a table', async () => {
  const blob = new Blob([
    fs.readFileSync(new URL('../../../examples/dense-gas.yaml', import.meta.url)),
  ]);
  const adopted = tasks.adopt({ draft: await open(SOD), file: 'gas.yaml', blob });
  await expect(adopted).rejects.toMatchObject({
    kind: 'input',
    message: expect.stringContaining('gas.yaml'),
  });
});

test('a vacuum is solved, and the bounds say why they are absent', async () => {
  const left = { ...SOD.left, closure: SOD.closure };
  const { solution, rows } = await solve(await open({ left, right: { rho: 0 } }));
  expect(solution.vacuum).toBe(true);
  expect(rows[0].unavailable).toMatch(/rho/);
});

test.each(materials)('$id starts with an exact solution and a bound', async (material) => {
  const { exact, rows, soundSpeeds } = await solve(materialCase(material));
  expect([exact.unavailable, rows[0].unavailable]).toEqual([undefined, undefined]);
  const drawn = soundSpeeds.sides ?? soundSpeeds.paths;
  expect(drawn.map(({ samples }) => samples.length > 100)).toEqual([true, true]);
});

test('a table moves states that lie outside it to where it has a solution', async () => {
  const file = 'van-der-waals.csv';
  const blob = new Blob([
    fs.readFileSync(new URL(`../../../examples/tables/${file}`, import.meta.url)),
  ]);
  const { draft, notice } = await tasks.adopt({
    draft: materialCase(materials.at(-1)),
    file,
    blob,
  });
  expect(notice).toMatch(/hydro part.*moved/);
  const { exact } = await tasks.solve({ draft, tables: new Map([[file, blob]]) });
  expect(exact.unavailable).toBeUndefined();
});

test('a doubt about the unit of a table is among the remarks', async () => {
  const file = 'cold.csv';
  const blob = new Blob(['rho (kg/m3),p (mbar)\n0.01,1\n1,2\n10,4\n100,9\n']);
  const { draft } = await tasks.adopt({ draft: await open(SOD), file, blob });
  const { remarks } = await tasks.solve({ draft, tables: new Map([[file, blob]]) });
  expect(remarks[0]).toMatch(/^cold.csv:1: p is read in "mbar".* Mbar is as likely/);
});

test('a grid with a hole is refused, and not taken for a curve', async () => {
  const rows = [1, 2, 3, 4].flatMap((T) => [1, 2, 3, 4].map((rho) => [rho, T, rho * T, T].join()));
  const blob = new Blob([['rho,T,p,e', ...rows.toSpliced(5, 1)].join('\n')]);
  const adopted = tasks.adopt({ draft: materialCase(materials[0]), file: 'hole.csv', blob });
  await expect(adopted).rejects.toThrow(/^hole.csv.*rho = 2.*T = 2/);
});

test.each([
  [1.4, { above: 1 }, { min: 1.001, max: 1.8, step: 0.001 }],
  [6e8, { atLeast: 0 }, { min: 0, max: 2e9, step: 1e7 }],
  [0, { atLeast: 0 }, { min: 0, max: 6, step: 0.01 }],
  [-1.2e6, {}, { min: -3e6, max: 3e6, step: 1e4 }],
  [6.7e-11, { atLeast: 0 }, { min: 0, max: 2e-10, step: 1e-12 }],
])('the slider for %s', (value, limits, range) => {
  expect(sliderRange(value, limits, 3)).toEqual(range);
});
