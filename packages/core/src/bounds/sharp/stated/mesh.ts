/** The mesh of a closure of formulas, with an enclosure of the isentrope through the outer state. */
import { type WholeLaw, wholeLaw } from '../../any-law/whole-law.js';
import { ROUNDING } from '../../rounding.js';
import type { Side } from '../../side.js';
import type { Paths } from '../cell.js';
import { COARSEST, Mesh, Node, type Sense } from '../mesh.js';
import type { Path } from '../path.js';
import type { Outer } from '../wave-curve.js';
import { StatedCell } from './cell.js';
import { Arc, BoundingState, type Direction, Isentropes, Shape } from './isentropes.js';
import { FRONT, PARTS, programsOf } from './programs.js';

/** Steps of the isentrope, taken or not: for one cell, and for the whole mesh. */
const [STEPS_IN_CELL, STEPS_IN_MESH] = [200, 50_000];
/** A finer one would take all those steps. */
const FINEST_GOAL = 1e-9;
/** Below this Grüneisen coefficient, two states that share an enclosure hardly drift apart. */
const SMALL_GAMMA = 0.1;
/** To find the sign of the curvature, a step is halved down to this share of the volume. */
const SIGN_STEP = 1 / 32;

export class StatedNode extends Node {
  /** The isentrope through the outer state lies between these. */
  cool = new BoundingState();
  hot = new BoundingState();
  /** The range of the jump in P_b, signed like x; and of its integral over x. */
  partsLow = 0;
  partsHigh = 0;
  workLow = 0;
  workHigh = 0;
  /** On the cell: that isentrope of the hydrodynamical law, and the barotropic parts. */
  arc = new Arc();
  parts: Shape | undefined = undefined;
  /** Whether the whole isentrope is convex on the cell. */
  isConvex = true;
  /** The step that the isentrope is likely to allow from here. */
  stride = Infinity;
}

export class StatedMesh extends Mesh<StatedNode> {
  readonly isentropes: Isentropes;
  /** v0 p_h of the outer state. */
  readonly outerPressure: number;
  /** At least the outer state's squared sound speed. */
  readonly soundSquared: number;
  private readonly rho: number;
  private readonly outerParts: readonly [number, number];
  private readonly arc = new Arc();
  private readonly parts = new Shape();
  private readonly nextCool = new BoundingState();
  private readonly nextHot = new BoundingState();
  /** The accuracy that the cells aim at, and that for which the isentrope is followed. */
  threshold = COARSEST;
  private goal = COARSEST;
  private steps = 0;

  /** @param front the outputs of that program. */
  constructor(law: WholeLaw, side: Side, front: Float64Array, sense: Sense) {
    const { rho, v, ph } = side;
    super(new StatedNode(), sense, rho, law.domain);
    this.isentropes = new Isentropes(law, rho);
    this.rho = rho;
    this.outerPressure = v * ph;
    this.soundSquared = front[FRONT.soundSquared + 1]!;
    const parts = this.isentropes.programs.parts?.over(rho, 0, 0, 0, 0);
    this.outerParts = parts ? [parts[PARTS.pressure]!, parts[PARTS.pressure + 1]!] : [0, 0];
    const { origin, isentropes } = this;
    origin.w = 0;
    origin.volume = v;
    origin.isInFan = sense < 0;
    const isValid =
      isentropes.stateAt(0, front[FRONT.theta]!, -1, origin.cool) &&
      isentropes.stateAt(0, front[FRONT.theta + 1]!, 1, origin.hot);
    if (!isValid) this.steps = STEPS_IN_MESH;
  }

  cell(paths: Paths): StatedCell {
    return new StatedCell(this, paths);
  }

  /** A bound on the jump D at a node, from one on the hydrodynamical P in that direction. */
  jumpAt(node: StatedNode, pressure: number, direction: Direction): number {
    const { outerPressure } = this;
    const parts = direction > 0 ? node.partsHigh : node.partsLow;
    const error = 4 * ROUNDING * (Math.abs(pressure) + Math.abs(outerPressure) + Math.abs(parts));
    return this.sense * (pressure - outerPressure + parts + direction * error);
  }

  isentropeJump(node: StatedNode): number {
    return this.jumpAt(node, node.cool.pressure, -1);
  }

  leastHeadSlope(): number {
    return this.soundSquared;
  }

  override aimAt(threshold: number): boolean {
    this.threshold = threshold;
    if (threshold > this.goal / 2 || threshold < FINEST_GOAL) return false;
    this.goal = threshold;
    return true;
  }

  /**
   * While the isentrope is convex, a shock that starts on it cannot end. Its line is at least as
   * steep as the tangent, so it does not start where that passes above the upper path.
   */
  override markFan(upper: Path): void {
    if (this.sense > 0) return;
    let last = this.origin;
    while (last.next?.isConvex && !last.next.isInsideShock) last = last.next;
    upper.rewind();
    upper.moveTo(last.w);
    const ceiling = upper.height * (1 + 4 * ROUNDING);
    let end = this.origin;
    for (let node = this.origin; node !== last; ) {
      node = node.next!;
      const slope = node.arc.slopeLow + (node.parts?.slopeLow ?? 0);
      const reached = this.jumpAt(node, node.hot.pressure, 1) + slope * (last.w - node.w);
      if (reached > ceiling) end = node;
    }
    for (let node = this.origin; !end.isInFan; node = node.next!) node.isInFan = true;
  }

  protected nodeAfter(previous: StatedNode, w: number): StatedNode | undefined {
    const node = this.follow(previous, w);
    if (!(node.w > previous.w + 2 ** -20 * (w - previous.w))) return undefined;
    node.isInFan = previous.next?.isInFan ?? false;
    return node;
  }

  /** What was known of a wider cell still holds. Inside a shock, only the integral of p_b counts. */
  renew(from: StatedNode, to: StatedNode): void {
    if (to.isInsideShock && !to.parts) return;
    const found = this.follow(from, to.w);
    if (found.w !== to.w) return;
    if (found.cool.theta > to.cool.theta) to.cool = found.cool;
    if (found.hot.theta < to.hot.theta) to.hot = found.hot;
    to.workLow = Math.max(to.workLow, found.workLow);
    to.workHigh = Math.min(to.workHigh, found.workHigh);
    to.arc = found.arc;
    to.parts = found.parts;
    to.stride = found.stride;
    to.isConvex ||= found.isConvex;
    this.setEnergy(to);
  }

  /** Follows the isentrope in steps that keep the energy accurate, to w or as far as it can. */
  private follow(from: StatedNode, w: number): StatedNode {
    const node = new StatedNode();
    node.w = from.w;
    node.cool.copy(from.cool);
    node.hot.copy(from.hot);
    node.partsLow = from.partsLow;
    node.partsHigh = from.partsHigh;
    node.workLow = from.workLow;
    node.workHigh = from.workHigh;
    node.stride = from.stride;
    node.arc.gamma = 0;
    if (this.isentropes.programs.parts) node.parts = new Shape();
    const seeksFan = this.sense < 0 && from.isConvex;

    let length = Math.min(2 * from.stride, (1 - this.sense * from.w) / 2);
    for (let count = 0; node.w < w && count < STEPS_IN_CELL; count++) {
      if (++this.steps > STEPS_IN_MESH) break;
      const end = node.w + 1.15 * length < w ? node.w + length : w;
      const isCutShort = end - node.w < length;
      length = end - node.w;
      if (!(length > 0)) break;
      // The error of the energy may move the slope by this share, which grows with the steps spent.
      const allowed = this.goal * (1 + (count / 20) ** 3);
      const error = this.step(node, end, allowed, seeksFan && node.isConvex);
      length *= Math.min(Math.max(0.85 * Math.cbrt(allowed / error) || 0, 0.25), 2);
      if (!isCutShort || error > allowed) node.stride = length;
    }
    node.volume = (1 - this.sense * node.w) / this.rho;
    this.setEnergy(node);
    return node;
  }

  /** Moves the node to the strain w, unless the error that it returns is above the allowed one. */
  private step(node: StatedNode, w: number, allowed: number, seeksFan: boolean): number {
    const { isentropes, arc, parts, rho } = this;
    const { cool, hot } = node;
    const x = this.sense * w;
    const step = x - cool.x;
    const length = Math.abs(step);
    if (!isentropes.follow(cool, hot, x, arc)) return 8 * allowed;

    const low = arc.energyAfter(cool, step, -1);
    const high = arc.energyAfter(hot, step, 1);
    let width = Math.min(
      ((arc.slopeHigh - arc.slopeLow) * length) / 2,
      ((arc.curvatureHigh - arc.curvatureLow) * length * length) / 6,
    );
    let slope = Math.abs(cool.slopeLow);
    let curvature = arc.curvatureLow;
    let mayBeConvex = arc.curvatureHigh;
    let partsLow = 0;
    let partsHigh = 0;
    let meanLow = 0;
    let meanHigh = 0;
    const partsOf = isentropes.programs.parts;
    if (partsOf) {
      const box = partsOf.over(rho, Math.min(x, cool.x), Math.max(x, cool.x), 0, 0);
      const { slope: first, curvature: second } = PARTS;
      parts.set(box[first]!, box[first + 1]!, box[second]!, box[second + 1]!);
      const end = partsOf.over(rho, x, x, 0, 0);
      partsLow = end[PARTS.pressure]! - this.outerParts[1];
      partsHigh = end[PARTS.pressure + 1]! - this.outerParts[0];
      // The mean of P_b differs from the trapezoid's by -P_b'' length²/12.
      const bySlope = ((parts.slopeHigh - parts.slopeLow) * length) / 8;
      const above = Math.min(bySlope, (-parts.curvatureLow * length * length) / 12);
      const below = Math.min(bySlope, (parts.curvatureHigh * length * length) / 12);
      const size = Math.abs(node.partsLow) + Math.abs(partsLow) + Math.abs(above) + Math.abs(below);
      meanLow = (node.partsLow + partsLow) / 2 - below - 2 * ROUNDING * size;
      meanHigh = (node.partsHigh + partsHigh) / 2 + above + 2 * ROUNDING * size;
      if (!(meanHigh - meanLow < Infinity)) return 8 * allowed;
      width += above + below;
      slope += Math.abs(end[first]!);
      curvature += parts.curvatureLow;
      mayBeConvex += parts.curvatureHigh;
    }
    // Where the slope vanishes at both ends, the largest between them sets the scale.
    slope += (Math.abs(arc.slopeHigh) + (partsOf ? Math.abs(parts.slopeHigh) : 0)) / 4;
    const error = (arc.gamma * width) / (slope + 1e-9 * Math.abs(cool.pressure) + 1e-280);
    if (!(error <= allowed)) return error || Infinity;
    const isUndecided = curvature < 0 && mayBeConvex > -curvature / 4;
    const heatMatters = arc.gamma * (1 - x) > 5 * this.goal;
    if (seeksFan && isUndecided && heatMatters && length > SIGN_STEP * (1 - x)) return 8 * allowed;

    const { nextCool, nextHot } = this;
    const areValid =
      isentropes.programs.isLinear && arc.gamma * (1 - x) < SMALL_GAMMA
        ? isentropes.statesAt(x, low, high, nextCool, nextHot)
        : isentropes.stateWith(x, low, -1, cool.theta, nextCool) &&
          isentropes.stateWith(x, high, 1, nextCool.theta, nextHot);
    if (!(areValid && nextCool.theta <= nextHot.theta)) return 8 * allowed;

    node.w = w;
    cool.copy(nextCool);
    hot.copy(nextHot);
    node.arc.include(arc);
    node.arc.thetaLow = Math.min(node.arc.thetaLow, arc.thetaLow);
    node.arc.thetaHigh = Math.max(node.arc.thetaHigh, arc.thetaHigh);
    node.arc.gamma = Math.max(node.arc.gamma, arc.gamma);
    node.isConvex &&= curvature >= 0;
    node.parts?.include(parts);
    node.partsLow = partsLow;
    node.partsHigh = partsHigh;
    const rounding = ROUNDING * (Math.abs(node.workLow) + Math.abs(node.workHigh));
    node.workLow += step * (step > 0 ? meanLow : meanHigh) - rounding;
    node.workHigh += step * (step > 0 ? meanHigh : meanLow) + rounding;
    return error;
  }

  /** e_h = e_h(outer) + P_h(outer) x + the area under the path, less the integral of the jump in P_b. */
  private setEnergy(node: StatedNode): void {
    const { cool, hot } = this.origin;
    const work = this.outerPressure * this.sense * node.w;
    const [low, high] = [cool.energy - node.workHigh, hot.energy - node.workLow];
    const size = Math.abs(cool.energy) + Math.abs(work) + Math.abs(node.workLow);
    node.energy = low / 2 + high / 2 + work;
    node.energyError = (high - low) * (0.5 + ROUNDING) + 4 * ROUNDING * size;
  }
}

export function statedOuter(side: Side): Outer {
  const law = wholeLaw(side.closure);
  const front = programsOf(law).front(side.rho, side.ph).slice();
  return {
    side,
    leastSoundSquared: Math.max(front[FRONT.soundSquared]!, 0),
    mostSoundSquared: front[FRONT.soundSquared + 1]!,
    pressureError: Math.max(side.pb - front[FRONT.pb]!, front[FRONT.pb + 1]! - side.pb),
    mesh: (sense) => new StatedMesh(law, side, front, sense),
  };
}
