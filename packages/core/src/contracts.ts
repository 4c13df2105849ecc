/**
 * What a constituent provides. Throughout, v = 1/rho is the specific volume, `ph` and `e` are the
 * hydrodynamical pressure and specific energy, and A.0-A.2 are the assumptions in docs/theory.md.
 * Methods are plain functions: they do not use `this`.
 */
import type { Arithmetic } from '@ws/formula';
import type { StatedBarotropic, StatedHydro } from './law/stated.js';

/** The open interval of volumes on which a constituent meets its assumptions. */
export interface Domain {
  readonly vMin: number;
  readonly vMax: number;
  /** The rule that fails at vMin, for messages: "rho < 1/b (covolume)". */
  readonly compressionRule?: string;
  /** The rule that fails at vMax: "A.2, dp_b/drho >= 0". */
  readonly expansionRule?: string;
  /**
   * For a law that ends where its data end: a problem is refused unless all its waves stay inside.
   * Otherwise only the outermost ones, which set the bound, have to.
   */
  readonly confinesWaves?: boolean;
}

/** A connected set of states at which a law's data break an assumption. */
export interface BrokenRegion {
  readonly rule: string;
  /** The densities that it spans. */
  readonly rho: readonly [number, number];
  /** For a grid, what it spans of the second axis. */
  readonly y?: readonly [number, number];
  /** For a grid, the rectangles that make it up. */
  readonly boxes?: readonly (readonly [
    rhoLow: number,
    rhoHigh: number,
    low: number,
    high: number,
  ])[];
}

/** What a law that is made from data knows about them. */
export interface Survey {
  readonly rho: readonly [number, number];
  /** The second axis of a grid. */
  readonly y?: { readonly name: 'T' | 'e'; readonly range: readonly [number, number] };
  /** The share of the table's cells in which every assumption holds. */
  readonly validShare: number;
  /** What was changed at the user's request. */
  readonly repairs: readonly string[];
  regions(): readonly BrokenRegion[];
}

/** Wave curves of the hydrodynamical law alone, all through the state (v, ph). */
export interface HydroCurves {
  /**
   * (v Q_h)², the squared speed relative to the fluid of the shock to `ph + rise`. A negative rise
   * continues the Hugoniot; the result is 0 at and beyond its pole. Numerics round it up.
   */
  shockSpeedSquared(v: number, ph: number, rise: number): number;
  /** v Q_h for the shock with the velocity jump f_h^S = `jump`, continued for a negative one. */
  shockSpeed(v: number, ph: number, jump: number): number;
  /** The pressure on the isentrope at the volume `vEnd`. */
  isentropePressure(v: number, ph: number, vEnd: number): number;
  /** The volume on the isentrope at the pressure `phEnd`; Infinity for phEnd <= -pInf. */
  isentropeVolume(v: number, ph: number, phEnd: number): number;
  /** f_h^R = ∫ dp/(rho a_h) <= 0 along the isentrope, for -pInf <= phEnd <= ph. May be -Infinity. */
  fanJump(v: number, ph: number, phEnd: number): number;
  /** ∂²p_h/∂v² at constant entropy. */
  curvature(v: number, ph: number): number;
  /** Any increasing function of the entropy s_h. May be -Infinity at ph = -pInf. */
  entropy(v: number, ph: number): number;
}

/** A state inside a formula. Both rho and v are given, so that no formula has to divide for one. */
export interface FormulaState<T> {
  readonly rho: T;
  readonly v: T;
  readonly ph: T;
}

/** What `fast` needs of a hydrodynamical law, free of branches and loops. */
export interface HydroFormulas<T> {
  soundSpeedSquared(state: FormulaState<T>): T;
  /** As in {@link HydroCurves}, for the rise `scaledRise / v` >= -(ph + pInf)/2. */
  shockSpeedSquared(state: FormulaState<T>, scaledRise: T): T;
  /** As in {@link HydroCurves}, for jump >= 0. */
  shockSpeed(state: FormulaState<T>, jump: T): T;
}

/** What `fast` needs of a barotropic law. The factor v² keeps extreme densities in range. */
export interface BarotropicFormulas<T> {
  pressure(state: FormulaState<T>): T;
  /** a_b² = v² slope(v). */
  soundSpeedSquared(state: FormulaState<T>): T;
  /** v² max slope on [low v, v] and on [v, high v], for 0 <= low <= 1 <= high <= 1e30. */
  maxSlopes(state: FormulaState<T>, low: T, high: T): readonly [compression: T, expansion: T];
  /** v² min slope on [low v, high v], within [v/2, 2 v]. Lets `sharp` settle weak waves at once. */
  minSlope?(state: FormulaState<T>, low: T, high: T): T;
}

/** A law p_h(v, e_h) that meets A.0 and A.1. */
export interface HydroLaw {
  /** States have ph >= -pInf. */
  readonly pInf: number;
  readonly domain: Domain;
  pressure(v: number, e: number): number;
  /** The inverse of `pressure`. */
  energy(v: number, ph: number): number;
  /** a_h². */
  soundSpeedSquared(v: number, ph: number): number;

  /**
   * For a domain that is no interval of volumes: the rule that (v, ph) breaks, if any. It is asked
   * along the waves, and a problem is refused if they meet such a state.
   */
  brokenRule?(v: number, ph: number): string | undefined;
  /**
   * With `brokenRule` and `confinesWaves`: a quick estimate of the pressure on the isentrope at
   * `vEnd`, good to 1e-3 of its change. It throws a `domain` error if a rule is broken on the way,
   * or at a state whose energy is up to `heat` above it. `closedForms` guard the curves likewise.
   */
  followIsentrope?(v: number, ph: number, vEnd: number, heat: number): number;
  /**
   * For a law whose `closedForms.shockSpeedSquared` is rounded up by more than a few units in the
   * last place: the same value, rounded down.
   */
  leastShockSpeedSquared?(v: number, ph: number, rise: number): number;
  /** A part that belongs to the law, such as the cold curve of a table. `composite` adds it. */
  readonly barotropicPart?: Barotropic;
  readonly survey?: Survey;
  /**
   * Declares that ∂²p_h/∂v² is positive, and never grows with v along an isentrope or as the entropy
   * falls, which locates its minimum. Without it, A.0 and A.1 are sampled along the waves of every
   * problem; and `iterated` can count on convexity alone, so it applies less often.
   */
  readonly curvatureDecreases?: boolean;
  /**
   * Declares that the squared mass flux grows no faster than P* = ph* + pInf: across shocks
   * Q_h²/P* never grows with P*, and across a fan f_h^R² <= (P - P*)² P/((rho a_h)² P*).
   * Without a barotropic part, `fast` can then estimate the star pressure from both sides. It also
   * makes the density grow along the Hugoniot, which spares `iterated` an enclosure of it.
   */
  readonly fluxIsSublinear?: boolean;
  /** Speed-ups. Safeguarded numerics stand in for each one that is absent. */
  readonly closedForms?: Partial<HydroCurves>;
  /** Puts the law on the SIMD path. */
  formulas?<T>(math: Arithmetic<T>): HydroFormulas<T>;
}

/**
 * A law p_b(v) that meets A.2. Interval methods take any vLow <= vHigh in the closed domain, so
 * also 0 and Infinity, and return a guaranteed enclosure, never a sampled one.
 */
export interface BarotropicLaw {
  readonly domain: Domain;
  pressure(v: number): number;
  /** e_b, with de_b/dv = -p_b. */
  energy(v: number): number;
  /** -dp_b/dv = a_b²/v² >= 0. */
  slope(v: number): number;
  /** At least the largest slope on the interval; Infinity at a pole. */
  maxSlope(vLow: number, vHigh: number): number;

  /** At most the smallest slope on the interval. Without it, 0 is used. */
  minSlope?(vLow: number, vHigh: number): number;
  /** d²p_b/dv². Without it, the slope is differenced. */
  curvature?(v: number): number;
  /** At most the smallest curvature on the interval. Without it `iterated` returns `general`. */
  minCurvature?(vLow: number, vHigh: number): number;
  readonly survey?: Survey;
  /** Puts the law on the SIMD path. */
  formulas?<T>(math: Arithmetic<T>): BarotropicFormulas<T>;
}

export type Role = 'hydro' | 'barotropic';

/** What a model's factory adds to a law. */
export interface Identity<R extends Role> {
  readonly role: R;
  readonly name: string;
  /** The values that it was made from, with defaults filled in. */
  readonly parameters: Readonly<Record<string, unknown>>;
}

export interface Hydro extends HydroLaw, Identity<'hydro'> {
  /** The formula of a law of contract 2. A spread of the constituent leaves it out. */
  stated?(): StatedHydro;
}
export interface Barotropic extends BarotropicLaw, Identity<'barotropic'> {
  stated?(): StatedBarotropic;
}
export type Constituent = Hydro | Barotropic;

/** p = p_h(v, e_h) + p_b(v) and e = e_h + e_b(v). Made by `composite`. */
export interface Closure {
  readonly hydro: Hydro;
  /** The barotropic parts as given. */
  readonly parts: readonly Barotropic[];
  /** Their sum; zero everywhere if there are none. */
  readonly barotropic: BarotropicLaw;
  /** The hydro law's closed forms, completed by generic numerics. */
  readonly curves: HydroCurves;
  /** The volumes at which every constituent meets its assumptions. A formula may hold beyond them. */
  readonly domain: Domain;
  /** Set if the hydro law is stated, and some stated law has no `formulas` that vouch for A.0-A.2. */
  readonly restsOnFormula?: boolean;
  /** Set for p = p_b(v) alone. `hydro` then gives p_h = e_h = 0, and every state has ph = 0. */
  readonly isBarotropic?: boolean;
}

/**
 * One side of a Riemann problem, with exactly one of `ph`, total `p`, total `e` and `T`. That of a
 * barotropic fluid needs none of them.
 */
export interface State {
  readonly rho: number;
  readonly u: number;
  readonly ph?: number;
  readonly p?: number;
  readonly e?: number;
  /** For a law that is stated in the temperature. */
  readonly T?: number;
  /** This side's own material. */
  readonly closure?: Closure;
}

/** A state that has been checked against its closure. Made by `resolveState`. */
export interface ResolvedState {
  readonly rho: number;
  readonly u: number;
  readonly ph: number;
  readonly closure: Closure;
}
