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
  return {
    pressure: ({ v }) => math.call(law.pressure, v),
    soundSpeedSquared: ({ v }) => math.mul(math.mul(math.call(law.slope, v), v), v),
    maxSlopes: ({ v }, low, high) => [
      math.call(maxSlope, v, low, 1),
      math.call(maxSlope, v, 1, high),
    ],
  };
}

export function fastLaws<T>(math: Calculator<T>, closure: Closure): FastLaws<T> {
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

/** Whether every law of the closure has formulas, so that `fast` calls nothing. */
export function hasFormulas({ hydro, barotropic }: Closure): boolean {
  return Boolean(hydro.formulas && barotropic.formulas && !hydro.brokenRule);
}
