import { composite, numberArithmetic, waveSpeedBounds } from '@ws/core';
import { bump } from '@ws/eos-bump';
import { nasg } from '@ws/eos-nasg';
import { expect, test } from 'vitest';
import { valuesOf } from '../../core/src/law/curve/values.js';

/** c0, rho0, epsilon, rho; then p_b, e_b (e0 = 0) and the slope, from the paper's formulas in 420 digits. */
const REFERENCE = [
  [0.1, 1, 0.01, 1e-100, 9.851853368415736e-103, -3.2537318987077612, 9.851853368415734e-203],
  [0.1, 1, 0.01, 1e-9, 9.851853383047202e-12, -1.1894214045857001, 9.851853397678668e-21],
  [0.1, 1, 0.01, 0.5, 0.014456514519068977, -0.9805616892036448, 0.01885732068636385],
  [0.1, 1, 0.01, 1, 0.9950371902099893, -0.8674727870542216, 10.0],
  [0.1, 1, 0.01, 1.1, 1.702143971396537, -0.7403918675459084, 4.277996026178611],
  [0.1, 1, 0.01, 2, 1.9900743804199785, 0.05222278357663166, 0.03940741347366294],
  [0.1, 1, 0.01, 1000000000.0, 1.9950371902099893, 1.0491751136502618, 1.0000000030000002e-11],
  [0.1, 1, 0.01, 1e100, 1.9950371902099893, 1.049175115645299, 1.0000000000000001e-102],
  [0.02, 3, 1e-8, 1e-6, 1.4814822197534136e-11, -13333.333532061071, 1.4814829604948107e-17],
  [0.02, 3, 1e-8, 2.9, 0.01997776277780872, -13333.333046410495, 3.3639949540062877],
  [0.02, 3, 1e-8, 3.1, 79999.97997779278, -12473.117782711359, 3.843994234007198],
  [0.02, 3, 1e-8, 1000000.0, 79999.99997777778, 13333.253644506683, 4.000036000216001e-10],
  [100000.0, 1100, 100000000.0, 1, 0.009821367022128748, -0.09642283486416632, 0.00982152704343855],
  [100000.0, 1100, 100000000.0, 1000, 9.934097911540075, -0.028443759332299402, 9998.500187478126],
  [
    100000.0, 1100, 100000000.0, 10000000.0, 110.93399790432547, 0.003232087466687683,
    1000.3285717899163,
  ],
];

const expectNear = (value, exact) => expect(Math.abs(value / exact - 1)).toBeLessThan(1e-13);

test.each(REFERENCE)(
  'c0 = %s, rho0 = %s, epsilon = %s at rho = %s',
  (c0, rho0, epsilon, rho, p, e, slope) => {
    const law = bump({ c0, rho0, epsilon });
    const v = 1 / rho;
    expectNear(law.pressure(v), p);
    expectNear(law.energy(v), e);
    expectNear(law.slope(v), slope);
    expectNear(law.formulas(numberArithmetic).pressure({ rho, v, ph: 0 }), p);
  },
);

const law = bump({ c0: 0.1, rho0: 1, epsilon: 0.01 });
const peakSlope = law.slope(2 / (Math.sqrt(9.08) - 1));

test('the slope is largest at rho = (sqrt(9 rho0² + 8 epsilon) - rho0)/2, not at rho0', () => {
  expectNear(law.maxSlope(0, Infinity), peakSlope);
  expect(peakSlope).toBeGreaterThan(1.005 * law.slope(1));
  expect(law.maxSlope(2, Infinity)).toBe(law.slope(2));
});

test('the formulas stay in range at extreme densities', () => {
  const { pressure, maxSlopes } = law.formulas(numberArithmetic);
  expectNear(pressure({ rho: 1e200, v: 1e-200, ph: 0 }), 1 + 1 / Math.sqrt(1.01));
  for (const v of [1e105, 1e150]) {
    expectNear(maxSlopes({ rho: 1 / v, v, ph: 0 }, 0, 1)[0], peakSlope * v * v);
  }
});

test.each(REFERENCE)(
  'states its values for %s, %s, %s at rho = %s',
  (c0, rho0, epsilon, rho, p, e) => {
    const { pressure, energy } = bump({ c0, rho0, epsilon }).stated();
    const at = valuesOf(numberArithmetic, { v: 1 / rho }, false);
    expect(Math.abs(at(pressure) - p)).toBeLessThan((1e-14 * c0 * c0) / epsilon);
    expectNear(at(energy), e);
  },
);

test('c0 = 0 leaves the ideal gas', () => {
  const air = nasg({ gamma: 1.4 });
  const sod = [
    { rho: 1, u: 0, ph: 1 },
    { rho: 0.125, u: 0, ph: 0.1 },
  ];
  expect(waveSpeedBounds(composite(air, bump({ c0: 0, rho0: 1, epsilon: 0.01 })), ...sod)).toEqual(
    waveSpeedBounds(composite(air), ...sod),
  );
});

test.each([
  [{ c0: -1 }, /c0 = -1/],
  [{ rho0: 0 }, /rho0 = 0/],
  [{ epsilon: 0 }, /epsilon = 0/],
  [{ epsilon: 1e-30 }, /epsilon = 1e-30/],
  [{ c0: 1e200 }, /c0 = 1e\+200/],
])('%o is refused', (change, message) => {
  expect(() => bump({ c0: 0.1, rho0: 1, epsilon: 0.01, ...change })).toThrow(message);
});
