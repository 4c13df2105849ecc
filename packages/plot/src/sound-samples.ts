import { type Closure, type ResolvedState, resolveState, type State, totals } from '@ws/core';
import type { RiemannSolution, Vacuum, Wave } from '@ws/exact';
import type { Range } from './axis.js';
import { sampleIsentrope } from './isentrope.js';

export interface SoundSpeeds {
  readonly closure: Closure;
  readonly left: State | Vacuum;
  readonly right: State | Vacuum;
  /** Adds the states of its waves. */
  readonly solution?: RiemannSolution;
}

export type SampledSide = ReturnType<typeof sampleSide>;

/** Plain data for `soundSpeedFigure`. What it holds may change with any release. */
export interface SampledSoundSpeeds {
  readonly sides: readonly SampledSide[];
}

/** The curve goes on by this factor in density beyond the states. */
const REACH = 1.35;
/** Toward a vacuum the curve goes down to this share of the least density. */
const NEAR_VACUUM = 1e-3;

/** The densities to draw: around the states, and at most half way to an end of the domain. */
function densityRange(
  { domain }: Closure,
  densities: readonly number[],
  hasVacuum: boolean,
): Range {
  const low = Math.min(...densities);
  const high = Math.max(...densities);
  const lowest = domain.vMax === Infinity ? 0 : (low + 1 / domain.vMax) / 2;
  return [
    Math.max(hasVacuum ? low * NEAR_VACUUM : low / REACH, lowest),
    Math.min(high * REACH, (high + 1 / domain.vMin) / 2),
  ];
}

/** The states of a wave from the outside in: L, 1, 2, L*. */
function statesOf(state: ResolvedState, waves: readonly Wave[], letter: string) {
  const later = waves.map(({ to }, i) => ({
    rho: to.rho,
    total: to.soundSpeed ** 2,
    name: i === waves.length - 1 ? `${letter}*` : String(i + 1),
  }));
  const first = { rho: state.rho, total: totals(state).soundSpeed ** 2, name: letter };
  return [first, ...later.filter(({ rho }) => Math.abs(rho / state.rho - 1) > 1e-9)];
}

function sampleSide(side: 'left' | 'right', state: ResolvedState, waves: readonly Wave[]) {
  const all = statesOf(state, waves, side === 'left' ? 'L' : 'R');
  const states = all.filter(({ rho }) => rho > 0);
  const range = densityRange(
    state.closure,
    states.map(({ rho }) => rho),
    states.length < all.length,
  );
  const samples = sampleIsentrope(state, range);
  return { side, states, range, samples };
}

/** The numerics of `soundSpeedFigure` alone, for a worker to do while a page draws. */
export function sampleSoundSpeeds(problem: SoundSpeeds): SampledSoundSpeeds {
  const sides = (['left', 'right'] as const)
    .filter((side) => problem[side].rho !== 0)
    .map((side) => {
      const state = resolveState(problem.closure, problem[side] as State, side);
      return sampleSide(side, state, problem.solution?.[side].waves ?? []);
    });
  return { sides };
}
