/** Cells of a formula: each of the two isentropes is enclosed by its slope and its curvature. */
import { ROUNDING } from '../../rounding.js';
import { Cell, HEAT_TRIALS, type Paths, type Roof } from '../cell.js';
import { Arc, BoundingState, type Direction } from './isentropes.js';
import type { StatedMesh, StatedNode } from './mesh.js';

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
  /** At the last node: the jump at the greatest entropy. In the last cell: the greatest theta. */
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
    [from, to]: readonly [StatedNode, StatedNode],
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
    this.draw(lines, [from, to], state.pressure, end, arc, -1);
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
   * The lines of an isentrope that no state of the wave in the cell exceeds; false if none is found.
   * If the wave may end here, it has the heat by which it outdoes the upper path.
   */
  private drawHot(from: StatedNode, to: StatedNode, mayEndHere: boolean): boolean {
    const { mesh, upper, hot, arc, hotLines } = this;
    const { isentropes, sense } = mesh;
    const heightFrom = upper.height;
    upper.moveTo(to.w);
    if (to.isInFan) {
      this.draw(hotLines, [from, to], from.hot.pressure, to.hot.pressure, to.arc, 1);
      return true;
    }
    const width = to.w - from.w;
    const area = upper.area * (1 + ROUNDING);
    const energy = Math.max(to.energy + area + to.energyError, to.cool.energy);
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
        this.draw(hotLines, [from, to], start, hot.pressure, arc, 1);
        this.hotTheta = arc.thetaHigh;
        return isentropes.areJoined(to.cool, hot);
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
    const { mesh, coolLines, hotLines, cool } = this;
    const { sense } = mesh;
    let [carried, lost] = [-Infinity, 0];
    if (cool && this.drawCool(coolLines, from, to, cool)) {
      carried = this.arc.energyAfter(cool, to.cool.x - cool.x, -1);
    } else {
      this.draw(coolLines, [from, to], from.cool.pressure, to.cool.pressure, to.arc, -1);
      if (cool) lost = cool.pressure - from.cool.pressure;
    }
    const hasHot = this.drawHot(from, to, mayEndHere);
    if (!hasHot) {
      // Any path is above 0.
      hotLines.start = hotLines.end = sense > 0 ? Infinity : 0;
      hotLines.bulge = 0;
      this.hotTheta = Infinity;
    }

    const [top, bottom] = sense > 0 ? [hotLines, coolLines] : [coolLines, hotLines];
    this.topStart = top.start;
    this.topEnd = top.end;
    this.bulge = top.bulge;
    this.top = top.start / 2 + top.end / 2 + top.bulge;
    this.bottomStart = bottom.start;
    this.bottomEnd = bottom.end;
    this.bottom = bottom.start / 2 + bottom.end / 2 - bottom.bulge;

    const energy = Math.max(carried, this.leastEnergy(to, this.leastArea(to, bottom.end)));
    this.cool = this.heatedState(to, energy, this.heated);
    const coolJump = mesh.jumpAt(to, (this.cool ?? to.cool).pressure, -1);
    this.bottomNode = sense > 0 ? coolJump : bottom.end;

    const entropyStep = hasHot ? Math.abs(hotLines.start - this.hotJump) : Infinity;
    const coolStep = lost + Math.abs(coolJump - coolLines.end);
    this.blur = top.bulge + bottom.bulge + coolStep + entropyStep;
    this.hotJump = hasHot ? hotLines.end : coolJump;
  }
}
