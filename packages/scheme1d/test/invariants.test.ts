import { composite } from '@ws/core';
import { bump } from '@ws/eos-bump';
import { cochranChan } from '@ws/eos-cold-curves';
import { jwl } from '@ws/eos-jwl';
import { nasg } from '@ws/eos-nasg';
import { tabulatedHydro } from '@ws/eos-tabulated';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { gridOf } from '../../eos-tabulated/test/support.js';
import { createSimulation, simulate } from '../src/index.js';
import { air, paperClosure, sod, withError } from './support.js';

/** Checks each step from outside: the balance, the domain, and the least entropy of the data. */
async function expectInvariants(closure, options) {
  const { hydro, curves } = closure;
  const simulation = await createSimulation(closure, options);
  const leastEntropy = ({ rho, ph }) =>
    Math.min(...rho.map((density, i) => curves.entropy(1 / density, ph[i])));
  // Here the entropy is ln(ph + pInf) plus a function of v, so the relaxation is a difference.
  const floor =
    leastEntropy(simulation.result().profile) - 1.001 * Math.min(64 * options.cells ** -1.5, 1e-3);
  while (!simulation.advance(10).done) {
    const { profile } = simulation.result();
    expect(Math.min(...profile.rho)).toBeGreaterThan(0);
    expect(Math.min(...profile.ph)).toBeGreaterThanOrEqual(-hydro.pInf);
    expect(leastEntropy(profile)).toBeGreaterThanOrEqual(floor);
  }
  const result = simulation.result();
  expect(result.boundViolations).toBe(0);
  expect(result.conservationError).toBeLessThan(1e-14);
  return result;
}

const apart = (rho, u, ph) => ({ left: { rho, u: -u, ph }, right: { rho, u, ph } });
const blastWaves = [
  { until: -0.8, rho: 1, u: 0, ph: 1000 },
  { until: 0.8, rho: 1, u: 0, ph: 0.01 },
  { rho: 1, u: 0, ph: 100 },
];
const products = composite(
  nasg({ gamma: 1.25 }),
  jwl({ A: 8.545e11, B: 2.05e10, R1: 4.6, R2: 1.35, rho0: 1840 }),
);
const copper = composite(
  nasg({ gamma: 3 }),
  cochranChan({ A1: 1.4567e11, A2: 1.4775e11, E1: 2.99, E2: 1.99, rho0: 8900 }),
);

const PROBLEMS = {
  LeBlanc: [
    composite(nasg({ gamma: 5 / 3 })),
    { left: { rho: 1, u: 0, ph: 2 / 30 }, right: { rho: 1e-3, u: 0, ph: 2e-10 / 3 } },
    1,
  ],
  'near vacuum': [air, apart(1, 2, 0.4), 0.3],
  'a vacuum that opens': [air, apart(1, 20, 0.4), 0.04],
  'a density ratio of 1e12': [air, { left: sod.left, right: { rho: 1e-12, u: 0, ph: 1e-12 } }, 0.1],
  'Woodward-Colella': [air, blastWaves, 0.076, 'wall'],
  'water in tension': [composite(nasg({ gamma: 4.4, pInf: 6e8 })), apart(1000, 500, 1e5), 4e-4],
  'near the covolume': [composite(nasg({ gamma: 1.4, b: 0.9 })), apart(1, -5, 0.01), 0.01],
  JWL: [
    products,
    { left: { rho: 1700, u: 0, p: 1e12 }, right: { rho: 1000, u: 0, p: 5e10 } },
    2e-5,
  ],
  'a cold copper impact': [
    copper,
    { left: { rho: 8900, u: 2000, ph: 0 }, right: { rho: 8900, u: 0, ph: 0 } },
    1e-4,
  ],
};

for (const order of [1, 2]) {
  test.each(Object.keys(PROBLEMS))(`order ${order} keeps the invariants: %s`, async (name) => {
    const [closure, initial, time, boundaries] = PROBLEMS[name];
    await expectInvariants(closure, { initial, time, boundaries, order, cells: 128 });
  });
}

describe('a table', () => {
  // An ideal gas, on a region that the isentropes of the data leave.
  const axis = (first, last) =>
    Array.from({ length: 24 }, (_, i) => first * (last / first) ** (i / 23));
  const grid = gridOf(
    axis(0.05, 3),
    axis(0.6, 4),
    (rho, T) => rho * T,
    (_, T) => 2.5 * T,
  );
  const table = composite(tabulatedHydro({ table: grid }));

  test('gives the solution of its law', async () => {
    const options = { initial: sod, cells: 32, time: 0.2 };
    const [tabulated, analytic] = [await withError(table, options), await withError(air, options)];
    expect(tabulated.boundViolations).toBe(0);
    expect(tabulated.conservationError).toBeLessThan(1e-14);
    expect(tabulated.error / analytic.error).toBeCloseTo(1, 1);
  });

  test('ends a run that leaves it', async () => {
    const run = simulate(table, { initial: apart(1, 2, 1), cells: 16, time: 0.3 });
    await expect(run).rejects.toMatchObject({
      kind: 'domain',
      message: expect.stringMatching(/valid region/),
    });
  });
});

test('keeps the invariants on random data', async () => {
  const uniform = (low, high) =>
    fc.noBias(fc.integer({ min: 0, max: 1e6 })).map((n) => low + (n / 1e6) * (high - low));
  const power = (low, high) => uniform(low, high).map((exponent) => 10 ** exponent);
  const closures = fc.record({
    gamma: uniform(1.1, 4),
    pInf: fc.constantFrom(0, 1),
    c0: fc.constantFrom(0, 0.1, 0.5),
  });
  const states = fc.array(fc.record({ rho: power(-3, 1), u: uniform(-5, 5), ph: power(-6, 2) }), {
    minLength: 24,
    maxLength: 24,
  });
  const ends = fc.constantFrom('outflow', 'wall', 'periodic');
  await fc.assert(
    fc.asyncProperty(closures, states, ends, async ({ c0, ...gas }, cells, boundaries) => {
      const closure = composite(nasg(gas), bump({ c0, rho0: 1, epsilon: 0.01 }));
      const initial = (x) => cells[Math.floor(x)];
      await expectInvariants(closure, {
        initial,
        cells: 24,
        domain: [0, 24],
        time: 0.2,
        boundaries,
      });
    }),
    { numRuns: 30 },
  );
});

test('a cold state that rounding puts below the cold curve is carried unchanged', async () => {
  for (let k = 0; k < 20; k++) {
    const state = { rho: 8900 + 37 * k, u: 1234.5 + k, ph: 0 };
    const simulation = await createSimulation(copper, {
      initial: () => state,
      cells: 8,
      time: 1e-4,
    });
    const before = simulation.result().profile;
    const { profile, boundViolations } = await simulation.run();
    expect(profile.e).toEqual(before.e);
    expect(Math.min(...profile.ph)).toBeGreaterThanOrEqual(0);
    expect(boundViolations).toBe(0);
  }
});

test('a speed that is too low shows as violations, and then as an error', async () => {
  const run = (lambdaMax) =>
    simulate(air, {
      initial: sod,
      cells: 50,
      time: 0.2,
      order: 1,
      cfl: 0.3,
      estimate: () => ({ lambdaMax }),
    });
  expect((await run(3)).boundViolations).toBe(0);
  expect((await run(0.5)).boundViolations).toBeGreaterThan(0);
  await expect(run(0.01)).rejects.toMatchObject({
    kind: 'domain',
    message: expect.stringMatching(/^In step 1, at t = 0: the cell at x = .*ph must be/),
  });
});

test('a stage that breaks its CFL bound is redone', async () => {
  const { redoneSteps } = await expectInvariants(air, {
    initial: sod,
    cells: 64,
    time: 0.1,
    cfl: 1,
  });
  expect(redoneSteps).toBeGreaterThan(0);
});

test('walls and rings keep their sums, counted from the profile', async () => {
  for (const boundaries of ['wall', 'periodic']) {
    const options = { initial: sod, cells: 64, time: 2, boundaries, snapshots: [0] };
    const { profile, snapshots } = await simulate(paperClosure, options);
    const sums = ({ rho, u, e }) => [
      rho.reduce((sum, value) => sum + value),
      rho.reduce((sum, value, i) => sum + value * (e[i] + u[i] ** 2 / 2), 0),
    ];
    for (const k of [0, 1]) expect(sums(profile)[k] / sums(snapshots[0])[k]).toBeCloseTo(1, 13);
  }
});
