/** Local bounds on the density, and the share of each face's correction that keeps them. */
import type { Arithmetic } from '@ws/core';
import type { Neighbourhood } from './neighbourhood.js';

type Pair<T> = readonly [T, T];

/** The mean density of the Riemann fan at a face, if its speed bounds the waves. */
function barDensity<T>(
  { add, sub, mul, div, abs, ifLess }: Arithmetic<T>,
  { rho, momentum, speed }: Neighbourhood<T>,
  face: number,
): T {
  const outflow = sub(momentum(face), momentum(face - 1));
  const loss = ifLess(0, abs(outflow), div(outflow, speed(face)), 0);
  return mul(0.5, sub(add(rho(face - 1), rho(face)), loss));
}

/**
 * The extremes of a cell, its neighbours and its two bar states, of which the first-order update
 * is a convex combination. They are widened by the second difference where three of those agree
 * in sign, which holds at a smooth extremum and fails at a jump or a wiggle.
 */
export function densityBounds<T>(math: Arithmetic<T>, near: Neighbourhood<T>): Pair<T> {
  const { add, sub, mul, min, max } = math;
  const { rho, relaxation, thinnest, densest } = near;
  const least = (values: T[]) => values.reduce((a, b) => min(a, b));
  const most = (values: T[]) => values.reduce((a, b) => max(a, b));
  const densities = [rho(-1), rho(0), rho(1), barDensity(math, near, 0), barDensity(math, near, 1)];
  const bends = [-1, 0, 1].map((k) => sub(add(rho(k - 1), rho(k + 1)), mul(2, rho(k))));
  const [low, high] = [least(densities), most(densities)];
  return [
    sub(low, min(max(least(bends), 0), mul(relaxation, sub(low, thinnest)))),
    add(high, min(max(sub(0, most(bends)), 0), mul(relaxation, min(high, sub(densest, high))))),
  ];
}

/**
 * Zalesak's limiter: the shares of the two faces for which what flows into the cell, and what flows
 * out, each fit between its first-order density and its bound. Any smaller shares then fit too.
 */
export function densityShares<T>(
  { add, sub, div, min, max, ifLess }: Arithmetic<T>,
  lowRho: T,
  [least, most]: Pair<T>,
  [leftFlux, rightFlux]: Pair<T>,
): T[] {
  const inflows = [leftFlux, sub(0, rightFlux)] as const;
  const gain = add(max(inflows[0], 0), max(inflows[1], 0));
  const loss = add(min(inflows[0], 0), min(inflows[1], 0));
  const above = max(sub(most, lowRho), 0);
  const below = min(sub(least, lowRho), 0);
  const gainShare = ifLess(above, gain, div(above, gain), 1);
  const lossShare = ifLess(loss, below, div(below, loss), 1);
  return inflows.map((inflow) => ifLess(0, inflow, gainShare, ifLess(inflow, 0, lossShare, 1)));
}
