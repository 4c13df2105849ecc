/** What the tests of the packages of whole hydro laws share. */
import { composite, resolveState, totals, waveSpeedBounds } from '@ws/core';
import { solveRiemann } from '@ws/exact';
import { census } from '@ws/reference';
import { expect } from 'vitest';

export const expectNear = (value, expected, tolerance = 1e-12) =>
  expect(Math.abs(value / expected - 1)).toBeLessThan(tolerance);

/** p, e and the sound speed of a state that gives rho and one of p, e and T. */
export const totalsOf = (closure, state) => totals(resolveState(closure, { u: 0, ...state }));

/** The exact solution, after checking that `fast` does not undercut it. */
export function solveAndBound(closure, left, right) {
  const exact = solveRiemann(closure, left, right);
  const { lambda1, lambda3 } = waveSpeedBounds(closure, left, right);
  expect(lambda1).toBeLessThanOrEqual(exact.lambda1);
  expect(lambda3).toBeGreaterThanOrEqual(exact.lambda3);
  return exact;
}

/** Solves a problem of the census with a named law, which `lawOf` makes from the formula's constants. */
export function expectCensus(name, lawOf) {
  const { formula, expected } = census.find((problem) => problem.name === name);
  const closureOf = (written) => written && composite(lawOf(written.hydro.constants));
  const [left, right] = [formula.left, formula.right].map((state) => ({
    ...state,
    closure: closureOf(state.closure),
  }));
  const exact = solveAndBound(closureOf(formula.closure) ?? left.closure, left, right);
  expectNear(exact.pStar, expected.pStar, expected.tolerance);
  expectNear(exact.lambda1 - left.u, expected.lambda1 - left.u, expected.tolerance);
  expectNear(exact.lambda3 - right.u, expected.lambda3 - right.u, expected.tolerance);
}

/** de/dv = T dp/dT - p at constant T, without which a law in T has no entropy. */
export function expectConsistent(closure, rho, T) {
  const at = (density, temperature) => totalsOf(closure, { rho: density, T: temperature });
  const h = 1e-5;
  const byVolume = (at(rho / (1 + h), T).e - at(rho / (1 - h), T).e) / ((2 * h) / rho);
  const heating = (at(rho, T * (1 + h)).p - at(rho, T * (1 - h)).p) / (2 * h);
  expectNear(byVolume + at(rho, T).p, heating, 1e-7);
}
