/**
 * The interpolant of a grid: q = p v and e as bicubic Hermite patches in x = ln rho and y. It is
 * exact for an ideal gas, and takes zeros and negative values as they come.
 */
import { Axis } from '../axis.js';
import { badTable } from '../messages.js';
import { monotoneSlopes, nodeSlopes } from '../slopes.js';
import { cubicRoot, Weights } from './hermite.js';
import type { Grid } from './nodes.js';
import type { Jet, Point } from './point.js';

/** A node holds f, f_x, f_y and f_xy of q, and then of e. */
const STRIDE = 8;
export const Q = 0;
export const E = 4;
export type Field = typeof Q | typeof E;

/** A value this far beyond the first or last row, as a share of that cell, is rounding. */
const ROW_ROUNDING = 1e-9;
const NEWTON_PROBES = 4;

export class Surface {
  readonly x: Axis;
  readonly y: Axis;
  private readonly nodes: Float64Array;
  private readonly rowStride: number;
  private readonly across = new Weights();
  private readonly along = new Weights();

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

  /** Between the node entry k and the next node, by the weights in x. */
  private valueAt(k: number): number {
    const { nodes: n, across: w } = this;
    return n[k]! + (w.rise * (n[k + 8]! - n[k]!) + w.start * n[k + 1]! + w.end * n[k + 9]!);
  }

  /** Written out, since a bound spends most of its time here. */
  private setJet(jet: Jet, k: number): void {
    const { nodes: n, across: w, along } = this;
    const up = k + this.rowStride;
    const { rise, start, end, rise1, start1, end1 } = w;
    const f0 = n[k + 8]! - n[k]!;
    const d0 = n[k + 10]! - n[k + 2]!;
    const f1 = n[up + 8]! - n[up]!;
    const d1 = n[up + 10]! - n[up + 2]!;
    const low = n[k]! + (rise * f0 + start * n[k + 1]! + end * n[k + 9]!);
    const lowY = n[k + 2]! + (rise * d0 + start * n[k + 3]! + end * n[k + 11]!);
    const high = n[up]! + (rise * f1 + start * n[up + 1]! + end * n[up + 9]!);
    const highY = n[up + 2]! + (rise * d1 + start * n[up + 3]! + end * n[up + 11]!);
    const lowX = rise1 * f0 + start1 * n[k + 1]! + end1 * n[k + 9]!;
    const lowXY = rise1 * d0 + start1 * n[k + 3]! + end1 * n[k + 11]!;
    const highX = rise1 * f1 + start1 * n[up + 1]! + end1 * n[up + 9]!;
    const highXY = rise1 * d1 + start1 * n[up + 3]! + end1 * n[up + 11]!;
    jet.f = low + (along.rise * (high - low) + along.start * lowY + along.end * highY);
    jet.y = along.rise1 * (high - low) + along.start1 * lowY + along.end1 * highY;
    jet.x = lowX + (along.rise * (highX - lowX) + along.start * lowXY + along.end * highXY);
    jet.xy = along.rise1 * (highX - lowX) + along.start1 * lowXY + along.end1 * highXY;
    jet.yy = along.bend(low, lowY, high, highY);
  }

  private setBendInX(jet: Jet, k: number): void {
    const { nodes: n, across, along } = this;
    const up = k + this.rowStride;
    jet.xx = along.value(
      across.bend(n[k]!, n[k + 1]!, n[k + 8]!, n[k + 9]!),
      across.bend(n[k + 2]!, n[k + 3]!, n[k + 10]!, n[k + 11]!),
      across.bend(n[up]!, n[up + 1]!, n[up + 8]!, n[up + 9]!),
      across.bend(n[up + 2]!, n[up + 3]!, n[up + 10]!, n[up + 11]!),
    );
  }

  /** At the place in the cell (i, j) that the weights have been moved to. */
  private setJets(point: Point, i: number, j: number): number {
    const k = j * this.rowStride + i * STRIDE;
    this.setJet(point.q, k + Q);
    this.setJet(point.e, k + E);
    point.column = i + this.across.share;
    point.row = j + this.along.share;
    return k;
  }

  /** Sets every derivative, as seen from inside the cell (i, j), at the shares s and t of it. */
  sample(point: Point, i: number, j: number, s: number, t: number): void {
    this.across.moveTo(this.x.nodes, i, s);
    this.along.moveTo(this.y.nodes, j, t);
    const k = this.setJets(point, i, j);
    this.setBendInX(point.q, k + Q);
    this.setBendInX(point.e, k + E);
  }

  /** Adds f_xx to a point. */
  complete(point: Point): Point {
    const [i, j] = [this.x.cellOf(point.x), this.y.cellOf(point.y)];
    this.sample(point, i, j, point.column - i, point.row - j);
    return point;
  }

  /** Sets the point to (x, y), with all but f_xx. */
  evaluate(point: Point, x: number, y: number): void {
    point.x = x;
    point.y = y;
    this.update(point);
  }

  /** Apart from `evaluate`, which is then small enough to inline, so that no number is boxed. */
  private update(point: Point): void {
    const { x, y } = point;
    const i = this.x.cellOf(x);
    const j = this.y.cellOf(y);
    const xs = this.x.nodes;
    const ys = this.y.nodes;
    this.across.moveTo(xs, i, (x - xs[i]!) / (xs[i + 1]! - xs[i]!));
    this.along.moveTo(ys, j, (y - ys[j]!) / (ys[j + 1]! - ys[j]!));
    this.setJets(point, i, j);
  }

  /** The y at which a field has this value at x; ∓Infinity if it is below or above the table. */
  solve(field: Field, x: number, value: number): number {
    const { rowStride } = this;
    const xs = this.x.nodes;
    const ys = this.y.nodes;
    const i = this.x.cellOf(x);
    this.across.moveTo(xs, i, (x - xs[i]!) / (xs[i + 1]! - xs[i]!));
    const base = i * STRIDE + field;
    // Each row is a miss of the cache, so Newton's method picks the first few, and then bisection.
    let j = 0;
    let high = this.y.cells - 1;
    for (let probe = 0, row = (high + 1) >> 1; j < high; probe++) {
      const miss = value - this.valueAt(base + row * rowStride);
      if (miss >= 0) j = row;
      else high = row - 1;
      const next =
        probe < NEWTON_PROBES
          ? this.y.cellOf(ys[row]! + miss / this.valueAt(base + row * rowStride + 2))
          : (j + high + 1) >> 1;
      row = Math.min(Math.max(next, j + 1), high);
    }
    const k = base + j * rowStride;
    const f0 = this.valueAt(k) - value;
    const f1 = this.valueAt(k + rowStride) - value;
    if (!(f0 <= 0)) return f0 <= ROW_ROUNDING * (f1 - f0) ? ys[j]! : -Infinity;
    if (f1 < 0) return -f1 <= ROW_ROUNDING * (f1 - f0) ? ys[j + 1]! : Infinity;
    const width = ys[j + 1]! - ys[j]!;
    const d0 = this.valueAt(k + 2) * width;
    const d1 = this.valueAt(k + rowStride + 2) * width;
    return Math.min(ys[j]! + width * cubicRoot(f0, d0, f1, d1), ys[j + 1]!);
  }
}
