/**
 * One isentrope, over all the volumes of a run. No answer depends on what was asked before, as a
 * resumed run needs. Points are spaced by the free volume v - vMin, so they crowd toward a pole.
 */
import type { Material } from './material/material.js';

/** The spacing of the nodes, in ln(v - vMin). */
const SPACING = 1 / 16;

const MOST_KNOWN = 2 ** 14;

interface Node {
  readonly v: number;
  readonly eh: number;
}

/** e_h at `vEnd` on the isentrope through (v, e_h); NaN if it has ended, or ends on the way. */
export const follow = (material: Material, v: number, eh: number, vEnd: number) =>
  Number.isFinite(eh) ? material.isentropeEnergy(v, eh, vEnd) : Number.NaN;

export class Isentrope {
  /** Toward smaller and toward larger volumes. Each is found from the one before. */
  private readonly nodes: readonly [denser: Node[], thinner: Node[]];

  constructor(
    readonly material: Material,
    v: number,
    eh: number,
  ) {
    this.nodes = [[{ v, eh }], [{ v, eh }]];
  }

  /** e_h at a volume of the domain; NaN if the isentrope does not get there. */
  energyAt(v: number): number {
    const { vMin } = this.material.domain;
    const free = this.nodes[0][0]!.v - vMin;
    const distance = Math.log((v - vMin) / free) / SPACING;
    if (!Number.isFinite(distance)) return Number.NaN;
    const nodes = this.nodes[distance < 0 ? 0 : 1];
    // The margin keeps the node on this side of v, and so inside the domain.
    const last = Math.max(Math.floor(Math.abs(distance) - 1e-6), 0);
    while (nodes.length <= last) {
      const next = vMin + free * Math.exp(Math.sign(distance) * nodes.length * SPACING);
      const from = nodes.at(-1)!;
      nodes.push({ v: next, eh: follow(this.material, from.v, from.eh, next) });
    }
    return follow(this.material, nodes[last]!.v, nodes[last]!.eh, v);
  }
}

/** Points of an isentrope at rounded volumes, each kept until its slot is asked for another. */
export class IsentropePoints {
  /** For each slot: v - vMin, v, e_h and p_h. */
  private readonly points: Float64Array;
  /** Recent points by their free volume, since a wave carries one through many slots. */
  private readonly known = new Map<number, readonly number[]>();
  private readonly splitter: number;
  private readonly vMin: number;

  /** @param bits the digits of a free volume that are kept. */
  constructor(
    private readonly isentrope: Isentrope,
    slots: number,
    bits: number,
  ) {
    this.points = new Float64Array(4 * slots);
    this.vMin = isentrope.material.domain.vMin;
    this.splitter = 2 ** (53 - bits) + 1;
  }

  /** Whether the quick test puts a state on or above the isentrope, by the point near its volume. */
  isBelow(slot: number, v: number, eh: number, ph: number): boolean {
    const { points } = this;
    const at = 4 * slot;
    const free = v - this.vMin;
    const split = free * this.splitter;
    const rounded = split - (split - free);
    if (rounded !== points[at]) {
      points[at] = rounded;
      this.update(at);
    }
    return liesAbove(eh - points[at + 2]!, v - points[at + 1]!, ph, points[at + 3]!);
  }

  private update(at: number): void {
    const { points, known, isentrope } = this;
    const free = points[at]!;
    let point = known.get(free);
    if (!point) {
      const { domain, pressure } = isentrope.material;
      const v = this.vMin + free;
      const eh = v > domain.vMin && v < domain.vMax ? isentrope.energyAt(v) : Number.NaN;
      point = [v, eh, Number.isNaN(eh) ? eh : pressure(v, eh)];
      if (known.size === MOST_KNOWN) known.clear();
      known.set(free, point);
    }
    for (let k = 0; k < 3; k++) points[at + 1 + k] = point[k]!;
  }
}

/**
 * The quick test: whether a state has at least the entropy of another, from their differences in
 * e_h and v. An isentrope has de = -p dv, so if p_h is monotone on it, the tangent at one of the
 * two states decides: that of the first if p_h falls with v, and that of the other if it rises.
 */
export const liesAbove = (energy: number, volume: number, ph: number, otherPh: number) =>
  energy + ph * volume >= 0 && energy + otherPh * volume >= 0;
