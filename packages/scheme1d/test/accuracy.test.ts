import { composite } from '@ws/core';
import { bump } from '@ws/eos-bump';
import { nasg } from '@ws/eos-nasg';
import { compositeCases } from '@ws/reference';
import { expect, test } from 'vitest';
import { closureOf } from '../../core/test/stated-laws.js';
import { l1ErrorRho, simulate } from '../src/index.js';
import { air, paperCase, paperClosure, sod, withError } from './support.js';

// The limits at 2,048 cells, scaled with h. The benchmark has the full sizes.
test.each([
  ['C10', 5.4e-3],
  ['C11', 2.1e-3],
  ['C12', 2.0e-3],
])('%s is as close to the exact solution as ryujin', async (name, limit) => {
  const result = await withError(paperClosure, { ...paperCase(name), cells: 512 });
  expect(result.error).toBeLessThan(4 * limit);
  expect(result.boundViolations).toBe(0);
  expect(result.conservationError).toBeLessThan(1e-14);
});

test('finds an expansive shock that has no profile under the graph viscosity', async () => {
  const { closure, left, right, expected } = compositeCases.find(({ name }) => name === 'harsh-41');
  const { model, ...gas } = closure.hydro;
  const { model: _, ...shape } = closure.barotropic;
  const harsh = composite(nasg(gas), bump(shape));
  const options = { initial: { left, right }, time: 0.8 / -expected.lambda1 };
  const [coarse, fine] = [
    await withError(harsh, { ...options, cells: 125 }),
    await withError(harsh, { ...options, cells: 500 }),
  ];
  expect(fine.error).toBeLessThan(coarse.error / 2.5);
  // The wrong wave starts with a compression, to a density far above the right state's.
  expect(Math.max(...fine.profile.rho)).toBeLessThan(1.01 * right.rho);
});

test('splits a shock that breaks the chord condition, although lambda far exceeds its jump', async () => {
  const { closure, left, right, expected } = compositeCases.find(({ name }) => name === 'harsh-92');
  const options = { initial: { left, right }, time: 0.4 / expected.lambda3, cells: 200 };
  const { profile } = await simulate(closureOf(closure), options);
  // Between the two shocks, from x = 0.29 to 0.4. A single shock leaves the right state there.
  expect(profile.p[135] / 5536).toBeCloseTo(1, 1);
});

test('a carried wave converges at third order or better, through its extrema', async () => {
  const rho = (x) => 1 + 0.5 * Math.sin(Math.PI * x);
  const errorAt = async (cells) => {
    const initial = (x) => ({ rho: rho(x), u: 1, ph: 1 });
    const { profile } = await simulate(air, { initial, cells, time: 0.5, boundaries: 'periodic' });
    return l1ErrorRho(profile, (x) => rho(x - 0.5));
  };
  expect((await errorAt(100)) / (await errorAt(200))).toBeGreaterThan(7.5);
});

test('an isentropic simple wave converges at better than second order', async () => {
  // For gamma = 3 and p = rho³/3, a = rho; with u = a - 1, the speed u + a obeys Burgers' equation.
  const start = (x) => 1 + 0.4 * Math.sin(Math.PI * x);
  const time = 0.3;
  const exact = (x) => {
    let speed = start(x);
    for (let i = 0; i < 60; i++) speed = start(x - speed * time);
    return (speed + 1) / 2;
  };
  const initial = (x) => {
    const rho = (start(x) + 1) / 2;
    return { rho, u: rho - 1, ph: rho ** 3 / 3 };
  };
  const errorAt = async (cells) => {
    const options = { initial, cells, time, boundaries: 'periodic' };
    return l1ErrorRho((await simulate(composite(nasg({ gamma: 3 })), options)).profile, exact);
  };
  expect((await errorAt(200)) / (await errorAt(400))).toBeGreaterThan(6);
});

test('order 1 is the graph viscosity with d = lambda_max/2', async () => {
  const options = {
    initial: sod,
    cells: 4,
    time: 0.01,
    order: 1,
    estimate: () => ({ lambdaMax: 2 }),
  };
  const { profile, steps } = await simulate(air, options);
  const ratio = 0.01 / 0.5;
  expect(steps).toBe(1);
  expect(profile.rho[1]).toBeCloseTo(1 - ratio * 0.875, 14);
  expect(profile.rho[2]).toBeCloseTo(0.125 + ratio * 0.875, 14);
  expect(profile.rho[1] * profile.u[1]).toBeCloseTo(ratio * 0.45, 14);
});

test.each(['general', 'iterated', 'sharp'])(
  '%s gives the solution that fast gives',
  async (estimate) => {
    const options = { ...paperCase('C11'), cells: 100 };
    const [fast, other] = [
      await withError(paperClosure, options),
      await withError(paperClosure, { ...options, estimate }),
    ];
    expect(other.boundViolations).toBe(0);
    expect(other.error).toBeLessThan(1.5 * fast.error);
    expect(other.profile.rho).not.toEqual(fast.profile.rho);
  },
);

test('a law without closed forms or formulas gives the same solution', async () => {
  const { closedForms, formulas, fluxIsSublinear, ...required } = nasg({ gamma: 1.4 });
  const options = { initial: sod, cells: 50, time: 0.3 };
  const [generic, closed] = [
    await withError(composite(required), options),
    await withError(air, options),
  ];
  expect(generic.boundViolations).toBe(0);
  expect(generic.error / closed.error).toBeCloseTo(1, 1);
});
