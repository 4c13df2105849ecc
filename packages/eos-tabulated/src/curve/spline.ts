/** A monotone piecewise cubic p_b(v), with its exact integral and its exact extrema. */
import type { BarotropicLaw, Domain } from '@ws/core';
import { WaveboundError } from '@ws/core';
import { Axis } from '../axis.js';
import { brief } from '../messages.js';
import { monotoneSlopes } from '../slopes.js';
import type { Points } from './points.js';
import { RangeMaximum } from './range-maximum.js';

/** A cell holds v, c0 … c3 of p = Σ c_k d^k with d the distance from v, e, and the slope's turn. */
const STRIDE = 7;
const [C0, C1, C2, C3, ENERGY, TURN] = [1, 2, 3, 4, 5, 6];

function cellsOf(v: Float64Array, p: Float64Array): Float64Array {
  const slopes = monotoneSlopes(v, p);
  const cells = new Float64Array(v.length * STRIDE);
  for (let i = 0; i + 1 < v.length; i++) {
    const width = v[i + 1]! - v[i]!;
    const secant = (p[i + 1]! - p[i]!) / width;
    const [start, end] = [slopes[i]! - secant, slopes[i + 1]! - secant];
    const c2 = -(2 * start + end) / width;
    const c3 = (start + end) / width / width;
    cells.set([v[i]!, p[i]!, slopes[i]!, c2, c3, 0, v[i]! - c2 / (3 * c3)], i * STRIDE);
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

  function cellAt(v: number): number {
    if (v >= vMin && v <= vMax) return axis.cellOf(v);
    throw new WaveboundError(
      'domain',
      `rho = ${1 / v} is off the barotropic table, which covers ${brief(1 / vMax)} to ` +
        `${brief(1 / vMin)} (${v < vMin ? domain.compressionRule : domain.expansionRule}).`,
    );
  }

  /** A quadratic slope is extreme at the ends or at its turn. */
  function slopeExtremeIn(sign: 1 | -1, cell: number, low: number, high: number): number {
    const ends = Math.max(sign * slopeIn(cell, low), sign * slopeIn(cell, high));
    const turn = cells[cell * STRIDE + TURN]!;
    return low < turn && turn < high ? Math.max(ends, sign * slopeIn(cell, turn)) : ends;
  }

  /** The maximum over an interval, from that over a part of one cell. */
  function maximum(within: (cell: number, low: number, high: number) => number) {
    const whole = volumes.subarray(1).map((end, cell) => within(cell, volumes[cell]!, end));
    const range = new RangeMaximum(whole);
    return (low: number, high: number) => {
      const first = axis.cellOf(low);
      if (high <= volumes[first + 1]! || first + 1 === axis.cells) return within(first, low, high);
      const last = axis.cellOf(high);
      return Math.max(
        within(first, low, volumes[first + 1]!),
        within(last, volumes[last]!, high),
        range.over(first + 1, last),
      );
    };
  }
  const steepest = maximum((cell, low, high) => slopeExtremeIn(1, cell, low, high));
  const flattest = maximum((cell, low, high) => slopeExtremeIn(-1, cell, low, high));
  const leastConvex = maximum(
    (cell, low, high) => -Math.min(curvatureIn(cell, low), curvatureIn(cell, high)),
  );
  const inside = (v: number) => Math.min(Math.max(v, vMin), vMax);

  return {
    domain,
    pressure: (v) => pressureIn(cellAt(v), v),
    energy: (v) => energyIn(cellAt(v), v),
    slope: (v) => slopeIn(cellAt(v), v),
    curvature: (v) => curvatureIn(cellAt(v), v),
    maxSlope: (low, high) => (low >= vMin && high <= vMax ? steepest(low, high) : Infinity),
    minSlope: (low, high) => -flattest(inside(low), inside(high)),
    // The curvature jumps at a node, and an interval that ends there counts both sides.
    minCurvature: (low, high) => -leastConvex(inside(low), inside(high * (1 + Number.EPSILON))),
  };
}
