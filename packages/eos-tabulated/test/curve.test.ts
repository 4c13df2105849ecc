import { assertConforms } from '@ws/conformance';
import { composite, waveSpeedBounds } from '@ws/core';
import { bump } from '@ws/eos-bump';
import { nasg } from '@ws/eos-nasg';
import { solveRiemann } from '@ws/exact';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Axis } from '../src/axis.js';
import { RangeMaximum } from '../src/curve/range-maximum.js';
import { tabulatedBarotropic } from '../src/index.js';
import { curveOf, geometric, orderOf } from './support.js';

const gas = nasg({ gamma: 1.4 });
const paperBump = bump({ c0: 0.1, rho0: 1, epsilon: 0.01 });
const bumpTable = (count) =>
  tabulatedBarotropic({ table: curveOf(paperBump, geometric(0.1, 10, count)) });
const C10 = [
  { rho: 0.95, u: 0.944406, ph: 1 },
  { rho: 1.55, u: -0.52673, ph: 0.9 },
] as const;

describe('the bump, tabulated', () => {
  it('converges at fourth order in p and e, and at third order in the slope', () => {
    const volumes = geometric(0.5, 2, 997);
    const errors = (law) => {
      const worst = (f) => Math.max(...volumes.map((v) => Math.abs(f(law, v) - f(paperBump, v))));
      return [
        worst(({ pressure }, v) => pressure(v)),
        worst(({ energy }, v) => energy(v) - energy(1)),
        worst(({ slope }, v) => slope(v)),
      ];
    };
    const [coarse, fine] = [errors(bumpTable(250)), errors(bumpTable(4000))];
    for (const [i, order] of [3.8, 3.8, 2.8].entries()) {
      expect(orderOf(coarse[i], fine[i], 16)).toBeGreaterThan(order);
    }
  });

  it('gives C10 its pattern, and converges to its star pressure and its bound', () => {
    const answers = (part) => {
      const closure = composite(gas, part);
      return { ...solveRiemann(closure, ...C10), bound: waveSpeedBounds(closure, ...C10).lambda1 };
    };
    const analytic = answers(paperBump);
    // The error depends on where in its cell the peak falls, so two grids of each size are tried.
    const [coarse, fine] = [125, 1000].map((n) => [
      answers(bumpTable(n)),
      answers(bumpTable(n + 1)),
    ]);
    const error = (found, key) =>
      Math.max(...found.map((one) => Math.abs(one[key] / analytic[key] - 1)));
    expect(fine[0].left.pattern).toBe('S+R†+S');
    expect(error(fine, 'pStar')).toBeLessThan(1e-6);
    expect(orderOf(error(coarse, 'pStar'), error(fine, 'pStar'), 8)).toBeGreaterThan(2.8);
    expect(orderOf(error(coarse, 'bound'), error(fine, 'bound'), 8)).toBeGreaterThan(2.8);
  });

  it('conforms', () => assertConforms(bumpTable(200)));
});

const steps = fc.array(fc.tuple(fc.integer({ min: 1, max: 100 }), fc.nat(20)), {
  minLength: 3,
  maxLength: 30,
});
function staircase(list) {
  let [rho, p] = [0, -5];
  const points = list.map(([width, rise]) => {
    rho += width / 10;
    p += rise ** 3 / 100;
    return { rho, p };
  });
  return { rho: points.map((point) => point.rho), p: points.map((point) => point.p) };
}

it('passes through rough points, never falls, and has exact extrema', () => {
  const share = fc.nat(1000).map((k) => k / 1000);
  fc.assert(
    fc.property(steps, share, share, (list, a, b) => {
      const table = staircase(list);
      const law = tabulatedBarotropic({ table });
      for (const [i, rho] of table.rho.entries())
        expect(law.pressure(1 / rho)).toBeCloseTo(table.p[i], 9);
      const at = (t) => table.rho[0] ** (t - 1) * table.rho.at(-1) ** -t;
      const [low, high] = [at(Math.max(a, b)), at(Math.min(a, b))];
      const nodes = table.rho.map((rho) => 1 / rho).filter((v) => v > low && v < high);
      const edges = [low, ...nodes.reverse(), high];
      const volumes = edges.slice(1).flatMap((end, i) => geometric(edges[i], end, 60));
      const [slopes, pressures] = [volumes.map(law.slope), volumes.map(law.pressure)];
      const [least, most] = [Math.min(...slopes), Math.max(...slopes)];
      const noise = 1e-11 * law.maxSlope(law.domain.vMin, law.domain.vMax);
      expect(pressures.every((p, i) => !(p > pressures[i - 1] + 1e-10))).toBe(true);
      expect(law.maxSlope(low, high)).toBeGreaterThanOrEqual(most - noise);
      expect(law.maxSlope(low, high)).toBeLessThanOrEqual(1.01 * most + noise);
      expect(law.minSlope(low, high)).toBeLessThanOrEqual(least + noise);
      expect(law.minSlope(low, high)).toBeGreaterThanOrEqual(least - 0.01 * most - noise);
    }),
  );
});

it('conforms at the very end of its table, where its pressure is 0', () => {
  const table = { rho: [8900, 9200, 9500, 9900, 10300], p: [0, 5e9, 11e9, 20e9, 30e9] };
  assertConforms(tabulatedBarotropic({ table }), { states: [{ rho: 8900, u: 0, ph: 1 }] });
});

describe('measured points', () => {
  it('may be unsorted and repeated', () => {
    const law = tabulatedBarotropic({ table: { rho: [3, 1, 2, 1, 0], p: [9, 1, 4, 1, 0] } });
    expect([1, 2, 3].map((rho) => law.pressure(1 / rho))).toEqual(
      [1, 4, 9].map((p) => expect.closeTo(p, 12)),
    );
  });

  const noisy = { rho: [1, 2, 3, 4, 5, 6, 7], p: [0, 3, 1, 5, 6, 8, 11] };
  it('that fall are reported, and end the domain', () => {
    const { survey, domain } = tabulatedBarotropic({ table: noisy });
    expect(survey.regions()).toEqual([{ rule: expect.stringContaining('A.2'), rho: [2, 3] }]);
    expect(1 / domain.vMax).toBeCloseTo(3, 9);
    expect(domain.expansionRule).toContain('fit: monotone');
  });

  it('are fitted only on request, with the residual', () => {
    const law = tabulatedBarotropic({ table: noisy, fit: 'monotone' });
    expect(law.pressure(1 / 2.5)).toBeCloseTo(2, 12);
    expect(law.minSlope(1 / 7, 1)).toBeGreaterThan(0);
    const worst = Math.max(3 - law.pressure(1 / 2), law.pressure(1 / 3) - 1);
    expect(law.survey.repairs[0]).toContain(`at most ${Number(worst.toPrecision(6))}`);
  });

  it.each([
    [{ rho: [1, 2, 2, 3], p: [1, 2, 2.5, 3] }, 'the density 2 has two pressures, 2 and 2.5'],
    [{ rho: [1, 2], p: [1, 2] }, 'needs at least 3'],
    [{ rho: [1, 2, 3], p: [3, 2, 1] }, 'must grow with the density'],
    [{ rho: [1, 2, 3], p: [1, Number.NaN, 3] }, 'p[1] is NaN'],
    [{ rho: [1, 2, 3], p: [1, 2] }, 'p has 2 values, but 3 are needed'],
    [{ rho: [1, -2, 3], p: [1, 2, 3] }, 'a density is -2'],
    ['gold.dat', 'must hold the arrays rho and p'],
  ])('%j is refused', (table, message) => {
    expect(() => tabulatedBarotropic({ table })).toThrow(message);
  });
});

it('finds cells and range maxima as a plain search does', () => {
  const values = fc.uniqueArray(fc.double({ min: -1e9, max: 1e9, noNaN: true }), {
    minLength: 2,
    comparator: 'IsStrictlyEqual',
  });
  fc.assert(
    fc.property(values, (list) => {
      const axis = new Axis(Float64Array.from(list).sort());
      for (const value of list.flatMap((node, i) => [node, (node + (list[i + 1] ?? 0)) / 2])) {
        const plain = axis.nodes.findLastIndex((node) => node <= value);
        expect(axis.cellOf(value)).toBe(Math.min(Math.max(plain, 0), axis.cells - 1));
      }
    }),
  );
  const long = Float64Array.from({ length: 50_001 }, (_, i) => Math.sin(i * i));
  const range = new RangeMaximum(long);
  fc.assert(
    fc.property(fc.nat(long.length), fc.nat(300), (start, length) => {
      const end = Math.min(start + length, long.length);
      expect(range.over(start, end)).toBe(Math.max(...long.subarray(start, end)));
    }),
  );
});
