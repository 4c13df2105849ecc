/**
 * Shocks on the interpolant, by Newton's method in the strain w = -Δv/v and y. Pressures are
 * multiplied by the volume ahead of the shock.
 */

import { Point } from './point.js';
import type { Region } from './region.js';

/** Below this strain the energy difference cancels, and sound speeds are averaged instead. */
const WEAK_STRAIN = 3e-6;
/** The relative size of Newton's last step. What remains is about its square. */
const LAST_STEP = 1e-7;
const MOST_NEWTON_STEPS = 12;
/** The path is followed in pieces down to this share of the way so far, and in so many at most. */
const FINEST_PIECE = 1e-5;
const MOST_PIECES = 2000;
const ROUNDING = 8 * Number.EPSILON;

export class Hugoniot {
  private readonly trial = new Point();
  private readonly reached = new Point();
  /** Newton's iterate, and the error that rounding leaves in its strain. */
  private w = 0.5;
  private y = 0.5;
  private noise = 0.5;
  /** At most the squared speed of the last shock. */
  least = 0.5;

  constructor(private readonly region: Region) {}

  /**
   * At least the squared speed of a shock relative to the fluid ahead, given either its scaled
   * pressure rise or its velocity jump; the other is 0. Negative ones continue the Hugoniot.
   * @throws WaveboundError if the Hugoniot leaves the valid region on the way.
   */
  speedSquared(ahead: Point, rise: number, jump: number): number {
    const sound = ahead.soundSpeedSquared;
    this.least = sound;
    if (rise === 0 && jump === 0) return sound;
    const acoustic = rise / sound + jump / Math.sqrt(sound);
    if (Math.abs(acoustic) < WEAK_STRAIN) return this.weak(ahead, acoustic);

    this.guess(ahead, rise, jump);
    const isClear = this.converge(ahead, rise, jump) && !this.obstacle(ahead);
    if (!isClear) this.follow(ahead, rise, jump);
    const { w } = this;
    const doubt = this.noise / Math.abs(w);
    // Beside a large energy, the series is the more accurate up to larger strains.
    if (doubt > 64 * acoustic * acoustic) return this.weak(ahead, acoustic);
    const speedSquared = (rise + (jump * jump) / w) / w;
    const narrowing = Math.max(1 - doubt - 1e-12, 0) ** 2;
    this.least = speedSquared * narrowing;
    return speedSquared / narrowing;
  }

  /** Q² is a mean of (rho a)², which the midpoint and trapezoid rules enclose to second order. */
  private weak(ahead: Point, w: number): number {
    const sound = ahead.soundSpeedSquared;
    const at = (strain: number) => {
      const dx = strain * (1 + strain / 2);
      this.region.surface.evaluate(this.trial, ahead.x + dx, ahead.y + ahead.isentropeSlope * dx);
      return this.trial.soundSpeedSquared / (1 - strain) ** 2;
    };
    const [midpoint, trapezoid] = [at(w / 2), (sound + at(w)) / 2];
    const most = Math.max(midpoint, trapezoid);
    const change = Math.max(Math.abs(most / sound - 1), Math.abs(w));
    const widening = 1 + 8 * change * change + ROUNDING;
    this.least = Math.min(midpoint, trapezoid) / widening;
    return most * widening;
  }

  /** The shock of a stiffened gas with the local sound speed and Grüneisen coefficient. */
  private guess(ahead: Point, rise: number, jump: number): void {
    const { q, e } = ahead;
    const sound = ahead.soundSpeedSquared;
    const k = (2 + q.y / e.y) / 4;
    const speed =
      k * jump + Math.sqrt(Math.max(k * k * jump * jump + sound + 2 * k * rise, sound / 4));
    const w = Math.min((rise / speed + jump) / speed, 0.95);
    this.w = w;
    this.y = ahead.y + ((q.f + (speed * speed * w) / 2) * w + e.x * Math.log1p(-w)) / e.y;
  }

  /** Runs Newton's method from (w, y). On success `trial` is the state behind the shock. */
  private converge(ahead: Point, rise: number, jump: number): boolean {
    const { trial } = this;
    const { surface } = this.region;
    const { q, e } = trial;
    let { w, y } = this;
    for (let step = 0; step < MOST_NEWTON_STEPS; step++) {
      const ratio = 1 / (1 - w);
      const x = ahead.x + Math.log(ratio);
      // The patches at the edge serve a little beyond it, so that the iteration can find the end.
      surface.evaluate(trial, x, y);
      const pressure = q.f * ratio;
      const mean = (pressure + ahead.q.f) / 2;
      const line = (jump * jump) / w;
      const energyMiss = e.f - ahead.e.f - mean * w;
      const pressureMiss = pressure - ahead.q.f - rise - line;

      const pressureByW = (q.f + q.x) * ratio * ratio;
      const pressureByY = q.y * ratio;
      const missByW = pressureByW + line / w;
      const energyByW = e.x * ratio - mean - (pressureByW * w) / 2;
      const energyByY = e.y - (pressureByY * w) / 2;
      const inverse = 1 / (missByW * energyByY - pressureByY * energyByW);
      const dw = (pressureByY * energyMiss - energyByY * pressureMiss) * inverse;
      const dy = (energyByW * pressureMiss - missByW * energyMiss) * inverse;

      const energies = Math.abs(e.f) + Math.abs(e.y * y) + Math.abs(mean);
      const pressures = Math.abs(pressure) + Math.abs(pressureByY * y);
      const spread = Math.abs(pressureByY * energies) + Math.abs(energyByY * pressures);
      const noise = ROUNDING * (1 + Math.abs(x) + Math.abs(spread * inverse));
      const size = Math.abs(dw) + Math.abs((pressureByY * dy) / missByW);
      if (size <= LAST_STEP * Math.abs(w) + noise) {
        this.w = w + dw;
        this.y = y + dy;
        this.noise = noise;
        return inverse > 0;
      }
      // The strain keeps its sign and stays below 1.
      const room = dw * w < 0 ? Math.abs(w) : w > 0 ? 1 - w : 1 + Math.abs(w);
      const damping = Math.min(1, (0.7 * room) / Math.abs(dw));
      w += damping * dw;
      y += damping * dy;
    }
    return false;
  }

  /** What keeps the piece of the Hugoniot between a point and `trial` from being valid. */
  private obstacle(from: Point): string | undefined {
    const { region, trial } = this;
    return region.passedEnd(trial.x, trial.y) ?? region.ruleBetween(from, trial);
  }

  /** Walks along the Hugoniot in pieces whose boxes are valid, each Newton run from the last. */
  private follow(ahead: Point, rise: number, jump: number): void {
    const { reached, region } = this;
    reached.copy(ahead);
    const sound = ahead.soundSpeedSquared;
    const weakest = WEAK_STRAIN / Math.abs(rise / sound + jump / Math.sqrt(sound));
    let [done, piece, w] = [0, 0.5, 0];
    let reason = 'it cannot be followed';
    for (let count = 0; count < MOST_PIECES; count++) {
      const share = Math.min(done + piece, 1);
      if (done === 0) this.guess(ahead, rise * share, jump * share);
      else [this.w, this.y] = [w, reached.y];
      const hasConverged = this.converge(ahead, rise * share, jump * share);
      const obstacle = hasConverged ? this.obstacle(reached) : reason;
      if (obstacle) {
        reason = obstacle;
        piece = (share - done) / 2;
        if (piece < FINEST_PIECE * (done || weakest)) break;
        continue;
      }
      if (share === 1) return;
      [done, piece, w] = [share, 2 * piece, this.w];
      reached.copy(this.trial);
    }
    throw region.stoppedAt(rise + jump > 0 ? 'shock' : 'continued Hugoniot', reached, reason);
  }
}
