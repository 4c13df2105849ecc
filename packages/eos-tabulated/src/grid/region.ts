/** The valid region of a grid: which states and which boxes of states lie in it. */
import { WaveboundError } from '@ws/core';
import { brief, EDGE_ROUNDING } from '../messages.js';
import { RULES, TENSION, type Tiles } from './assumptions.js';
import type { Point } from './point.js';
import type { Surface } from './surface.js';

const isBlocked = (code: number) => code !== 0 && code !== TENSION;

export class Region {
  /** The number of blocked tiles below and to the left of each corner. */
  private readonly sums: Int32Array;

  constructor(
    readonly surface: Surface,
    private readonly tiles: Tiles,
    readonly yName: string,
    /** The table's own y, less that of the surface. */
    private readonly yOffset: number,
    readonly pInf: number,
  ) {
    const { columns, rows, codes } = tiles;
    this.sums = new Int32Array((columns + 1) * (rows + 1));
    for (let j = 0; j < rows; j++) {
      for (let i = 0, inRow = 0; i < columns; i++) {
        if (isBlocked(codes[j * columns + i]!)) inRow++;
        const k = j * (columns + 1) + i + 1;
        this.sums[k + columns + 1] = this.sums[k]! + inRow;
      }
    }
  }

  private tileOf(cells: number, count: number): number {
    return Math.min(Math.max(Math.floor(cells * this.tiles.cuts), 0), count - 1);
  }

  /** The code of a rule that is broken in the box with these corners, or 0. */
  private brokenBetween(a: Point, b: Point): number {
    const { columns, rows, codes } = this.tiles;
    const left = this.tileOf(Math.min(a.column, b.column), columns);
    const right = this.tileOf(Math.max(a.column, b.column), columns) + 1;
    const bottom = this.tileOf(Math.min(a.row, b.row), rows);
    const top = this.tileOf(Math.max(a.row, b.row), rows) + 1;
    const { sums } = this;
    const below = sums[bottom * (columns + 1) + right]! - sums[bottom * (columns + 1) + left]!;
    for (let j = top; j > bottom; j--) {
      if (sums[j * (columns + 1) + right]! - sums[j * (columns + 1) + left]! === below) break;
      for (let k = (j - 1) * columns + left; k < (j - 1) * columns + right; k++) {
        if (isBlocked(codes[k]!)) return codes[k]!;
      }
    }
    return 0;
  }

  /** The end of the table that (x, y) lies beyond, if any. */
  passedEnd(x: number, y: number): string | undefined {
    const { x: xs, y: ys } = this.surface;
    if (!(x >= xs.first - 2 * EDGE_ROUNDING)) return this.endAt('rho', Math.exp(xs.first));
    if (x > xs.last + 2 * EDGE_ROUNDING) return this.endAt('rho', Math.exp(xs.last));
    if (!(y >= ys.first)) return this.endAt(this.yName, ys.first + this.yOffset);
    return y > ys.last ? this.endAt(this.yName, ys.last + this.yOffset) : undefined;
  }

  private endAt(name: string, value: number): string {
    return `the table ends at ${name} = ${brief(value)}`;
  }

  ruleAt(point: Point): string | undefined {
    const code = this.brokenBetween(point, point);
    return code ? `there the table breaks ${RULES[code]}` : undefined;
  }

  /** Why the box between two points of the table is not valid, if it is not. */
  ruleBetween(from: Point, to: Point): string | undefined {
    const code = this.brokenBetween(from, to);
    return code ? `the table breaks ${RULES[code]} near ${this.describe(from)}` : undefined;
  }

  private describe({ x, y }: Point): string {
    return `rho = ${brief(Math.exp(x))}, ${this.yName} = ${brief(y + this.yOffset)}`;
  }

  /** The error for a wave curve that can be followed no further than a point. */
  stoppedAt(curve: string, point: Point, reason: string): WaveboundError {
    const state = `rho = ${brief(Math.exp(point.x))}, ph = ${brief(point.pressure)}`;
    return new WaveboundError('domain', `The ${curve} reaches ${state}, and then ${reason}.`);
  }
}
