/** A closure as the bound for any law sees it: graphs, and enclosures over a range of volumes. */
import {
  type Calculator,
  collectQuotient,
  type Expr,
  evaluator,
  type Interval,
  type IntervalAlgebra,
  intervalAlgebra,
  nodesOf,
} from '@ws/formula';
import { NO_BAROTROPIC, sumLaws } from '../../barotropic-sum.js';
import type { BarotropicLaw, Closure, Domain } from '../../contracts.js';
import { commonDomain } from '../../domain.js';
import { lazily, onceFor } from '../../law/compiled.js';
import { statedDomain } from '../../law/hydro-law.js';
import type { StatedBarotropic, StatedHydro } from '../../law/stated.js';
import { THERMAL } from '../../law/statement.js';
import { barotropicOf } from '../fast-laws.js';
import { ROUNDING, SPEED_MARGIN } from '../rounding.js';

/** Only a law with at most this many operations in its derivatives gets further graphs. */
export const SMALL_LAW = 1500;

export interface WholeLaw {
  readonly hydro: StatedHydro;
  readonly parts: readonly StatedBarotropic[];
  /** The sum of the parts of contract 1, if there are any. */
  readonly opaque: BarotropicLaw | undefined;
  /** The volumes that a given state may have. */
  readonly domain: Domain;
  /** Those that a wave may reach. Beyond its domain, a part of contract 1 is taken to be unknown. */
  readonly reach: Domain;
  /** ∂p/∂e at constant volume. It is infinite on a box in which p or e may jump with theta. */
  pByEnergy(): Expr;
  /** Whether a formula has an `if`, or only `min`, `max` or `abs`. */
  readonly mayJump: boolean;
  readonly hasKinks: boolean;
  /** Whether p_h = 0 at every theta, so that theta = 0 stands for all. */
  readonly isBarotropic: boolean;
}

/** For a closure whose hydrodynamical law is stated. */
export const wholeLaw = onceFor((closure: Closure): WholeLaw => {
  const hydro = closure.hydro.stated!();
  const parts = closure.parts.flatMap((part) => part.stated?.() ?? []);
  const others = closure.parts.filter((part) => !part.stated);
  const opaque = sumLaws(others, commonDomain(others));
  const stated = [hydro, ...parts].map(({ name, volumes }) => ({
    name,
    domain: statedDomain(volumes),
  }));
  const operations = [
    [hydro.pressure, hydro.energy],
    ...parts.map(({ pressure }) => [pressure]),
  ].flatMap((roots) => nodesOf(...roots).map(({ op }) => op));
  return {
    hydro,
    parts,
    opaque: opaque === NO_BAROTROPIC ? undefined : opaque,
    domain: commonDomain([...stated, ...others]),
    reach: commonDomain(stated),
    pByEnergy: lazily(() => {
      const { graph, thermal, partials } = hydro;
      const theta = graph.variable(THERMAL);
      // Cancelling would also cancel a jump.
      return thermal === 'e' || operations.includes('ifLess') || hydro.operations > SMALL_LAW
        ? graph.div(partials.pThermal, partials.eThermal)
        : collectQuotient(graph, partials.pThermal, partials.eThermal, theta);
    }),
    mayJump: operations.includes('ifLess'),
    hasKinks: operations.some((op) => ['ifLess', 'min', 'max', 'abs'].includes(op)),
    isBarotropic: closure.isBarotropic === true,
  };
});

/** Volumes within the reach of a wave, and that of its front state. */
export interface Volumes<T> {
  readonly v: Interval<T>;
  readonly rho: Interval<T>;
  readonly v0: Interval<T>;
  readonly ratio: Interval<T>;
}

/** The volumes v0 (1 - strain), for the front density rho0. Without a strain, the front's alone. */
export function volumesAt<T>(I: IntervalAlgebra<T>, rho0: T, strain?: Interval<T>): Volumes<T> {
  const [one, density] = [I.point(1), I.point(rho0, 1)];
  const v0 = I.div(one, density);
  if (!strain) return { v: v0, rho: density, v0, ratio: one };
  const rest = I.sub(one, strain);
  const share = I.between(rest.low, rest.high, 1);
  const ratio = I.div(one, share);
  return { v: I.mul(v0, share), rho: I.mul(density, ratio), v0, ratio };
}

export const enclosing = <T>(I: IntervalAlgebra<T>, volumes: Volumes<T>, theta?: Interval<T>) =>
  evaluator(I, { ...volumes, ...(theta && { [THERMAL]: theta }) });

/** Enclosures of p_b and of dp_b/dη, which may jump, and of the latter on the branches taken. */
export interface BarotropicEnclosure<T> {
  readonly pressure: Interval<T>;
  readonly strain: Interval<T>;
  readonly branchStrain: Interval<T>;
}

/** The adapter of contract 1, whose methods are taken to be good to a few units in the last place. */
export function encloseOpaque<T>(
  math: Calculator<T>,
  law: BarotropicLaw,
  { v, v0 }: Volumes<T>,
): BarotropicEnclosure<T> {
  const { add, sub, mul, div, max, abs, ifLess, constant } = math;
  const I = intervalAlgebra(math);
  const { vMin, vMax } = law.domain;
  const ifInside = (then: T | number, otherwise: T | number) =>
    ifLess(
      vMin * (1 + 2 * ROUNDING),
      v.low,
      ifLess(v.high, vMax * (1 - 2 * ROUNDING), then, otherwise),
      otherwise,
    );
  // The law is asked nothing outside its domain.
  const middle = ifInside(mul(0.5, add(v.low, v.high)), v0.low);
  const state = { v: middle, rho: div(1, middle), ph: constant(0) };
  const low = ifInside(mul(mul(v.low, state.rho), 1 - ROUNDING), 1);
  const high = ifInside(mul(mul(v.high, state.rho), 1 + ROUNDING), 1);

  const formulas = barotropicOf(math, law);
  const [denser, thinner] = formulas.maxSlopes(state, low, high);
  const most = mul(add(denser, max(sub(thinner, denser), 0)), 1 + SPEED_MARGIN);
  const least = ifLess(low, 0.5, 0, formulas.minSlope?.(state, max(low, 0.5), high) ?? 0);
  const scaled = I.between(
    ifInside(mul(least, 1 - SPEED_MARGIN), -Infinity),
    ifInside(most, Infinity),
  );
  const density = I.point(state.rho, 1);
  const strain = I.mul(I.mul(scaled, density), I.mul(density, v0));

  const value = formulas.pressure(state);
  const error = add(
    mul(2 * ROUNDING, abs(value)),
    mul(mul(scaled.high, state.rho), sub(high, low)),
  );
  return {
    pressure: I.between(sub(value, error), add(value, error)),
    strain,
    branchStrain: strain,
  };
}

export function encloseBarotropic<T>(
  math: Calculator<T>,
  law: WholeLaw,
  volumes: Volumes<T>,
): BarotropicEnclosure<T> | undefined {
  const I = intervalAlgebra(math);
  const at: (expr: Expr) => Interval<T> = enclosing(I, volumes);
  const terms = law.parts.map((part) => ({
    pressure: at(part.pressure),
    strain: at(part.pStrain),
    branchStrain: at(part.branchStrain),
  }));
  if (law.opaque) terms.push(encloseOpaque(math, law.opaque, volumes));
  if (terms.length === 0) return undefined;
  const sum = (key: keyof BarotropicEnclosure<T>) => terms.map((term) => term[key]).reduce(I.add);
  return { pressure: sum('pressure'), strain: sum('strain'), branchStrain: sum('branchStrain') };
}

/** Encloses v0² Z² of the whole closure. */
export function encloseSound<T>(
  math: Calculator<T>,
  law: WholeLaw,
  volumes: Volumes<T>,
  theta: Interval<T>,
): Interval<T> {
  const I = intervalAlgebra(math);
  const hydro = enclosing(I, volumes, theta)(law.hydro.soundSpeedSquared);
  const barotropic = encloseBarotropic(math, law, volumes);
  return barotropic ? I.add(hydro, I.mul(volumes.v0, barotropic.branchStrain)) : hydro;
}

/** NaN unless the state is inside the stated domain. An infinite v or theta is NaN by then anyway. */
export function insideDomain<T>(
  { ifLess }: Calculator<T>,
  { domain, hydro }: WholeLaw,
  v: T,
  theta: T,
  value: T,
): T {
  const ranges = [
    [v, domain.vMin, domain.vMax],
    [theta, ...hydro.thermals],
  ] as const;
  return ranges.reduce((kept, [x, low, high]) => {
    const above = low > -Infinity ? ifLess(low, x, kept, Number.NaN) : kept;
    return high < Infinity ? ifLess(x, high, above, Number.NaN) : above;
  }, value);
}
