/** A monotone piecewise cubic p_b(v), with its exact integral and its exact extrema. */
import type { BarotropicLaw, Domain } from '@ws/core';
import { WaveboundError } from '@ws/core';
import { Axis } from '../axis.js';
import { brief } from '../messages.js';
import { monotoneSlopes } from '../slopes.js';
import { Peaks } from './peaks.js';
import type { Points } from './points.js';

/** A cell holds v, c0 … c3 of p = Σ c_k d^k with d the distance from v, and e. */
const STRIDE = 6;
const C0 = 1;
const C1 = 2;
const C2 = 3;
const C3 = 4;
const ENERGY = 5;

function cellsOf(v: Float64Array, p: Float64Array): Float64Array {
  const slopes = monotoneSlopes(v, p);
  const cells = new Float64Array(v.length * STRIDE);
  for (let i = 0; i + 1 < v.length; i++) {
    const width = v[i + 1]! - v[i]!;
    const secant = (p[i + 1]! - p[i]!) / width;
    const [start, end] = [slopes[i]! - secant, slopes[i + 1]! - secant];
    const c2 = -(2 * start + end) / width;
    const c3 = (start + end) / width / width;
    cells.set([v[i]!, p[i]!, slopes[i]!, c2, c3], i * STRIDE);
  }
  return cells;
}

/** @param origin a point of the curve, counted by density, and e_b there. */
export function splineLaw(
  points: Points,
  domain: Domain,
  origin: { readonly index: number; readonly energy: number },
): BarotropicLaw {
  const volumes = points.rho.map((rho) => 1 / rho).reverse();
  const axis = new Axis(volumes);
  const cells = cellsOf(volumes, points.p.toReversed());
  const { vMin, vMax } = domain;

  function pressureIn(cell: number, v: number): number {
    const k = cell * STRIDE;
    const d = v - cells[k]!;
    return cells[k + C0]! + d * (cells[k + C1]! + d * (cells[k + C2]! + d * cells[k + C3]!));
  }
  function slopeIn(cell: number, v: number): number {
    const k = cell * STRIDE;
    const d = v - cells[k]!;
    return Math.max(-cells[k + C1]! - d * (2 * cells[k + C2]! + 3 * d * cells[k + C3]!), 0);
  }
  function curvatureIn(cell: number, v: number): number {
    const k = cell * STRIDE;
    return 2 * cells[k + C2]! + 6 * (v - cells[k]!) * cells[k + C3]!;
  }

  // The energy is summed outward from the origin, so that it keeps its digits where it is small.
  const zero = axis.cells - origin.index;
  function energyIn(cell: number, v: number): number {
    const node = cell < zero ? cell + 1 : cell;
    const from = volumes[node]!;
    // Simpson's rule is exact for a cubic.
    const sum = pressureIn(cell, from) + 4 * pressureIn(cell, (from + v) / 2) + pressureIn(cell, v);
    return cells[node * STRIDE + ENERGY]! - (sum / 6) * (v - from);
  }
  cells[zero * STRIDE + ENERGY] = origin.energy;
  for (let i = zero + 1; i <= axis.cells; i++)
    cells[i * STRIDE + ENERGY] = energyIn(i - 1, volumes[i]!);
  for (let i = zero - 1; i >= 0; i--) cells[i * STRIDE + ENERGY] = energyIn(i, volumes[i]!);

  // A bound asks about its two states many times, so their cells are kept.
  const recent = Float64Array.of(Number.NaN, Number.NaN);
  let [newerCell, olderCell] = [0, 0];
  const cellAt = (v: number) =>
    v === recent[0] ? newerCell : v === recent[1] ? olderCell : find(v);
  function find(v: number): number {
    if (!(v >= vMin && v <= vMax)) refuse(v);
    recent[1] = recent[0]!;
    recent[0] = v;
    olderCell = newerCell;
    newerCell = axis.cellOf(v);
    return newerCell;
  }
  function refuse(v: number): never {
    throw new WaveboundError(
      'domain',
      `rho = ${1 / v} is off the barotropic table, which covers ${brief(1 / vMax)} to ` +
        `${brief(1 / vMin)} (${v < vMin ? domain.compressionRule : domain.expansionRule}).`,
    );
  }

  /** The slope is a quadratic in each cell, so it is monotone on either side of its turn. */
  const slopePeaks = (sign: number) =>
    new Peaks(volumes, (cell) => {
      const [start, end] = [volumes[cell]!, volumes[cell + 1]!];
      const turn = start - cells[cell * STRIDE + C2]! / (3 * cells[cell * STRIDE + C3]!);
      const places = start < turn && turn < end ? [start, turn, end] : [start, end];
      return places.map((v) => [v, sign * slopeIn(cell, v)]);
    });
  const [steepest, flattest] = [slopePeaks(1), slopePeaks(-1)];
  // The curvature jumps at a node, and an interval that ends there counts both sides.
  const leastConvex = new Peaks(volumes, (cell) =>
    [volumes[cell]!, volumes[cell + 1]!].map((v) => [v, -curvatureIn(cell, v)]),
  );

  function maxSlope(low: number, high: number): number {
    if (!(low >= vMin && high <= vMax)) return Infinity;
    const first = low === recent[0] ? newerCell : low === recent[1] ? olderCell : axis.cellOf(low);
    const last = high < volumes[first + 1]! ? first : axis.cellOf(high);
    const atLow = slopeIn(first, low);
    const atHigh = slopeIn(last, high);
    // Their maximum, without a branch to mispredict.
    const ends = (atLow + atHigh + Math.abs(atLow - atHigh)) * 0.5;
    return Math.max(ends, steepest.highest(low, first, high, last));
  }

  /** Over the part of an interval that is in the table, from the peaks of -f. */
  const minimumOf = (f: typeof slopeIn, peaks: Peaks) => (vLow: number, vHigh: number) => {
    const low = Math.min(Math.max(vLow, vMin), vMax);
    const high = Math.min(Math.max(vHigh, vMin), vMax);
    const first = axis.cellOf(low);
    const last = axis.cellOf(high);
    return Math.min(f(first, low), f(last, high), -peaks.highest(low, first, high, last));
  };

  return {
    domain,
    pressure: (v) => pressureIn(cellAt(v), v),
    energy: (v) => energyIn(cellAt(v), v),
    slope: (v) => slopeIn(cellAt(v), v),
    curvature: (v) => curvatureIn(cellAt(v), v),
    maxSlope,
    minSlope: minimumOf(slopeIn, flattest),
    minCurvature: minimumOf(curvatureIn, leastConvex),
  };
}
