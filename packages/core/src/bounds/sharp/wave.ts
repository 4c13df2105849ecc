/** Encloses the path D(w) of one side's wave, if it has a given sense. Proof: docs/sharp.md. */
import type { Cell } from './cell.js';
import type { Envelope } from './envelope.js';
import type { Mesh, Node } from './mesh.js';
import type { Path } from './path.js';
import { takePolygons } from './polygons.js';

const MOST_NODES = 4096;
const MOST_PARTS = 3;
const INSIDE_SHOCK = -1;

export class Wave {
  /** At least the wave's pressure jump D*, and the squared speed of its head. */
  private most: number;
  slope: number;

  private readonly mesh: Mesh;
  private readonly cell: Cell;
  private readonly above: Envelope;
  private readonly below: Envelope;
  private readonly upper: Path;
  private readonly lower: Path;
  /** The wave's whole strain lies between these. */
  private shortest = 0;
  private least = 0;
  private longest = Infinity;

  constructor(mesh: Mesh, most: number, slope: number) {
    this.mesh = mesh;
    this.most = most;
    this.slope = slope;
    const polygons = takePolygons();
    this.above = polygons.above;
    this.below = polygons.below;
    this.upper = polygons.upper;
    this.lower = polygons.lower;
    this.cell = mesh.cell(polygons);
    this.upper.set(1, most / slope, most);
    this.upper.count = 2;
  }

  /** Tells the mesh what is certain. A copy must not do so. */
  markFan(): void {
    this.mesh.markFan(this.upper);
  }

  /** A wave on the same mesh that can be narrowed under a hypothesis, and then dropped. */
  copy(): Wave {
    const copy = new Wave(this.mesh, this.most, this.slope);
    copy.above.copyFrom(this.above);
    copy.below.copyFrom(this.below);
    return copy;
  }

  /** At most the squared speed of its head, if the wave has this sense. */
  get leastSlope(): number {
    return this.lower.headSlope;
  }

  /** At most the velocity jump of any such wave whose pressure jump is at least `jump`. */
  slowest(jump: number): number {
    return Math.max(this.above.jumpAt(jump), jump / Math.sqrt(this.slope));
  }

  /** At least the velocity jump of any such wave whose pressure jump is below `jump`. */
  fastest(jump: number): number {
    return jump <= this.below.height ? this.below.jumpAt(jump) : Infinity;
  }

  /** Takes a narrower range of the pressure jump, and the paths that follow from it. */
  narrow(least: number, most: number): void {
    const { above, below, upper, lower } = this;
    this.least = least;
    this.most = most;
    this.shortest = least > 0 ? above.strainAt(least) : 0;
    this.longest = most <= below.height ? below.strainAt(most) : Infinity;
    above.pathTo(most, upper);
    upper.limitSlope(this.slope);
    this.slope = Math.min(this.slope, upper.headSlope);
    below.pathTo(Math.min(least, below.height), lower);
  }

  /** Rebuilds both polygons from the present paths. */
  enclose(isStubborn: boolean): void {
    const { mesh, cell, above, below } = this;
    above.clear();
    below.clear();
    cell.rewind(isStubborn);
    mesh.headSlope = Infinity;
    let isBounded = true;
    for (let from = mesh.origin, to = from.next; to; from = to, to = to.next) {
      if (to.isInsideShock) {
        cell.skip(from, to);
        below.lineTo(to.w, this.lower.height);
        continue;
      }
      const mayEndHere = to.w > this.shortest;
      cell.enclose(from, to, mayEndHere);
      if (isStubborn && mesh.sense < 0 && from.w > 0) cell.splitCases(from, to);
      const { share } = cell;
      const width = to.w - from.w;

      isBounded &&= cell.topEnd < Infinity;
      if (isBounded && from.w === 0) {
        mesh.headSlope = Math.min(cell.headSlope(to, this.most), this.slope);
        const highest = Math.max(cell.topStart, cell.top, cell.topEnd);
        const end = Math.min(highest, mesh.headSlope * width);
        above.lineTo(end / mesh.headSlope, end);
        above.lineTo(to.w, end);
      } else if (isBounded) {
        above.lineTo(from.w, cell.topStart);
        if (share > 0) above.lineTo(from.w + share * width, cell.top);
        above.lineTo(to.w, cell.topEnd);
      }

      // Where the wave cannot end, its concave path spans the cell, and only the nodes count.
      if (mayEndHere) {
        below.lineTo(from.w, cell.bottomStart);
        if (share > 0) below.lineTo(to.w - share * width, cell.bottom);
        below.lineTo(to.w, cell.bottomEnd);
      }
      below.lineTo(to.w, cell.bottomNode);

      to.topStart = cell.topStart;
      to.bulge = cell.bulge;
      to.topEnd = cell.topEnd;
      to.blur = cell.blur;
      if (below.height >= this.most) return;
    }
    if (!mesh.endsAtWall) return;
    below.lineTo(mesh.room, 0);
    below.lineTo(mesh.room, 2 * this.most);
  }

  /**
   * The relative uncertainty that a finer cell would remove; INSIDE_SHOCK if the pressure stays
   * under the lower path, so that the wave has no state in the cell. Moves both paths past the cell.
   */
  private looseness(from: Node, to: Node): number {
    const { upper, lower, mesh } = this;
    const lowerStart = lower.height;
    lower.moveTo(to.w);
    upper.moveTo(from.w);
    if (to.isInsideShock) return INSIDE_SHOCK;
    const canEnd = to.w >= this.shortest;
    const isFirst = from.w === 0;
    const poke = Math.max(to.topStart - lowerStart, to.topEnd - lower.height) + to.bulge;
    const isClear = isFirst ? mesh.headSlope * to.w < lower.height : poke < 0;
    if (isClear && !canEnd) return INSIDE_SHOCK;

    // A pressure error δ changes the velocity by δ/Q, so it weighs more where the wave is slow.
    // Within a fan only the velocity counts, which the start of the wave hardly changes.
    const reached = Math.max(to.topEnd, to.isInFan ? this.least / 2 : lower.height);
    const height = Math.min(reached, this.most);
    const blur = canEnd ? to.blur : Math.min(to.blur, Math.max(poke, 0));
    const looseness =
      blur /
      Math.min(
        height,
        Math.sqrt(height * Math.max(to.w, to.isInFan ? this.shortest / 2 : 0) * upper.lastSlope),
      );
    if (!isFirst) return Math.abs(looseness);
    const leastHead = Math.max(lower.headSlope, mesh.leastHeadSlope(to));
    return Math.max(Math.abs(looseness), 1 - leastHead / mesh.headSlope);
  }

  /** Splits the cells that are looser than the threshold. Returns how many nodes were ever made. */
  refine(threshold: number): number {
    const { mesh } = this;
    this.upper.rewind();
    this.lower.rewind();
    // Both ends of the enclosure move by what is known up to the true end, not far beyond it.
    const horizon = 2 * (1 + this.shortest);
    let previous = mesh.origin;
    let node = mesh.origin;
    let step = 0;
    const isStale = mesh.aimAt(threshold);
    for (let next = node.next; next && node.w < this.longest; next = node.next) {
      step = next.w - node.w;
      const ratio = this.looseness(node, next) / threshold;
      next.isInsideShock = ratio < 0;
      if (next.isInsideShock && node.isInsideShock) previous.next = next;
      else previous = node;
      if (ratio > 1 && node.w < horizon && mesh.insertions < MOST_NODES) {
        // The first cell's slope is of first order in its width, all else of second.
        mesh.split(node, Math.min(Math.ceil(node.w === 0 ? ratio : Math.sqrt(ratio)), MOST_PARTS));
      } else if (isStale) mesh.renew(node, next);
      node = next;
    }
    node.next = undefined;
    // Above its last node the polygon rises vertically, which must not be what bounds the head.
    const headRoom = (2 * this.most) / this.slope;
    if (node.w < Math.min(this.longest, Math.max(4 * horizon, headRoom)))
      mesh.extend(node, Math.max(2 * step, node.w / 8));
    this.markFan();
    return mesh.insertions;
  }
}
