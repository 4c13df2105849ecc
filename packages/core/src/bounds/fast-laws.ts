/** A closure as `fast` sees it: its laws' formulas, or calls to their scalar methods. */

import type { Calculator } from '@ws/formula';
import { NO_BAROTROPIC } from '../barotropic-sum.js';
import type {
  BarotropicFormulas,
  BarotropicLaw,
  Closure,
  FormulaState,
  HydroFormulas,
} from '../contracts.js';
import { leastShockSpeedSquared } from '../hydro/curves.js';
import { scaleSlope } from './rounding.js';

export interface FastLaws<T> {
  readonly closure: Closure;
  readonly hydro: HydroFormulas<T> & {
    /** `shockSpeedSquared` may be rounded up. This is the same, rounded down. */
    leastShockSpeedSquared(state: FormulaState<T>, scaledRise: T): T;
    /**
     * The strain beyond which a shock with this rise or this velocity jump is slower than
     * `speedSquared`, which is that of the rise. May be NaN if there is no shock.
     */
    shockReach(scaledRise: T, jump: T, speedSquared: T): T;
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
    const formulas = hydro.formulas(math);
    return {
      ...formulas,
      leastShockSpeedSquared: formulas.shockSpeedSquared,
      // The rise is at least jump · speed.
      shockReach: (scaledRise, _, speedSquared) => math.div(scaledRise, speedSquared),
    };
  }
  const least = (v: number, ph: number, rise: number) => leastShockSpeedSquared(hydro, v, ph, rise);
  return {
    soundSpeedSquared: ({ v, ph }) => math.call(hydro.soundSpeedSquared, v, ph),
    shockSpeed: ({ v, ph }, jump) => math.call(curves.shockSpeed, v, ph, jump),
    shockSpeedSquared: ({ rho, v, ph }, scaledRise) =>
      math.call(curves.shockSpeedSquared, v, ph, math.mul(scaledRise, rho)),
    leastShockSpeedSquared: ({ rho, v, ph }, scaledRise) =>
      math.call(least, v, ph, math.mul(scaledRise, rho)),
    // The speed may be rounded up further than the one that gave the rise.
    shockReach: (scaledRise, jump, speedSquared) =>
      math.max(math.div(scaledRise, speedSquared), math.div(jump, math.sqrt(speedSquared))),
  };
}

export function barotropicOf<T>(math: Calculator<T>, law: BarotropicLaw): BarotropicFormulas<T> {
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

export function fastSide<T>(
  math: Calculator<T>,
  closure: Closure,
  rho: T,
  u: T,
  ph: T,
): FastSide<T> {
  return { laws: fastLaws(math, closure), rho, v: math.div(1, rho), u, ph };
}

/** Both sides, from the inputs (rhoL, uL, phL, rhoR, uR, phR). */
export function fastSides<T>(
  math: Calculator<T>,
  left: Closure,
  right: Closure,
  inputs: ArrayLike<T>,
) {
  const side = (closure: Closure, at: number) =>
    fastSide(math, closure, inputs[at]!, inputs[at + 1]!, inputs[at + 2]!);
  return [side(left, 0), side(right, 3)] as const;
}

/** Whether every law of the closure has formulas, so that a traced bound calls nothing. */
export function hasFormulas({ hydro, barotropic, domain }: Closure): boolean {
  return Boolean(
    hydro.formulas && barotropic.formulas && !hydro.brokenRule && !domain.confinesWaves,
  );
}
