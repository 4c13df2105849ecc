import { assertConforms } from '@ws/conformance';
import { composite, resolveState, totals, waveSpeedBounds } from '@ws/core';
import { nasg } from '@ws/eos-nasg';
import { solveRiemann } from '@ws/exact';
import { describe, expect, it } from 'vitest';
import { tabulatedBarotropic, tabulatedHydro } from '../src/index.js';
import {
  expectBounded,
  geometric,
  gridOf,
  NASG,
  nasgGrid,
  orderOf,
  vanDerWaals,
} from './support.js';

const analytic = nasg(NASG);
const tabulated = (table) => tabulatedHydro({ table, pInf: NASG.pInf });
const TUBE = [
  { rho: 2, u: 0.4, p: 4 },
  { rho: 0.5, u: 0, p: 0.6 },
] as const;

describe('NASG, tabulated', () => {
  it('converges at fourth order in e, and at third in the sound speed, the bound and p*', () => {
    const tubes = geometric(1, 1.5, 7).map((k) =>
      TUBE.map((state) => ({ ...state, rho: k * state.rho })),
    );
    const answers = (hydro) =>
      tubes.map(([left, right]) => [
        hydro.energy(1 / left.rho, left.p),
        hydro.soundSpeedSquared(1 / left.rho, left.p),
        waveSpeedBounds(composite(hydro), left, right).lambda3,
        solveRiemann(composite(hydro), left, right).pStar,
      ]);
    // A table cannot promise what the two-sided estimate of `fast` needs.
    const exact = answers({ ...analytic, fluxIsSublinear: false });
    const [coarse, fine] = [answers(tabulated(nasgGrid(20))), answers(tabulated(nasgGrid(160)))];
    const error = (found, k) =>
      Math.max(...found.map((row, i) => Math.abs(row[k] / exact[i][k] - 1)));
    for (const [k, order] of [3.7, 2.7, 2.7, 2.7].entries()) {
      expect(orderOf(error(coarse, k), error(fine, k), 8)).toBeGreaterThan(order);
      expect(error(fine, k)).toBeLessThan(1e-6);
    }
  });

  it('conforms, with a sound speed that is continuous across cells', () => {
    const table = nasgGrid(12);
    const law = tabulated(table);
    assertConforms(law, { states: TUBE, runs: 60 });
    const [v, p] = [1 / table.rho[5], table.p[6 * 12 + 5]];
    const ratio =
      law.soundSpeedSquared(v * (1 + 1e-9), p * (1 - 3e-9)) /
      law.soundSpeedSquared(v * (1 - 1e-9), p * (1 + 3e-9));
    expect(ratio).toBeCloseTo(1, 7);
  });

  it('may be a grid over rho and e', () => {
    const e = geometric(2, 30, 40);
    const { rho, p } = gridOf(
      geometric(0.3, 6, 60),
      e,
      (r, energy) => analytic.pressure(1 / r, energy),
      () => 0,
    );
    const { pStar } = expectBounded(composite(tabulated({ rho, e, p })), ...TUBE);
    expect(pStar).toBeCloseTo(solveRiemann(composite(analytic), ...TUBE).pStar, 5);
  });
});

it('has the shocks of an ideal gas, of any strength and never too slow', () => {
  const table = gridOf(
    geometric(0.1, 10, 5),
    geometric(0.1, 1e9, 9),
    (rho, T) => rho * T,
    (_, T) => 2.5 * T,
  );
  const [found, exact] = [tabulatedHydro({ table }), nasg({ gamma: 1.4 })].map(
    (law) => law.closedForms,
  );
  for (const size of geometric(1e-12, 1e4, 80)) {
    for (const curve of ['shockSpeed', 'shockSpeedSquared']) {
      const excess = found[curve](0.9, 1.3, size) / exact[curve](0.9, 1.3, size) - 1;
      expect(excess).toBeGreaterThan(-1e-14);
      expect(excess).toBeLessThan(2e-8);
    }
  }
});

describe('the valid region of a van der Waals fluid', () => {
  it('leaves out its loops, and a repair reports what it changes', () => {
    const table = vanDerWaals();
    const law = tabulatedHydro({ table });
    const [loop] = law.survey.regions();
    expect(loop.rule).toContain('loop');
    expect(loop.rho[0] < 0.6 && loop.rho[1] > 1.6 && loop.y[1] < 1.05).toBe(true);
    expect(() => resolveState(composite(law), { rho: 1, u: 0, p: 0.6 })).toThrow(
      /p = 0.6 .* at rho = 1, but there the table breaks stability/,
    );

    const { survey } = tabulatedHydro({ table, repair: 'loops' });
    expect(survey.repairs[0]).toMatch(/changed \d+ pressures on 5 isotherms, by at most/);
    expect(survey.regions().map(({ rule }) => rule)).not.toContain(loop.rule);
    expect(table).toEqual(vanDerWaals());
  });

  it('is where its isentropes are convex, for a large heat capacity', () => {
    const heatCapacity = 300;
    const { brokenRule } = tabulatedHydro({ table: vanDerWaals(heatCapacity) });
    const n = 1 + 8 / 3 / heatCapacity;
    const seen = new Set();
    for (const rho of geometric(0.2, 1.5, 60)) {
      for (const T of geometric(1.02, 1.3, 20)) {
        // Along an isentrope, (p + 3 rho²)(v - 1/3)^n is constant.
        const free = 1 / rho - 1 / 3;
        const thermal = (8 * T) / 3 / free;
        const ratio = (n * (n + 1) * thermal) / free ** 2 / (18 * rho ** 4);
        const rule = brokenRule(1 / rho, thermal - 3 * rho * rho);
        if (ratio < 0.995) expect(rule).toContain('isentropes are convex');
        if (ratio > 1.03) expect(rule).toBeUndefined();
        seen.add(rule === undefined);
      }
    }
    expect(seen.size).toBe(2);
  });
});

it('finds one wrong node in a table that is too large to cut its cells', () => {
  const [rho, T] = [geometric(1, 2, 550), geometric(1, 2, 550)];
  const table = gridOf(
    rho,
    T,
    (density, t) => density * t,
    (_, t) => 2.5 * t,
  );
  table.p[300 * 550 + 200] *= 1 + 1e-4;
  const { survey } = tabulatedHydro({ table });
  expect(survey.regions().length).toBeGreaterThan(0);
  for (const region of survey.regions()) {
    expect([...region.rho, ...region.y]).toEqual(
      [rho[200], rho[200], T[300], T[300]].map((x) => expect.closeTo(x, 1)),
    );
  }
});

describe('a split table', () => {
  const table = gridOf(
    geometric(0.2, 8, 50),
    [0, ...geometric(0.1, 40, 12)],
    (rho, T) => rho * T + rho ** 3,
    (rho, T) => 1.5 * T + rho ** 2 / 2 + 7,
  );
  const [whole, split] = [false, true].map((on) => composite(tabulatedHydro({ table, split: on })));

  it("keeps the table's own p and e as totals", () => {
    const node = 6 * 50 + 20;
    const state = resolveState(split, { rho: table.rho[20], u: 0, e: table.e[node] });
    expect(totals(state).p).toBeCloseTo(table.p[node], 12);
    expect(state.ph).toBeCloseTo(table.rho[20] * table.T[6], 12);
    expect(split.parts).toHaveLength(1);
    expect(composite(split.hydro).parts).toHaveLength(0);
  });

  it('has the solution of the whole one', () => {
    const tube = [
      { rho: 1.5, u: 0.5, p: 6 },
      { rho: 1, u: 0, p: 2 },
    ] as const;
    expect(expectBounded(split, ...tube).pStar / expectBounded(whole, ...tube).pStar).toBeCloseTo(
      1,
      4,
    );
  });

  it('prefers a given cold curve to the coldest isotherm', () => {
    const cold = { rho: [1, 2, 3], p: [0, 1, 4], e: [5, 6, 7] };
    const { pressure, energy } = tabulatedBarotropic({ table: { ...table, cold } });
    expect([pressure(1 / 2), energy(1)]).toEqual([1, 5]);
  });
});

it.each([
  [{ rho: [1, 2], T: [1, 2], p: [1, 2, 2, 4], e: [1, 1, 2, 2] }, 'has 2 × 2 nodes'],
  [{ ...nasgGrid(4), rho: [1, 3, 2, 4] }, 'the rho axis must ascend, but has 2 after 3'],
  [{ ...nasgGrid(4), e: [1, 2] }, 'e has 2 values, but 16 are needed'],
  [{ rho: [1, 2, 3, 4], p: [1, 2, 3, 4] }, 'needs the arrays rho, p, e'],
])('a faulty grid is refused: %#', (table, message) => {
  expect(() => tabulatedHydro({ table })).toThrow(message);
});
