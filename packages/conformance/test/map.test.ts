import { mapAssumptions } from '@ws/conformance';
import { composite } from '@ws/core';
import { nasg } from '@ws/eos-nasg';
import { expect, test } from 'vitest';
import { boxed, pole } from './laws.js';

const gas = nasg({ gamma: 1.4 });
const states = [{ rho: 1, u: 0, ph: 1e5 }];
const extent = ({ boxes }, key) => [
  Math.min(...boxes.map((box) => box[key][0])),
  Math.max(...boxes.map((box) => box[key][1])),
];

test('a valid law has no region', () => {
  expect(mapAssumptions(composite(gas), { states })).toEqual({
    rho: [0.1, 10],
    ph: [100, 1e8],
    regions: [],
    points: [{ rho: 1, ph: 1e5, ok: true }],
  });
});

test('domains end exactly, and a declared rule is refused', () => {
  const { regions } = mapAssumptions(composite(boxed(gas), pole(0.25)), { states });
  expect(regions.map(({ rule, isRefused }) => [rule, isRefused])).toEqual([
    ['nasg: its domain', true],
    ['pole: its domain', true],
    ['nasg: ph must be within the table', true],
  ]);
  expect(regions.slice(0, 2).map((region) => extent(region, 'rho'))).toEqual([
    [2, 10],
    [4, 10],
  ]);
  const isAdmitted = ({ ph }) => ph[1] > 1.01e4 && ph[0] < 0.99e7;
  expect(regions[2].boxes.filter(isAdmitted)).toEqual([]);
});

test('faults that no constituent declares are located', () => {
  const hydro = { ...gas, energy: (v, ph) => (ph > 1e6 ? -1 : 1) * gas.energy(v, ph) };
  const part = { ...pole(0), slope: (v) => 2 - v };
  const [hot, soft] = mapAssumptions(composite(hydro, part), { states }).regions;
  expect([hot.rule, hot.isRefused]).toEqual([expect.stringContaining('A.1'), false]);
  expect(extent(hot, 'ph')[0] / 1e6).toBeCloseTo(1, 1);
  expect(soft.rule).toBe('pole: A.2: dp_b/drho >= 0');
  expect(extent(soft, 'rho')[1]).toBeCloseTo(0.5, 2);
});

test('rules that differ in their numbers are one region', () => {
  const brokenRule = (v, ph) => (ph > 1e6 * v ? `A.0 needs ph <= ${1e6 * v}` : undefined);
  const { regions } = mapAssumptions(composite({ ...gas, brokenRule }), { states });
  expect(regions.map(({ rule }) => rule)).toEqual(['nasg: A.0 needs ph <= …']);
});
