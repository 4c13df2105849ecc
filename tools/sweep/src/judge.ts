/** Holds each method's bounds against the exact solution of one problem. */
import {
  type Bounds,
  isWaveboundError,
  METHODS,
  totals,
  type WaveboundError,
  waveSpeedBounds,
} from '@ws/core';
import type { RiemannSolution } from '@ws/exact';
import type { Problem } from './problem.js';

/** The solver's own error in a speed relative to the fluid, or in p* beside rho a². */
const SOLVER_ERROR = 1e-11;

export type Methods = Readonly<Record<string, (...problem: Problem) => Bounds>>;

export const GUARANTEED: Methods = Object.fromEntries(
  METHODS.map((method) => [
    method,
    (closure, left, right) => waveSpeedBounds(closure, left, right, { method }),
  ]),
);

/** A side counts as sharp if its speed through the fluid is within this share of the exact one. */
const CLOSE = 0.01;

export interface Verdict {
  readonly method: string;
  readonly refused?: WaveboundError;
  readonly bounds?: Bounds;
  /** How many of the two sides are within 1%. */
  readonly closeSides?: number;
  /** lambdaMax over the exact one, less 1. */
  readonly overshoot?: number;
  /** The most by which a speed falls short, relative to the exact speed through the fluid. */
  readonly shortfall?: number;
  readonly violations: readonly string[];
}

function judgeBounds(
  [closure, ...states]: Problem,
  exact: RiemannSolution,
  bounds: Bounds,
  fast?: Bounds,
) {
  const violations: string[] = [];
  let shortfall = 0;
  let stiffness = 0;
  let closeSides = 0;
  for (const [index, key] of (['lambda1', 'lambda3'] as const).entries()) {
    const { rho, u, ph = Number.NaN, closure: own = closure } = states[index]!;
    const outward = 2 * index - 1;
    const speed = outward * (exact[key] - u);
    const excess = outward * (bounds[key] - exact[key]);
    const rounding = 2 * Number.EPSILON * Math.abs(exact[key]);
    const slack = SOLVER_ERROR * speed + rounding;
    const star = exact[index ? 'right' : 'left'].waves.at(-1)?.to ?? {
      rho,
      ...totals({ rho, ph, closure: own }),
    };
    stiffness += star.rho * star.soundSpeed ** 2 + Math.abs(own.hydro.pInf);
    if (excess < -rounding) shortfall = Math.max(shortfall, -excess / speed);
    if (!(excess >= -slack)) violations.push(`${key} = ${bounds[key]} cuts off ${exact[key]}`);
    if (excess <= CLOSE * speed + slack) closeSides++;
    if (bounds.method !== 'sharp') continue;
    if (excess > bounds.accuracy * speed + slack) {
      violations.push(
        `${key} overshoots by ${excess / speed}, above its accuracy ${bounds.accuracy}`,
      );
    }
    if (fast && outward * (bounds[key] - fast[key]) > 0) {
      violations.push(`${key} = ${bounds[key]} is beyond ${fast[key]} of fast`);
    }
  }
  if (bounds.method === 'sharp') {
    const { pStarLow, pStarHigh } = bounds;
    const slack = SOLVER_ERROR * (Math.abs(exact.pStar) + stiffness);
    if (!(pStarLow - slack <= exact.pStar && exact.pStar <= pStarHigh + slack)) {
      violations.push(`[${pStarLow}, ${pStarHigh}] misses pStar = ${exact.pStar}`);
    }
  }
  const lambdaMax = Math.max(Math.abs(exact.lambda1), Math.abs(exact.lambda3));
  return { overshoot: bounds.lambdaMax / lambdaMax - 1, shortfall, closeSides, violations };
}

export function judge(problem: Problem, exact: RiemannSolution, methods: Methods): Verdict[] {
  let fast: Bounds | undefined;
  return Object.entries(methods).map(([method, bound]) => {
    try {
      const bounds = bound(...problem);
      if (method === 'fast') fast = bounds;
      return { method, bounds, ...judgeBounds(problem, exact, bounds, fast) };
    } catch (error) {
      if (isWaveboundError(error)) return { method, refused: error, violations: [] };
      return { method, violations: [`it crashed: ${error}`] };
    }
  });
}

/** @param names every guaranteed method if absent. */
export const methodsNamed = (names?: readonly string[]): Methods =>
  Object.fromEntries(Object.entries(GUARANTEED).filter(([name]) => names?.includes(name) ?? true));
