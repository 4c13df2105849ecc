/** Cells of a formula: each of the two isentropes is enclosed by its slope and its curvature. */
import { ROUNDING } from '../../rounding.js';
import { Cell, HEAT_TRIALS, type Paths, type Roof } from '../cell.js';
import { Arc, BoundingState, type Direction } from './isentropes.js';
import type { StatedMesh, StatedNode } from './mesh.js';

/** Heat is faint if it moves the pressure by less than this share of the accuracy that is aimed at. */
const FAINT_SHARE = 0.3;

/** Bounds the jump D on an isentrope, by two lines that meet in the middle of the cell. */
class Lines {
  start = 0.5;
  end = 0.5;
  bulge = 0.5;
}

export class StatedCell extends Cell<StatedNode> {
  private readonly mesh: StatedMesh;
  /** The least entropy at the last node; undefined if nothing better than the outer one is known. */
  private cool: BoundingState | undefined;
  private readonly heated = new BoundingState();
  private readonly hot = new BoundingState();
  private readonly trial = new BoundingState();
  private readonly arc = new Arc();
  private readonly coolLines = new Lines();
  private readonly hotLines = new Lines();
  /** At the last node: the jumps at both entropies. In the last cell: the greatest theta. */
  private coolJump = 0.5;
  private hotJump = 0.5;
  private hotTheta = 0.5;

  constructor(mesh: StatedMesh, paths: Paths) {
    super(paths);
    this.mesh = mesh;
    this.share = 0.5;
    this.error = 0;
  }

  override rewind(isStubborn = false): void {
    super.rewind(isStubborn);
    this.cool = undefined;
    this.hotJump = 0;
  }

  /**
   * Behind the head, D = Q² w differs from the outer isentrope's jump by γ times the difference of
   * the areas under both. That heat lowers the jump of an expansion.
   */
  headSlope(to: StatedNode): number {
    const { sense, isentropes, soundSquared } = this.mesh;
    const { w, arc, parts } = to;
    const curvature =
      sense > 0
        ? arc.curvatureHigh + (parts?.curvatureHigh ?? 0)
        : -arc.curvatureLow - (parts?.curvatureLow ?? 0);
    const steepest = arc.slopeHigh + (parts?.slopeHigh ?? 0);
    const chord = Math.min(steepest, soundSquared + (Math.max(curvature, 0) * w) / 2);
    if (to.isInFan) return Math.min(chord, soundSquared);
    if (sense < 0) return chord * (1 + 2 * ROUNDING);
    const gamma = isentropes.programs.isLinear
      ? arc.gamma
      : isentropes.mostGamma(0, w, arc.thetaLow, Math.max(this.hotTheta, arc.thetaHigh));
    const feedback = (gamma * w) / 2;
    if (!(feedback < 0.5)) return Infinity;
    const flattest = arc.slopeLow + (parts?.slopeLow ?? 0);
    return (chord + (feedback * (chord - flattest)) / (1 - feedback)) * (1 + 4 * ROUNDING);
  }

  private draw(
    lines: Lines,
    from: StatedNode,
    to: StatedNode,
    start: number,
    end: number,
    arc: Arc,
    direction: Direction,
  ): void {
    lines.start = this.mesh.jumpAt(from, start, direction);
    lines.end = this.mesh.jumpAt(to, end, direction);
    lines.bulge = arc.bulge(to.w - from.w, direction, to.parts) * (1 + 4 * ROUNDING);
  }

  /** The lines of the isentrope through a state at `from`; false if it cannot be followed. */
  private drawCool(lines: Lines, from: StatedNode, to: StatedNode, state: BoundingState): boolean {
    const { arc } = this;
    if (!this.mesh.isentropes.follow(state, state, to.cool.x, arc)) return false;
    const end = arc.pressureAfter(state, to.cool.x - state.x, -1);
    this.draw(lines, from, to, state.pressure, end, arc, -1);
    return true;
  }

  /** A state with at most this energy, if that is above the outer isentrope's. */
  private heatedState(node: StatedNode, energy: number, state: BoundingState) {
    const { x, theta } = node.cool;
    const isHeated =
      energy > node.hot.energy && this.mesh.isentropes.stateWith(x, energy, -1, theta, state);
    return isHeated ? state : undefined;
  }

  private leastEnergy(node: StatedNode, area: number): number {
    return node.energy + area * (1 - ROUNDING) - node.energyError;
  }

  /** At the node that the upper path has reached. */
  private mostEnergy(node: StatedNode): number {
    return node.energy + this.upper.area * (1 + ROUNDING) + node.energyError;
  }

  protected jumpAfter(node: StatedNode, area: number): number {
    const state = this.heatedState(node, this.leastEnergy(node, area), this.trial) ?? node.cool;
    return this.mesh.jumpAt(node, state.pressure, -1);
  }

  protected roofAfter(from: StatedNode, to: StatedNode, area: number): Roof | undefined {
    const state = this.heatedState(from, this.leastEnergy(from, area), this.trial);
    const lines = new Lines();
    return state && this.drawCool(lines, from, to, state) ? lines : undefined;
  }

  override splitCases(from: StatedNode, to: StatedNode): void {
    if (!to.isInFan) super.splitCases(from, to);
  }

  /**
   * Takes the outer isentrope for both, with room above it for the heat under the upper path. That
   * needs no further enclosure, if p is linear in e. False if the room would not be faint.
   */
  private drawFaint(from: StatedNode, to: StatedNode, heightFrom: number): boolean {
    const { mesh, coolLines, hotLines } = this;
    if (!(to.isInFan || mesh.isentropes.programs.isLinear)) return false;
    this.draw(coolLines, from, to, from.cool.pressure, to.cool.pressure, to.arc, -1);
    this.draw(hotLines, from, to, from.hot.pressure, to.hot.pressure, to.arc, 1);
    if (to.isInFan) return true;
    const top = mesh.sense > 0 ? hotLines : coolLines;
    const highest = Math.max(top.start, top.end) + top.bulge;
    const heat =
      Math.max(this.mostEnergy(to) - to.cool.energy, 0) +
      this.heatNeeded(highest, heightFrom, to.w - from.w);
    const room = to.arc.gamma * heat * (1 + 4 * ROUNDING);
    if (!(room <= Math.max(FAINT_SHARE * mesh.threshold * top.end, top.bulge))) return false;
    hotLines.start += mesh.sense * room;
    hotLines.end += mesh.sense * room;
    return true;
  }

  /**
   * The lines of an isentrope that no state of the wave in the cell exceeds; false if none is found.
   * If the wave may end here, it has the heat by which it outdoes the upper path.
   */
  private drawHot(from: StatedNode, to: StatedNode, heightFrom: number, mayEndHere: boolean) {
    const { mesh, hot, arc, hotLines } = this;
    const { isentropes, sense } = mesh;
    const width = to.w - from.w;
    const energy = Math.max(this.mostEnergy(to), to.cool.energy);
    const needed = (jump: number) => (mayEndHere ? this.heatNeeded(jump, heightFrom, width) : 0);
    let heat = 1.25 * needed(Math.max(this.coolLines.end, this.hotJump));
    for (let trial = 0; trial < HEAT_TRIALS; trial++) {
      if (!isentropes.stateWith(to.hot.x, energy + heat, 1, to.hot.theta, hot)) return false;
      // The largest jump in the cell: at its end, unless the slope may be negative.
      const pressure = sense > 0 ? hot.pressure : hot.pressure - hot.pressureError;
      const jump = mesh.jumpAt(to, pressure, sense);
      let wanted = needed(jump);
      if (wanted <= heat) {
        if (!isentropes.follow(hot, hot, from.hot.x, arc)) return false;
        wanted = needed(jump + this.fall(to, width));
      }
      if (wanted <= heat) {
        const start = arc.pressureAfter(hot, from.hot.x - hot.x, 1);
        this.draw(hotLines, from, to, start, hot.pressure, arc, 1);
        this.hotTheta = arc.thetaHigh;
        return true;
      }
      heat = wanted * (1.25 + trial);
    }
    return false;
  }

  /** At least how far the jump on the hot isentrope falls toward the end of the cell. */
  private fall(to: StatedNode, width: number): number {
    const { arc } = this;
    const curvature = this.mesh.sense > 0 ? arc.curvatureHigh : -arc.curvatureLow;
    const hydro = Math.max(arc.slopeLow, this.hot.slopeLow - Math.max(curvature, 0) * width);
    return Math.max(-hydro - (to.parts?.slopeLow ?? 0), 0) * width * (1 + 4 * ROUNDING);
  }

  skip(_from: StatedNode, to: StatedNode): void {
    this.upper.moveTo(to.w);
    this.cool = this.heatedState(to, this.leastEnergy(to, this.leastArea(to, 0)), this.heated);
    this.hotJump = this.mesh.jumpAt(to, (this.cool ?? to.cool).pressure, -1);
  }

  enclose(from: StatedNode, to: StatedNode, mayEndHere: boolean): void {
    const { mesh, upper, coolLines, hotLines } = this;
    const heightFrom = upper.height;
    upper.moveTo(to.w);
    if (this.drawFaint(from, to, heightFrom)) {
      this.cool = undefined;
      this.blur = 0;
      this.hotJump = hotLines.end;
      this.coolJump = coolLines.end;
    } else this.drawHeated(from, to, heightFrom, mayEndHere);

    const top = mesh.sense > 0 ? hotLines : coolLines;
    const bottom = mesh.sense > 0 ? coolLines : hotLines;
    this.topStart = top.start;
    this.topEnd = top.end;
    this.bulge = top.bulge;
    this.top = top.start / 2 + top.end / 2 + top.bulge;
    this.bottomStart = bottom.start;
    this.bottomEnd = bottom.end;
    this.bottom = bottom.start / 2 + bottom.end / 2 - bottom.bulge;
    this.bottomNode = mesh.sense > 0 ? this.coolJump : bottom.end;
    this.blur += Math.max(top.bulge, bottom.bulge);
  }

  /** Draws both isentropes, and takes the least entropy on to the end of the cell. */
  private drawHeated(from: StatedNode, to: StatedNode, heightFrom: number, mayEndHere: boolean) {
    const { mesh, coolLines, hotLines, cool } = this;
    let carried = -Infinity;
    let lost = 0;
    if (cool && this.drawCool(coolLines, from, to, cool)) {
      carried = this.arc.energyAfter(cool, to.cool.x - cool.x, -1);
    } else {
      this.draw(coolLines, from, to, from.cool.pressure, to.cool.pressure, to.arc, -1);
      if (cool) lost = cool.pressure - from.cool.pressure;
    }
    const hasHot = this.drawHot(from, to, heightFrom, mayEndHere);
    if (!hasHot) {
      // Any path is above 0.
      hotLines.start = hotLines.end = mesh.sense > 0 ? Infinity : 0;
      hotLines.bulge = 0;
      this.hotTheta = Infinity;
    }

    const area = this.leastArea(to, mesh.sense > 0 ? coolLines.end : hotLines.end);
    this.cool = this.heatedState(to, Math.max(carried, this.leastEnergy(to, area)), this.heated);
    this.coolJump = mesh.jumpAt(to, (this.cool ?? to.cool).pressure, -1);
    const entropyStep = hasHot ? Math.abs(hotLines.start - this.hotJump) : Infinity;
    this.blur = lost + Math.abs(this.coolJump - coolLines.end) + entropyStep;
    this.hotJump = hasHot ? hotLines.end : this.coolJump;
  }
}
