import { composite } from '@ws/core';
import { bump } from '@ws/eos-bump';
import { nasg } from '@ws/eos-nasg';
import { solveRiemann } from '@ws/exact';
import { paperTables } from '@ws/reference';
import { l1ErrorRho, simulate } from '../src/index.js';

export const air = composite(nasg({ gamma: 1.4 }));
export const paperClosure = composite(
  nasg({ gamma: 1.4 }),
  bump({ c0: 0.1, rho0: 1, epsilon: 0.01 }),
);
export const sod = { left: { rho: 1, u: 0, ph: 1 }, right: { rho: 0.125, u: 0, ph: 0.1 } };

export function paperCase(name) {
  const { left, right, density } = paperTables.composite.find((one) => one.name === name);
  return { initial: { left, right }, time: density.time };
}

/** Runs a Riemann problem, and adds its L1 density error. */
export async function withError(closure, options) {
  const result = await simulate(closure, options);
  const exact = solveRiemann(closure, options.initial.left, options.initial.right);
  return {
    ...result,
    error: l1ErrorRho(result.profile, (x) => exact.sample(x / options.time).rho),
  };
}
