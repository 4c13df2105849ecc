/** Encloses the closure's pressure along a wave, on one cell after another. Proof: docs/sharp.md. */
import { WaveboundError } from '../../errors.js';
import { findRoot } from '../../numerics/roots.js';
import { ROUNDING } from '../rounding.js';
import type { Envelope } from './envelope.js';
import type { Mesh, Node } from './mesh.js';
import type { Path } from './path.js';

const HEAT_TRIALS = 3;

export class Cell {
  /** Two lines above the pressure: at the start, at the corner after `share` of the cell, at the end. */
  topStart = 0.5;
  top = 0.5;
  topEnd = 0.5;
  share = 0.5;
  /** How far that corner lies above the line between the ends. */
  bulge = 0.5;
  /** Two lines below it, with their corner `share` before the end, and a value below it at the end. */
  bottomStart = 0.5;
  bottom = 0.5;
  bottomEnd = 0.5;
  bottomNode = 0.5;
  /** The part of the gap between them that is owed to the width of the cell. */
  blur = 0.5;

  private readonly mesh: Mesh;
  private readonly upper: Path;
  private readonly lower: Path;
  private readonly below: Envelope;
  /** The hydrodynamical jump at the last node: at the least entropy with its slope, at the greatest. */
  private cool = 0.5;
  private coolSlope = 0.5;
  private hot = 0.5;
  private error = 0.5;

  constructor(mesh: Mesh, upper: Path, lower: Path, below: Envelope) {
    this.mesh = mesh;
    this.upper = upper;
    this.lower = lower;
    this.below = below;
  }

  rewind(): void {
    this.upper.rewind();
    this.lower.rewind();
    this.cool = 0;
    this.hot = 0;
    this.coolSlope = this.mesh.origin.coldSlope;
  }

  /** At least the squared speed of a shock that ends within the first cell: the theorem of `fast`. */
  headSlope(to: Node, mostJump: number): number {
    const { side, sense } = this.mesh;
    const rise = sense > 0 ? Math.min(this.hot, mostJump) + this.error : 0;
    return (
      side.curves.shockSpeedSquared(side.v, side.ph, Math.max(rise, 0) * side.rho) + to.maxSlope
    );
  }

  /**
   * p_h at the end of the cell on an isentrope that no state of the wave in it exceeds; Infinity if
   * none is found. The entropy grows along the wave, so the energy under the upper path serves. If
   * the wave may end here, add the work by which that isentrope outdoes the upper path.
   */
  private hottest(from: Node, to: Node, mayEndHere: boolean): number {
    const { mesh, upper } = this;
    const heightFrom = upper.height;
    upper.moveTo(to.w);
    if (mesh.isFan) {
      // Each node on the way rounded the isentrope down once.
      return to.coldPressure + 2 * mesh.insertions * mesh.isentropeError(to.coldPressure);
    }
    const energy =
      Math.max(to.energy + upper.area * (1 + ROUNDING), to.coldEnergy) + to.energyError;
    let heat = 0;
    for (let trial = 0; trial < HEAT_TRIALS; trial++) {
      const ph = mesh.side.hydro.pressure(to.volume, energy + heat);
      if (!mayEndHere) return ph;
      const first = Math.max(mesh.jumpAt(to, ph) - heightFrom, 0);
      const last = first - (upper.height - heightFrom);
      const mean = last >= 0 ? (first + last) / 2 : (first / 2) * (first / (first - last));
      const needed = mean * (to.w - from.w);
      // More heat lowers an expansion's jump, so the heat that was needed without it is enough.
      if (needed <= heat || (mesh.sense < 0 && trial > 0)) return ph;
      heat = mesh.sense > 0 ? needed * (1.5 + trial) : needed;
    }
    return Infinity;
  }

  /** p_h at a node, at least, if the path up to it encloses at least this area. */
  private coolest(node: Node, area: number): number {
    const energy = node.energy + area * (1 - ROUNDING) - node.energyError;
    if (!(energy > node.coldEnergy)) return node.coldPressure;
    return this.mesh.side.hydro.pressure(node.volume, energy);
  }

  /**
   * Lowers the top of an expansion's cell by a case distinction on the path's height at its start.
   * A high path has heated the matter, which lowers the pressure jump; a low path is too flat to
   * rise far. Without this, the two paths do not close in on a strong expansive shock.
   */
  splitCases(from: Node, to: Node): void {
    const { mesh, below, error, share } = this;
    const heated = (height: number) => this.coolest(from, below.areaWith(from.w, height));
    // The cases meet best at the height that equals the jump which it allows.
    const shortfall = (height: number) => mesh.jumpAt(from, heated(height)) - height;
    const floor = below.height;
    const atLow = shortfall(floor);
    if (!(atLow > error)) return;
    const atHigh = Math.min(shortfall(floor + atLow), 0);
    const trial = findRoot(shortfall, floor, floor + atLow, { atLow, atHigh, tolerance: 1e-7 }).low;

    const ph = heated(trial);
    const width = to.w - from.w;
    const rise = to.barotropic - from.barotropic + mesh.hydroSlope(from.volume, ph) * width;
    const jump = mesh.jumpAt(from, ph);
    const start = Math.max(jump, trial) + error;
    const end = Math.max(jump + rise, trial + below.slopeWith(from.w, trial) * width) + error;
    if (!(start + end < this.topStart + this.topEnd)) return;
    this.top += (1 - share) * (start - this.topStart) + share * (end - this.topEnd);
    this.topStart = start;
    this.topEnd = end;
  }

  /** Takes the least entropy at a node, where the path is known to be at least `height` high. */
  private coolAt(node: Node, height: number): void {
    const { mesh, lower, below } = this;
    lower.moveTo(node.w);
    const floor = Math.max(lower.height, below.height, height);
    const ph = this.coolest(node, Math.max(lower.area, below.areaWith(node.w, floor)));
    this.cool = mesh.sense * (ph - mesh.side.ph) * mesh.side.v;
    this.coolSlope = ph === node.coldPressure ? node.coldSlope : mesh.hydroSlope(node.volume, ph);
  }

  /** Moves past a cell that needs no enclosure. */
  skip(to: Node): void {
    this.upper.moveTo(to.w);
    this.coolAt(to, 0);
    this.hot = this.cool;
  }

  /** Moves on to the cell between two nodes, and takes both paths along. */
  enclose(from: Node, to: Node, mayEndHere: boolean): void {
    const { mesh, cool } = this;
    const { side, sense } = mesh;
    const { v, ph, pb, hydro, curves } = side;
    const width = to.w - from.w;

    // p_h is above the tangent at the least entropy, and below the secant at the greatest.
    const coolEnd = cool + this.coolSlope * width;
    const phHot = this.hottest(from, to, mayEndHere);
    const hotEnd = sense * (phHot - ph) * v;
    let hotStart = hotEnd;
    // An expansion needs the secant only where it may end, and a fan's starts at the last one's end.
    if (sense < 0 && (!mayEndHere || mesh.isFan)) hotStart = this.hot;
    else if (phHot < Infinity) {
      const back = curves.isentropePressure(to.volume, phHot, from.volume);
      hotStart = sense * (back + mesh.isentropeError(back) - ph) * v;
    }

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

    this.coolAt(to, this.bottomEnd);
    this.bottomNode = sense > 0 ? to.barotropic + this.cool - error : this.bottomEnd;

    const entropyStep = phHot < Infinity ? Math.abs(hotStart - this.hot) : Infinity;
    this.blur = bulge + Math.abs(this.cool - coolEnd) + entropyStep;
    this.hot = hotEnd;
    if (!Number.isFinite(this.bottom + this.bottomNode) || Number.isNaN(this.topStart)) {
      throw new WaveboundError('numerics', `A law is not finite near rho = ${1 / to.volume}.`);
    }
  }
}
