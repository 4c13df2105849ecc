import type { BarotropicLaw, Closure, WaveboundError } from '@ws/core';
import type { Mesh, Path } from '../medium.js';
import { asEdge, type Point, passesEnd } from '../point.js';
import type { Sense } from '../wave-curve.js';
import { EDGE_WIDTH } from './march.js';
import { pocketBetween } from './pockets.js';

/** Steps are in ln(v - vMin). */
const LONGEST_STEP = 0.5;
const SHORTEST_STEP = 1e-13;
/** The error of Simpson's rule for the slope on a cell, relative to the total slope. */
const RESOLUTION = 3e-7;
/** A part whose slope is this small beside the total shapes no wave. */
const NEGLIGIBLE = 1e-10;
/** The mesh ends when the density has changed by this factor. */
const RANGE = 1e100;

/** Whether the slope's enclosure shows a peak or a steep flank that the cell's ends do not. */
function hidesFeature(law: BarotropicLaw, low: number, high: number, total: number): boolean {
  const most = law.maxSlope(low, high);
  if (most <= NEGLIGIBLE * total) return false;
  const atLow = law.slope(low);
  const atHigh = law.slope(high);
  if (Math.max(atLow, atHigh) > 3 * Math.min(atLow, atHigh) + NEGLIGIBLE * total) return true;
  if (most <= 1.02 * Math.max(atLow, atHigh)) return false;
  // A peak stays in one half of the cell. What a loose enclosure adds shrinks in both.
  const [middle, ends] = [(low + high) / 2, Math.max(atLow, atHigh)];
  const inHalves = Math.max(law.maxSlope(low, middle), law.maxSlope(middle, high));
  if (most < Infinity && inHalves - ends < 0.75 * (most - ends) && law.slope(middle) <= ends)
    return false;
  // An enclosure that is loose even on a point tells nothing.
  return law.maxSlope(low, low) <= 1.01 * atLow && law.maxSlope(high, high) <= 1.01 * atHigh;
}

/** Cells shrink around a jump of the slope, until one that is too short to matter holds it. */
function isKink(from: Point, to: Point): boolean {
  const strain = Math.abs(to.v / from.v - 1);
  if (strain > EDGE_WIDTH) return false;
  const smooth = 2 * strain * (Math.abs(from.bend) + Math.abs(to.bend));
  // Next to a spinodal, the sound speed is what is left of terms as large as the pressure.
  const terms = from.soundSquared + Math.abs(from.p - from.ph) * from.v;
  return Math.abs(to.soundSquared - from.soundSquared) > RESOLUTION * terms + smooth;
}

/** The last point on the way to a volume at which the law refuses, unless that is `from`. */
function beforeEdge(from: Point, refused: number, at: (v: number) => Point): Point | undefined {
  let last: Point | undefined;
  let beyond = refused;
  let v = from.v * (1 + 2 * EDGE_WIDTH * Math.sign(refused - from.v));
  for (let step = 0; step < 64; step++) {
    try {
      last = at(v);
    } catch (error) {
      asEdge(error);
      beyond = v;
    }
    if (!last || Math.abs(beyond / last.v - 1) < EDGE_WIDTH) break;
    v = (last.v + beyond) / 2;
  }
  return last;
}

/**
 * Volumes from a state outward, so close that the barotropic slope is nearly a parabola between
 * neighbours. A feature cannot fall between them, however narrow: it shows in its part's
 * `maxSlope`, or as a step in the pressure. Nodes are added only as far as they are asked for.
 */
export class BarotropicMesh implements Mesh {
  private readonly nodes: number[];
  private step = LONGEST_STEP / 8;

  constructor(
    private readonly closure: Closure,
    private readonly sense: Sense,
    start: number,
  ) {
    this.nodes = [start];
  }

  next(from: Point, at: Path): Point | WaveboundError {
    const node = this.after(from);
    if (node === undefined) return passesEnd(this.closure.domain, this.sense > 0);
    try {
      const next = at(node);
      if (isKink(from, next)) return { ...next, isBeyondKink: true };
      return pocketBetween(from, next, at) ?? next;
    } catch (error) {
      const edge = asEdge(error);
      return beforeEdge(from, node, at) ?? edge;
    }
  }

  endsAt(point: Point): boolean {
    return this.after(point) === undefined;
  }

  /** The first node beyond a point, or undefined at the end of the domain or of the range. */
  after({ v, soundSquared }: Point): number | undefined {
    const { nodes, sense } = this;
    while (sense * (v - nodes[nodes.length - 1]!) <= 0) {
      if (!this.extend(soundSquared / v / v)) return undefined;
    }
    let low = 0;
    let high = nodes.length - 1;
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (sense * (v - nodes[middle]!) > 0) high = middle;
      else low = middle;
    }
    return nodes[high];
  }

  between(from: number, to: number): number[] {
    return this.nodes.filter((v) => this.sense * (from - v) > 0 && this.sense * (v - to) > 0);
  }

  private extend(totalSlope: number): boolean {
    const { vMin, vMax } = this.closure.domain;
    const v = this.nodes[this.nodes.length - 1]!;
    const room = this.sense > 0 ? 1 - vMin / v : vMax / v - 1;
    const change = Math.max(v / this.nodes[0]!, this.nodes[0]! / v);
    if (room < 1e-12 || change > RANGE || v > 1e300 || v < 1e-300) return false;

    // Far out in a fan the slope is a power law, and little mass is left.
    const resolution = RESOLUTION * (this.sense > 0 ? 1 : Math.max(1, change / 1e3));
    for (this.step = Math.min(1.5 * this.step, LONGEST_STEP); ; this.step /= 2) {
      const length = Math.max((v - vMin) * this.step, SHORTEST_STEP * v);
      const next =
        this.sense > 0 ? v - length / (1 + this.step) : Math.min(v + length, (v + vMax) / 2);
      const [low, high] = this.sense > 0 ? [next, v] : [v, next];
      if (length <= SHORTEST_STEP * v || this.resolves(low, high, totalSlope, resolution)) {
        this.nodes.push(next);
        return true;
      }
    }
  }

  private resolves(low: number, high: number, totalSlope: number, resolution: number): boolean {
    const { barotropic, parts } = this.closure;
    const middle = barotropic.slope((low + high) / 2);
    const total = Math.max(totalSlope, middle);
    const mean = (barotropic.slope(low) + 4 * middle + barotropic.slope(high)) / 6;
    const atLow = barotropic.pressure(low);
    const atHigh = barotropic.pressure(high);
    // A law may lose digits to terms as large as the pressure's change over a unit strain.
    const rounding = 64 * Number.EPSILON * (Math.abs(atLow) + Math.abs(atHigh) + total * high);
    const error = Math.abs(atLow - atHigh - mean * (high - low));
    return (
      !(error > resolution * total * (high - low) + rounding) &&
      !parts.some((part) => hidesFeature(part, low, high, total))
    );
  }
}
