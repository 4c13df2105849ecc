/** What the optimiser minimises: the room by which a method keeps one of its promises. */
import type { Bounds } from '@ws/core';
import type { RiemannSolution } from '@ws/exact';

export interface Aim {
  readonly name: string;
  /** Negative if the promise is broken, and Infinity for a problem on which it is trivially tight. */
  margin(bounds: Bounds, exact: RiemannSolution): number;
}

/** A wave counts if it is supersonic by this share, or changes the pressure by this share of rho a². */
const LEAST_STRENGTH = 1e-3;

/** The sides whose head is a shock, with speeds relative to the fluid. */
const shocksOf = (bounds: Bounds, exact: RiemannSolution) =>
  (
    [
      ['left', 'lambda1', -1],
      ['right', 'lambda3', 1],
    ] as const
  ).flatMap(([side, key, outward]) => {
    const head = exact[side].waves[0];
    if (head?.type[0] !== 'S') return [];
    const { u, soundSpeed } = head.from;
    const [speed, bound] = [outward * (exact[key] - u), outward * (bounds[key] - u)];
    return speed - soundSpeed > LEAST_STRENGTH * speed ? { speed, bound, soundSpeed } : [];
  });

/** bound/exact - 1, over 1 - a/exact. Without that divisor, every search would end at a weak shock. */
const speed: Aim = {
  name: 'speed',
  margin: (bounds, exact) =>
    Math.min(
      ...shocksOf(bounds, exact).map(
        ({ speed, bound, soundSpeed }) => (bound - speed) / (speed - soundSpeed),
      ),
    ),
};

/** The share of the certified accuracy that the overshoot leaves unused. */
const accuracy: Aim = {
  name: 'accuracy',
  margin(bounds, exact) {
    if (bounds.method !== 'sharp' || !(bounds.accuracy > 0)) return Infinity;
    return Math.min(
      ...shocksOf(bounds, exact).map(
        ({ speed, bound }) => 1 - (bound / speed - 1) / bounds.accuracy,
      ),
    );
  },
};

/** The distance of p* from one end, over the width. A vacuum or a missing wave puts it on an end. */
const enclosureEnd = (name: 'pStarLow' | 'pStarHigh', sign: number): Aim => ({
  name,
  margin(bounds, { pStar, vacuum, left, right }) {
    const hasBothWaves = [left, right].every(({ waves: [head] }) => {
      if (!head) return false;
      const { p, rho, soundSpeed } = head.from;
      return Math.abs(pStar - p) > LEAST_STRENGTH * rho * soundSpeed ** 2;
    });
    if (bounds.method !== 'sharp' || vacuum || !hasBothWaves) return Infinity;
    const width = bounds.pStarHigh - bounds.pStarLow;
    return width < Infinity ? (sign * (bounds[name] - pStar)) / width : Infinity;
  },
});

export const aimsOf = (method: string): readonly Aim[] =>
  method === 'sharp'
    ? [speed, accuracy, enclosureEnd('pStarLow', -1), enclosureEnd('pStarHigh', 1)]
    : [speed];
