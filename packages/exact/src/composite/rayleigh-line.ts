import type { Medium } from '../medium.js';
import type { Point } from '../point.js';

/** Below this strain, differences of pressures cancel and sound speeds are averaged instead. */
const WEAK_STRAIN = 2e-4;
const GAUSS = [
  [0.5 - Math.sqrt(0.15), 5 / 18],
  [0.5, 8 / 18],
  [0.5 + Math.sqrt(0.15), 5 / 18],
] as const;

/**
 * The pressures and energies that the conservation laws allow behind a front, for one shock speed.
 * The shock ends where the closure's own pressure at (v, e) first meets the line. Up to there the
 * entropy of (v, e) grows, which is the Oleinik-Liu chord condition.
 */
export class RayleighLine {
  private readonly hydroEnergy: number;
  private readonly barotropicEnergy: number;

  /** @param speedSquared (vQ)², the squared speed relative to the front. */
  constructor(
    private readonly medium: Medium,
    readonly front: Point,
    readonly speedSquared: number,
  ) {
    this.hydroEnergy = medium.hydroEnergy(front);
    this.barotropicEnergy = medium.closure.barotropic.energy(front.v);
  }

  /** Positive in compression. */
  strain(v: number): number {
    return (this.front.v - v) / this.front.v;
  }

  /** The line's pressure. */
  pressure(v: number): number {
    return this.front.p + (this.speedSquared / this.front.v) * this.strain(v);
  }

  /** The closure's state at the line's volume and energy. */
  point(v: number): Point {
    return this.medium.pointAtEnergy(v, this.energy(v), this.front);
  }

  /**
   * Positive where the closure gains on the line. Behind a shock that means subsonic flow. In an
   * expansion the heating works against it, and would otherwise pass for a growing impedance.
   */
  gain({ v, p, soundSquared }: Point): number {
    const ratio = this.front.v / v;
    const excess = ratio < 1 ? Math.max(p - this.pressure(v), 0) : 0;
    const heating = excess > 0 ? this.gruneisen() * excess * this.front.v * ratio : 0;
    return soundSquared * ratio * ratio - this.speedSquared - heating;
  }

  /** The line's slope less that of the chord to `point(v)`, as a squared speed: 0 behind a shock. */
  gap(v: number): number {
    const { front, medium } = this;
    const strain = this.strain(v);
    if (strain === 0) return this.speedSquared - front.soundSquared;
    const ph = medium.hydroPressure(v, this.energy(v), front);
    const rise = ph + medium.closure.barotropic.pressure(v) - front.p;
    const gap = this.speedSquared - (rise * front.v) / strain;
    if (Math.abs(strain) > WEAK_STRAIN * (1 - medium.domain.vMin / front.v)) return gap;
    // The average is wrong across a feature yet narrower, and then differs by more than rounding.
    const averaged = this.weakGap(strain);
    return Math.abs(averaged - gap) <= this.rounding(v) ? averaged : gap;
  }

  /** How far rounding can move `gap(v)`. */
  rounding(v: number): number {
    const { v: vFront, p, ph, soundSquared } = this.front;
    const energies =
      Math.abs(this.hydroEnergy) + Math.abs(this.barotropicEnergy) + Math.abs(p) * vFront;
    const terms =
      (Math.abs(p) + Math.abs(ph) + this.medium.cancelledPressure(this.front)) * vFront +
      soundSquared +
      this.speedSquared +
      this.gruneisen() * energies;
    return (32 * Number.EPSILON * terms) / Math.abs(this.strain(v));
  }

  /** The hydrodynamical share of the line's energy. */
  energy(v: number): number {
    const { barotropic } = this.medium.closure;
    const work = ((this.front.p + this.pressure(v)) / 2) * (this.front.v - v);
    return this.hydroEnergy + (work - (barotropic.energy(v) - this.barotropicEnergy));
  }

  private gruneisen(): number {
    return this.medium.gruneisen(this.front, this.hydroEnergy, this.speedSquared);
  }

  /** The mean of Q² - (rho a)² on the isentrope, less the first-order effect of the heating. */
  private weakGap(strain: number): number {
    const { front, medium } = this;
    const heating = this.gruneisen() * strain;
    let gap = 0;
    for (const [s, weight] of GAUSS) {
      const v = front.v * (1 - s * strain);
      const impedance = medium.isentropeSoundSquared(front, v) * (front.v / v) ** 2;
      gap += weight * (this.speedSquared - impedance) * (1 - heating * (1 - s));
    }
    return gap;
  }
}
