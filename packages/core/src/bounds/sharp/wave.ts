/** Encloses the path D(w) of one side's wave, if it has a given sense. Proof: docs/sharp.md. */
import type { Side } from '../side.js';
import { Cell } from './cell.js';
import { Envelope } from './envelope.js';
import { Mesh, type Node, type Sense } from './mesh.js';
import { Path } from './path.js';

const MOST_CELLS = 4096;
const MOST_PARTS = 4;
const NODES_AT_START = 8;

export class Wave {
  /** The wave's jump D*, if it has this sense, lies in [least, most]. */
  least = 0;
  most: number;
  /** At least the squared speed of its head. */
  slope: number;

  private readonly mesh: Mesh;
  private readonly cell: Cell;
  /** Polygons above and below the closure's pressure along the wave. */
  private readonly above = new Envelope();
  private readonly below = new Envelope();
  /** Paths above and below the wave's own. */
  private readonly upper = new Path();
  private readonly lower = new Path();
  /** The wave is at least this long. */
  private shortest = 0;

  constructor(side: Side, sense: Sense, most: number, slope: number) {
    this.most = most;
    this.slope = slope;
    this.mesh = new Mesh(side, sense);
    this.cell = new Cell(this.mesh, this.upper, this.lower, this.below);
    this.upper.set(1, most / slope, most);
    this.upper.count = 2;

    // Growing cells, until the isentrope has passed the largest jump.
    let last: Node | undefined = this.mesh.origin;
    for (
      let i = 0;
      i < NODES_AT_START && last && this.mesh.jumpAt(last, last.coldPressure) < most;
      i++
    ) {
      last = this.mesh.extend(last, last.w || Math.min(most / slope / 2, 0.5));
    }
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
    if (jump <= this.below.height) return this.below.jumpAt(jump);
    return this.mesh.sense > 0 ? Math.sqrt(jump * this.mesh.room) : Infinity;
  }

  /** Takes a narrower range of the pressure jump, and the paths that follow from it. */
  narrow(least: number, most: number): void {
    this.least = least;
    this.most = most;
    this.above.pathTo(least, this.upper);
    this.shortest = this.upper.reach;
    this.above.pathTo(most, this.upper);
    this.upper.limitSlope(this.slope);
    if (most > 0) this.slope = Math.min(this.slope, this.upper.headSlope);
    this.below.pathTo(Math.min(least, this.below.height), this.lower);
  }

  /** Splits the cells that are looser than the threshold. Returns whether the mesh grew. */
  refine(threshold: number): boolean {
    const { mesh } = this;
    const before = mesh.cells;
    let node = mesh.origin;
    let step = 0;
    for (let next = node.next; next; next = node.next) {
      step = next.w - node.w;
      if (next.looseness > threshold && mesh.cells < MOST_CELLS) {
        const parts = Math.ceil(Math.sqrt(next.looseness / threshold));
        mesh.split(node, Math.min(parts, MOST_PARTS));
      }
      node = next;
    }
    if (this.below.height < this.most) mesh.extend(node, Math.max(2 * step, node.w / 8));
    return mesh.cells > before;
  }

  /** Rebuilds both polygons from the present paths, and rates each cell. */
  enclose(isStubborn: boolean): void {
    const { mesh, cell, above, below, lower } = this;
    above.clear();
    below.clear();
    cell.rewind();
    let isBounded = true;
    for (let from = mesh.origin, to = from.next; to; from = to, to = to.next) {
      const mayEndHere = to.w > this.shortest;
      const lowerStart = lower.height;
      cell.enclose(from, to, mayEndHere);
      if (isStubborn && mesh.sense < 0 && from.w > 0) cell.splitCases(from, to);
      const { topStart, top, topEnd, share } = cell;
      const width = to.w - from.w;

      // The excess is how far the polygon above lies over the lower path, as a share of its height.
      let excess = 1;
      isBounded &&= topEnd < Infinity;
      if (isBounded && from.w === 0) {
        const slope = Math.min(cell.headSlope(to, this.most), this.slope);
        const end = Math.min(topEnd, slope * width);
        above.lineTo(end / slope, end);
        above.lineTo(to.w, end);
        excess = 1 - Math.max(lower.headSlope, from.coldSlope + to.minSlope) / slope;
      } else if (isBounded) {
        above.lineTo(from.w, topStart);
        if (share > 0) above.lineTo(from.w + share * width, top);
        above.lineTo(to.w, topEnd);
        const lowerTop = lowerStart + share * (lower.height - lowerStart);
        excess = 1 - Math.min(lowerStart / topStart, lowerTop / top, lower.height / topEnd);
      }

      // Where the wave cannot end, its concave path spans the cell, and only the nodes count.
      if (mayEndHere) {
        below.lineTo(from.w, cell.bottomStart);
        if (share > 0) below.lineTo(to.w - share * width, cell.bottom);
        below.lineTo(to.w, cell.bottomEnd);
      }
      below.lineTo(to.w, cell.bottomNode);

      const blur = cell.blur / Math.min(topEnd, this.most);
      to.looseness = Math.min(mayEndHere ? 1 : excess, blur);
      if (from.w === 0) to.looseness = Math.max(to.looseness, excess);
      if (below.height >= this.most) to.next = undefined;
    }
  }
}
