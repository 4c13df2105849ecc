import { compareSpeeds, formatOvershoot } from '@ws/compare';
import { composite, METHODS } from '@ws/core';
import { bump } from '@ws/eos-bump';
import { formulaBarotropic, formulaHydro } from '@ws/eos-formula';
import { nasg } from '@ws/eos-nasg';
import { paperTables } from '@ws/reference';
import { expect, it } from 'vitest';

const hydro = nasg({ gamma: 1.4 });
const gas = composite(hydro);
const barotropic = bump({ c0: 0.1, rho0: 1, epsilon: 0.01 });
const { left, right } = paperTables.composite[9];
const byName = ({ rows }) => Object.fromEntries(rows.map((row) => [row.name, row]));

it('measures C10 relative to the fluid, and flags the estimates', () => {
  const comparison = compareSpeeds(composite(hydro, barotropic), left, right);
  const { general, davis } = byName(comparison);
  // From the paper's printed speeds.
  expect(general.overshootLeft).toBeCloseTo((4.34614 + left.u) / (2.46349 + left.u) - 1, 4);
  expect(general.overshootRight).toBeCloseTo((3.07587 - right.u) / (0.750262 - right.u) - 1, 4);
  expect(davis).toMatchObject({ guaranteed: false, fallsShort: true });
  const sound = comparison.rows.filter((row) => row.guaranteed && row.fallsShort === false);
  expect(sound.map(({ name }) => name)).toEqual(METHODS);
});

it.each([1, 0])('flags nothing for equal states at ph = %d', (ph) => {
  const state = { rho: 1, u: 1e6, ph };
  const { rows } = compareSpeeds(gas, state, state);
  expect(rows.filter((row) => row.fallsShort)).toEqual([]);
  expect(
    rows.flatMap(Object.values).filter((x) => typeof x === 'number' && !Number.isFinite(x)),
  ).toEqual([]);
});

it('gives the exact speeds where the bounds refuse', () => {
  const comparison = compareSpeeds(gas, { rho: 1, u: 0, p: 1 }, { rho: 0 });
  expect(comparison.exact.lambda3).toBeCloseTo(5 * Math.sqrt(1.4), 9);
  expect(byName(comparison).fast.unavailable).toMatch(/rho must be > 0/);
});

it('gives the estimates where the solution leaves the domain', () => {
  const narrow = composite(hydro, { ...barotropic, domain: { vMin: 0.6, vMax: 2 } });
  const comparison = compareSpeeds(narrow, left, right);
  expect(comparison.exact.unavailable).toMatch(/domain|rho/);
  expect(byName(comparison).davis.lambda1).toBeCloseTo(-1.99313, 4);
  expect(byName(comparison).davis.fallsShort).toBeUndefined();
});

it('gives the bounds and the exact speeds of a state in tension', () => {
  const liquid = composite(formulaHydro({ pressure: '3*rho*e - 8' }));
  const state = { rho: 1, u: 0, p: -1 };
  const comparison = compareSpeeds(liquid, state, state);
  const { fast, sharp, davis } = byName(comparison);
  expect(comparison.exact.lambda3).toBeCloseTo(2, 12);
  for (const row of [fast, sharp, davis]) expect(row.lambda3).toBeCloseTo(2, 9);
  expect([fast.note, sharp.note]).toEqual([undefined, undefined]);
});

it('solves a barotropic part that gives only its pressure', () => {
  const closure = composite(hydro, formulaBarotropic({ pressure: '0.1*rho^2' }));
  const comparison = compareSpeeds(closure, left, right);
  const stated = compareSpeeds(
    composite(hydro, formulaBarotropic({ energy: '0.1*rho' })),
    left,
    right,
  );
  expect(comparison.exact.lambda3).toBeCloseTo(stated.exact.lambda3, 10);
  expect(byName(comparison).fast.lambda1).toBeLessThan(0);
  expect(JSON.stringify(comparison)).not.toMatch(/NaN|null/);
  expect(byName(comparison).fast.fallsShort).toBe(false);
});

it('throws for an invalid state', () => {
  expect(() => compareSpeeds(gas, { ...left, rho: -1 }, right)).toThrow(/left: rho = -1/);
});

it('formats an overshoot', () => {
  expect([0.20437, -0.0127, -1e-12, 9.094].map(formatOvershoot)).toEqual([
    '+20.4%',
    '-1.27%',
    '0%',
    '+909%',
  ]);
});
