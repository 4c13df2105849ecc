/** The star state: the root of f_L(p) + f_R(p) = u_L - u_R. */
import { type Bracket, findPositiveRoot } from '@ws/core';
import { outOfRange, type Point } from './point.js';
import type { WaveCurve } from './wave-curve.js';

/** The pressure is `origin + level`. */
export interface Star {
  readonly origin: number;
  readonly level: number;
  /** f_L. Undefined if the sides part, and leave a vacuum. */
  readonly jumpL?: number;
  /** The velocity that the last digits of the pressure leave unmatched. */
  readonly mismatch: number;
}

/** Velocities that differ by this share of the two jumps are equal but for rounding. */
const MATCHED = 8 * Number.EPSILON;

/** Leaves room for trial shocks. */
const LARGEST_PRESSURE = 1e303;

const impedance = ({ v, soundSquared }: Point) => Math.sqrt(soundSquared) / v;

/** Acoustics, with the impedances of strong shocks in a collision. */
function estimate(left: Point, right: Point, du: number, origin: number): number {
  const closing = Math.max(du, 0) / 2;
  const zL = impedance(left) + closing / left.v;
  const zR = impedance(right) + closing / right.v;
  const share = zR / (zL + zR) || 0;
  const mean = share * (left.p - origin) + (1 - share) * (right.p - origin);
  const change = share * zL * du;
  return mean + change > mean / 8 ? mean + change : mean / 8;
}

/** @param floor the pressure of a vacuum between the sides; -Infinity if there can be none. */
export function findStar(left: WaveCurve, right: WaveCurve, du: number, floor: number): Star {
  const l = left.start;
  const r = right.start;
  if (du === 0 && l.p === r.p) return { origin: l.p, level: 0, jumpL: 0, mismatch: 0 };

  const scaleOf = ({ v, soundSquared }: Point) => (soundSquared + du * du) / v;
  if (!(scaleOf(l) + scaleOf(r) < LARGEST_PRESSURE)) throw outOfRange();
  let depth = 16 * (Math.min(scaleOf(l), scaleOf(r)) || Math.abs(l.p - r.p));
  // Levels count from the vacuum, unless that lies so far below that they would lose digits.
  for (let attempt = 0; attempt < 200; attempt++, depth *= 16) {
    const origin = Math.max(floor, Math.min(l.p, r.p) - depth);
    const excess = (level: number) => {
      const jumpL = left.jump(origin, level);
      const jumpR = right.jump(origin, level);
      const sum = jumpL + jumpR - du;
      // The two curves end on opposite sides of this pressure, so they share none.
      if (Number.isNaN(sum)) throw left.obstacle(1) ?? right.obstacle(1) ?? outOfRange();
      return Math.abs(sum) < MATCHED * (Math.abs(jumpL) + Math.abs(jumpR)) ? 0 : sum;
    };
    const guess = estimate(l, r, du, origin);
    const { low, high } = findPositiveRoot(excess, guess > 0 ? guess : depth / 16);
    if (high === Infinity) throw outOfRange();
    if (high > 0) return interpolate(left, right, du, origin, { low, high });
    if (origin === floor) return { origin, level: 0, mismatch: 0 };
  }
  throw outOfRange();
}

/** Across the last bracket the two curves are straight lines, and meet. */
function interpolate(
  left: WaveCurve,
  right: WaveCurve,
  du: number,
  origin: number,
  { low, high }: Bracket,
): Star {
  const highL = left.jump(origin, high);
  const above = highL + right.jump(origin, high) - du;
  if (above === Infinity) throw (highL === Infinity ? left : right).obstacle(1);
  if (low === high || above <= MATCHED * (Math.abs(highL) + Math.abs(du))) {
    return { origin, level: high, jumpL: highL - above / 2, mismatch: 0 };
  }
  const lowL = left.jump(origin, low);
  const below = du - lowL - right.jump(origin, low);
  if (below === Infinity) throw (lowL === -Infinity ? left : right).obstacle(-1);
  const jumpL = lowL + (below / (above + below)) * (highL - lowL);
  // The rest of a fan may lie between the last pressure that is resolved and that of the vacuum.
  const endsInVacuum = (curve: WaveCurve) => curve.reachesVacuum(origin, low);
  return {
    origin,
    level: high,
    jumpL,
    mismatch: endsInVacuum(left) || endsInVacuum(right) ? 0 : above,
  };
}
