/** Follows an isentrope in x = ln rho, and makes sure that it stays in the valid region. */
import { RULES, TENSION } from './assumptions.js';
import { Point } from './point.js';
import type { Region } from './region.js';
import { ACCURATE, QUICK, type Tableau, weighted } from './runge-kutta.js';
import { E } from './surface.js';

/**
 * The estimated error of a step: for a quick one relative to its change of p, for an accurate one
 * relative to rho a². The estimate is of the lower order.
 */
const TOLERANCE = { quick: 5e-4, accurate: 2e-14 };
const STEP = { longest: 0.4, shortest: 1e-10 };
const MOST_STEPS = 1e6;

export class IsentropeWalk {
  /** Where the last walk ended, and the integral of a dx on its way. */
  readonly here = new Point();
  velocity = 0.5;
  private readonly next = new Point();
  private readonly heated = new Point();
  private readonly slopes = new Float64Array(7);
  private readonly speeds = new Float64Array(7);

  constructor(private readonly region: Region) {}

  /** One step from `here` to `next`. Gives its error over the tolerance. */
  private tryStep(tableau: Tableau, h: number): number {
    const { here, next, slopes, speeds } = this;
    const { shares, rows, error } = tableau;
    const sound = here.soundSpeedSquared;
    const isQuick = tableau === QUICK;
    slopes[0] = here.isentropeSlope;
    speeds[0] = Math.sqrt(sound);
    for (let k = 0; k < rows.length; k++) {
      const y = here.y + h * weighted(rows[k]!, slopes);
      this.region.surface.evaluate(next, here.x + shares[k]! * h, y);
      slopes[k + 1] = next.isentropeSlope;
      if (!isQuick) speeds[k + 1] = Math.sqrt(next.soundSpeedSquared);
    }
    const inPressure = Math.abs(weighted(error, slopes) * next.q.y) / sound;
    if (isQuick) return inPressure / TOLERANCE.quick;
    const inVelocity = Math.abs(weighted(error, speeds)) / speeds[0];
    return (Math.abs(h) * Math.max(inPressure, inVelocity)) / TOLERANCE.accurate;
  }

  private obstacle(heat: number): string | undefined {
    const { here, next, heated, region } = this;
    const rule = region.passedEnd(next.x, next.y) ?? region.ruleBetween(here, next);
    if (rule) return rule;
    const mayBeTense = next.q.f <= 0 || region.pInf < 0;
    if (mayBeTense && next.pressure + region.pInf <= 0) return `the state breaks ${RULES[TENSION]}`;
    if (heat === 0) return undefined;
    const y = region.surface.solve(E, next.x, next.e.f + heat);
    const end = region.passedEnd(next.x, y);
    if (!end) region.surface.evaluate(heated, next.x, y);
    const above = end ?? region.ruleBetween(heated, here);
    return above && `for matter that a shock may have heated, ${above}`;
  }

  /** Newton's step from `here` to a pressure; a compression's is shortened, as for p ∝ rho. */
  private stepTo(p: number): number {
    const { here } = this;
    const step = (p * Math.exp(-here.x) - here.q.f) / here.soundSpeedSquared;
    return step > 0 ? Math.log1p(step) : step;
  }

  /** Walks until x, or else p, has the value `end`. */
  private walk(start: Point, tableau: Tableau, goal: 'x' | 'p', end: number, heat: number): void {
    this.here.copy(start);
    this.velocity = 0;
    let length = STEP.longest;
    let reason = 'it cannot be followed';
    for (let count = 0; count < MOST_STEPS && length > STEP.shortest; count++) {
      const left = goal === 'x' ? end - this.here.x : this.stepTo(end);
      if (left === 0) return;
      const h = Math.sign(left) * Math.min(Math.abs(left), length);
      const error = this.tryStep(tableau, h);
      const obstacle = error <= 1 ? this.obstacle(heat) : reason;
      if (!obstacle) {
        if (tableau !== QUICK) this.velocity += h * weighted(tableau.rows.at(-1)!, this.speeds);
        this.here.copy(this.next);
        // Newton's next step would be the square of this one.
        if (h === left && (goal === 'x' || Math.abs(h) < 1e-9)) return;
      }
      reason = obstacle ?? reason;
      const factor = Math.min(Math.max(0.8 * error ** (-1 / tableau.order) || 0, 0.2), 4);
      length = Math.min(Math.abs(h) * (obstacle ? Math.min(factor, 0.5) : factor), STEP.longest);
    }
    throw this.region.stoppedAt('isentrope', this.here, reason);
  }

  /** The pressure at a volume, to 1e-3 of its change. States up to `heat` above must be valid too. */
  estimate(start: Point, vEnd: number, heat: number): number {
    this.walk(start, QUICK, 'x', -Math.log(vEnd), heat);
    return this.here.q.f / vEnd;
  }

  toVolume(start: Point, vEnd: number): this {
    this.walk(start, ACCURATE, 'x', -Math.log(vEnd), 0);
    return this;
  }

  toPressure(start: Point, pEnd: number): this {
    this.walk(start, ACCURATE, 'p', pEnd, 0);
    return this;
  }
}
