/** Steps of `fast` and `iterated` by themselves, where a later margin could hide a missing one. */
import { composite } from '@ws/core';
import { nasg } from '@ws/eos-nasg';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Evaluator } from '../src/bounds/evaluator.js';
import { volumeRange } from '../src/bounds/regular.js';
import { sideOf } from '../src/bounds/side.js';
import { twoSidedPressure } from '../src/bounds/two-sided.js';
import { logUniform, uniform } from './arbitraries.js';
import { biased } from './laws.js';
import { precise, solvePrecisely, waveCurve } from './oracle.js';
import { idealGas, state } from './support.js';

const draws = (...arbitraries) => fc.sample(fc.noBias(fc.tuple(...arbitraries)), 100);
const signs = fc.constantFrom(1, -1);

it('the volumes of iterated hold the volume behind a shock and a fan', () => {
  for (const [rho, size, sense, sign] of draws(
    uniform(0.5, 2),
    logUniform(1e-9, 0.9),
    signs,
    signs,
  )) {
    const closure = composite(biased(nasg({ gamma: 1.4 }), sign * 1.5e-14));
    const outer = { ...state(rho, 0, 1), closure };
    const rise = sense * size;
    const { vLow, vHigh } = volumeRange(sideOf(outer), { low: rise, high: rise });
    const truth = waveCurve(outer).volume(precise(rise).add(1));
    expect([truth.gte(precise(vLow)), truth.lte(precise(vHigh))]).toEqual([true, true]);
  }
});

const evaluator = new Evaluator((math, left, right) => [
  twoSidedPressure(math, left, right, math.sub(left.u, right.u)),
]);
const twoSided = (...sides) =>
  precise(evaluator.run(...sides.map((side) => ({ ...side, closure: idealGas })))[0]);

it('the two-sided pressure is above the star pressure of weak waves', () => {
  for (const [rho, ph, u] of draws(uniform(0.5, 2), uniform(0.5, 2), logUniform(1e-17, 1e-9))) {
    const sides = [state(rho, u, ph), state(1, 0, ph)];
    expect(twoSided(...sides).gte(solvePrecisely(...sides).pStar)).toBe(true);
  }
});

it('the two-sided pressure is above the root of its quadratic, which cancels for strong fans', () => {
  for (const [rho, u] of draws(uniform(0.5, 2), logUniform(1e2, 1e7))) {
    // With y = sqrt(P)/Z_h and P = 1, each fan takes y (1 - s)/sqrt(s) = u.
    const k = precise(u)
      .mul(precise(1.4).mul(precise(rho)).sqrt())
      .div(2);
    const root = k.pow(2).add(1).sqrt().sub(k);
    expect(twoSided(state(rho, -u, 1), state(rho, u, 1)).gte(root.pow(2))).toBe(true);
  }
});
