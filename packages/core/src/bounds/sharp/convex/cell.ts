/** Cells under A.0-A.2: a convex isentrope of p_h lies above its tangent and below its secant. */
import { WaveboundError } from '../../../errors.js';
import { ROUNDING } from '../../rounding.js';
import { Cell, HEAT_TRIALS, type Paths, type Roof } from '../cell.js';
import type { ConvexMesh, ConvexNode } from './mesh.js';

export class ConvexCell extends Cell<ConvexNode> {
  private readonly mesh: ConvexMesh;
  /** At the last node and the least entropy: p_h, its jump, and its slope. */
  private coolPressure = 0.5;
  private cool = 0.5;
  private coolSlope = 0.5;
  /** The same at the greatest entropy. */
  private hotPressure = 0.5;
  private hot = 0.5;
  /** A point above the path where p_b turns convex for good, and at most the path's slope there. */
  private anchorStrain = 0.5;
  private anchorHeight = 0.5;
  private anchorSlope = 0.5;
  /** Whether the rest of the wave is one fan. */
  private isInFan = false;

  constructor(mesh: ConvexMesh, paths: Paths) {
    super(paths);
    this.mesh = mesh;
  }

  override rewind(isStubborn = false): void {
    super.rewind(isStubborn);
    const { origin, isFan } = this.mesh;
    this.coolPressure = origin.coldPressure;
    this.cool = 0;
    this.coolSlope = origin.coldSlope;
    this.hot = 0;
    this.anchorStrain = -1;
    this.isInFan = isFan;
  }

  /** By the theorem of `fast`. */
  headSlope(to: ConvexNode, mostJump: number): number {
    const { side, sense } = this.mesh;
    const rise = sense > 0 ? Math.min(this.hot, mostJump) + this.error : 0;
    return (
      side.curves.shockSpeedSquared(side.v, side.ph, Math.max(rise, 0) * side.rho) + to.maxSlope
    );
  }

  /**
   * Where all isentropes are convex from some node on, no shock starts beyond it. One that spans
   * that node has ended once the path is certain to have bent.
   */
  private hasLeftShocks(node: ConvexNode): boolean {
    const { upper, error } = this;
    if (this.anchorStrain < 0) {
      if (!this.mesh.isConvexFrom(node.volume)) return false;
      this.anchorStrain = node.w;
      this.anchorHeight = upper.height + error;
      this.anchorSlope = 0;
      return false;
    }
    const distance = node.w - this.anchorStrain;
    const straight = this.anchorHeight + this.anchorSlope * distance;
    this.anchorSlope = Math.max(this.anchorSlope, (this.bottomNode - this.anchorHeight) / distance);
    return this.anchorSlope > 0 && upper.height + error < straight && this.hotPressure < Infinity;
  }

  /**
   * p_h at the end of the cell on an isentrope that no state of the wave in it exceeds; Infinity if
   * none is found. The entropy grows along the wave, so the energy under the upper path serves. If
   * the wave may end here, add the work by which that isentrope outdoes the upper path.
   */
  private hottest(from: ConvexNode, to: ConvexNode, mayEndHere: boolean): number {
    const { mesh, upper } = this;
    if (this.isStubborn && mesh.sense < 0 && from.w > 0) this.isInFan ||= this.hasLeftShocks(from);
    const heightFrom = upper.height;
    upper.moveTo(to.w);
    if (mesh.isFan) {
      // Each node on the way rounded the isentrope down once.
      return to.coldPressure + 2 * mesh.insertions * mesh.isentropeError(to.coldPressure);
    }
    if (this.isInFan) return mesh.along(from, this.hotPressure, to.volume, 1);
    const energy =
      Math.max(to.energy + upper.area * (1 + ROUNDING), to.coldEnergy) + to.energyError;
    let heat = 0;
    for (let trial = 0; trial < HEAT_TRIALS; trial++) {
      const ph = mesh.side.hydro.pressure(to.volume, energy + heat);
      if (!mayEndHere) return ph;
      const needed = this.heatNeeded(mesh.jumpAt(to, ph), heightFrom, to.w - from.w);
      // More heat lowers an expansion's jump, so the heat that was needed without it is enough.
      if (needed <= heat || (mesh.sense < 0 && trial > 0)) return ph;
      heat = mesh.sense > 0 ? needed * (1.5 + trial) : needed;
    }
    return Infinity;
  }

  /** p_h at a node, at least, if the path up to it encloses at least this area. */
  private coolest(node: ConvexNode, area: number): number {
    const energy = node.energy + area * (1 - ROUNDING) - node.energyError;
    if (!(energy > node.coldEnergy)) return node.coldPressure;
    return this.mesh.side.hydro.pressure(node.volume, energy);
  }

  protected jumpAfter(node: ConvexNode, area: number): number {
    return this.mesh.jumpAt(node, this.coolest(node, area));
  }

  protected roofAfter(from: ConvexNode, to: ConvexNode, area: number): Roof {
    const { mesh } = this;
    const ph = this.coolest(from, area);
    const start = mesh.jumpAt(from, ph);
    const hydroRise = mesh.hydroSlope(from.volume, ph) * (to.w - from.w);
    return { start, end: start + to.barotropic - from.barotropic + hydroRise, bulge: this.bulge };
  }

  override splitCases(from: ConvexNode, to: ConvexNode): void {
    if (!this.isInFan) super.splitCases(from, to);
  }

  /** Takes the least entropy at a node, where the path is known to be at least `height` high. */
  private coolAt(from: ConvexNode, node: ConvexNode, height: number): void {
    const { mesh } = this;
    let ph = this.coolest(node, this.leastArea(node, height));
    // In a long expansion the error of the area outgrows the energy that is left.
    if (this.isStubborn && mesh.sense < 0 && this.coolPressure > from.coldPressure)
      ph = Math.max(ph, mesh.along(from, this.coolPressure, node.volume, -1));
    this.coolPressure = ph;
    this.cool = mesh.sense * (ph - mesh.side.ph) * mesh.side.v;
    this.coolSlope = ph === node.coldPressure ? node.coldSlope : mesh.hydroSlope(node.volume, ph);
  }

  skip(from: ConvexNode, to: ConvexNode): void {
    this.upper.moveTo(to.w);
    this.coolAt(from, to, 0);
    this.hot = this.cool;
    this.hotPressure = Infinity;
    this.bottomNode = this.lower.height;
    this.isInFan = this.mesh.isFan;
  }

  enclose(from: ConvexNode, to: ConvexNode, mayEndHere: boolean): void {
    const { mesh, cool } = this;
    const { side, sense } = mesh;
    const { v, ph, pb, hydro } = side;
    const width = to.w - from.w;

    // p_h is above the tangent at the least entropy, and below the secant at the greatest.
    const coolEnd = cool + this.coolSlope * width;
    const phHot = this.hottest(from, to, mayEndHere);
    const hotEnd = sense * (phHot - ph) * v;
    let hotStart = hotEnd;
    // An expansion needs the secant only where it may end, and a fan's starts at the last one's end.
    if (sense < 0 && (!mayEndHere || this.isInFan)) hotStart = this.hot;
    else if (phHot < Infinity) hotStart = sense * (mesh.along(to, phHot, from.volume, 1) - ph) * v;

    // B lies in the parallelogram of its least and its greatest slope.
    const rise = to.barotropic - from.barotropic;
    const spread = to.maxSlope - to.minSlope;
    const share = spread > 0 ? Math.min(Math.max((rise / width - to.minSlope) / spread, 0), 1) : 0;
    const bulge = spread * width * share * (1 - share);
    // Each law errs by the last digits of its value, and by its slope times those of the volume.
    // The jump in p_h needs no term: it is within a small factor of the sum of these.
    const scale = (Math.abs(ph) + Math.abs(pb) + Math.abs(hydro.pInf)) * v;
    const error = 4 * ROUNDING * (scale + Math.abs(to.barotropic) + to.maxSlope + this.coolSlope);

    this.share = share;
    this.bulge = bulge;
    this.error = error;
    this.topStart = from.barotropic + (sense > 0 ? hotStart : cool) + error;
    this.topEnd = to.barotropic + (sense > 0 ? hotEnd : coolEnd) + error;
    this.top = this.topStart + share * (this.topEnd - this.topStart) + bulge;
    this.bottomStart = from.barotropic + (sense > 0 ? cool : hotStart) - error;
    this.bottomEnd = to.barotropic + (sense > 0 ? coolEnd : hotEnd) - error;
    this.bottom = this.bottomEnd - share * (this.bottomEnd - this.bottomStart) - bulge;

    this.coolAt(from, to, this.bottomEnd);
    this.bottomNode = sense > 0 ? to.barotropic + this.cool - error : this.bottomEnd;

    const entropyStep = phHot < Infinity ? Math.abs(hotStart - this.hot) : Infinity;
    this.blur = bulge + Math.abs(this.cool - coolEnd) + entropyStep;
    this.hot = hotEnd;
    this.hotPressure = phHot;
    if (!Number.isFinite(this.bottom + this.bottomNode) || Number.isNaN(this.topStart)) {
      throw new WaveboundError('numerics', `A law is not finite near rho = ${1 / to.volume}.`);
    }
  }
}
