/**
 * What a law allows of a leading shock whose strain lies in a cell. Proof: docs/any-law.md.
 *
 * Behind a shock of the sense σ, the strain η and the speed c,
 *
 *     Π = σ v0 (p - p0) = c² η,        K = e - e0 - σ v0 p0 η = c² η²/2.
 *
 * Both are enclosed along a segment of constant theta, by their values at one point and their slopes.
 * Away from the segment, Π changes by γ times the change of K, with γ = σ v0 ∂p/∂e.
 */
import {
  type Calculator,
  type Interval,
  type IntervalAlgebra,
  intervalAlgebra,
  type Operand,
} from '@ws/formula';
import {
  encloseBarotropic,
  encloseSound,
  enclosing,
  type Volumes,
  volumesAt,
  type WholeLaw,
} from './whole-law.js';

/** What stays the same during a march. */
export interface Wave<T> {
  /** 1 for a compression, -1 for an expansion. */
  readonly sense: T;
  readonly rho: T;
  readonly ph: T;
  readonly energy: Interval<T>;
  readonly pb: Interval<T>;
}

/** Π and K. */
export interface Jump<T> {
  readonly pressure: Interval<T>;
  readonly heat: Interval<T>;
}

/** An end of a cell. */
interface End<T> {
  readonly strain: Interval<T>;
  /** Its distance from the centre. */
  readonly offset: Interval<T>;
  /** At most η², and linear in η: the tangent at the centre. */
  readonly tangent: Interval<T>;
}

/** The strains from `near` to `far`, with the barotropic terms, which do not depend on theta. */
export class Cell<T> {
  readonly I: IntervalAlgebra<T>;
  readonly ends: readonly [End<T>, End<T>];
  readonly atCentre: Volumes<T>;
  /** The barotropic share of K at the far end, which the next cell starts from. */
  readonly farHeat: Interval<T>;
  /** The barotropic shares of Π and K: at the centre, their slopes, and anywhere in the cell. */
  readonly barotropic: Record<'centre' | 'slope' | 'whole', Jump<T>> | undefined;
  private readonly math: Calculator<T>;
  private readonly law: WholeLaw;
  private readonly wave: Wave<T>;
  private readonly strains: Interval<T>;
  private readonly centre: T;
  private readonly volumes: Volumes<T>;

  constructor(
    math: Calculator<T>,
    law: WholeLaw,
    wave: Wave<T>,
    [near, centre, far]: readonly [T, T, T],
    nearHeat: Interval<T>,
  ) {
    const I = intervalAlgebra(math);
    this.I = I;
    this.math = math;
    this.law = law;
    this.wave = wave;
    this.centre = centre;
    this.strains = I.between(near, far, 1);
    const middle = I.point(centre, 1);
    const endAt = (value: T): End<T> => {
      const strain = I.point(value, 1);
      const offset = I.sub(strain, middle);
      return { strain, offset, tangent: I.mul(middle, I.add(strain, offset)) };
    };
    // A bound is continuous in η, so this stands in for the limit at 0.
    this.ends = [endAt(math.max(near, math.mul(far, 2 ** -70))), endAt(far)];
    this.volumes = volumesAt(I, wave.rho, this.signed(this.strains));
    this.atCentre = volumesAt(I, wave.rho, this.signed(middle));

    const [point, range] = [this.atCentre, this.volumes].map((volumes) =>
      encloseBarotropic(math, law, volumes),
    );
    this.farHeat = nearHeat;
    this.barotropic = undefined;
    if (!point || !range) return;

    // K_b is the integral of Π_b, which is known by its value and slope, and by its range.
    const { v0 } = this.volumes;
    const jumpOf = (pressure: Interval<T>) => this.signed(I.mul(v0, I.sub(pressure, wave.pb)));
    const [pressure, slope] = [this.zeroAtFront(jumpOf(point.pressure)), I.mul(v0, range.strain)];
    const [before, after] = [I.sub(middle, I.point(near, 1)), I.sub(I.point(far, 1), middle)];
    const offsets = I.hull(I.negate(before), after);
    const whole = I.common(jumpOf(range.pressure), I.add(pressure, I.mul(slope, offsets)));
    const integral = (length: Interval<T>, half: number) =>
      I.mul(length, I.common(whole, I.add(pressure, I.mul(slope, I.mul(I.point(half), length)))));
    const heat = this.zeroAtFront(I.add(nearHeat, integral(before, -0.5)));
    this.farHeat = I.add(heat, integral(after, 0.5));
    this.barotropic = {
      centre: { pressure, heat },
      slope: { pressure: slope, heat: whole },
      whole: { pressure: whole, heat: I.add(heat, I.mul(whole, offsets)) },
    };
  }

  /** The segment through the centre. If that is at η = 0, theta must hold the front's. */
  segment(theta: Interval<T>): Segment<T> {
    const { I, law, wave, barotropic } = this;
    const { pStrain, eStrain } = law.hydro.partials;
    const { v0 } = this.volumes;
    const along = enclosing(I, this.volumes, theta);
    const { pressure, heat } = this.sum(
      this.hydroJump(this.atCentre, I.point(this.centre, 1), theta),
      barotropic?.centre,
    );
    const slope = {
      pressure: I.mul(v0, along(pStrain)),
      heat: this.signed(I.sub(along(eStrain), I.mul(v0, I.point(wave.ph)))),
    };
    return {
      centre: { pressure: this.zeroAtFront(pressure), heat: this.zeroAtFront(heat) },
      slope: this.sum(slope, barotropic?.slope),
    };
  }

  /** The states of the cell with theta in a range. */
  slab(theta: Interval<T>): Slab<T> {
    const { I, law, volumes } = this;
    const at = enclosing(I, volumes, theta);
    return {
      ...this.sum(this.hydroJump(volumes, this.strains, theta), this.barotropic?.whole),
      eThermal: at(law.hydro.branchPartials.eThermal),
      gamma: this.signed(I.mul(volumes.v0, at(law.pByEnergy()))),
      soundSquared: law.mayJump ? encloseSound(this.math, law, volumes, theta).high : undefined,
    };
  }

  /** Π and K on the segment, at an end. Their upper ends are convex in η, and their lower concave. */
  at({ centre, slope }: Segment<T>, { offset }: End<T>): Jump<T> {
    const { mul } = this.I;
    return this.sum(centre, {
      pressure: mul(slope.pressure, offset),
      heat: mul(slope.heat, offset),
    });
  }

  /**
   * The numerator and the denominator of c² = (Π - γ K)/(η - γ η²/2) at an end, with Π and K of the
   * segment. For γ < 0 the tangent stands in for η², so that the denominator is concave in η.
   */
  quotient({ centre, slope }: Segment<T>, gamma: T, { strain, offset, tangent }: End<T>) {
    const { I, math } = this;
    const factor = I.point(gamma);
    const reduced = ({ pressure, heat }: Jump<T>) => I.sub(pressure, I.mul(factor, heat));
    const square = I.mul(strain, strain);
    const curve = I.between(
      math.ifLess(gamma, 0, tangent.low, square.low),
      math.ifLess(gamma, 0, tangent.high, square.high),
    );
    return {
      numerator: I.add(reduced(centre), I.mul(reduced(slope), offset)),
      denominator: I.sub(strain, I.mul(I.point(math.mul(0.5, gamma)), curve)),
    };
  }

  /**
   * At least c² of a shock in the cell. The ends of the cell decide, and those of γ.
   * @param isAbove 1 if K is at least the segment's, so that only the largest γ counts.
   */
  speedSquared(segment: Segment<T>, { low, high }: Interval<T>, isAbove: Operand<T> = 0): T {
    const { max, div, abs, ifLess } = this.math;
    const [viaLow, viaHigh] = [low, high].map((gamma) => {
      const [near, far] = this.ends.map((end) => {
        const { numerator, denominator } = this.quotient(segment, gamma, end);
        return ifLess(0, denominator.low, div(max(numerator.high, 0), denominator.low), Infinity);
      });
      return ifLess(abs(gamma), Infinity, max(near!, far!), Infinity);
    });
    return max(viaHigh!, ifLess(0, isAbove, 0, viaLow!));
  }

  private signed(a: Interval<T>): Interval<T> {
    const { I, math, wave } = this;
    const flipped = I.negate(a);
    const end = (key: 'low' | 'high') => math.ifLess(0, wave.sense, a[key], flipped[key]);
    return { low: end('low'), high: end('high'), sign: 0 };
  }

  private zeroAtFront({ low, high }: Interval<T>): Interval<T> {
    const { ifLess } = this.math;
    return { low: ifLess(0, this.centre, low, 0), high: ifLess(0, this.centre, high, 0), sign: 0 };
  }

  private hydroJump(volumes: Volumes<T>, strain: Interval<T>, theta: Interval<T>): Jump<T> {
    const { I, law, wave } = this;
    const at = enclosing(I, volumes, theta);
    const ph = I.point(wave.ph);
    const work = this.signed(I.mul(I.mul(volumes.v0, strain), ph));
    return {
      pressure: this.signed(I.mul(volumes.v0, I.sub(at(law.hydro.pressure), ph))),
      heat: I.sub(I.sub(at(law.hydro.energy), wave.energy), work),
    };
  }

  private sum(a: Jump<T>, b: Jump<T> | undefined): Jump<T> {
    return b
      ? { pressure: this.I.add(a.pressure, b.pressure), heat: this.I.add(a.heat, b.heat) }
      : a;
  }
}

export interface Segment<T> {
  readonly centre: Jump<T>;
  /** The derivatives by η. */
  readonly slope: Jump<T>;
}

/** Π and K are enclosed by their values alone, which holds across a jump too. */
export interface Slab<T> extends Jump<T> {
  readonly gamma: Interval<T>;
  /** ∂e/∂theta on the branches that are taken. A jump of e can only be upward. */
  readonly eThermal: Interval<T>;
  /** At least v0² Z², for a law that may jump. */
  readonly soundSquared: T | undefined;
}
