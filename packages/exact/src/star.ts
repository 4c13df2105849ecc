/** The star state: the root of f_L(p) + f_R(p) = u_L - u_R. */
import { type Bracket, findPositiveRoot, findRoot } from '@ws/core';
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

/** Below this share of the outer pressures, the search goes on into tension. */
const NEAR_ZERO = 1e-9;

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

/** f_L + f_R - du at a level, which grows with it. */
const excessOf =
  (left: WaveCurve, right: WaveCurve, du: number, origin: number) => (level: number) => {
    const jumpL = left.jump(origin, level);
    const jumpR = right.jump(origin, level);
    const sum = jumpL + jumpR - du;
    // The two curves end on opposite sides of this pressure, so they share none.
    if (Number.isNaN(sum)) throw left.obstacle(1) ?? right.obstacle(1) ?? outOfRange();
    return Math.abs(sum) < MATCHED * (Math.abs(jumpL) + Math.abs(jumpR)) ? 0 : sum;
  };

/** The pressure of a vacuum between the sides. */
const floorOf = (left: WaveCurve, right: WaveCurve) =>
  Math.max(left.vacuumPressure, right.vacuumPressure);

/** For curves whose vacuum pressures are known. */
export function findStar(left: WaveCurve, right: WaveCurve, du: number): Star {
  const l = left.start;
  const r = right.start;
  if (du === 0 && l.p === r.p) return { origin: l.p, level: 0, jumpL: 0, mismatch: 0 };

  const scaleOf = ({ v, soundSquared }: Point) => (soundSquared + du * du) / v;
  if (!(scaleOf(l) + scaleOf(r) < LARGEST_PRESSURE)) throw outOfRange();
  const floor = floorOf(left, right);
  let depth = 16 * (Math.min(scaleOf(l), scaleOf(r)) || Math.abs(l.p - r.p));
  // Levels count from the vacuum, unless that lies so far below that they would lose digits.
  for (let attempt = 0; attempt < 200; attempt++, depth *= 16) {
    const origin = Math.max(floor, Math.min(l.p, r.p) - depth);
    const excess = excessOf(left, right, du, origin);
    const guess = estimate(l, r, du, origin);
    const { low, high } = findPositiveRoot(excess, guess > 0 ? guess : depth / 16);
    if (high === Infinity) throw outOfRange();
    if (high > 0) return interpolate(left, right, du, origin, { low, high });
    if (origin === floor) return { origin, level: 0, mismatch: 0 };
  }
  throw outOfRange();
}

/**
 * For curves that show a vacuum or a spinodal only when they are traced there, which is slow. The
 * steps start at the size of the waves, and so seldom pass the root by far.
 */
export function approachStar(left: WaveCurve, right: WaveCurve, du: number): Star {
  const l = left.start;
  const r = right.start;
  if (du === 0 && l.p === r.p) return findStar(left, right, du);
  const excess = excessOf(left, right, du, 0);
  const least = Math.min(l.p, r.p);
  let p = Math.max(least + estimate(l, r, du, least), least);
  const stiffness = (point: Point) => impedance(point) + Math.abs(du) / point.v;
  let step = (Math.abs(l.p - r.p) + Math.min(stiffness(l), stiffness(r)) * Math.abs(du)) / 16;
  let last: { p: number; excess: number } | undefined;
  for (let attempt = 0; attempt < 2000 && Math.abs(p) < LARGEST_PRESSURE; attempt++) {
    const found = excess(p);
    if (p <= floorOf(left, right)) return findStar(left, right, du);
    if (found === 0) return interpolate(left, right, du, 0, { low: p, high: p });
    if (last && last.excess > 0 !== found > 0) {
      const [low, high] = found > 0 ? [last.p, p] : [p, last.p];
      const [atLow, atHigh] = found > 0 ? [last.excess, found] : [found, last.excess];
      return interpolate(left, right, du, 0, findRoot(excess, low, high, { atLow, atHigh }));
    }
    last = { p, excess: found };
    step = Math.max(step, Number.EPSILON * Math.abs(p), Number.MIN_VALUE);
    // The fan of a gas ends at p = 0, which is therefore neared in the logarithm.
    const lowest = least > 0 && p > NEAR_ZERO * least ? p / 8 : -Infinity;
    const next = found < 0 ? p + step : Math.max(p - step, lowest);
    if (next !== lowest) step *= 2;
    p = next;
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
