/** Decides from both wave curves together whether a problem stays inside, and bounds it. */
import { findPositiveRoot, findRoot } from '../../numerics/roots.js';
import { pressureJump, type Side } from '../side.js';
import { WaveCurve } from './wave-curve.js';

const ROOT_TOLERANCE = 1e-8;

export interface StarEnclosure {
  /** The range of p* - p_L, with room for the rounding of p_L. */
  readonly low: number;
  readonly high: number;
  /** At least the outermost speeds, relative to the fluid. */
  readonly speedL: number;
  readonly speedR: number;
}

/** @throws WaveboundError that names the side, the state and the rule, if a wave may leave. */
export function encloseStar(left: Side, right: Side): StarEnclosure {
  const du = left.u - right.u;
  const dp = pressureJump(left, right);
  const sound = left.hydro.soundSpeedSquared(left.v, left.ph) / left.v / left.v;
  const impedance = Math.sqrt(sound + left.barotropic.slope(left.v));
  const scale = Math.abs(dp) + Math.abs(du) * (impedance + left.rho * Math.abs(du));
  const l = new WaveCurve('left', left, scale);
  const r = new WaveCurve('right', right, scale);
  const sides = [
    [l, 0],
    [r, dp],
  ] as const;
  // NaN, from infinities of both signs, counts as not known.
  const leastExcess = (jump: number) => l.leastChange(jump) + r.leastChange(jump - dp) - du;
  const mostExcess = (jump: number) => l.mostChange(jump) + r.mostChange(jump - dp) - du;

  // The floor is at most p*. It is sought from above, so no expansion is drawn further than needed.
  const [lower, upper] = [Math.min(0, dp), Math.max(0, dp)];
  const hasFallen = (depth: number) => -mostExcess(upper - depth);
  const deepest = du >= 0 ? upper - lower : Infinity;
  const isAbove = deepest === 0 || hasFallen(0) >= 0;
  const floor =
    upper - (isAbove ? 0 : findPositiveRoot(hasFallen, scale / 8, deepest, ROOT_TOLERANCE).high);
  for (const [curve, own] of sides) {
    const { expansion, side } = curve;
    if (expansion.covers(own - floor)) continue;
    if (side.domain.confinesWaves || expansion.end) throw curve.refusal('expansion', expansion.end);
  }

  const hasRisen = (height: number) => {
    const excess = leastExcess(floor + height);
    return Number.isNaN(excess) ? -Infinity : excess;
  };
  const height =
    scale > 0 ? findPositiveRoot(hasRisen, scale / 8, Infinity, ROOT_TOLERANCE).high : 0;
  const high = Math.min(floor + height, du <= 0 ? upper : Infinity);
  // A search that ends where a law declines has proved nothing, even if the law answers beside it.
  const excess = du <= 0 && high === upper ? 0 : hasRisen(height);
  if (!(excess >= 0 && excess < Infinity)) {
    const curve = (l.declined?.rise ?? Infinity) < (r.declined?.rise ?? Infinity) + dp ? l : r;
    throw curve.declined?.refusal ?? curve.refusal('compression');
  }
  const isBetween = isAbove && mostExcess(floor) < 0 && mostExcess(high) > 0;
  const tolerance = ROOT_TOLERANCE;
  const low = isBetween ? findRoot(mostExcess, floor, high, { tolerance }).low : floor;

  const slack = l.jumpError + r.jumpError;
  const [speedL, speedR] = sides.map(([curve, own]) => {
    const [rise, drop] = [Math.max(high - own + slack, 0), Math.max(own - low + slack, 0)];
    curve.checkShocks(rise);
    const compressive = curve.compressiveSpeedSquared(rise);
    if (compressive instanceof Error) throw compressive;
    curve.checkHeating(rise);
    curve.checkHeating(-drop);
    return Math.sqrt(Math.max(compressive, curve.expansiveSpeedSquared(drop)));
  });
  return { low: low - slack, high: high + slack, speedL: speedL!, speedR: speedR! };
}
