/**
 * One isentrope, over all the volumes of a run. No answer depends on what was asked before, as a
 * resumed run needs. Points are spaced by the free volume v - vMin, so they crowd toward a pole.
 */
import type { Material } from './material/material.js';

/** The spacing of the nodes, in ln(v - vMin). */
const SPACING = 1 / 16;

export class Isentrope {
  /** e_h at the nodes toward smaller and toward larger volumes, each found from the one before. */
  private readonly nodes: readonly [denser: number[], thinner: number[]];

  constructor(
    readonly material: Material,
    private readonly v: number,
    eh: number,
  ) {
    this.nodes = [[eh], [eh]];
  }

  /** e_h at a volume of the domain; NaN if the isentrope does not get there. */
  energyAt(v: number): number {
    const sense = v < this.v ? -1 : 1;
    const nodes = this.nodes[v < this.v ? 0 : 1];
    const { vMin } = this.material.domain;
    const free = this.v - vMin;
    const volumeOf = (node: number) =>
      node === 0 ? this.v : vMin + free * Math.exp(sense * node * SPACING);
    const follow = (node: number, vEnd: number) =>
      Number.isFinite(nodes[node])
        ? this.material.isentropeEnergy(volumeOf(node), nodes[node]!, vEnd)
        : Number.NaN;
    // The margin keeps the node on this side of v, and so inside the domain.
    const last = Math.max(
      Math.floor(Math.abs(Math.log(v - vMin) - Math.log(free)) / SPACING - 1e-6),
      0,
    );
    while (nodes.length <= last) nodes.push(follow(nodes.length - 1, volumeOf(nodes.length)));
    return follow(last, v);
  }
}

/** Points of an isentrope at rounded volumes, each kept until its slot is asked for another. */
export class IsentropePoints {
  /** For each slot: v - vMin, v, e_h and p_h. */
  private readonly points: Float64Array;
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
    if (rounded !== points[at]) this.update(at, rounded);
    return liesAbove(eh - points[at + 2]!, v - points[at + 1]!, ph, points[at + 3]!);
  }

  private update(at: number, free: number): void {
    const { points, isentrope } = this;
    const { domain, pressure } = isentrope.material;
    const v = this.vMin + free;
    const eh = v > domain.vMin && v < domain.vMax ? isentrope.energyAt(v) : Number.NaN;
    points[at] = free;
    points[at + 1] = v;
    points[at + 2] = eh;
    points[at + 3] = Number.isNaN(eh) ? eh : pressure(v, eh);
  }
}

/**
 * The quick test: whether a state has at least the entropy of another, from their differences in
 * e_h and v. An isentrope has de = -p dv, so if p_h is monotone on it, the tangent at one of the
 * two states decides: that of the first if p_h falls with v, and that of the other if it rises.
 */
export const liesAbove = (energy: number, volume: number, ph: number, otherPh: number) =>
  energy + ph * volume >= 0 && energy + otherPh * volume >= 0;
