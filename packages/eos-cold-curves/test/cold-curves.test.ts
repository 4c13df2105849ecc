import { assertConforms } from '@ws/conformance';
import { composite, METHODS, numberArithmetic, waveSpeedBounds } from '@ws/core';
import {
  birchMurnaghan,
  cochranChan,
  murnaghan,
  polytrope,
  tait,
  vinet,
} from '@ws/eos-cold-curves';
import { nasg } from '@ws/eos-nasg';
import { describe, expect, it } from 'vitest';

const elastic = (K0Prime, more = {}) => ({ K0: 3, K0Prime, rho0: 2, ...more });
const flat = { belowSpinodal: 'flat' };
const nitromethane = { A1: 8.19181e8, A2: 1.50835e9, E1: 4.52969, E2: 1.42144, rho0: 1134 };

it.each(
  [
    ...[0.3, 1, 2].map((gamma) => polytrope({ K: 2, gamma })),
    ...[0.5, 1, 7].map((n) => tait({ B: 3e8, n, rho0: 1000, p0: 1e5 })),
    ...[1, 3.99, 4, 6].map((K0Prime) => birchMurnaghan(elastic(K0Prime))),
    ...[0.5, 1, 1.0001, 5].map((K0Prime) => vinet(elastic(K0Prime))),
    birchMurnaghan(elastic(3, flat)),
    vinet(elastic(5, flat)),
    cochranChan({ ...nitromethane, ...flat, e0: 1e5 }),
    cochranChan({ A1: 1, A2: 0, E1: 3, E2: 1, rho0: 1 }),
    cochranChan({ A1: 1, A2: 5, E1: 2, E2: 1, rho0: 1 }),
    cochranChan({ A1: 1, A2: 1, E1: 1, E2: 0.5, rho0: 1 }),
  ].map((law) => [law.name, law.parameters, law]),
)('%s conforms for %o', (_, __, law) => assertConforms(law, { runs: 20 }));

it.each([0.9, 1.1, 2, 5])('gives the published formulas at rho/rho0 = %d', (x) => {
  const y = x ** (-1 / 3);
  const expected = [
    [polytrope({ K: 3, gamma: 1.5, rho0: 2 }), 3 * x ** 1.5],
    [tait({ B: 3, n: 7, rho0: 2, p0: 1 }), 1 + 3 * (x ** 7 - 1)],
    [murnaghan(elastic(5)), (3 / 5) * (x ** 5 - 1)],
    [cochranChan({ A1: 3, A2: 2, E1: 4.5, E2: 1.4, rho0: 2 }), 3 * x ** 4.5 - 2 * x ** 1.4],
    [vinet(elastic(5)), ((9 * (1 - y)) / y ** 2) * Math.exp(6 * (1 - y))],
    [
      birchMurnaghan(elastic(5)),
      4.5 * (x ** (7 / 3) - x ** (5 / 3)) * (1 + 0.75 * (x ** (2 / 3) - 1)),
    ],
  ];
  for (const [law, p] of expected) expect(law.pressure(0.5 / x) / p).toBeCloseTo(1, 13);
});

it.each([murnaghan, birchMurnaghan, vinet])('keeps its digits next to rho0', (model) => {
  const law = model(elastic(5, { rho0: 8933.8 }));
  const v0 = 1 / 8933.8;
  expect([law.pressure(v0), law.energy(v0)].map(Math.abs)).toEqual([0, 0]);
  for (const rho of [8933.800000001, 8933.7999999]) {
    const v = 1 / rho;
    const strain = (v0 - v) / v;
    const series = 3 * strain * (1 + 2 * strain);
    const formula = law.formulas(numberArithmetic).pressure({ rho, v, ph: 0 });
    for (const p of [law.pressure(v), formula])
      expect(Math.abs(p / series - 1)).toBeLessThan(9e-16);
  }
});

it('knows its spinodals', () => {
  const { A1, A2, E1, E2 } = nitromethane;
  const x = ((A2 * E2) / (A1 * E1)) ** (1 / (E1 - E2));
  expect(cochranChan(nitromethane).domain.vMax * 1134 * x).toBeCloseTo(1, 14);
  expect(birchMurnaghan(elastic(4)).domain.vMax).toBeCloseTo(0.5 * 1.4 ** 1.5, 14);
  expect(vinet(elastic(1)).domain.vMax).toBeCloseTo(4, 13);
  const soft = birchMurnaghan(elastic(3));
  expect(soft.domain.compressionRule).toMatch(/A\.2/);
  expect(soft.slope(soft.domain.vMin)).toBeCloseTo(0, 10);
  expect(() => cochranChan({ ...nitromethane, E1: 1 })).toThrow(/E1 = 1 must be > E2/);
});

describe.each(METHODS)('%s', (method) => {
  const pulled = (law, hydro = nasg({ gamma: 2.19 })) =>
    waveSpeedBounds(
      composite(hydro, law),
      { rho: 1134, u: -800, p: 1e5 },
      { rho: 1134, u: 800, p: 1e5 },
      { method },
    );
  it('bounds waves that may pass the spinodal, whether or not p_b is held flat', () => {
    for (const more of [{}, flat])
      expect(pulled(cochranChan({ ...nitromethane, ...more })).lambda3).toBeGreaterThan(2432);
  });
  it('refuses them beside a hydro law of contract 1, unless p_b is held flat', () => {
    const opaque = { ...nasg({ gamma: 2.19 }) };
    expect(() => pulled(cochranChan(nitromethane), opaque)).toThrow(/A\.2.*belowSpinodal/);
    expect(pulled(cochranChan({ ...nitromethane, ...flat }), opaque).lambda3).toBeGreaterThan(2432);
  });
});

it.each([0.11, 0.84, 0.88])(
  'isolates the turns of vinet where it grows, K0Prime = %d',
  (K0Prime) => {
    expect(vinet(elastic(K0Prime)).formulas).toBeDefined();
  },
);

it('keeps the digits of cochran-chan in tension, where A2 is small', () => {
  const law = cochranChan({ A1: 1, A2: 0, E1: 3, E2: 1, rho0: 1 });
  expect(law.pressure(1e20) / 1e-60).toBeCloseTo(1, 14);
});

it('bounds a sum in which one part falls', () => {
  const parts = [cochranChan(nitromethane), polytrope({ K: 1e10, gamma: 2.19, rho0: 1134 })];
  const [left, right] = [1134, 500].map((rho) => ({ rho, u: 0, p: 2e10 }));
  const { lambda3 } = waveSpeedBounds(composite(nasg({ gamma: 2.19 }), parts), left, right);
  // The polytrope is an isentrope of the gas, so it leaves the sound speed as it is.
  const { A1, A2, E1, E2 } = nitromethane;
  const [repulsion, attraction] = [A1 * (500 / 1134) ** E1, A2 * (500 / 1134) ** E2];
  const modulus = 2.19 * (2e10 - repulsion + attraction) + E1 * repulsion - E2 * attraction;
  expect(lambda3 / Math.sqrt(modulus / 500)).toBeGreaterThanOrEqual(1);
  expect(lambda3 / Math.sqrt(modulus / 500)).toBeLessThan(1 + 1e-9);
});

it('is bounded as the flat law where the paper’s theorem does not apply', () => {
  // ph < 0 on the left takes the pair to the bound for any law.
  const gas = nasg({ gamma: 3 });
  const [left, right] = [
    { rho: 2, u: 0, ph: -1e-3, closure: composite(gas, tait({ B: 1, n: 7, rho0: 2 })) },
    { rho: 0.5, u: 0, p: -1e-3 },
  ];
  for (const model of [vinet, birchMurnaghan]) {
    const law = model(elastic(5, flat));
    const ph = -1e-3 - law.pressure(2);
    const ratio = waveSpeedBounds(composite(gas, law), left, right).lambda3 / Math.sqrt(6 * ph);
    expect(ratio).toBeGreaterThanOrEqual(1);
    expect(ratio).toBeLessThan(1 + 1e-6);
  }
});

it.each([1e-150, 1e150])('keeps the sound speed at rho = %d', (rho) => {
  const closure = composite(nasg({ gamma: 1.4 }), polytrope({ K: 1, gamma: 1.5 }));
  const state = { rho, u: 0, ph: 0 };
  const ratio = waveSpeedBounds(closure, state, state).lambda3 / Math.sqrt(1.5 * Math.sqrt(rho));
  expect(ratio).toBeGreaterThanOrEqual(1);
  expect(ratio).toBeLessThan(1 + 1e-12);
});
