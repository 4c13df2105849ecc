import { checkClosure } from '@ws/conformance';
import { composite } from '@ws/core';
import { carnahanStarling, gasRadiation } from '@ws/eos-gases';
import { anyLawCases } from '@ws/reference';
import { describe, expect, it } from 'vitest';
import {
  expectCensus,
  expectConsistent,
  expectNear,
  solveAndBound,
  totalsOf,
} from '../../materials/test/named-laws.js';

describe('carnahan-starling', () => {
  const spheres = composite(carnahanStarling({ gamma: 5 / 3, b: 0.1 }));

  // The virial series begins 1 + 4 x + 10 x² + 18 x³.
  it.each([
    [1e-4, 1.000400100018],
    [0.5, 13],
  ])('at the packing fraction %d has Z = %d', (x, Z) => {
    expectNear(totalsOf(spheres, { rho: 10 * x, e: 1.5 }).p, 10 * x * Z);
  });

  it('ends where the spheres fill the space', () => {
    expect(() => totalsOf(spheres, { rho: 10.5, e: 1 })).toThrow(/rho = 10.5/);
  });

  it('solves the reference problems', () => {
    const problems = anyLawCases.filter(({ law }) => law === 'hard-spheres');
    expect(problems).toHaveLength(20);
    for (const { left, right, expected } of problems) {
      expectNear(solveAndBound(spheres, left, right).pStar, expected.pStar, 1e-4);
    }
  });

  it('conforms', () => {
    expect(checkClosure(spheres, { runs: 4 }).checks.filter(({ ok }) => !ok)).toEqual([]);
  });
});

describe('gas-radiation', () => {
  const gas = composite(gasRadiation({ gamma: 1.4, R: 2, a: 3 }));

  it('adds the two pressures and the two energies', () => {
    const { p, e } = totalsOf(gas, { rho: 4, T: 2 });
    expectNear(p, 16 + 16);
    expectNear(e, 10 + 12);
    expectConsistent(gas, 4, 2);
  });

  it.each([
    [1e-4, 1.4],
    [1e4, 4 / 3],
  ])('at T = %d has the adiabatic exponent %d', (T, exponent) => {
    const { p, soundSpeed } = totalsOf(gas, { rho: 1, T });
    expectNear(soundSpeed ** 2 / p, exponent, 1e-10);
  });

  it('solves the tube of the census', () =>
    expectCensus('gas-radiation', (constants) => gasRadiation({ gamma: 5 / 3, ...constants })));
});
