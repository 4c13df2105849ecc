import { METHODS, waveSpeedBounds } from '@ws/core';
import { solveRiemann } from '@ws/exact';
import { expect, it } from 'vitest';
import { closureOf, preset } from './support.js';

/** Each method's speeds relative to the fluid, over the exact ones. */
function overshoots(closure, left, right) {
  const exact = solveRiemann(closure, left, right);
  const ratios = METHODS.flatMap((method) => {
    const { lambda1, lambda3 } = waveSpeedBounds(closure, left, right, { method });
    return [
      (left.u - lambda1) / (left.u - exact.lambda1),
      (lambda3 - right.u) / (exact.lambda3 - right.u),
    ];
  });
  expect(Math.min(...ratios)).toBeGreaterThanOrEqual(1);
  return { exact, worst: Math.max(...ratios) };
}

it.each([1, 100, 2000, 1e4])('cold copper at %d m/s has the shock Us = c0 + s up', (speed) => {
  const at = (u) => ({ rho: 8930, u, ph: 0 });
  const { exact, worst } = overshoots(preset('copper-usup'), at(speed), at(0));
  expect(exact.lambda3 / (3940 + (1.489 * speed) / 2)).toBeCloseTo(1, 11);
  expect(worst).toBeLessThan(Math.min(1 + 6e-4 * speed, 2.2));
});

it('bounds and solves water against air', () => {
  const water = { rho: 1000, u: 0, p: 1e9 };
  const air = { rho: 50, u: 0, p: 1e5, closure: preset('air') };
  const { exact } = overshoots(preset('water-sg'), water, air);
  // The fan in a stiffened gas, and the shock in an ideal one, in closed form.
  const sound = Math.sqrt((4.4 * 1.6e9) / 1000);
  const fan = ((2 * sound) / 3.4) * (1 - ((exact.pStar + 6e8) / 1.6e9) ** (3.4 / 8.8));
  const shock = (exact.pStar - 1e5) / Math.sqrt(50 * (1.2 * exact.pStar + 0.2e5));
  expect([fan / exact.uStar, shock / exact.uStar]).toEqual([
    expect.closeTo(1, 8),
    expect.closeTo(1, 8),
  ]);
});

it('opens a vacuum in a cold polytrope, whose slope underflows on the way', () => {
  const closure = closureOf({
    hydro: { model: 'gruneisen', rho0: 1, Gamma0: 2 },
    barotropic: { model: 'polytrope', K: 0.25, gamma: 4 },
  });
  const { vacuum, left } = solveRiemann(closure, { rho: 1, u: -2, ph: 0 }, { rho: 1, u: 2, ph: 0 });
  expect(vacuum).toBe(true);
  expect(left.waves.at(-1).tailSpeed).toBeCloseTo(-2 + 2 / 3, 9);
});
