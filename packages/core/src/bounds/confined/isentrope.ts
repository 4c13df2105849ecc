/** One side's isentrope as a polygon, drawn as far as it is needed or as the domain allows. */
import { brokenDomainRule } from '../../domain.js';
import { orDeclined, WaveboundError } from '../../errors.js';
import { curveAccuracy, isentropeError } from '../../hydro/curves.js';
import { ROUNDING } from '../rounding.js';
import type { Side } from '../side.js';
import { watchArc, watchState } from '../watch.js';

/** Steps in ln v start at a share of the acoustic strain, and grow to a limit. */
const STEP = { share: 1 / 32, growth: 1.25, least: 1e-13, most: 0.01 };
/** The end of the domain is located to this share of a step. */
const FINEST = 2 ** -12;
const MOST_NODES = 20_000;

interface Node {
  readonly v: number;
  readonly ph: number;
  /** (rho a_h)². */
  readonly hydroSlope: number;
  /** The size of the change in total pressure from the side's state. */
  readonly jump: number;
  /** The sum of the errors in the pressures of all nodes so far. */
  readonly error: number;
  /** The range of the size of the velocity change. */
  readonly least: number;
  readonly most: number;
  /** At least the impedance rho a since the node before. */
  readonly mostZ: number;
}

function pressureError({ hydro }: Side, ph: number, pb: number): number {
  const accuracy = curveAccuracy(hydro, 'isentropePressure');
  return isentropeError(accuracy, hydro.pInf, ph) + ROUNDING * Math.abs(pb);
}

export class Isentrope {
  /** Why it cannot be drawn any further. */
  end: WaveboundError | undefined;
  private readonly nodes: Node[];
  private step: number;

  /** @param sense +1 for a compression, -1 for an expansion. */
  constructor(
    private readonly side: Side,
    private readonly sense: 1 | -1,
    typicalJump: number,
  ) {
    const { v, ph, hydro, barotropic } = side;
    const hydroSlope = hydro.soundSpeedSquared(v, ph) / v / v;
    const error = pressureError(side, ph, side.pb);
    this.nodes = [{ v, ph, hydroSlope, jump: 0, error, least: 0, most: 0, mostZ: Infinity }];
    const strain = typicalJump / ((hydroSlope + barotropic.slope(v)) * v);
    this.step = Math.min(Math.max(STEP.share * strain || 0, STEP.least), STEP.most);
  }

  get last(): Node {
    return this.nodes.at(-1)!;
  }

  private nodeAt(v: number): Node {
    const { last, side } = this;
    const { hydro, barotropic, curves, domain } = side;
    const rule = brokenDomainRule(domain, v);
    if (rule) throw new WaveboundError('domain', `It may reach rho = ${1 / v}, but ${rule}.`);
    const ph = curves.isentropePressure(last.v, last.ph, v);
    watchArc(side, last, { v, ph });
    const hydroSlope = hydro.soundSpeedSquared(v, ph) / v / v;
    const pb = barotropic.pressure(v);
    const jump = this.sense * (ph - side.ph + (pb - side.pb));
    const error = last.error + pressureError(side, ph, pb);
    const [low, high] = [Math.min(v, last.v), Math.max(v, last.v)];
    const flattest =
      Math.min(hydroSlope, last.hydroSlope) + (barotropic.minSlope?.(low, high) ?? 0);
    const steepest = Math.max(hydroSlope, last.hydroSlope) + barotropic.maxSlope(low, high);
    const [leastZ, mostZ] = [Math.sqrt(flattest), Math.sqrt(steepest)];
    // Δu = ∫ Z dv and Δp = ∫ Z² dv. The root is above its chord, and its mean below the mean's root.
    const change = Math.max(jump - last.jump, 0);
    const least = last.least + ((change + leastZ * mostZ * (high - low)) / (leastZ + mostZ) || 0);
    const most = last.most + Math.sqrt(change * (high - low));
    return { v, ph, hydroSlope, jump, error, least, most, mostZ };
  }

  /** Adds a node, unless the domain has ended. */
  private extend(): boolean {
    if (this.end || this.nodes.length === MOST_NODES) return false;
    for (let share = 1; ; share /= 4) {
      const v = this.last.v * Math.exp(-this.sense * this.step * share);
      const node = orDeclined(() => this.nodeAt(v));
      if (!(node instanceof Error)) {
        this.nodes.push(node);
        this.step = Math.min(this.step * STEP.growth, STEP.most);
        return true;
      }
      if (share > FINEST && this.step * share > STEP.least) continue;
      this.end = node;
      return false;
    }
  }

  /** Draws on until the pressure has changed by `jump`, and tells if it has. */
  covers(jump: number): boolean {
    while (this.last.jump < jump) if (!this.extend()) return false;
    return true;
  }

  /** Tests the states up to `heat` above the nodes, as far as this one. */
  watchHeated(end: Node, heat: number): void {
    for (const { v, ph, jump } of this.nodes) {
      if (jump <= end.jump) watchState(this.side, v, ph, heat);
    }
  }

  /** The nodes on either side of a jump; the last one twice if it is not covered. */
  around(jump: number): readonly [before: Node, after: Node] {
    if (!this.covers(jump)) return [this.last, this.last];
    const { nodes } = this;
    let [before, after] = [0, jump > 0 ? nodes.length - 1 : 0];
    while (after - before > 1) {
      const middle = (before + after) >> 1;
      if (nodes[middle]!.jump < jump) before = middle;
      else after = middle;
    }
    return [nodes[before]!, nodes[after]!];
  }
}
