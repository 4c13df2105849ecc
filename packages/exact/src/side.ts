/** One side of a solution, from the pieces of its wave. */
import type { Closure, ResolvedState } from '@ws/core';
import type { Medium } from './medium.js';
import type { Point } from './point.js';
import type { FlowState, SideSolution, Wave, WaveState } from './solution.js';
import type { Piece } from './wave-curve.js';

export interface Side {
  readonly solution: SideSolution;
  /** The speed of the outermost wave. */
  readonly lambda: number;
  /** The velocity behind the last wave. */
  readonly u: number;
  sample(xOverT: number): FlowState;
}

function energyOf({ hydro, barotropic }: Closure, { v, ph }: Point): number {
  return v < Infinity ? hydro.energy(v, ph) + barotropic.energy(v) : 0;
}

/** Without a sound speed G is 0/0, and is given as its limit from warmer states. */
function fundamentalDerivative(medium: Medium, point: Point): number {
  if (point.soundSquared > 0) return point.bend / (2 * point.soundSquared);
  const { pInf } = medium.closure.hydro;
  const warm = medium.point(point.v, 1e-6 * (Math.abs(pInf) || 1e-24 / point.v) - pInf);
  return warm.bend / (2 * warm.soundSquared) || 0;
}

function waveState(closure: Closure, point: Point, rho: number, u: number, G: number): WaveState {
  const { p, ph, soundSquared } = point;
  return { rho, u, p, ph, e: energyOf(closure, point), soundSpeed: Math.sqrt(soundSquared), G };
}

const flowState = ({ rho, u, p, ph, e }: FlowState): FlowState => ({ rho, u, p, ph, e });

/**
 * @param outward -1 on the left, 1 on the right.
 * @param uStar the velocity behind the wave, unless a vacuum lies there.
 */
export function buildSide(
  medium: Medium,
  { closure, rho, u }: ResolvedState,
  start: Point,
  pieces: readonly Piece[],
  outward: 1 | -1,
  uStar?: number,
): Side {
  const outer = waveState(closure, start, rho, u, fundamentalDerivative(medium, start));
  const waves: Wave[] = [];
  let pattern = '';
  let from = outer;
  let slowest = Infinity;
  for (const { isShock, to: station, head, tail } of pieces) {
    const { point, jump } = station;
    const isLast = waves.length === pieces.length - 1;
    const velocity = (isLast ? uStar : undefined) ?? u + outward * jump;
    // A vacuum has no G, and repeats that of the fan's head.
    const G = point.v < Infinity ? fundamentalDerivative(medium, point) : from.G;
    const to = waveState(closure, point, 1 / point.v, velocity, G);
    const compresses = point.p > start.p || jump > 0;
    const type = isShock ? (compresses ? 'S' : 'S†') : compresses ? 'R†' : 'R';
    // Attached pieces share a speed, which rounding must not put out of order.
    const headSpeed = u + outward * Math.min(head, slowest);
    // A fan ends on the characteristic of the star velocity.
    const shift = isShock ? 0 : outward * (velocity - u) - jump;
    slowest = Math.min(isLast && uStar !== undefined ? tail + shift : tail, head, slowest);
    waves.push({ type, from, to, headSpeed, tailSpeed: u + outward * slowest });
    pattern += pattern ? `+${type}` : type;
    from = to;
  }

  const star = from;
  return {
    solution: { pattern, rhoStar: star.rho, phStar: star.ph, waves },
    lambda: waves[0]?.headSpeed ?? u + outward * outer.soundSpeed,
    u: star.u,
    sample(xOverT) {
      const index = waves.findIndex(({ tailSpeed }) => outward * (xOverT - tailSpeed) > 0);
      const wave = waves[index];
      if (!wave) return flowState(star);
      if (outward * (xOverT - wave.headSpeed) >= 0) return flowState(wave.from);
      const { point, jump } = pieces[index]!.inside!(outward * (xOverT - u));
      const { v, p, ph } = point;
      return { rho: 1 / v, u: u + outward * jump, p, ph, e: energyOf(closure, point) };
    },
  };
}
