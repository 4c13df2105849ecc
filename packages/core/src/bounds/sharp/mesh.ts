/**
 * The strains at which one wave is examined, with all that does not change between rounds.
 * As in `fast`, pressures are multiplied by the side's volume, and so are squared speeds.
 */
import { NO_BAROTROPIC } from '../../barotropic-sum.js';
import { curveAccuracy, isentropeError } from '../../hydro/curves.js';
import { ROUNDING } from '../rounding.js';
import { type Side, scaledMaxSlope } from '../side.js';
import { watchState } from '../watch.js';

/** +1 for a compression, -1 for an expansion. */
export type Sense = 1 | -1;

/** A node, and the cell that ends at it. The initial values only mark the fields as doubles. */
export class Node {
  /** The strain, and the volume v (1 - sense w). */
  w = 0.5;
  volume = 0.5;
  /** B: the jump in p_b. */
  barotropic = 0.5;
  /** e_h at this volume, less the area under the wave's path. */
  energy = 0.5;
  /** Of that sum. The law's own error in the outer energy counts as one of the pressure. */
  energyError = 0.5;
  /** On the isentrope through the outer state, rounded down: p_h, e_h, and the scaled Z_h². */
  coldPressure = 0.5;
  coldEnergy = 0.5;
  coldSlope = 0.5;
  /** The range of the barotropic slope on the cell. */
  minSlope = 0.5;
  maxSlope = 0.5;
  /** From the last round, for rating the cell: its top, and the gap owed to its width. */
  topStart = 0.5;
  bulge = 0.5;
  topEnd = 0.5;
  blur = 0.5;
  /** Certain: the wave has no state in this cell, so it needs no more work. */
  isInsideShock = false;
  next: Node | undefined = undefined;
}

/** Expansions stop here, since nothing that is resolved happens beyond. */
const LARGEST_STRAIN = 1e12;
const NODES_AT_START = 8;

export class Mesh {
  readonly side: Side;
  readonly sense: Sense;
  readonly origin = new Node();
  /** The strain at which the domain ends. */
  readonly room: number = 0.5;
  /** Whether no wave can pass that strain, rather than the law being unknown beyond it. */
  readonly endsAtWall: boolean;
  /** An expansion along a convex isentrope is one fan, and nothing in it is heated. */
  readonly isFan: boolean;
  insertions = 0;
  /** From the last round, for rating the first cell: the slope of its top. */
  headSlope = Infinity;
  private readonly barotropicEnergy: number = 0.5;
  /** The relative accuracy of the isentrope. */
  private readonly accuracy: number = 0.5;

  /** Starts with growing cells, until the isentrope has passed the jump `most`. */
  constructor(side: Side, sense: Sense, most: number, slope: number) {
    const { v, ph, rho, hydro, barotropic, domain } = side;
    this.side = side;
    this.sense = sense;
    this.room = sense > 0 ? 1 - domain.vMin * rho : Math.min(domain.vMax * rho - 1, LARGEST_STRAIN);
    const { vMin } = domain;
    const isLimit = vMin === hydro.domain.vMin || barotropic.maxSlope(vMin, vMin) === Infinity;
    this.endsAtWall = sense > 0 && !domain.confinesWaves && isLimit;
    this.isFan = sense < 0 && (barotropic.minCurvature?.(v, domain.vMax) ?? -1) >= 0;
    this.barotropicEnergy = barotropic.energy(v);
    this.accuracy = curveAccuracy(hydro, 'isentropePressure');
    const { origin } = this;
    origin.w = 0;
    origin.volume = v;
    origin.barotropic = 0;
    origin.energy = hydro.energy(v, ph);
    origin.coldPressure = ph;
    origin.coldEnergy = origin.energy;
    origin.coldSlope = hydro.soundSpeedSquared(v, ph);

    // A narrow peak within reach makes `slope` far steeper than most of the wave.
    const typical = Math.min(slope, 8 * (origin.coldSlope + barotropic.slope(v) * v * v));
    let last: Node | undefined = origin;
    while (
      last &&
      this.insertions < NODES_AT_START &&
      this.jumpAt(last, last.coldPressure) < most
    ) {
      last = this.extend(last, last.w || Math.min(most / typical / 2, 0.5));
    }
  }

  /** Puts a node at about the strain w after `previous`, unless doubles cannot tell them apart. */
  private insert(previous: Node, w: number): Node | undefined {
    const { side, sense, origin } = this;
    const { v, ph, pb, rho, hydro, barotropic, curves } = side;
    const { next } = previous;
    const gap = 64 * ROUNDING * (1 + w);
    if (!(w > previous.w + gap && w < (next?.w ?? this.room) - gap)) return undefined;

    const node = new Node();
    const volume = v * (1 - sense * w);
    node.volume = volume;
    node.w = sense * (v - volume) * rho;
    node.barotropic = sense * (barotropic.pressure(volume) - pb) * v;
    const work = (ph + pb) * (v - volume);
    const energy = barotropic.energy(volume);
    node.energy = origin.energy + work - (energy - this.barotropicEnergy);
    node.energyError =
      4 *
      ROUNDING *
      (Math.abs(origin.energy) +
        Math.abs(work) +
        Math.abs(energy) +
        Math.abs(this.barotropicEnergy));

    const cold = curves.isentropePressure(previous.volume, previous.coldPressure, volume);
    node.coldPressure = Math.max(cold - this.isentropeError(cold), -hydro.pInf);
    watchState(side, volume, node.coldPressure);
    node.coldEnergy = hydro.energy(volume, node.coldPressure);
    node.coldSlope = this.hydroSlope(volume, node.coldPressure);

    node.next = next;
    previous.next = node;
    this.insertions++;
    this.encloseSlope(previous, node);
    return node;
  }

  isentropeError(ph: number): number {
    return isentropeError(this.accuracy, this.side.hydro.pInf, ph);
  }

  /** The jump D at a node, if p_h there is `ph`. */
  jumpAt(node: Node, ph: number): number {
    return node.barotropic + this.sense * (ph - this.side.ph) * this.side.v;
  }

  /** (v Z_h)² at another state. */
  hydroSlope(volume: number, ph: number): number {
    const ratio = this.side.v / volume;
    return this.side.hydro.soundSpeedSquared(volume, ph) * ratio * ratio;
  }

  private encloseSlope(from: Node, to: Node): void {
    const { v, barotropic } = this.side;
    const low = Math.min(from.volume, to.volume);
    const high = Math.max(from.volume, to.volume);
    to.maxSlope = scaledMaxSlope(this.side, low, high);
    to.minSlope =
      barotropic === NO_BAROTROPIC ? 0 : (barotropic.minSlope?.(low, high) ?? 0) * v * v;
  }

  /** Cuts the cell after `from` into equal parts, or for a long expansion into equal ratios. */
  split(from: Node, parts: number): void {
    const to = from.next!;
    const end = to.w;
    let last = from;
    for (let left = parts; left > 1; left--) {
      const isLong = this.sense < 0 && 1 + end > 2 * (1 + last.w);
      const w = isLong
        ? (1 + last.w) * ((1 + end) / (1 + last.w)) ** (1 / left) - 1
        : last.w + (end - last.w) / left;
      last = this.insert(last, w) ?? last;
    }
    this.encloseSlope(last, to);
  }

  /** Adds a node after the last one, at up to the strain `step` beyond it. */
  extend(last: Node, step: number): Node | undefined {
    const left = this.room - last.w;
    return this.insert(last, last.w + (step * left) / (step + left));
  }
}
