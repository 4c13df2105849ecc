/**
 * The extremes of the strain w_h/v over a range of hydrodynamical shocks. The density need not grow
 * along a Hugoniot, but Q_h and f_h do: between the rises a and b, w_h = f_h/Q_h lies within
 * [f_h(a)/Q_h(b), f_h(b)/Q_h(a)]. The range is split where that is loosest.
 */
import { NO_BAROTROPIC } from '../barotropic-sum.js';
import { leastShockSpeedSquared, shockStrain } from '../hydro/curves.js';
import type { Side } from './side.js';

/** A question gets so many splits to reach this share of the strain. */
const FINE = { splits: 32, share: 1e-7 };
/** It gets more while the doubt exceeds this share of the volume that is left, as for strong shocks. */
const COARSE = { splits: 1024, share: 0.02 };
/** Shocks are kept for the later questions. */
const MOST_SHOCKS = 2048;

/** A rise, and the range of v Q_h. */
interface Shock {
  readonly rise: number;
  readonly slowest: number;
  readonly fastest: number;
}

const shocksBySide = new WeakMap<Side, Map<number, Shock>>();

function refined(side: Side, low: number, high: number, sign: 1 | -1): number {
  const { hydro, curves, v, ph, thermal } = side;
  const shocks = shocksBySide.get(side) ?? new Map<number, Shock>();
  shocksBySide.set(side, shocks);
  function shockAt(rise: number): Shock {
    const shock = shocks.get(rise) ?? {
      rise,
      slowest: Math.sqrt(leastShockSpeedSquared(hydro, v, ph, rise)),
      fastest: Math.sqrt(curves.shockSpeedSquared(v, ph, rise)),
    };
    if (shocks.size < MOST_SHOCKS) shocks.set(rise, shock);
    return shock;
  }
  /** At least the signed strain of any shock between two. */
  const between = (a: Shock, b: Shock) =>
    sign > 0 ? (b.rise * v) / b.slowest / a.slowest : (-a.rise * v) / a.fastest / b.fastest;

  const inside = [...shocks.values()].filter(({ rise }) => low < rise && rise < high);
  const nodes = [shockAt(low), ...inside.sort((a, b) => a.rise - b.rise), shockAt(high)];
  const cell = (i: number) => between(nodes[i]!, nodes[i + 1]!);
  let reached = Math.max(...nodes.map((node) => between(node, node)));
  for (let splits = 0; ; splits++) {
    let worst = 0;
    for (let i = 1; i < nodes.length - 1; i++) if (cell(i) > cell(worst)) worst = i;
    const doubt = cell(worst) - reached;
    const isFine = splits >= FINE.splits || !(doubt > FINE.share * Math.abs(reached));
    const isSpent = splits >= COARSE.splits || nodes.length >= MOST_SHOCKS;
    if (isFine && (isSpent || !(doubt > COARSE.share * (1 - Math.abs(reached))))) {
      return sign * cell(worst);
    }
    const [a, b] = [nodes[worst]!.rise, nodes[worst + 1]!.rise];
    // The geometric mean of the pressures behind.
    const ratio = Math.sqrt((thermal + b) / (thermal + a));
    const node = shockAt(a + (b - a) / (1 + Math.min(ratio, 1e3)));
    nodes.splice(worst + 1, 0, node);
    reached = Math.max(reached, between(node, node));
  }
}

/**
 * Whether the ends of a range serve. A sublinear flux makes the strain grow. Without p_b no speed
 * depends on it, and the iteration does not start from cold matter.
 */
const endsServe = ({ hydro, barotropic, thermal }: Side, low: number, high: number) =>
  hydro.fluxIsSublinear || barotropic === NO_BAROTROPIC || !(low < high && thermal > 0);

/** At least the strain of every shock with a rise in [low, high], for 0 <= low. */
export function mostStrain(side: Side, low: number, high: number): number {
  if (!endsServe(side, low, high)) return refined(side, low, high, 1);
  return shockStrain(side.hydro, side.v, side.ph, high);
}

/** At most the strain of every such shock. */
export function leastStrain(side: Side, low: number, high: number): number {
  if (!endsServe(side, low, high)) return refined(side, low, high, -1);
  return low && (low * side.v) / side.curves.shockSpeedSquared(side.v, side.ph, low);
}
