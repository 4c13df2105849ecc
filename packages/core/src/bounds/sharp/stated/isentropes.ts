/** Verified states and arcs of isentropes, for a law that is a formula. Proof: docs/sharp.md. */
import { THETA, thermalState } from '../../../law/hydro-law.js';
import type { StatedHydro } from '../../../law/stated.js';
import type { WholeLaw } from '../../any-law/whole-law.js';
import { ROUNDING } from '../../rounding.js';
import { BOX, type Programs, programsOf, STATE } from './programs.js';

/** A bound from below (-1) or from above (1). */
export type Direction = 1 | -1;

const NEWTON_STEPS = 8;
const NUDGES = 6;
const BOX_TRIALS = 3;
/** Covers an underflow. */
const TINY = 2 ** -1000;

/** A valid state of the hydrodynamical law, whose entropy bounds others from one direction. */
export class BoundingState {
  x = 0.5;
  theta = 0.5;
  /** e and P, rounded in that direction, and how far P may be from the exact value. */
  energy = 0.5;
  pressure = 0.5;
  pressureError = 0.5;
  slopeLow = 0.5;
  slopeHigh = 0.5;

  copy(other: BoundingState): void {
    this.x = other.x;
    this.theta = other.theta;
    this.energy = other.energy;
    this.pressure = other.pressure;
    this.pressureError = other.pressureError;
    this.slopeLow = other.slopeLow;
    this.slopeHigh = other.slopeHigh;
  }
}

/** Enclosures of the first and second derivative of a pressure by x, on a cell. */
export class Shape {
  slopeLow = Infinity;
  slopeHigh = -Infinity;
  curvatureLow = Infinity;
  curvatureHigh = -Infinity;

  set(slopeLow: number, slopeHigh: number, curvatureLow: number, curvatureHigh: number): void {
    this.slopeLow = slopeLow;
    this.slopeHigh = slopeHigh;
    // Where the base of a real power is negative, an infinite enclosure may have the wrong finite end.
    const isKnown = curvatureHigh - curvatureLow < Infinity;
    this.curvatureLow = isKnown ? curvatureLow : -Infinity;
    this.curvatureHigh = isKnown ? curvatureHigh : Infinity;
  }

  include(other: Shape): void {
    this.slopeLow = Math.min(this.slopeLow, other.slopeLow);
    this.slopeHigh = Math.max(this.slopeHigh, other.slopeHigh);
    this.curvatureLow = Math.min(this.curvatureLow, other.curvatureLow);
    this.curvatureHigh = Math.max(this.curvatureHigh, other.curvatureHigh);
  }

  /** At least how far it rises above (1) or sinks below (-1) its chord: the apex of two lines. */
  bulge(width: number, direction: Direction, added?: Shape): number {
    const spread = this.slopeHigh - this.slopeLow;
    const bent = this.bentToward(direction);
    const alone = Math.min(spread / 2, (Math.max(bent, 0) * width) / 4) * width;
    if (!added) return alone;
    const together = (Math.max(bent + added.bentToward(direction), 0) * width * width) / 4;
    return Math.min(alone + added.bulge(width, direction), together);
  }

  private bentToward(direction: Direction): number {
    return direction > 0 ? -this.curvatureLow : this.curvatureHigh;
  }
}

/** The isentropes through one or two states, up to another strain. */
export class Arc extends Shape {
  thetaLow = Infinity;
  thetaHigh = -Infinity;
  /** At least v0 ∂p/∂e. */
  gamma = 0.5;

  /** A bound on P at the strain `step` from a state, by Taylor's theorem of first or second order. */
  pressureAfter(state: BoundingState, step: number, direction: Direction): number {
    return this.taylor(state, state.pressure, step, 1, 1 / 2, direction);
  }

  /** The same for the energy, which is the integral of P. */
  energyAfter(state: BoundingState, step: number, direction: Direction): number {
    const isOutward = step > 0;
    const pressure = isOutward ? state.pressure : state.pressure - direction * state.pressureError;
    const toward = (isOutward ? direction : -direction) as Direction;
    const work = step * this.taylor(state, pressure, step, 1 / 2, 1 / 6, toward);
    return state.energy + work + direction * ROUNDING * (Math.abs(state.energy) + Math.abs(work));
  }

  private taylor(
    state: BoundingState,
    pressure: number,
    step: number,
    first: number,
    second: number,
    direction: Direction,
  ): number {
    const isHigh = direction * step > 0;
    const bySlope = direction * first * step * (isHigh ? this.slopeHigh : this.slopeLow);
    const linear = direction * first * step * (isHigh ? state.slopeHigh : state.slopeLow);
    const bent = second * step * step * (direction > 0 ? this.curvatureHigh : -this.curvatureLow);
    const change = Math.min(
      bySlope + 2 * ROUNDING * Math.abs(bySlope),
      linear + bent + 2 * ROUNDING * (Math.abs(linear) + Math.abs(bent)),
    );
    return pressure + direction * (change + ROUNDING * Math.abs(pressure) + TINY);
  }
}

/** One side's hydrodynamical law. Each method returns false if it cannot verify what it should give. */
export class Isentropes {
  readonly programs: Programs;
  private readonly hydro: StatedHydro;
  private readonly rho: number;
  /** Of the enclosure of the last state's energy. */
  private energyWidth = 0.5;

  constructor(law: WholeLaw, rho: number) {
    this.programs = programsOf(law);
    this.hydro = law.hydro;
    this.rho = rho;
  }

  private isInside(thetaLow: number, thetaHigh: number): boolean {
    const { thermals } = this.hydro;
    return thermals[0] < thetaLow && thetaHigh < thermals[1];
  }

  stateAt(x: number, theta: number, direction: Direction, state: BoundingState): boolean {
    if (!this.isInside(theta, theta)) return false;
    return this.read(
      this.programs.state.over(this.rho, x, x, theta, theta),
      x,
      theta,
      direction,
      state,
    );
  }

  /** Two states of a law in e from one enclosure. Each then has the other's distance as its error. */
  statesAt(x: number, low: number, high: number, cool: BoundingState, hot: BoundingState): boolean {
    if (!this.isInside(low, high)) return false;
    const found = this.programs.state.over(this.rho, x, x, low, high);
    return this.read(found, x, low, -1, cool) && this.read(found, x, high, 1, hot);
  }

  private read(
    found: Float64Array,
    x: number,
    theta: number,
    direction: Direction,
    state: BoundingState,
  ) {
    const end = direction > 0 ? 1 : 0;
    state.x = x;
    state.theta = theta;
    state.energy = found[STATE.energy + end]!;
    state.pressure = found[STATE.pressure + end]!;
    state.pressureError = (found[STATE.pressure + 1]! - found[STATE.pressure]!) * (1 + ROUNDING);
    state.slopeLow = found[STATE.slope]!;
    state.slopeHigh = found[STATE.slope + 1]!;
    const width = found[STATE.energy + 1]! - found[STATE.energy]!;
    this.energyWidth = width;
    return found[STATE.isValid] === 1 && width + state.pressureError < Infinity;
  }

  /**
   * A state whose energy is at or just beyond `energy`, with no pole between it and the state of
   * the same volume at `joined`.
   */
  stateWith(x: number, energy: number, direction: Direction, joined: number, state: BoundingState) {
    const isFound =
      this.hydro.thermal === 'e'
        ? this.stateAt(x, energy, direction, state)
        : this.stateNear(x, this.temperature(x, energy, joined), energy, direction, state);
    if (!isFound || this.programs.isLinear) return isFound;
    const [low, high] = [Math.min(joined, state.theta), Math.max(joined, state.theta)];
    const found = this.programs.state.over(this.rho, x, x, low, high);
    const width = (at: number) => found[at + 1]! - found[at]!;
    return width(STATE.pressure) + width(STATE.energy) < Infinity;
  }

  private stateNear(
    x: number,
    theta: number,
    energy: number,
    direction: Direction,
    state: BoundingState,
  ) {
    const v = (1 - x) / this.rho;
    const capacity = this.programs.caloric(v, theta)[1]!;
    let nudge = 2 ** -44 * (Math.abs(theta) + Math.abs(energy) / capacity);
    for (let trial = 0; trial < NUDGES; trial++) {
      if (!this.stateAt(x, theta + direction * nudge, direction, state)) return false;
      const shortfall = direction * (energy - state.energy) + this.energyWidth;
      if (shortfall <= -ROUNDING * Math.abs(energy)) return true;
      nudge = 2 * (nudge + Math.max(shortfall, 0) / capacity);
    }
    return false;
  }

  private temperature(x: number, energy: number, guess: number): number {
    const v = (1 - x) / this.rho;
    let theta = guess;
    for (let step = 0; step < NEWTON_STEPS && this.isInside(theta, theta); step++) {
      const found = this.programs.caloric(v, theta);
      if (!(found[1]! > 0)) break;
      const change = (energy - found[0]!) / found[1]!;
      theta += change;
      if (Math.abs(change) <= 1e-7 * Math.abs(theta)) return theta;
    }
    return thermalState(this.hydro).energy(v, energy)[THETA]!;
  }

  /** At least v0 ∂p/∂e in a box. */
  mostGamma(xLow: number, xHigh: number, thetaLow: number, thetaHigh: number): number {
    return this.programs.box.over(this.rho, xLow, xHigh, thetaLow, thetaHigh)[BOX.gamma + 1]!;
  }

  /**
   * Encloses the isentropes through two states of one volume, and those between them, up to the
   * strain x. They stay in a box if its own rates of theta cannot carry them out of it.
   */
  follow(cool: BoundingState, hot: BoundingState, x: number, arc: Arc): boolean {
    const step = x - cool.x;
    const xLow = Math.min(cool.x, x);
    const xHigh = Math.max(cool.x, x);
    const change = this.likelyChange(hot, step);
    const pad = 2 ** -40 * (Math.abs(cool.theta) + Math.abs(hot.theta)) + TINY;
    let fall = Math.max(-change, 0) + 0.1 * Math.abs(change) + pad;
    let rise = Math.max(change, 0) + 0.1 * Math.abs(change) + pad;
    for (let trial = 0; trial < BOX_TRIALS; trial++) {
      const low = cool.theta - fall;
      const high = hot.theta + rise;
      if (!this.isInside(low, high)) return false;
      const found = this.programs.box.over(this.rho, xLow, xHigh, low, high);
      if (found[BOX.isValid] !== 1) return false;
      const first = step * found[BOX.heating]!;
      const second = step * found[BOX.heating + 1]!;
      const mostFall = Math.max(-first, -second, 0) * (1 + 2 * ROUNDING) + pad / 2;
      const mostRise = Math.max(first, second, 0) * (1 + 2 * ROUNDING) + pad / 2;
      if (mostFall <= fall && mostRise <= rise) {
        const { slope, curvature, gamma } = BOX;
        arc.set(found[slope]!, found[slope + 1]!, found[curvature]!, found[curvature + 1]!);
        arc.thetaLow = low;
        arc.thetaHigh = high;
        arc.gamma = found[gamma + 1]!;
        return arc.slopeHigh - arc.slopeLow < Infinity;
      }
      fall = 1.3 * mostFall + pad;
      rise = 1.3 * mostRise + pad;
    }
    return false;
  }

  /** Generous, since the enclosure of the rate will be wider than its range. */
  private likelyChange(state: BoundingState, step: number): number {
    const { pressure, slopeHigh, theta, x } = state;
    const work = step * (pressure + 2 * Math.sign(pressure || step) * Math.abs(slopeHigh * step));
    if (this.hydro.thermal === 'e') return 1.5 * work;
    const found = this.programs.caloric((1 - x - step) / this.rho, theta);
    return (1.25 * (state.energy + work - found[0]!)) / found[1]!;
  }
}
