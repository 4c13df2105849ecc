/**
 * The extremes of the strain w_h/v over a range of hydrodynamical shocks. The density need not grow
 * along a Hugoniot, but Q_h and f_h do: between the rises a and b, w_h = f_h/Q_h lies within
 * [f_h(a)/Q_h(b), f_h(b)/Q_h(a)]. The range is split where that is loosest.
 */
import { NO_BAROTROPIC } from '../barotropic-sum.js';
import { leastShockSpeedSquared } from '../hydro/curves.js';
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

export class HugoniotStrains {
  private readonly shocks = new Map<number, Shock>();

  constructor(private readonly side: Side) {}

  /** At least the strain of every shock with a rise in [low, high], for 0 <= low. */
  most(low: number, high: number): number {
    const { v } = this.side;
    return this.extreme(low, high, 1, (a, b) => (b.rise * v) / b.slowest / a.slowest || 0);
  }

  /** At most the strain of every such shock. */
  least(low: number, high: number): number {
    const { v } = this.side;
    return this.extreme(low, high, -1, (a, b) => (a.rise * v) / a.fastest / b.fastest || 0);
  }

  private shockAt(rise: number): Shock {
    const { hydro, curves, v, ph } = this.side;
    const shock = this.shocks.get(rise) ?? {
      rise,
      slowest: Math.sqrt(leastShockSpeedSquared(hydro, v, ph, rise)),
      fastest: Math.sqrt(curves.shockSpeedSquared(v, ph, rise)),
    };
    if (this.shocks.size < MOST_SHOCKS) this.shocks.set(rise, shock);
    return shock;
  }

  private extreme(low: number, high: number, sign: 1 | -1, over: (a: Shock, b: Shock) => number) {
    const { hydro, barotropic, thermal } = this.side;
    // A sublinear flux makes the strain grow. Without p_b no speed depends on it, and the iteration
    // does not start from cold matter.
    if (hydro.fluxIsSublinear || barotropic === NO_BAROTROPIC || !(low < high && thermal > 0)) {
      const end = this.shockAt(sign > 0 ? high : low);
      return over(end, end);
    }
    const inside = [...this.shocks.values()].filter(({ rise }) => low < rise && rise < high);
    inside.sort((a, b) => a.rise - b.rise);
    const nodes = [this.shockAt(low), ...inside, this.shockAt(high)];
    const cell = (i: number) => sign * over(nodes[i]!, nodes[i + 1]!);
    let reached = Math.max(...nodes.map((node) => sign * over(node, node)));
    for (let splits = 0; ; splits++) {
      let worst = 0;
      for (let i = 1; i < nodes.length - 1; i++) if (cell(i) > cell(worst)) worst = i;
      const doubt = cell(worst) - reached;
      const goesOn =
        (splits < FINE.splits && doubt > FINE.share * Math.abs(reached)) ||
        (splits < COARSE.splits &&
          nodes.length < MOST_SHOCKS &&
          doubt > COARSE.share * (1 - Math.abs(reached)));
      if (!goesOn) return sign * cell(worst);
      const [a, b] = [nodes[worst]!.rise, nodes[worst + 1]!.rise];
      // The geometric mean of the pressures behind.
      const ratio = Math.sqrt((thermal + b) / (thermal + a));
      const node = this.shockAt(a + (b - a) / (1 + Math.min(ratio, 1e3)));
      nodes.splice(worst + 1, 0, node);
      reached = Math.max(reached, sign * over(node, node));
    }
  }
}
