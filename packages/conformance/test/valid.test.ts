import { assertConforms, checkClosure } from '@ws/conformance';
import { composite } from '@ws/core';
import { bump } from '@ws/eos-bump';
import { nasg } from '@ws/eos-nasg';
import { expect, test } from 'vitest';
import { boxed, gruneisen, jwl, pole, spline, vinet } from './laws.js';

const air = nasg({ gamma: 1.4 });
const paperBump = bump({ c0: 0.1, rho0: 1, epsilon: 0.01 });
const water = nasg({ gamma: 1.19, pInf: 7.028e8, b: 6.61e-4, q: -1177788 });
const at = (rho, ph) => ({ states: [{ rho, u: 0, ph }] });

test('NASG and the bump pass every check, and none is skipped', () => {
  const { ok, checks } = checkClosure(composite(air, paperBump));
  expect(checks.filter(({ status }) => status !== 'passed')).toEqual([]);
  expect(ok).toBe(true);
});

test.each([
  ['gamma = 1.01', nasg({ gamma: 1.01 })],
  ['gamma = 7 with a covolume', nasg({ gamma: 7, b: 0.3, q: 5, pInf: 2 })],
  ['water', water],
  ['water at 1 bar', water, at(1000, 1e5)],
  ['steam', nasg({ gamma: 1.47, q: 2077616 })],
  ['a cold state', composite(air, paperBump), at(1, 0)],
  ['a scale of 1e150', composite(air, paperBump), at(1e150, 1e150)],
  ['a scale of 1e-150', composite(air, paperBump), at(1e-150, 1e-150)],
  ['epsilon = 1e-4', bump({ c0: 0.1, rho0: 1, epsilon: 1e-4 })],
  ['epsilon = 1e-8', bump({ c0: 0.1, rho0: 1.3, epsilon: 1e-8 })],
  ['epsilon = 1e-20', bump({ c0: 1e-9, rho0: 0.7, epsilon: 1e-20 })],
  ['a wide bump', bump({ c0: 3, rho0: 0.1, epsilon: 100 })],
  ['c0 = 0', composite(air, bump({ c0: 0, rho0: 1, epsilon: 0.01 }))],
  ['a sum', composite(air, paperBump, bump({ c0: 0.01, rho0: 2, epsilon: 1e-6 }))],
  ['a bump in SI', composite(water, bump({ c0: 1e5, rho0: 1100, epsilon: 100 })), at(1000, 1e5)],
  ['constant rho Gamma', gruneisen(2)],
  ['constant rho Gamma in SI', gruneisen(17800), at(8930, 1e9)],
  ['a law confined to a box', boxed(air)],
  [
    'JWL',
    composite(
      nasg({ gamma: 1.25 }),
      jwl({ A: 8.545e11, B: 2.05e10, R1: 4.6, R2: 1.35, rho0: 1840 }),
    ),
  ],
  ['Vinet', composite(gruneisen(17800), vinet({ K0: 1.3341e11, K0Prime: 5.37, rho0: 8933.8 }))],
  ['a cold state beside a huge pInf', nasg({ gamma: 1.03, pInf: 2.5e22 }), at(800, -2.5e22)],
  ['a very soft law', gruneisen(1e-13)],
  ['a pole', composite(air, pole(0.3))],
  ['a spline', composite(air, spline([5, 1, 0, 0, 40, 2, 2, 0.5, 0]))],
])('%s conforms', (_, subject, options = {}) => assertConforms(subject, { runs: 60, ...options }));
