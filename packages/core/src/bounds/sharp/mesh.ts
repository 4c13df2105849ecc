/**
 * The strains at which one wave is examined, with all that does not change between rounds.
 * As in `fast`, pressures are multiplied by the side's volume, and so are squared speeds.
 */
import { ROUNDING } from '../rounding.js';
import type { Cell, Paths } from './cell.js';
import type { Path } from './path.js';

/** +1 for a compression, -1 for an expansion. */
export type Sense = 1 | -1;

/** A node, and the cell that ends at it. The initial values only mark the fields as doubles. */
export class Node {
  /** The strain, and the volume v (1 - sense w). */
  w = 0.5;
  volume = 0.5;
  /** e_h at this volume, less the area under the wave's path; and its error. */
  energy = 0.5;
  energyError = 0.5;
  /** From the last round, for rating the cell: its top, and the gap owed to its width. */
  topStart = 0.5;
  bulge = 0.5;
  topEnd = 0.5;
  blur = 0.5;
  /** Certain: the wave has no state in this cell, so it needs no more work. */
  isInsideShock = false;
  /** Certain: an expansion has no shock before the end of this cell. */
  isInFan = false;
  next: this | undefined = undefined;
}

/** The relative accuracy that the first cells aim at. */
export const COARSEST = 0.15;
/** Expansions stop here, since nothing that is resolved happens beyond. */
const LARGEST_STRAIN = 1e12;
const NODES_AT_START = 8;

export abstract class Mesh<N extends Node = Node> {
  readonly sense: Sense;
  readonly origin: N;
  /** The strain at which the domain ends. */
  readonly room: number = 0.5;
  /** Whether no wave can pass that strain, rather than the law being unknown beyond it. */
  endsAtWall = false;
  insertions = 0;
  /** From the last round, for rating the first cell: the slope of its top. */
  headSlope = Infinity;

  constructor(origin: N, sense: Sense, rho: number, domain: { vMin: number; vMax: number }) {
    this.origin = origin;
    this.sense = sense;
    this.room = sense > 0 ? 1 - domain.vMin * rho : Math.min(domain.vMax * rho - 1, LARGEST_STRAIN);
  }

  abstract cell(paths: Paths): Cell<N>;
  /** About the jump on the isentrope through the outer state. */
  abstract isentropeJump(node: N): number;
  /** About the least slope of that isentrope in the first cell, which ends at this node. */
  abstract leastHeadSlope(node: N): number;
  /** Takes the accuracy that the cells aim at. True if every cell must be enclosed anew for it. */
  aimAt(_threshold: number): boolean {
    return false;
  }
  /** Marks the cells that a path certain to be above the wave shows to be in a fan. */
  markFan(_upper: Path): void {}

  /** A node at about the strain w, or short of it if the law cannot be followed so far. */
  protected abstract nodeAfter(previous: N, w: number): N | undefined;
  /** Encloses the law anew on a cell. */
  abstract renew(from: N, to: N): void;

  /** Adds growing cells, until the isentrope has passed the jump `most`. */
  start(most: number, slope: number, soundSquared: number): this {
    // A narrow peak within reach makes `slope` far steeper than most of the wave.
    const typical = Math.min(slope, 8 * soundSquared);
    let last: N | undefined = this.origin;
    while (last && this.insertions < NODES_AT_START && this.isentropeJump(last) < most) {
      last = this.extend(last, last.w || Math.min(most / typical / 2, 0.5));
    }
    return this;
  }

  /** Puts a node after `previous`, unless doubles cannot tell them apart. */
  private insert(previous: N, w: number): N | undefined {
    const { next } = previous;
    const gap = 64 * ROUNDING * (1 + w);
    if (!(w > previous.w + gap && w < (next?.w ?? this.room) - gap)) return undefined;
    const node = this.nodeAfter(previous, w);
    if (!node) return undefined;
    node.next = next;
    previous.next = node;
    this.insertions++;
    return node;
  }

  /** Cuts the cell after `from` into equal parts, or for a long expansion into equal ratios. */
  split(from: N, parts: number): void {
    const to = from.next!;
    const end = to.w;
    let last = from;
    for (let left = parts; left > 1; left--) {
      const isLong = this.sense < 0 && 1 + end > 2 * (1 + last.w);
      const w = isLong
        ? (1 + last.w) * ((1 + end) / (1 + last.w)) ** (1 / left) - 1
        : last.w + (end - last.w) / left;
      last = this.insert(last, w) ?? last;
    }
    this.renew(last, to);
  }

  /** Adds a node after the last one, at up to the strain `step` beyond it. */
  extend(last: N, step: number): N | undefined {
    const left = this.room - last.w;
    return this.insert(last, last.w + (step * left) / (step + left));
  }
}
