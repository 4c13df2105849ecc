/** The mesh of a closure that vouches for A.0-A.2, from the methods of contract 1. */
import { NO_BAROTROPIC } from '../../../barotropic-sum.js';
import { curveAccuracy, isentropeError } from '../../../hydro/curves.js';
import { ROUNDING } from '../../rounding.js';
import { type Side, scaledMaxSlope } from '../../side.js';
import { watchState } from '../../watch.js';
import type { Paths } from '../cell.js';
import { Mesh, Node, type Sense } from '../mesh.js';
import type { Outer } from '../wave-curve.js';
import { ConvexCell } from './cell.js';

export class ConvexNode extends Node {
  /** B: the jump in p_b. */
  barotropic = 0.5;
  /** On the isentrope through the outer state, rounded down: p_h, e_h, and the scaled Z_h². */
  coldPressure = 0.5;
  coldEnergy = 0.5;
  coldSlope = 0.5;
  /** The range of the barotropic slope on the cell. */
  minSlope = 0.5;
  maxSlope = 0.5;
}

export class ConvexMesh extends Mesh<ConvexNode> {
  readonly side: Side;
  /** An expansion along a convex isentrope is one fan, and nothing in it is heated. */
  readonly isFan: boolean;
  private readonly barotropicEnergy: number = 0.5;
  /** The relative accuracy of the isentrope. */
  private readonly accuracy: number = 0.5;

  constructor(side: Side, sense: Sense) {
    const { v, ph, rho, hydro, barotropic, domain } = side;
    super(new ConvexNode(), sense, rho, domain);
    this.side = side;
    const { vMin } = domain;
    const isLimit = vMin === hydro.domain.vMin || barotropic.maxSlope(vMin, vMin) === Infinity;
    this.endsAtWall = sense > 0 && !domain.confinesWaves && isLimit;
    this.isFan = sense < 0 && this.isConvexFrom(v);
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
  }

  cell(paths: Paths): ConvexCell {
    return new ConvexCell(this, paths);
  }

  isentropeJump(node: ConvexNode): number {
    return this.jumpAt(node, node.coldPressure);
  }

  leastHeadSlope(node: ConvexNode): number {
    return this.origin.coldSlope + node.minSlope;
  }

  /** Whether every isentrope is convex at all larger volumes. */
  isConvexFrom(volume: number): boolean {
    const { barotropic, domain } = this.side;
    return (barotropic.minCurvature?.(volume, domain.vMax) ?? -1) >= 0;
  }

  isentropeError(ph: number): number {
    return isentropeError(this.accuracy, this.side.hydro.pInf, ph);
  }

  /** p_h on the isentrope through a state, at another node: rounded down (-1) or up (1). */
  along(from: ConvexNode, ph: number, volume: number, direction: 1 | -1): number {
    const found = this.side.curves.isentropePressure(from.volume, ph, volume);
    return Math.max(found + direction * this.isentropeError(found), -this.side.hydro.pInf);
  }

  /** The jump D at a node, if p_h there is `ph`. */
  jumpAt(node: ConvexNode, ph: number): number {
    return node.barotropic + this.sense * (ph - this.side.ph) * this.side.v;
  }

  /** (v Z_h)² at another state. */
  hydroSlope(volume: number, ph: number): number {
    const ratio = this.side.v / volume;
    return this.side.hydro.soundSpeedSquared(volume, ph) * ratio * ratio;
  }

  protected nodeAfter(previous: ConvexNode, w: number): ConvexNode {
    const { side, sense, origin } = this;
    const { v, ph, pb, rho, hydro, barotropic } = side;
    const node = new ConvexNode();
    const volume = v * (1 - sense * w);
    node.volume = volume;
    node.isInFan = this.isFan;
    node.w = sense * (v - volume) * rho;
    node.barotropic = sense * (barotropic.pressure(volume) - pb) * v;
    const work = (ph + pb) * (v - volume);
    const energy = barotropic.energy(volume);
    node.energy = origin.energy + work - (energy - this.barotropicEnergy);
    // The law's own error in the outer energy counts as one of the pressure.
    node.energyError =
      4 *
      ROUNDING *
      (Math.abs(origin.energy) +
        Math.abs(work) +
        Math.abs(energy) +
        Math.abs(this.barotropicEnergy));

    node.coldPressure = this.along(previous, previous.coldPressure, volume, -1);
    watchState(side, volume, node.coldPressure);
    node.coldEnergy = hydro.energy(volume, node.coldPressure);
    node.coldSlope = this.hydroSlope(volume, node.coldPressure);
    this.renew(previous, node);
    return node;
  }

  renew(from: ConvexNode, to: ConvexNode): void {
    const { v, barotropic } = this.side;
    const low = Math.min(from.volume, to.volume);
    const high = Math.max(from.volume, to.volume);
    to.maxSlope = scaledMaxSlope(this.side, low, high);
    to.minSlope =
      barotropic === NO_BAROTROPIC ? 0 : (barotropic.minSlope?.(low, high) ?? 0) * v * v;
  }
}

export function convexOuter(side: Side): Outer {
  const { v, ph, hydro, barotropic } = side;
  const soundSquared = hydro.soundSpeedSquared(v, ph) + barotropic.slope(v) * v * v;
  return {
    side,
    leastSoundSquared: soundSquared,
    mostSoundSquared: soundSquared,
    pressureError: 0,
    mesh: (sense) => new ConvexMesh(side, sense),
  };
}
