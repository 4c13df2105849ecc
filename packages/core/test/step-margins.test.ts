/** Steps of the methods by themselves, where a later margin could hide a missing one. */
import { composite } from '@ws/core';
import { nasg } from '@ws/eos-nasg';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { WaveCurve } from '../src/bounds/confined/wave-curve.js';
import { Evaluator } from '../src/bounds/evaluator.js';
import { volumeRange } from '../src/bounds/regular.js';
import { sideOf } from '../src/bounds/side.js';
import { twoSidedPressure } from '../src/bounds/two-sided.js';
import { logUniform, uniform } from './arbitraries.js';
import { biased, curvedRamp } from './laws.js';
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

it('a confined wave curve holds the velocity change where its bounds meet', () => {
  for (const [rho, size] of draws(uniform(0.5, 2), uniform(0.01, 0.1))) {
    // A shock in a gas, and a fan in cold matter with Z = 3.
    const gas = { ...state(rho, 0, 1), closure: idealGas };
    const part = curvedRamp({ v1: 0.1, v2: 4, m: 9 });
    const cold = { ...state(rho, 0, 0), closure: composite(nasg({ gamma: 1.4 }), part) };
    for (const [outer, jump, truth] of [
      [gas, size, waveCurve(gas).jump(precise(size).add(1))],
      [cold, -size, precise(-size).div(3)],
    ]) {
      const curve = new WaveCurve('left', sideOf(outer), size);
      expect(truth.gte(precise(curve.leastChange(jump)))).toBe(true);
      expect(truth.lte(precise(curve.mostChange(jump)))).toBe(true);
    }
  }
});

it.each([
  ['compression', 1],
  ['expansion', -1],
])('a confined wave curve knows how far the errors along a %s add up', (wave, sense) => {
  const closure = composite(biased(nasg({ gamma: 1.4 }), 1.5e-14));
  const curve = new WaveCurve('left', sideOf({ ...state(1, 0, 1), closure }), 0.01);
  curve[wave].covers(0.3);
  const { v, jump } = curve[wave].last;
  const truth = precise(v).pow(precise(-1.4)).sub(1).mul(sense);
  expect(truth.sub(precise(jump)).abs().lte(curve.jumpError)).toBe(true);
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
