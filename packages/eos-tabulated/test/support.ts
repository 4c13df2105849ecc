import { METHODS, waveSpeedBounds } from '@ws/core';
import { solveRiemann } from '@ws/exact';
import { expect } from 'vitest';

export const geometric = (first, last, count) =>
  Array.from({ length: count }, (_, i) => first * (last / first) ** (i / (count - 1)));

export const curveOf = (law, rho) => ({ rho, p: rho.map((value) => law.pressure(1 / value)) });

/** A grid from p(rho, T) and e(rho, T). */
export function gridOf(rho, T, p, e) {
  const field = (at) => T.flatMap((t) => rho.map((density) => at(density, t)));
  return { rho, T, p: field(p), e: field(e) };
}

export const NASG = { gamma: 1.4, b: 0.05, q: 0.3, pInf: 0.2 };

export function nasgGrid(count, rho = [0.05, 12], T = [0.1, 20]) {
  const { gamma, b, q, pInf } = NASG;
  return gridOf(
    geometric(...rho, count),
    geometric(...T, count),
    (density, t) => t / (1 / density - b) - pInf,
    (density, t) => t / (gamma - 1) + pInf * (1 / density - b) + q,
  );
}

/** In reduced units; it has loops below T = 1. */
export const vanDerWaals = (heatCapacity = 4) =>
  gridOf(
    Array.from({ length: 45 }, (_, i) => 0.05 * (i + 1)),
    geometric(0.7, 6, 30),
    (rho, T) => (8 * rho * T) / (3 - rho) - 3 * rho * rho,
    (rho, T) => heatCapacity * T - 3 * rho,
  );

/** Every method holds the exact fan. */
export function expectBounded(closure, left, right) {
  const exact = solveRiemann(closure, left, right);
  for (const method of METHODS) {
    const bounds = waveSpeedBounds(closure, left, right, { method });
    expect(bounds.lambda1, method).toBeLessThanOrEqual(exact.lambda1);
    expect(bounds.lambda3, method).toBeGreaterThanOrEqual(exact.lambda3);
    expect(bounds.lambdaMax, method).toBe(Math.max(-bounds.lambda1, bounds.lambda3));
    if (method !== 'sharp') continue;
    const fast = waveSpeedBounds(closure, left, right);
    expect(bounds.lambda1).toBeGreaterThanOrEqual(fast.lambda1);
    expect(bounds.lambda3).toBeLessThanOrEqual(fast.lambda3);
    expect(bounds.pStarLow).toBeLessThanOrEqual(exact.pStar + 1e-9 * Math.abs(exact.pStar));
    expect(bounds.pStarHigh).toBeGreaterThanOrEqual(exact.pStar - 1e-9 * Math.abs(exact.pStar));
  }
  return exact;
}

/** The order of convergence between errors on grids that are `ratio` times finer. */
export const orderOf = (coarse, fine, ratio) => Math.log(coarse / fine) / Math.log(ratio);
