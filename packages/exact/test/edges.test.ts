import { composite, waveSpeedBounds } from '@ws/core';
import { bump } from '@ws/eos-bump';
import { nasg } from '@ws/eos-nasg';
import { tabulatedHydro } from '@ws/eos-tabulated';
import { solveRiemann } from '@ws/exact';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { closureOf } from '../../core/test/stated-laws.js';
import { state, stripped } from './support.js';

describe('a solution is found in a domain that barely holds it', () => {
  const gas = nasg({ gamma: 1.4 });
  const share = fc.noBias(fc.integer({ min: 0, max: 1000 })).map((i) => i / 1000);
  const side = fc
    .tuple(share, share, share)
    .map(([rho, u, ph]) => state(0.6 + 0.9 * rho, 2 * u - 1, 0.5 + 1.5 * ph));
  const problems = fc.sample(fc.tuple(side, side), { seed: 5, numRuns: 9 });
  const axis = ([low, high]) =>
    Array.from({ length: 12 }, (_, i) => low * (high / low) ** (i / 11));
  const within = (x, [low, high]) => low < x && x < high;

  function table(box) {
    const [rho, T] = [axis([box.rho[0] / 1.01, box.rho[1] * 1.01]), axis(box.T)];
    const field = (at) => T.flatMap((t) => rho.map((density) => at(density, t)));
    return tabulatedHydro({
      table: { rho, T, p: field((r, t) => r * t), e: field((_, t) => 2.5 * t) },
    });
  }
  const ended = (law) => (box) => ({
    ...law,
    domain: { vMin: 1 / box.rho[1], vMax: 1 / box.rho[0] },
  });
  const fenced = (law) => (box) => ({
    ...law,
    brokenRule: (v, ph) => (within(1 / v, box.rho) && within(ph, box.ph) ? undefined : 'the box'),
  });

  it.each([
    ['a table', table, 1e-3],
    ['a domain', ended(gas), 1e-9],
    ['a domain, without closed forms', ended(stripped(gas)), 1e-7],
    ['a rule', fenced(gas), 1e-9],
    ['a rule, without closed forms', fenced(stripped(gas)), 1e-7],
  ])('%s', (_, lawIn, tolerance) => {
    for (const [i, sides] of problems.entries()) {
      const parts = i % 3 ? [bump({ c0: 0.01 * i, rho0: 1, epsilon: 0.01 })] : [];
      const free = solveRiemann(composite(gas, parts), ...sides);
      const states = [...free.left.waves, ...free.right.waves].flatMap(({ from, to }) => [
        from,
        to,
      ]);
      const range = (of, room) => [
        Math.min(...states.map(of)) / room,
        Math.max(...states.map(of)) * room,
      ];
      // Within a shock across the bump, p_h leaves the range of its ends.
      const room = parts.length > 0 ? 1.15 : 1.02;
      const box = {
        rho: range(({ rho }) => rho, 1.002),
        ph: range(({ ph }) => ph, room),
        T: range(({ rho, ph }) => ph / rho, room),
      };
      const { pStar } = solveRiemann(composite(lawIn(box), parts), ...sides);
      expect(Math.abs(pStar / free.pStar - 1)).toBeLessThan(tolerance);
    }
  });
});

it('follows a hot solid past the spinodal of its cold curve, into a vacuum', () => {
  const [Gamma0, barotropic] = [0.45, { model: 'us-up', rho0: 1, c0: 1, s: 0.98, Gamma0: 0.59 }];
  const closure = closureOf({ hydro: { model: 'gruneisen', rho0: 1, Gamma0 }, barotropic });
  const { vacuum, pStar, uStar } = solveRiemann(closure, state(1.84, 0, 0.86), { rho: 0 });
  expect([vacuum, pStar]).toEqual([true, 0]);

  // ∫ a d(ln v) by the midpoint rule, with a from differences of p along the isentrope.
  const pressure = (v) => 0.86 * Math.exp(Gamma0 * (1 / 1.84 - v)) + closure.barotropic.pressure(v);
  const h = 1e-3;
  let velocity = 0;
  for (let v = 1 / 1.84; v < 1e12; v *= Math.exp(h))
    velocity += Math.sqrt((pressure(v) - pressure(v * Math.exp(h))) * v * Math.expm1(h));
  expect(uStar / velocity).toBeCloseTo(1, 5);
});

it('finds the strong shock that heats its way around a spinodal, which stops weaker ones', () => {
  const pressure = '0.4*rho*e - 0.5*exp(-((rho - 1.5)/0.2)^2)';
  const closure = closureOf({ hydro: { model: 'formula', pressure } });
  const collide = (u) => solveRiemann(closure, { rho: 1, u, e: 1 }, { rho: 1, u: -u, e: 1 });
  expect(() => collide(0.3)).toThrow(/spinodal/);
  const { pStar, right, lambda3 } = collide(12);
  // Beyond the dip the law is an ideal gas, and the shock brings it to rest.
  const [p, rho] = [0.4 - 0.5 * Math.exp(-6.25), right.rhoStar];
  expect(right.pattern).toBe('S');
  expect(pStar).toBeCloseTo(p + 12 * (lambda3 + 12), 8);
  expect(pStar / (0.4 * rho)).toBeCloseTo(1 + ((pStar + p) / 2) * (1 - 1 / rho), 8);
});

it.each([
  [
    'that only just turns sonic, before heat smooths the crest away',
    [{ gamma: 1.4 }, { c0: 0.04898122646584217, rho0: 1, epsilon: 0.02396293480838759 }],
    state(0.47980796410078697, 0.04115664500118832, 0),
    state(1.0274335506734589, -0.01965261584045871, 0.5531799376760799),
    ['S+R†', 'R'],
  ],
  [
    'whose density peaks while its sonic front retreats',
    [
      { gamma: 4.041235935192585, b: 0.05, pInf: 1 },
      { c0: 0.7457476742004454, rho0: 1, epsilon: 0.037349362222914774 },
    ],
    state(4.809145398977934, 0.022679152781656785, -0.2523664540064594),
    state(2.0059445635818167, -0.030390332420343936, -0.990194566687059),
    ['R', 'R†+S'],
  ],
])('finds a shock into cold matter %s', (_, [gas, peak], left, right, patterns) => {
  const closure = composite(nasg(gas), bump(peak));
  const solution = solveRiemann(closure, left, right);
  const { pStarLow, pStarHigh } = waveSpeedBounds(closure, left, right, {
    method: 'sharp',
    tolerance: 1e-5,
  });
  expect([solution.left.pattern, solution.right.pattern]).toEqual(patterns);
  expect(solution.pStar).toBeGreaterThan(pStarLow);
  expect(solution.pStar).toBeLessThan(pStarHigh);
});
