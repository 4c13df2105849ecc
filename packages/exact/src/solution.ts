import type { Closure } from '@ws/core';

/** An empty side. Its closure only sets the pressure of the vacuum; other keys are ignored. */
export interface Vacuum {
  readonly rho: 0;
  readonly u?: number;
  readonly closure?: Closure;
}

/** `p` and `e` are totals. Where rho = 0, `e` is given as 0. */
export interface FlowState {
  readonly rho: number;
  readonly u: number;
  readonly p: number;
  readonly ph: number;
  readonly e: number;
}

export interface WaveState extends FlowState {
  readonly soundSpeed: number;
  /** The fundamental derivative v³ (∂²p/∂v²)/(2 a²), at constant entropy. */
  readonly G: number;
}

/** A shock S, a fan R, an expansive shock S† or a compressive fan R†. */
export interface Wave {
  readonly type: 'S' | 'R' | 'S†' | 'R†';
  /** The outer state. */
  readonly from: WaveState;
  readonly to: WaveState;
  readonly headSpeed: number;
  /** For a shock, the same as `headSpeed`. */
  readonly tailSpeed: number;
}

export interface SideSolution {
  /** The types of `waves`, as in "S+R†+S". Empty if there is no wave. */
  readonly pattern: string;
  readonly rhoStar: number;
  readonly phStar: number;
  /** Outermost first. */
  readonly waves: readonly Wave[];
}

export interface RiemannSolution {
  /** In a vacuum, its pressure. */
  readonly pStar: number;
  /** In a vacuum that forms, the speed of its middle; beside a given one, that of its edge. */
  readonly uStar: number;
  /** The speed of the leftmost wave, or u - a if that has no strength. */
  readonly lambda1: number;
  readonly lambda3: number;
  readonly vacuum: boolean;
  readonly left: SideSolution;
  readonly right: SideSolution;
  /** The state on the ray x/t. On a discontinuity it is one of the two limits. */
  sample(xOverT: number): FlowState;
}
