/** Encloses the closure's pressure along a wave, on one cell after another. Proof: docs/sharp.md. */
import { findRoot } from '../../numerics/roots.js';
import type { Envelope } from './envelope.js';
import type { Node } from './mesh.js';
import type { Path } from './path.js';

export const HEAT_TRIALS = 3;

/** Paths above and below the wave's own, and the polygon below it as far as this round has come. */
export interface Paths {
  readonly upper: Path;
  readonly lower: Path;
  readonly below: Envelope;
}

/** Lines above an expansion's pressure, with their corner `bulge` above the line between the ends. */
export interface Roof {
  readonly start: number;
  readonly end: number;
  readonly bulge: number;
}

/** The pressure lies between the isentropes of the least and the greatest entropy in the cell. */
export abstract class Cell<N extends Node = Node> {
  /** Two lines above the pressure: at the start, at the corner after `share` of the cell, at the end. */
  topStart = 0.5;
  top = 0.5;
  topEnd = 0.5;
  share = 0.5;
  /** How far that corner lies above the line between the ends. */
  bulge = 0.5;
  /** Two lines below it, with their corner `share` before the end, and a value below it at the end. */
  bottomStart = 0.5;
  bottom = 0.5;
  bottomEnd = 0.5;
  bottomNode = 0.5;
  /** The part of the gap between them that is owed to the width of the cell. */
  blur = 0.5;
  /** The rounding error that the lines allow for. */
  protected error = 0.5;
  /** Whether the rounds have slowed down, so that the costlier arguments pay. */
  protected isStubborn = false;

  protected readonly upper: Path;
  protected readonly lower: Path;
  protected readonly below: Envelope;

  constructor({ upper, lower, below }: Paths) {
    this.upper = upper;
    this.lower = lower;
    this.below = below;
  }

  rewind(isStubborn = false): void {
    this.upper.rewind();
    this.lower.rewind();
    this.isStubborn = isStubborn;
  }

  /** Moves on to the cell between two nodes, and takes both paths along. */
  abstract enclose(from: N, to: N, mayEndHere: boolean): void;
  /** Moves past a cell that needs no enclosure. */
  abstract skip(from: N, to: N): void;
  /** At least the squared speed of a head that ends within the first cell, which was just enclosed. */
  abstract headSlope(to: N, mostJump: number): number;

  /** In an expansion whose path encloses this area up to a node: about the largest jump there. */
  protected abstract jumpAfter(node: N, area: number): number;
  /** The same for certain, and across the cell. */
  protected abstract roofAfter(from: N, to: N, area: number): Roof | undefined;

  /** At most the area under the path up to a node, where it is at least `height` high. Moves `lower`. */
  protected leastArea(node: N, height: number): number {
    const { lower, below } = this;
    lower.moveTo(node.w);
    const floor = Math.max(lower.height, below.height, height);
    return Math.max(lower.area, below.areaWith(node.w, floor));
  }

  /**
   * At least the work by which an isentrope outdoes the upper path, between any point of the cell
   * and its end. The isentrope stays below `jump`, and the path rises from `heightFrom`.
   */
  protected heatNeeded(jump: number, heightFrom: number, width: number): number {
    const first = Math.max(jump - heightFrom, 0);
    const last = first - (this.upper.height - heightFrom);
    return width * (last >= 0 ? (first + last) / 2 : (first / 2) * (first / (first - last)));
  }

  /**
   * Lowers the top of an expansion's cell by a case distinction on the path's height at its start.
   * A high path has heated the matter, which lowers the pressure jump; a low path is too flat to
   * rise far. Without this, the two paths do not close in on a strong expansive shock.
   */
  splitCases(from: N, to: N): void {
    const { below, error, share } = this;
    // The cases meet best at the height that equals the jump which it allows.
    const shortfall = (height: number) =>
      this.jumpAfter(from, below.areaWith(from.w, height)) - height;
    const floor = below.height;
    const atLow = shortfall(floor);
    if (!(atLow > error)) return;
    const atHigh = Math.min(shortfall(floor + atLow), 0);
    const trial = findRoot(shortfall, floor, floor + atLow, { atLow, atHigh, tolerance: 1e-7 }).low;

    const roof = this.roofAfter(from, to, below.areaWith(from.w, trial));
    if (!roof) return;
    const reached = trial + below.slopeWith(from.w, trial) * (to.w - from.w);
    const start = Math.max(roof.start, trial) + error;
    const end = Math.max(roof.end, reached) + error;
    if (!(start + end + roof.bulge < this.topStart + this.topEnd + this.bulge)) return;
    this.topStart = start;
    this.topEnd = end;
    this.bulge = roof.bulge;
    this.top = start + share * (end - start) + roof.bulge;
  }
}
