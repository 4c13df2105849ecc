import { assertConforms } from '@ws/conformance';
import { composite, totals, waveSpeedBounds } from '@ws/core';
import { jwl } from '@ws/eos-jwl';
import { nasg } from '@ws/eos-nasg';
import { expect, it } from 'vitest';

const products = { A: 8.545, B: 0.205, R1: 4.6, R2: 1.35, rho0: 1.84 };
const attractive = { A: 600, B: -0.05, R1: 11, R2: 1.1, rho0: 2 };

it.each([
  products,
  attractive,
  { ...attractive, belowSpinodal: 'flat' },
  { A: -20, B: 2, R1: 5, R2: 1, rho0: 1 },
  { A: 3, B: -1, R1: 2, R2: 2, rho0: 1 },
  { ...products, B: 0 },
])('conforms for %o', (parameters) => assertConforms(jwl(parameters), { runs: 20 }));

it('makes the usual JWL law with an ideal gas', () => {
  const { A, B, R1, R2, rho0 } = products;
  const [omega, rho] = [0.25, 1.3];
  const closure = composite(nasg({ gamma: 1 + omega }), jwl(products));
  const { p, e } = totals({ rho, ph: 2, closure });
  const V = rho0 / rho;
  const term = (amplitude, R) => amplitude * (1 - omega / (R * V)) * Math.exp(-R * V);
  expect(p).toBeCloseTo(term(A, R1) + term(B, R2) + omega * rho * e, 13);
});

it('ends where the attraction takes over', () => {
  expect(jwl(attractive).domain.vMax).toBeCloseTo(Math.log(6600 / 0.055) / 9.9 / 2, 14);
  expect(() => jwl({ ...products, A: -1, B: -1 })).toThrow(/at every density.*A\.2/);
});

it('is bounded in Lee’s tube, which breaks A.2 on the left and A.0 on the right', () => {
  const lee = jwl({ A: 632.1, B: -0.04472, R1: 11.3, R2: 1.13, rho0: 1.905 });
  const { lambda1, lambda3 } = waveSpeedBounds(
    composite(nasg({ gamma: 1.8938 }), lee),
    { rho: 0.9525, u: 0, p: 1 },
    { rho: 3.81, u: 0, p: 2 },
  );
  // The exact speeds are ExactPack's.
  for (const ratio of [lambda1 / -1.509042118, lambda3 / 1.787459468]) {
    expect(ratio).toBeGreaterThan(1 - 1e-6);
    expect(ratio).toBeLessThan(1.3);
  }
});

it('has a negative slope beyond its spinodal', () => {
  const slope = 600 * 22 * Math.exp(-22) - 0.05 * 2.2 * Math.exp(-2.2);
  expect(jwl(attractive).slope(1) / slope).toBeCloseTo(1, 14);
});

it('beside a hydro law of contract 1, is refused with every broken assumption', () => {
  const closure = composite({ ...nasg({ gamma: 1.9 }) }, jwl(attractive));
  const thin = { rho: 1, u: 0, ph: 1 };
  expect(() => waveSpeedBounds(closure, thin, { rho: 4, u: 0, p: 2 })).toThrow(
    /^left: .*A\.2.*\nright: .*A\.0/,
  );
  expect(() => waveSpeedBounds(closure, { ...thin, rho: 4 }, { ...thin, ph: -1 })).toThrow(
    /^right: .*A\.2.*\nright: .*A\.0/,
  );
});
