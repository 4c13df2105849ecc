/** A closure as `fast` sees it: its laws' formulas, or calls to their scalar methods. */
import { NO_BAROTROPIC } from '../barotropic-sum.js';
import type {
  BarotropicFormulas,
  BarotropicLaw,
  Closure,
  FormulaState,
  HydroFormulas,
} from '../contracts.js';
import type { Calculator } from '../formula/trace.js';
import { shockStrain } from '../hydro/curves.js';
import { scaleSlope } from './rounding.js';

export interface FastLaws<T> {
  readonly closure: Closure;
  readonly hydro: HydroFormulas<T> & {
    /** At least (v - v*)/v behind the hydrodynamical shock; may be NaN if there is no shock. */
    shockStrain(state: FormulaState<T>, scaledRise: T, speedSquared: T): T;
  };
  readonly barotropic: BarotropicFormulas<T>;
  readonly hasBarotropic: boolean;
  /** Whether the slope grows without limit at the densest end of the domain. */
  readonly hasWall: boolean;
}

export interface FastSide<T> extends FormulaState<T> {
  readonly u: T;
  readonly laws: FastLaws<T>;
}

function hydroOf<T>(math: Calculator<T>, { hydro, curves }: Closure): FastLaws<T>['hydro'] {
  if (hydro.formulas) {
    return {
      ...hydro.formulas(math),
      shockStrain: (_, scaledRise, speedSquared) => math.div(scaledRise, speedSquared),
    };
  }
  const strain = (v: number, ph: number, rise: number) => shockStrain(hydro, v, ph, rise);
  return {
    soundSpeedSquared: ({ v, ph }) => math.call(hydro.soundSpeedSquared, v, ph),
    shockSpeed: ({ v, ph }, jump) => math.call(curves.shockSpeed, v, ph, jump),
    shockSpeedSquared: ({ rho, v, ph }, scaledRise) =>
      math.call(curves.shockSpeedSquared, v, ph, math.mul(scaledRise, rho)),
    shockStrain: ({ rho, v, ph }, scaledRise) =>
      math.call(strain, v, ph, math.mul(scaledRise, rho)),
  };
}

function barotropicOf<T>(math: Calculator<T>, law: BarotropicLaw): BarotropicFormulas<T> {
  if (law.formulas) return law.formulas(math);
  const { vMin, vMax } = law.domain;
  // A reach beyond the domain is refused by the caller; the law is never asked about it.
  const maxSlope = (v: number, low: number, high: number) =>
    scaleSlope(law.maxSlope(Math.max(low * v, vMin), Math.min(high * v, vMax)), v);
  const minSlope = (v: number, low: number, high: number) =>
    (law.minSlope?.(low * v, high * v) ?? 0) * v * v;
  return {
    minSlope: ({ v }, low, high) => math.call(minSlope, v, low, high),
    pressure: ({ v }) => math.call(law.pressure, v),
    soundSpeedSquared: ({ v }) => math.mul(math.mul(math.call(law.slope, v), v), v),
    maxSlopes: ({ v }, low, high) => [
      math.call(maxSlope, v, low, 1),
      math.call(maxSlope, v, 1, high),
    ],
  };
}

function fastLaws<T>(math: Calculator<T>, closure: Closure): FastLaws<T> {
  const { barotropic } = closure;
  const { vMin } = barotropic.domain;
  return {
    closure,
    hydro: hydroOf(math, closure),
    barotropic: barotropicOf(math, barotropic),
    hasBarotropic: barotropic !== NO_BAROTROPIC,
    hasWall: barotropic.maxSlope(vMin, vMin) === Infinity,
  };
}

/** Both sides, from the inputs (rhoL, uL, phL, rhoR, uR, phR). */
export function fastSides<T>(
  math: Calculator<T>,
  left: Closure,
  right: Closure,
  inputs: ArrayLike<T>,
) {
  const side = (closure: Closure, at: number): FastSide<T> => ({
    laws: fastLaws(math, closure),
    rho: inputs[at]!,
    v: math.div(1, inputs[at]!),
    u: inputs[at + 1]!,
    ph: inputs[at + 2]!,
  });
  return [side(left, 0), side(right, 3)] as const;
}

/** Whether every law of the closure has formulas, so that a traced bound calls nothing. */
export function hasFormulas({ hydro, barotropic, domain }: Closure): boolean {
  return Boolean(
    hydro.formulas && barotropic.formulas && !hydro.brokenRule && !domain.confinesWaves,
  );
}
