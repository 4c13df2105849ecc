import { composite } from '@ws/core';
import { bump } from '@ws/eos-bump';
import { nasg } from '@ws/eos-nasg';
import fc from 'fast-check';

/** Uniform on a fine grid: fc.double would crowd around zero. */
export const uniform = (low, high) =>
  fc.integer({ min: 0, max: 1e6 }).map((step) => low + ((high - low) * step) / 1e6);
export const logUniform = (low, high) => uniform(Math.log(low), Math.log(high)).map(Math.exp);

const side = fc.record({
  rho: logUniform(0.2, 4),
  u: uniform(-2, 2),
  thermal: logUniform(0.01, 20),
});

/** A problem as plain numbers, so that a test can transform it. */
export const problems = fc.record({
  gamma: uniform(1.05, 7),
  b: fc.constantFrom(0, 0.1),
  pInf: fc.constantFrom(0, 1.5),
  bumps: fc.array(
    fc.record({ c0: logUniform(1e-4, 1), rho0: uniform(0.7, 1.5), epsilon: logUniform(1e-4, 0.1) }),
    { maxLength: 2 },
  ),
  left: side,
  right: side,
});

export function build({ gamma, b, pInf, bumps, left, right }, change = (law) => law) {
  const state = ({ rho, u, thermal }) => ({ rho, u, ph: thermal - pInf });
  const parts = bumps.map((parameters) => change(bump(parameters)));
  return [composite(change(nasg({ gamma, b, pInf })), parts), state(left), state(right)] as const;
}
