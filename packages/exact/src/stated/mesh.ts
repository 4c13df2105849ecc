import { type Domain, findRoot, isWaveboundError, type WaveboundError } from '@ws/core';
import type { BarotropicMesh } from '../composite/barotropic-mesh.js';
import { EDGE_WIDTH } from '../composite/march.js';
import { pocketBetween } from '../composite/pockets.js';
import type { Mesh, Path } from '../medium.js';
import { notFound, type Point, passesEnd } from '../point.js';
import type { Sense } from '../wave-curve.js';
import type { Region, Regions } from './regions.js';
import { looksSmooth, NEGLIGIBLE } from './samples.js';

/** Steps are in ln(v - vMin). */
const LONGEST_STEP = 0.5;
const FIRST_STEP = 1 / 8;
/** Relative to the volume. */
const SHORTEST_CELL = 1e-13;
/** A cell ends this far before a switch, relative to the volume. The next, four times that, crosses it. */
const KINK_MARGIN = 1e-11;
/** An enclosure is loose if it fails on cells of twice this step. Far out in a fan, the second counts. */
const [LOOSE_STEP, FAR_LOOSE_STEP] = [2 ** -8, 2 ** -6];
const FAR_EXPANSION = 30;
/** Among cells that are shorter than this step, one in so many asks whether looseness is the cause. */
const PATIENCE = 16;
/** The mesh ends when the density has changed by these factors. Powers of it are then still in range. */
const [MOST_COMPRESSION, MOST_EXPANSION] = [1e8, 1e40];
const MOST_CELLS = 1e5;

const unresolved = ({ v, ph }: Point) =>
  notFound(`the law is not resolved at rho = ${1 / v}, ph = ${ph}`);

/** Just beyond a switch, if there is one next to `v`. */
export const acrossKink = (v: number, sense: Sense) => v * (1 - 4 * sense * KINK_MARGIN);

/**
 * Steps along one path at a time, since a feature of a formula may lie in e or T as well as in v.
 * An enclosure over each cell shows that the curvature keeps its sign there, or is monotone, or
 * hardly moves the sound speed. So no feature is passed, however narrow. Cells end at switches.
 * Only where terms cancel, so that the enclosure fails all along a stretch, samples take its place.
 */
export class StatedMesh implements Mesh {
  private last: Point | undefined;
  private step = FIRST_STEP;
  private shortCells = 0;

  /** @param opaque the mesh of the parts without a formula, if there are any. */
  constructor(
    private readonly regions: Regions,
    private readonly domain: Domain,
    private readonly sense: Sense,
    private readonly start: number,
    private readonly opaque?: BarotropicMesh,
  ) {}

  endsAt({ v }: Point): boolean {
    const { vMin, vMax } = this.domain;
    const room = this.sense > 0 ? 1 - vMin / v : vMax / v - 1;
    return (
      room < EDGE_WIDTH || this.start > MOST_COMPRESSION * v || v > MOST_EXPANSION * this.start
    );
  }

  next(from: Point, at: Path, limit?: number): Point | WaveboundError {
    const { sense, regions } = this;
    const { vMin, vMax } = this.domain;
    if (this.endsAt(from)) return passesEnd(this.domain, sense > 0);
    const region = regions.at(from);
    const nearer = (a: number, b = a) => (sense * (a - b) > 0 ? a : b);
    const looseStep = from.v > FAR_EXPANSION * this.start ? FAR_LOOSE_STEP : LOOSE_STEP;
    let isShort = false;
    let farthest = nearer(sense > 0 ? vMin : (from.v + vMax) / 2, this.opaque?.after(from));
    farthest = nearer(farthest, limit);
    let refusal: WaveboundError | undefined;
    let step = from === this.last ? Math.min(1.5 * this.step, LONGEST_STEP) : FIRST_STEP;
    for (; (from.v - vMin) * step > SHORTEST_CELL * from.v; step /= 2) {
      const length = (from.v - vMin) * step;
      const v = nearer(this.stepFrom(from.v, step), farthest);
      if (step < looseStep && !isShort) {
        isShort = true;
        const end = nearer(this.stepFrom(from.v, 2 * FIRST_STEP), farthest);
        const sampled =
          this.shortCells++ % PATIENCE === 0 && this.bySamples(from, end, at, looseStep);
        if (sampled) {
          [this.shortCells, this.step, this.last] = [0, looseStep, sampled];
          return sampled;
        }
      }
      try {
        let to = at(v);
        if (regions.at(to) !== region) {
          const across = at(acrossKink(from.v, sense));
          if (regions.at(across) !== region) return this.crossing(from, across, step, at);
          to = this.beforeSwitch(region, across, to, at);
          farthest = to.v;
        }
        if (!this.resolves(region, from, to, at)) continue;
        this.step = step;
        this.last = (this.opaque && pocketBetween(from, to, at)) ?? to;
        return this.last;
      } catch (error) {
        if (!isWaveboundError(error)) throw error;
        refusal = error;
        if (length < EDGE_WIDTH * from.v) break;
      }
    }
    return refusal ?? unresolved(from);
  }

  between(from: number, to: number, at: Path): number[] {
    const nodes: number[] = [];
    let point = at(from);
    while (this.sense * (point.v - to) > EDGE_WIDTH * to && !this.endsAt(point)) {
      if (nodes.length > MOST_CELLS) throw notFound(`a shock spans more than ${MOST_CELLS} cells`);
      const next = this.next(point, at, to);
      if (isWaveboundError(next)) throw next;
      if (this.sense * (next.v - to) > 0) nodes.push(next.v);
      point = next;
    }
    return nodes;
  }

  private stepFrom(v: number, step: number): number {
    const length = (v - this.domain.vMin) * step;
    return this.sense > 0 ? v - length / (1 + step) : v + length;
  }

  /**
   * The end of a long cell that looks smooth, if the enclosure also fails in its middle and near its
   * end. A narrow feature cannot be in all those places. Only an edge may make the cell short.
   */
  private bySamples(from: Point, end: number, at: Path, looseStep: number): Point | undefined {
    const { regions } = this;
    const region = regions.at(from);
    const probe = Math.abs(this.stepFrom(from.v, 2 * looseStep) - from.v);
    let shortest = probe;
    for (let width = end - from.v; Math.abs(width) > shortest; width /= 2) {
      try {
        const points = [from, ...[1, 2, 3, 4].map((i) => at(from.v + (i / 4) * width))];
        if (points.some((point) => regions.at(point) !== region) || !looksSmooth(points)) continue;
        const [middle, to] = [points[2]!, points[4]!];
        const length = Math.sign(width) * Math.min(probe, Math.abs(width) / 3);
        const isTight =
          this.resolves(region, middle, at(middle.v + length), at) ||
          this.resolves(region, at(to.v - length), to, at);
        return isTight ? undefined : to;
      } catch (error) {
        if (!isWaveboundError(error)) throw error;
        shortest = Math.max(Math.abs(width) / 16, EDGE_WIDTH * from.v);
      }
    }
    return undefined;
  }

  private crossing(from: Point, across: Point, step: number, at: Path): Point | WaveboundError {
    const modulus = Math.max(from.soundSquared, across.soundSquared) / from.v + Math.abs(from.p);
    // Ten times what the slopes explain is a step that is too narrow to trace.
    const change = Math.abs(across.p - from.p);
    // Along the line of a strong shock, the heating moves p far more than the sound speed does.
    const beside = ({ v, p }: Point, sense: Sense) => Math.abs(at(acrossKink(v, sense)).p - p);
    if (
      change > 40 * KINK_MARGIN * modulus &&
      change > 10 * Math.max(beside(across, this.sense), beside(from, -this.sense as Sense))
    )
      return unresolved(from);
    const jump = Math.abs(across.soundSquared - from.soundSquared);
    const smooth = 8 * KINK_MARGIN * (Math.abs(from.bend) + Math.abs(across.bend));
    this.step = step;
    this.last = { ...across, isBeyondKink: jump > NEGLIGIBLE * from.soundSquared + smooth };
    return this.last;
  }

  private beforeSwitch(region: Region, inside: Point, outside: Point, at: Path): Point {
    const { regions, sense } = this;
    const signed = (v: number) => {
      const point = at(v);
      return (regions.at(point) === region ? 1 : -1) * regions.clearance(point);
    };
    const [low, high] = sense > 0 ? [outside.v, inside.v] : [inside.v, outside.v];
    const bracket = findRoot(signed, low, high);
    return at((sense > 0 ? bracket.high : bracket.low) * (1 + sense * KINK_MARGIN));
  }

  private resolves(region: Region, from: Point, to: Point, at: Path): boolean {
    const [first, last] = [from.theta!, to.theta!];
    // A parabola strays from its chord by this much, and its rate by four times that. Both are doubled.
    const sag = Math.abs(at(from.v / 2 + to.v / 2).theta! - (first + last) / 2);
    const change = last - first;
    const overshoot = Math.abs(change) > 8 * sag ? 0 : 2 * sag;
    const ratio = from.v / to.v;
    const strain = 1 - to.v / from.v;
    const rate = region.bendRate({
      v: [Math.min(from.v, to.v), Math.max(from.v, to.v)],
      theta: [Math.min(first, last) - overshoot, Math.max(first, last) + overshoot],
      v0: from.v,
      strain,
      thermalRate: [change - 8 * sag, change + 8 * sag],
    });
    if (!rate) return false;
    const [low, high] = rate;
    const most = Math.max(-low, high);
    // Both ends are scaled by the volume of the first.
    const bend = to.bend * ratio ** 3;
    // Even a monotone curvature must be bounded, or the quadratures could miss a step.
    const isMonotone = (low > 0 || high < 0) && most <= 8 * Math.abs(bend - from.bend);
    const keepsSign = from.bend > 0 === bend > 0 && most < Math.abs(from.bend + bend);
    const soundSquared = Math.max(from.soundSquared, to.soundSquared * ratio * ratio);
    return isMonotone || keepsSign || most * Math.abs(strain) <= NEGLIGIBLE * soundSquared + 1e-290;
  }
}
