import { composite } from '@ws/core';
import { davisProducts, davisReactants } from '@ws/eos-davis';
import { describe, expect, it } from 'vitest';
import {
  expectCensus,
  expectNear,
  solveAndBound,
  totalsOf,
} from '../../materials/test/named-laws.js';

describe('davis-reactants', () => {
  const fit = { rho0: 1.89, A: 1.8, B: 4.6, C: 0.34, Gamma0: 0.56, Z: -0.2, p0: 0.1, e0: 4 };
  const { rho0, A, B, C, Gamma0, Z, p0, e0 } = fit;
  const explosive = davisReactants(fit);

  function isentrope(y) {
    const z = 4 * B * y;
    const compressed = z + z ** 2 / 2 + z ** 3 / 6 + (C * z ** 4) / 24 + y ** 2 / (1 - y) ** 4;
    return p0 + ((rho0 * A * A) / (4 * B)) * (y < 0 ? Math.expm1(z) : compressed);
  }

  it.each([-0.3, 0.05, 0.4])('is the published law at y = %d, with es by quadrature', (y) => {
    let es = e0;
    for (let i = 0; i < 1e4; i++) es += (isentrope((y * (i + 0.5)) / 1e4) * y) / 1e4 / rho0;
    const v = (1 - y) / rho0;
    const expected = isentrope(y) + ((Gamma0 + Z * Math.max(y, 0)) * (6 - es)) / v;
    expectNear(explosive.pressure(v, 6), expected, 1e-8);
  });

  it('has p0 and the sound speed A at its reference state', () => {
    const { p, soundSpeed } = totalsOf(composite(explosive), { rho: rho0, e: e0 });
    expectNear(p, p0);
    expectNear(soundSpeed, A);
  });

  it('solves the impact of the census', () => expectCensus('davis-reactants', davisReactants));

  it('refuses a Gamma that changes its sign', () => {
    expect(() => davisReactants({ ...fit, Z: -0.6 })).toThrow('Z = -0.6 must be >= -Gamma0');
  });
});

describe('davis-products', () => {
  const fit = { a: 0.798311, b: 0.58, k: 1.35, n: 2.66182, vc: 0.75419, pc: 3.2, e0: -2 };
  const { a, b, k, n, vc, pc, e0 } = fit;
  const products = davisProducts(fit);

  it.each([0.4, 1, 30])('is the published law at v = %d vc', (x) => {
    const F = (2 * a * x ** -n) / (x ** n + x ** -n);
    const shape = (x ** n / 2 + x ** -n / 2) ** (a / n) / (k - 1 + a);
    const ps = (pc * shape * (k - 1 + F)) / x ** (k + a);
    const es = e0 + (pc * vc * shape) / x ** (k - 1 + a);
    expectNear(products.pressure(x * vc, 5), ps + ((k - 1 + (1 - b) * F) * (5 - es)) / (x * vc));
  });

  it('is an ideal gas with gamma = k when dilute, and expands into a vacuum as one', () => {
    const gas = { rho: 1e-4, p: 1e-4 };
    const exact = solveAndBound(composite(products), { ...gas, u: -20 }, { ...gas, u: 20 });
    expect(exact.vacuum).toBe(true);
    expectNear(exact.left.waves.at(-1).tailSpeed + 20, (2 * Math.sqrt(k)) / (k - 1), 1e-6);
  });

  it('solves the tube of the census', () => expectCensus('davis-products', davisProducts));

  it('refuses a Gamma that changes its sign', () => {
    expect(() => davisProducts({ ...fit, b: 1.3 })).toThrow(
      /b = 1.3 .* k - 1 \+ 2 a \(1 - b\) > 0/,
    );
  });
});
