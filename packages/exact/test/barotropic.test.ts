import { composite, METHODS, totals, waveSpeedBounds } from '@ws/core';
import { bump } from '@ws/eos-bump';
import { birchMurnaghan, polytrope, tait } from '@ws/eos-cold-curves';
import { formulaBarotropic } from '@ws/eos-formula';
import { nasg } from '@ws/eos-nasg';
import { solveRiemann } from '@ws/exact';
import { createBatch } from '@ws/kernel';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { idealGas } from './support.js';

const fluid = (pressure, fields = {}) => composite(formulaBarotropic({ pressure, ...fields }));
const A = 2;
const isothermal = {
  shipped: composite(polytrope({ K: A * A, gamma: 1 })),
  formula: fluid('4*rho'),
};
const WATER = { B: 3e8, n: 7.15, rho0: 1000, p0: 1e5 };
const water = composite(tait(WATER));
const cubic = fluid('-(v - 2)^3 - 0.1*v');
const vanDerWaals = fluid('7.2*rho/(3 - rho) - 3*rho^2', { domain: { rho: [0, 3] } });
const KINKED = 'if(rho < 1, rho, if(rho < 2, 0.95 + 0.05*rho, 3*rho - 4.95))';

const expectNear = (found, wanted, tolerance = 1e-11) =>
  expect(Math.abs(found / wanted - 1)).toBeLessThan(tolerance);

describe.each(Object.entries(isothermal))('an isothermal gas, %s', (_, closure) => {
  it.each([1.0001, 2, 1e4])('has the shock speed a sqrt(rho*/rho) at rho* = %d', (rho) => {
    const u = A * (Math.sqrt(rho) - 1 / Math.sqrt(rho));
    const solution = solveRiemann(closure, { rho: 1, u }, { rho: 1, u: -u });
    expect(solution.right).toMatchObject({ pattern: 'S', phStar: 0 });
    expectNear(solution.right.rhoStar, rho);
    expectNear(solution.lambda3 + u, A * Math.sqrt(rho));
  });

  it.each([0.5, 1e-20])('has the fan a ln(rho*/rho) at rho* = %d', (rho) => {
    const u = A * Math.log(rho);
    const solution = solveRiemann(closure, { rho: 1, u }, { rho: 1, u: -u });
    expect([solution.left.pattern, solution.vacuum]).toEqual(['R', false]);
    expectNear(solution.pStar, A * A * rho, 1e-10);
    expectNear(solution.sample(u / 2 - A).rho, Math.sqrt(rho), 1e-10);
  });
});

describe('closed forms', () => {
  it('of a Tait liquid against air', () => {
    const { B, n, rho0, p0 } = WATER;
    const sound = (p) => Math.sqrt((n * B) / rho0) * (1 + (p - p0) / B) ** ((n - 1) / (2 * n));
    const pL = p0 + B * (1.2 ** n - 1);
    const air = { rho: 1.2, u: 0, p: 1e5, closure: idealGas };
    const { pStar, uStar } = solveRiemann(water, { rho: 1200, u: 0 }, air);
    expectNear(uStar, (2 * (sound(pL) - sound(pStar))) / (n - 1));
    expectNear(uStar, (pStar - 1e5) / Math.sqrt(1.2 * (1.2 * pStar + 0.2e5)));
  });

  it('of a cubic, whose shock turns sonic halfway beyond the inflection', () => {
    const { right } = solveRiemann(cubic, { rho: 1 / 1.2, u: -1 }, { rho: 1 / 1.2, u: 1 });
    expect(right.pattern).toBe('R+S†');
    const { from, to, headSpeed } = right.waves[1];
    expectNear(2 - 1 / from.rho, (1 / to.rho - 2) / 2, 1e-9);
    expectNear(headSpeed, from.u + from.soundSpeed, 1e-9);
  });

  it('of a contact between a liquid and its vapour', () => {
    const solution = solveRiemann(vanDerWaals, { rho: 1.7, u: 0 }, { rho: 0.3, u: 0 });
    const pressure = (rho) => (7.2 * rho) / (3 - rho) - 3 * rho * rho;
    expect(solution.left.rhoStar).toBeGreaterThan(1.5);
    for (const { rhoStar } of [solution.left, solution.right])
      expectNear(pressure(rhoStar), solution.pStar);
  });

  it.each([
    ['alone', fluid(KINKED)],
    ['beside a cold gas', composite(nasg({ gamma: 1.0001 }), fluid(KINKED).parts)],
  ])('of a shock that splits at a kink, %s', (_, closure) => {
    const { right } = solveRiemann(
      closure,
      { rho: 0.5, u: 0.8, ph: 0 },
      { rho: 0.5, u: -0.8, ph: 0 },
    );
    expect(right.pattern).toBe('S+S');
    expectNear(right.waves[0].headSpeed + 0.8, Math.SQRT2, 1e-4);
  });
});

describe('a state', () => {
  const bound = (state) =>
    waveSpeedBounds(water, { rho: 1000, u: 0, ...state }, { rho: 1001, u: 0 });

  it.each([{ p: 1e5 }, { p: 1.000004e5 }, { ph: 0 }, { e: 123 }])('may add %o', (state) => {
    expect(bound(state)).toEqual(bound({}));
  });

  it.each([
    [{ p: 1.001e5 }, /left: p = 100100, but this barotropic fluid has p = 100000 at rho = 1000/],
    [{ ph: 1e5 }, /has ph = 0 and p = 100000/],
    [{ T: 300 }, /has no temperature/],
    [{ p: 1e5, e: 0 }, /at most one of/],
    [{ rho: -1 }, /rho must be > 0/],
  ])('may not add %o', (state, message) => expect(() => bound(state)).toThrow(message));

  it('needs a sound speed, and a closure a pressure', () => {
    const state = { rho: 1, u: 0 };
    expect(() => waveSpeedBounds(vanDerWaals, state, state)).toThrow(/squared sound speed/);
    expect(() => composite([])).toThrow(/no pressure/);
    expect(() => composite(bump({ c0: 0, rho0: 1, epsilon: 1 }))).toThrow(/no pressure/);
  });

  it.each(Object.entries(isothermal))('with a ph is refused by a batch, %s', async (_, closure) => {
    const batch = await createBatch(closure, { capacity: 4 });
    batch.rhoL.fill(1);
    batch.rhoR.set([1.001, 1.001, 1.001, 9]);
    batch.phL.set([0, 1e-9, -1e-9, 1e-9]);
    expect(batch.backend).toBe('simd');
    expect(batch.run().map(({ index }) => index)).toEqual([1, 2, 3]);
    expectNear(-batch.lambda1[0], A, 1e-2);
  });
});

describe('every method holds the exact waves', () => {
  const share = fc.noBias(fc.integer({ min: 0, max: 1000 })).map((i) => i / 1000);
  const draws = fc.sample(fc.tuple(share, share, share), { seed: 7, numRuns: 32 });
  const air = { rho: 1.2, u: 0, p: 1e5, closure: idealGas };
  const bumpy = composite(bump({ c0: 1, rho0: 1, epsilon: 0.01 }), isothermal.shipped.parts);

  it.each([
    ['isothermal', isothermal.shipped, 0.1, 10],
    ['isothermal formula', isothermal.formula, 0.1, 10],
    ['Tait', water, 900, 1300],
    ['Tait against air', water, 1000, 1100, air],
    ['a bump', bumpy, 0.5, 2],
    ['a cubic', fluid('(rho - 1)^3 + 0.1*rho'), 0.3, 2],
    ['kinks', fluid(KINKED), 0.3, 3],
  ])('%s', (_, closure, low, high, other = undefined) => {
    for (const [i, [x, y, z]] of draws.entries()) {
      const strength = [1, 1, 0.1, 1e-3][i % 4];
      const rho = low * (high / low) ** x;
      const sound = totals({ rho, ph: 0, closure }).soundSpeed;
      const left = { rho, u: sound * strength * (i % 8 ? 2 * z - 1 : 6 * z) };
      const right = other ?? { rho: rho * (high / low) ** ((y - x) * strength), u: 0 };
      const exact = solveRiemann(closure, left, right);
      for (const method of METHODS) {
        const bounds = waveSpeedBounds(closure, left, right, { method });
        const ratios = [
          (bounds.lambda1 - left.u) / (exact.lambda1 - left.u),
          bounds.lambda3 / exact.lambda3,
        ];
        expect(Math.min(...ratios), `${method} ${i}`).toBeGreaterThan(1 - 1e-11);
        if (method !== 'sharp') continue;
        expect(Math.max(...ratios)).toBeLessThan(1.0101);
        const error = 1e-11 * rho * sound * sound;
        expect(exact.pStar).toBeGreaterThan(bounds.pStarLow - error);
        expect(exact.pStar).toBeLessThan(bounds.pStarHigh + error);
      }
    }
  });

  it('in a collision into a lower pressure, which has no hydrodynamical rise', () => {
    const sides = [
      { rho: 24, u: 11 },
      { rho: 6, u: 0 },
    ];
    const { lambda1 } = solveRiemann(isothermal.shipped, ...sides);
    const general = waveSpeedBounds(isothermal.shipped, ...sides, { method: 'general' });
    expect(general.lambda1).toBeLessThan(lambda1);
  });
});

it('goes on beyond a plateau of the pressure, which is no vacuum', () => {
  const closure = fluid('min(rho, 1) + 4*max(rho - 2, 0)');
  const { vacuum, pStar, lambda1 } = solveRiemann(
    closure,
    { rho: 1.5, u: -0.3 },
    { rho: 1.5, u: 0.3 },
  );
  // An expansive shock from the plateau to rho = p, with Δu² = Δp Δv.
  expect(vacuum).toBe(false);
  expect((1 - pStar) * (1 / pStar - 1 / 1.5)).toBeCloseTo(0.09, 10);
  expect(lambda1).toBeCloseTo(-0.3 - (1 - pStar) / 0.3 / 1.5, 10);
});

it('finds the same waves at kinks of p_b beside a hydro law of contract 1', () => {
  const [gas, { parts }] = [nasg({ gamma: 1.4 }), fluid(KINKED)];
  const [stated, opaque] = [gas, { ...gas }].map((hydro) => composite(hydro, parts));
  const between = (min, max) => fc.double({ min, max, noNaN: true });
  const state = fc.noBias(
    fc.record({
      rho: fc.integer({ min: 60, max: 240 }).map((n) => (n + 0.5) / 100),
      u: between(-0.5, 0.5),
      ph: between(0.3, 1),
    }),
  );
  for (const pair of fc.sample(fc.tuple(state, state), 30)) {
    const [expected, found] = [stated, opaque].map((closure) => solveRiemann(closure, ...pair));
    for (const key of ['pStar', 'lambda1', 'lambda3'])
      expect(found[key]).toBeCloseTo(expected[key], 7);
  }
});

it('takes the end of a flat stretch of p_b for no kink', () => {
  const curve = birchMurnaghan({ K0: 1, K0Prime: 4, rho0: 1, belowSpinodal: 'flat' });
  const left = { rho: 0.5883112826688836, u: -0.20807957995482215, ph: 0 };
  const right = { rho: 0.6070150289139777, u: 0.09257897405172036, ph: 0.31976817647678485 };
  const { pStar } = solveRiemann(
    composite(nasg({ gamma: 1.1309688671142721 }), curve),
    left,
    right,
  );
  expect(pStar).toBeCloseTo(-0.053029815, 8);
});
