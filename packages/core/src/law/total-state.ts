/** A stated closure at a density and a total specific energy, as a flow solver has them. */
import type { Arithmetic, Calculator, Operand } from '@ws/formula';
import { valuesOf } from './curve/values.js';
import { searchThermal, thermalOfEnergy, valuesAt } from './inverse.js';
import type { StatedBarotropic, StatedHydro } from './stated.js';

/** e_b, p_b and a_b² of some barotropic parts. */
export type BarotropicValues<T> = Readonly<Record<'energy' | 'pressure' | 'soundSquared', T>>;

export interface TotalState<T> {
  /** e_h, and the e or T that gives it. */
  readonly eh: T;
  readonly theta: T;
  readonly ph: T;
  readonly p: T;
  /** a² of the closure. NaN outside the law's domain, or if theta was not found. */
  readonly soundSquared: T;
}

/** A search has found its state if it is this close, beside the terms that may have cancelled. */
const FOUND = 2 ** -42;

/** Adds parts that state their energy to `rest`. The volume is not tested against their domains. */
export function barotropicValues<T>(
  math: Arithmetic<T>,
  parts: readonly StatedBarotropic[],
  rho: T,
  rest: BarotropicValues<Operand<T>> = { energy: 0, pressure: 0, soundSquared: 0 },
): BarotropicValues<Operand<T>> {
  const { add, mul, div } = math;
  const v = div(1, rho);
  return parts.reduce((sum, { energy, pressure, branchStrain }) => {
    const at = valuesOf(math, { v }, true);
    return {
      energy: add(sum.energy, at(energy!)),
      pressure: add(sum.pressure, at(pressure)),
      soundSquared: add(sum.soundSquared, mul(v, valuesAt(math, rho, v, v)(branchStrain))),
    };
  }, rest);
}

/** Finds theta from e_h. */
export type Inverse<T> = (law: StatedHydro, rho: T, eh: T) => T;

/** Straight-line code, which fails at the rare states that need more steps. */
export const inSteps =
  <T>(math: Arithmetic<T>, steps: number): Inverse<T> =>
  (law, rho, eh) =>
    thermalOfEnergy(math, law, rho, eh, steps);

/** With a loop, unless e is linear in theta. */
export const bySearch =
  <T>(math: Calculator<T>): Inverse<T> =>
  (law, rho, eh) =>
    searchThermal(math, law, 'energy', rho, eh);

/** The volume is not tested against the domain, and a² may be negative. */
export function totalState<T>(
  math: Arithmetic<T>,
  law: StatedHydro,
  rho: T,
  e: T,
  barotropic: BarotropicValues<Operand<T>>,
  inverse: Inverse<T>,
): TotalState<T> {
  const { add, sub, mul, div, abs, ifLess } = math;
  const eh = sub(e, barotropic.energy);
  const theta = law.thermal === 'e' ? eh : inverse(law, rho, eh);
  const at = valuesAt(math, rho, div(1, rho), theta);
  const { pThermal, eThermal, eStrain } = law.branchPartials;
  const ph = at(law.pressure);
  const p = add(ph, barotropic.pressure);
  const rules: [less: Operand<T>, more: Operand<T>][] = [
    [abs(add(p, eh)), Infinity],
    [0, at(pThermal)],
  ];
  const [low, high] = law.thermals;
  if (low > -Infinity) rules.push([low, theta]);
  if (high < Infinity) rules.push([theta, high]);
  if (law.thermal === 'T') {
    const size = add(add(abs(eh), abs(at(eStrain))), abs(mul(theta, at(eThermal))));
    rules.push([0, at(eThermal)], [abs(sub(at(law.energy), eh)), mul(FOUND, size)]);
  }
  const soundSquared = rules.reduce(
    (kept, [less, more]) => ifLess(less, more, kept, Number.NaN),
    add(at(law.soundSpeedSquared), barotropic.soundSquared),
  );
  return { eh, theta, ph, p, soundSquared };
}

/** The step of the difference below, as a share of the energy that changes p_h by rho a_h². */
const HEATING = 2 ** -20;

/**
 * About the energy that a state can lose before a_h² or p_h changes by its own size, or theta leaves
 * its domain. For the Noble-Abel stiffened gas it is the energy above the cold curve.
 */
export function thermalEnergy<T>(math: Arithmetic<T>, law: StatedHydro, rho: T, theta: T): T {
  const { add, sub, mul, div, min, max, abs, ifLess } = math;
  const v = div(1, rho);
  const at = valuesAt(math, rho, v, theta);
  const { pThermal, eThermal } = law.branchPartials;
  const sound = at(law.soundSpeedSquared);
  const byPressure = div(mul(rho, abs(sound)), at(pThermal));
  const heated = valuesAt(math, rho, v, add(theta, mul(HEATING, byPressure)));
  const change = mul(1 / HEATING, abs(sub(heated(law.soundSpeedSquared), sound)));
  const span = mul(byPressure, ifLess(abs(sound), change, div(abs(sound), change), 1));
  const [low] = law.thermals;
  return max(0, mul(low > -Infinity ? min(span, sub(theta, low)) : span, at(eThermal)));
}
