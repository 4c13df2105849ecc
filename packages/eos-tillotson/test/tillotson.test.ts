import { composite } from '@ws/core';
import { tillotson } from '@ws/eos-tillotson';
import { materials } from '@ws/materials';
import { expect, it } from 'vitest';
import {
  expectCensus,
  expectNear,
  solveAndBound,
  totalsOf,
} from '../../materials/test/named-laws.js';

function fitOf(name) {
  const { model: _, ...fit } = materials.find(({ id }) => id === `${name}-tillotson`).hydro;
  return fit;
}
const [WATER, BASALT] = ['water', 'basalt'].map(fitOf);
const water = tillotson(WATER);

/** With no term held. */
function published({ rho0, a, b, A, B, e0, eIV, eCV, alpha, beta }, x, e) {
  const [rho, mu, nu, chi] = [x * rho0, x - 1, 1 / x - 1, 1 / (e / (e0 * x * x) + 1)];
  const condensed = (a + b * chi) * rho * e + A * mu + B * mu * mu;
  if (x >= 1 || e <= eIV) return condensed;
  const vapour =
    a * rho * e + (b * rho * e * chi + A * mu * Math.exp(-beta * nu)) * Math.exp(-alpha * nu * nu);
  return e >= eCV ? vapour : ((e - eIV) * vapour + (eCV - e) * condensed) / (eCV - eIV);
}

it.each([
  ['compressed', 1.5, 1e7],
  ['compressed, below e = 0', 1.5, -1e6],
  ['cold and expanded', 0.95, 1e5],
  ['mixed', 0.93, 1.5e6],
  ['hot and expanded', 0.7, 5e6],
  ['a dilute vapour', 1e-3, 3e6],
])('is the published law where it is %s', (_, x, e) => {
  expectNear(water.pressure(1 / (x * 998), e), published(WATER, x, e));
});

it('has p = 0 and the bulk modulus A at its reference state', () => {
  const { p, soundSpeed } = totalsOf(composite(water), { rho: 998, e: 0 });
  expect(Math.abs(p)).toBeLessThan(1e-15 * WATER.A);
  expectNear(soundSpeed ** 2, WATER.A / 998);
});

it('holds the cold pressure at its minimum', () => {
  expectNear(water.pressure(1 / 500, 0), -(WATER.A ** 2) / (4 * WATER.B));
});

it('is continuous where its regions meet', () => {
  const { rho0, eIV, eCV } = WATER;
  const seams = [
    [1, 1e5],
    [1, 1e6],
    [1, 1e7],
    [0.6, eIV],
    [0.6, eCV],
    [0.95, eIV],
    [0.95, eCV],
  ];
  for (const [x, e] of seams) {
    const at = (scale) => water.pressure(scale / (x * rho0), scale * e);
    expectNear(at(1 - 1e-12), at(1 + 1e-12), 1e-9);
  }
});

it.each(['water', 'iron', 'granite', 'basalt'])('gives %s one energy for each pressure', (name) => {
  const fit = fitOf(name);
  const law = name === 'water' ? water : tillotson(fit);
  const least = Math.max(1.0001 / law.domain.vMax, 1e-3 * fit.rho0);
  for (let rho = least; rho < 3 * fit.rho0; rho *= 1.1) {
    // Through the published law's pole, and both ends of the blend.
    for (let e = -2.01 * fit.eCV; e < 2 * fit.eCV; e += fit.eCV / 20) {
      expectNear(law.energy(1 / rho, law.pressure(1 / rho, e)), e, 1e-8);
    }
  }
});

it('ends the domain of basalt just before the published pressure falls with e', () => {
  const end = 1 / tillotson(BASALT).domain.vMax / BASALT.rho0;
  const grows = (x) => published(BASALT, x, BASALT.eCV) > published(BASALT, x, BASALT.eCV - 1);
  expect([end, 0.99 * end].map(grows)).toEqual([true, false]);
  expect(water.domain.vMax).toBe(Infinity);
});

it('solves the impact of the census', () =>
  expectCensus('tillotson-water', (constants) => tillotson({ ...WATER, ...constants })));

it('releases hot water through the mixed region', () => {
  const [left, right] = [
    { rho: 1100, u: 0, e: 3e6 },
    { rho: 10, u: 0, e: 3e6 },
  ];
  const { rhoStar, phStar } = solveAndBound(composite(water), left, right).left;
  expect(rhoStar).toBeLessThan(500);
  expect(water.energy(1 / rhoStar, phStar)).toBeLessThan(WATER.eCV);
});

it('refuses energies of vaporisation in the wrong order', () => {
  expect(() => tillotson({ ...WATER, eCV: 4e5 })).toThrow('eCV = 400000 must be > eIV = 419000');
});
