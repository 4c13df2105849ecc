/** The states of one side's waves, and the densities around them. */
import { type Closure, type ResolvedState, resolveState, type State, totals } from '@ws/core';
import type { RiemannSolution, Vacuum, Wave } from '@ws/exact';
import type { Range } from './axis.js';
import { statedDensities } from './isentrope.js';

export interface SoundSpeeds {
  readonly closure: Closure;
  readonly left: State | Vacuum;
  readonly right: State | Vacuum;
  /** Adds the states of its waves. */
  readonly solution?: RiemannSolution;
}

export interface NamedState {
  readonly name: string;
  readonly rho: number;
  readonly p: number;
  /** The squared sound speed. */
  readonly total: number;
  /** Known only with a wave. */
  readonly G?: number;
}

export interface WaveSide {
  readonly side: 'left' | 'right';
  readonly start: ResolvedState;
  readonly waves: readonly Wave[];
  /** From the outside in: L, 1, 2, L*. A vacuum is left out. */
  readonly states: readonly NamedState[];
}

/** A curve goes on by at most this factor in density beyond the states. */
export const REACH = 1.35;
/** Toward a vacuum it goes down to this share of the least density. */
const NEAR_VACUUM = 1e-3;

function statesOf(start: ResolvedState, waves: readonly Wave[], letter: string): NamedState[] {
  const later = waves.map(({ to: { rho, p, soundSpeed, G } }, i) => ({
    ...{ rho, p, G, total: soundSpeed ** 2 },
    name: i === waves.length - 1 ? `${letter}*` : String(i + 1),
  }));
  const { p, soundSpeed } = totals(start);
  return [
    { name: letter, rho: start.rho, p, total: soundSpeed ** 2, G: waves[0]?.from.G },
    ...later.filter(({ rho }) => rho > 0 && Math.abs(rho / start.rho - 1) > 1e-9),
  ];
}

/** The sides that are no vacuum. */
export const sidesOf = (problem: SoundSpeeds): WaveSide[] =>
  (['left', 'right'] as const)
    .filter((side) => problem[side].rho !== 0)
    .map((side) => {
      const start = resolveState(problem.closure, problem[side] as State, side);
      const waves = problem.solution?.[side].waves ?? [];
      return { side, start, waves, states: statesOf(start, waves, side === 'left' ? 'L' : 'R') };
    });

/** The densities to draw: a factor beyond the states, and at most half way to an end of the domain. */
export function densityRange({ start, waves, states }: WaveSide, reach: number): Range {
  const densities = states.map(({ rho }) => rho);
  const [low, high] = [Math.min(...densities), Math.max(...densities)];
  const [thinnest, densest] = statedDensities(start.closure);
  const wanted = waves.at(-1)?.to.rho === 0 ? low * NEAR_VACUUM : low / reach;
  return [
    Math.max(wanted, thinnest > 0 ? (low + thinnest) / 2 : 0),
    Math.min(high * reach, (high + densest) / 2),
  ];
}
