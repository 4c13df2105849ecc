/**
 * The interpolant of a grid: q = p v and e as bicubic Hermite patches in x = ln rho and y. It is
 * exact for an ideal gas, and takes zeros and negative values as they come.
 */
import { Axis } from '../axis.js';
import { badTable } from '../messages.js';
import { monotoneSlopes, nodeSlopes } from '../slopes.js';
import type { Grid } from './nodes.js';
import type { Jet, Point } from './point.js';

/** A node holds f, f_x, f_y and f_xy of q, and then of e. */
const STRIDE = 8;
export const Q = 0;
export const E = 4;
export type Field = typeof Q | typeof E;

/** A value this far beyond the first or last row, as a share of that cell, is rounding. */
const ROW_ROUNDING = 1e-9;
const MOST_STEPS = 100;

/** The weights of (f0, f0', f1, f1') in a cubic, in its derivative and in its second derivative. */
function setWeights(weights: Float64Array, s: number, width: number): void {
  const r = 1 - s;
  const step = s * s * (3 - 2 * s);
  const inverse = 1 / width;
  weights[0] = 1 - step;
  weights[1] = s * r * r * width;
  weights[2] = step;
  weights[3] = -s * s * r * width;
  weights[4] = 6 * s * r * inverse;
  weights[5] = r * (1 - 3 * s);
  weights[6] = s * (3 * s - 2);
  weights[7] = (6 - 12 * s) * inverse * inverse;
  weights[8] = (6 * s - 4) * inverse;
  weights[9] = (6 * s - 2) * inverse;
}

const heightOf = (w: Float64Array, f0: number, d0: number, f1: number, d1: number) =>
  w[0]! * f0 + w[1]! * d0 + w[2]! * f1 + w[3]! * d1;
const slopeOf = (w: Float64Array, f0: number, d0: number, f1: number, d1: number) =>
  w[4]! * (f1 - f0) + w[5]! * d0 + w[6]! * d1;
const bendOf = (w: Float64Array, f0: number, d0: number, f1: number, d1: number) =>
  w[7]! * (f1 - f0) + w[8]! * d0 + w[9]! * d1;

/** The root in [0, 1] of the cubic with these values and slopes at its ends, for f0 <= 0 <= f1. */
function cubicRoot(f0: number, d0: number, f1: number, d1: number): number {
  const c2 = 3 * (f1 - f0) - 2 * d0 - d1;
  const c3 = 2 * (f0 - f1) + d0 + d1;
  let low = 0;
  let high = 1;
  let t = f0 / (f0 - f1) || 0;
  for (let step = 0; step < MOST_STEPS; step++) {
    const f = f0 + t * (d0 + t * (c2 + t * c3));
    if (f === 0) break;
    if (f < 0) low = t;
    else high = t;
    const next = t - f / (d0 + t * (2 * c2 + 3 * t * c3));
    // Newton's next step would be the square of this one.
    if (Math.abs(next - t) <= 1e-9 * t) return next;
    t = next > low && next < high ? next : (low + high) / 2;
  }
  return t;
}

export class Surface {
  readonly x: Axis;
  readonly y: Axis;
  private readonly nodes: Float64Array;
  private readonly rowStride: number;
  private readonly across = new Float64Array(10);
  private readonly along = new Float64Array(10);

  constructor({ rho, y, p, e }: Grid) {
    this.x = new Axis(rho.map(Math.log));
    this.y = new Axis(y);
    this.nodes = new Float64Array(p.length * STRIDE);
    this.rowStride = rho.length * STRIDE;
    this.fill(Q, (k) => p[k]! / rho[k % rho.length]!);
    this.fill(E, (k) => e[k]!);
    if (!this.nodes.every(Number.isFinite)) {
      throw badTable(
        'the slopes of the grid leave the range of double precision. Use other units.',
      );
    }
  }

  private fill(field: Field, valueAt: (node: number) => number): void {
    const { nodes, rowStride } = this;
    const [x, y] = [this.x.nodes, this.y.nodes];
    for (let i = 0; i < x.length; i++) {
      const values = y.map((_, j) => valueAt(j * x.length + i));
      const slopes = monotoneSlopes(y, values);
      for (let j = 0, k = i * STRIDE + field; j < y.length; j++, k += rowStride) {
        nodes[k] = values[j]!;
        nodes[k + 2] = slopes[j]!;
      }
    }
    // The coldest row is treated apart, so that its kinks do not drown a small thermal part.
    const rowOf = (start: number) => x.map((_, i) => nodes[start + i * STRIDE]!);
    const cold = rowOf(field);
    const coldSlopes = nodeSlopes(x, cold);
    for (let start = field; start < nodes.length; start += rowStride) {
      const slopes = nodeSlopes(
        x,
        rowOf(start).map((value, i) => value - cold[i]!),
      );
      const twists = nodeSlopes(x, rowOf(start + 2));
      for (let i = 0; i < x.length; i++) {
        nodes[start + i * STRIDE + 1] = coldSlopes[i]! + slopes[i]!;
        nodes[start + i * STRIDE + 3] = twists[i]!;
      }
    }
  }

  /** Applies the weights in x to the two nodes at k and after it. */
  private blend(of: typeof heightOf, k: number): number {
    const { nodes } = this;
    return of(this.across, nodes[k]!, nodes[k + 1]!, nodes[k + STRIDE]!, nodes[k + STRIDE + 1]!);
  }

  private setJet(jet: Jet, k: number): void {
    const { nodes: n, across, along } = this;
    const up = k + this.rowStride;
    const f0 = heightOf(across, n[k]!, n[k + 1]!, n[k + 8]!, n[k + 9]!);
    const d0 = heightOf(across, n[k + 2]!, n[k + 3]!, n[k + 10]!, n[k + 11]!);
    const f1 = heightOf(across, n[up]!, n[up + 1]!, n[up + 8]!, n[up + 9]!);
    const d1 = heightOf(across, n[up + 2]!, n[up + 3]!, n[up + 10]!, n[up + 11]!);
    const f0x = slopeOf(across, n[k]!, n[k + 1]!, n[k + 8]!, n[k + 9]!);
    const d0x = slopeOf(across, n[k + 2]!, n[k + 3]!, n[k + 10]!, n[k + 11]!);
    const f1x = slopeOf(across, n[up]!, n[up + 1]!, n[up + 8]!, n[up + 9]!);
    const d1x = slopeOf(across, n[up + 2]!, n[up + 3]!, n[up + 10]!, n[up + 11]!);
    jet.f = heightOf(along, f0, d0, f1, d1);
    jet.x = heightOf(along, f0x, d0x, f1x, d1x);
    jet.y = slopeOf(along, f0, d0, f1, d1);
    jet.xy = slopeOf(along, f0x, d0x, f1x, d1x);
    jet.yy = bendOf(along, f0, d0, f1, d1);
  }

  private setInCell(point: Point, i: number, j: number, s: number, t: number): number {
    setWeights(this.across, s, this.x.nodes[i + 1]! - this.x.nodes[i]!);
    setWeights(this.along, t, this.y.nodes[j + 1]! - this.y.nodes[j]!);
    const k = j * this.rowStride + i * STRIDE;
    this.setJet(point.q, k + Q);
    this.setJet(point.e, k + E);
    point.column = i + s;
    point.row = j + t;
    return k;
  }

  /** Sets every derivative, as seen from inside the cell (i, j), at the shares s and t of it. */
  sample(point: Point, i: number, j: number, s: number, t: number): void {
    const k = this.setInCell(point, i, j, s, t);
    point.q.xx = this.bendInX(k + Q);
    point.e.xx = this.bendInX(k + E);
  }

  /** Adds f_xx to a point. */
  complete(point: Point): Point {
    const [i, j] = [this.x.cellOf(point.x), this.y.cellOf(point.y)];
    this.sample(point, i, j, point.column - i, point.row - j);
    return point;
  }

  private bendInX(k: number): number {
    const up = k + this.rowStride;
    const [f0, d0] = [this.blend(bendOf, k), this.blend(bendOf, k + 2)];
    return heightOf(this.along, f0, d0, this.blend(bendOf, up), this.blend(bendOf, up + 2));
  }

  /** Sets the point to (x, y), with all but f_xx. */
  evaluate(point: Point, x: number, y: number): void {
    const i = this.x.cellOf(x);
    const j = this.y.cellOf(y);
    const xs = this.x.nodes;
    const ys = this.y.nodes;
    const s = (x - xs[i]!) / (xs[i + 1]! - xs[i]!);
    this.setInCell(point, i, j, s, (y - ys[j]!) / (ys[j + 1]! - ys[j]!));
    point.x = x;
    point.y = y;
  }

  /** The y at which a field has this value at x; ∓Infinity if it is below or above the table. */
  solve(field: Field, x: number, value: number): number {
    const { rowStride } = this;
    const xs = this.x.nodes;
    const ys = this.y.nodes;
    const i = this.x.cellOf(x);
    setWeights(this.across, (x - xs[i]!) / (xs[i + 1]! - xs[i]!), xs[i + 1]! - xs[i]!);
    const base = i * STRIDE + field;
    let j = 0;
    for (let high = this.y.cells - 1; j < high; ) {
      const middle = (j + high + 1) >> 1;
      if (this.blend(heightOf, base + middle * rowStride) <= value) j = middle;
      else high = middle - 1;
    }
    const k = base + j * rowStride;
    const f0 = this.blend(heightOf, k) - value;
    const f1 = this.blend(heightOf, k + rowStride) - value;
    if (!(f0 <= 0)) return f0 <= ROW_ROUNDING * (f1 - f0) ? ys[j]! : -Infinity;
    if (f1 < 0) return -f1 <= ROW_ROUNDING * (f1 - f0) ? ys[j + 1]! : Infinity;
    const width = ys[j + 1]! - ys[j]!;
    const d0 = this.blend(heightOf, k + 2) * width;
    const d1 = this.blend(heightOf, k + rowStride + 2) * width;
    return Math.min(ys[j]! + width * cubicRoot(f0, d0, f1, d1), ys[j + 1]!);
  }
}
