import { NO_BAROTROPIC } from '../barotropic-sum.js';
import type { Closure, ResolvedState } from '../contracts.js';
import { outOfRange } from './out-of-range.js';
import type { Speeds } from './results.js';
import { LEAST_SPEED, ROUNDING, SPEED_MARGIN, scaleSlope } from './rounding.js';

/** One side of a problem, with the quantities that the paper's algorithms keep using. */
export interface Side extends ResolvedState, Closure {
  readonly v: number;
  readonly pb: number;
  /** ph + pInf. */
  readonly thermal: number;
}

export function sideOf(state: ResolvedState): Side {
  const { rho, u, ph, closure } = state;
  const { hydro, parts, barotropic, curves, domain } = closure;
  const v = 1 / rho;
  const pb = barotropic.pressure(v);
  const thermal = ph + hydro.pInf;
  return { rho, u, ph, closure, hydro, parts, barotropic, curves, domain, v, pb, thermal };
}

/** p(other) - p(side), in an order that keeps a small ph beside a large p_b. */
export function pressureJump(side: Side, other: Side): number {
  return other.ph - side.ph + (other.pb - side.pb);
}

/** The rounding error of `pressureJump`, beyond its last digits. */
export function pressureSlack(side: Side, other: Side): number {
  return 2 * ROUNDING * (Math.abs(side.pb) + Math.abs(other.pb));
}

/** v² max slope on [vLow, vHigh]; Infinity if that leaves the domain. */
export function scaledMaxSlope(
  { barotropic, domain, v }: Side,
  vLow: number,
  vHigh: number,
): number {
  if (barotropic === NO_BAROTROPIC) return 0;
  const low = vLow * (1 - ROUNDING);
  const high = vHigh * (1 + ROUNDING);
  if (!(low >= barotropic.domain.vMin && high <= domain.vMax)) return Infinity;
  return scaleSlope(barotropic.maxSlope(low, high), v);
}

export function speedsBetween(lambda1: number, lambda3: number): Speeds {
  return { lambda1, lambda3, lambdaMax: Math.max(Math.abs(lambda1), Math.abs(lambda3)) };
}

/**
 * Turns speeds relative to the fluid into bounds. The margin is twice that of `fast`, so that
 * rounding cannot put `fast` above `general`.
 */
export function speedsOf(left: Side, speedL: number, right: Side, speedR: number): Speeds {
  const widen = (speed: number, u: number) =>
    speed * (1 + 2 * SPEED_MARGIN) + (Math.abs(u) * Number.EPSILON + LEAST_SPEED);
  const speeds = speedsBetween(left.u - widen(speedL, left.u), right.u + widen(speedR, right.u));
  if (!(speeds.lambdaMax < Infinity)) throw outOfRange(left, right);
  return speeds;
}
