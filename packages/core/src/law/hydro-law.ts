/** The methods of a hydrodynamical law, derived from its statement. */
import { type Calculator, numberArithmetic, type Term } from '@ws/formula';
import type { Domain, HydroLaw } from '../contracts.js';
import { compiled, onceFor } from './compiled.js';
import { hydroFault } from './faults.js';
import { searchThermal, valuesAt } from './inverse.js';
import type { StatedHydro } from './stated.js';
import type { Range } from './statement.js';

/** A search has found its state if it is this close, beside the terms that may have cancelled. */
const FOUND = 1e-9;

export const statedDomain = ([vMin, vMax]: Range): Domain => ({
  vMin,
  vMax,
  compressionRule: 'the end of its domain',
  expansionRule: 'the end of its domain',
});

/** The outputs of `thermalState`. All but theta are NaN if the law has no such state. */
export const [THETA, PRESSURE, ENERGY, SOUND_SQUARED] = [0, 1, 2, 3];

function stateFrom(law: StatedHydro, quantity: 'pressure' | 'energy' | 'thermal') {
  return compiled((math: Calculator<Term>, v, given) => {
    const { add, sub, mul, div, abs, ifLess } = math;
    const rho = div(1, v);
    const theta = quantity === 'thermal' ? given : searchThermal(math, law, quantity, rho, given);
    const at = valuesAt(math, rho, v, theta);
    const { pStrain, pThermal, eStrain, eThermal } = law.branchPartials;
    let valid = ifLess(0, at(pThermal), ifLess(0, at(eThermal), 0, Number.NaN), Number.NaN);
    valid = ifLess(
      law.thermals[0],
      theta,
      ifLess(theta, law.thermals[1], valid, Number.NaN),
      Number.NaN,
    );
    if (quantity !== 'thermal') {
      const [byStrain, byThermal] =
        quantity === 'pressure' ? [pStrain, pThermal] : [eStrain, eThermal];
      const scale = add(add(abs(given), abs(at(byStrain))), abs(mul(theta, at(byThermal))));
      valid = ifLess(mul(FOUND, scale), abs(sub(at(law[quantity]), given)), Number.NaN, valid);
    }
    return [
      theta,
      ...[law.pressure, law.energy, law.soundSpeedSquared].map((expr) => add(at(expr), valid)),
    ];
  });
}

/** A state from its volume and its pressure, its energy or its thermal variable. */
export const thermalState = onceFor((law: StatedHydro) => ({
  pressure: stateFrom(law, 'pressure'),
  energy: stateFrom(law, law.thermal === 'e' ? 'thermal' : 'energy'),
  thermal: stateFrom(law, 'thermal'),
}));

/** Why the law has no state with this volume and this pressure or energy, if it has none. */
export function missingState(
  law: StatedHydro,
  quantity: 'pressure' | 'energy',
  v: number,
  given: number,
) {
  const state = thermalState(law)[quantity](v, given);
  if (Number.isFinite(state[PRESSURE]! + state[ENERGY]! + state[SOUND_SQUARED]!)) return undefined;
  // Where the search found nothing, an ordinary theta shows whether the formula is broken throughout.
  const value = valuesAt(numberArithmetic, 1 / v, v, state[THETA]!)(law[quantity]);
  const theta =
    Math.abs(value - given) <= 1e-6 * Math.abs(given) ? state[THETA]! : innerThermal(law);
  return (
    hydroFault(law, 1 / v, theta) ??
    `${law.name}: no ${law.thermal} in its domain gives that ${quantity}`
  );
}

function innerThermal({ thermals: [low, high] }: StatedHydro): number {
  return [1, low / 2 + high / 2, 2 * Math.abs(low), -2 * Math.abs(high) - 1].find(
    (x) => low < x && x < high,
  )!;
}

/** What the overrides leave to the formula. Nothing is derived before it is needed. */
export function hydroLaw(stated: () => StatedHydro, overrides: Partial<HydroLaw> = {}): HydroLaw {
  let states: ReturnType<typeof thermalState> | undefined;
  const from = (quantity: 'pressure' | 'energy', output: number) => (v: number, given: number) => {
    states ??= thermalState(stated());
    return states[quantity](v, given)[output]!;
  };
  return {
    pInf: 0,
    domain: overrides.domain ?? statedDomain(stated().volumes),
    pressure: from('energy', PRESSURE),
    energy: from('pressure', ENERGY),
    soundSpeedSquared: from('pressure', SOUND_SQUARED),
    // A law that vouches for the paper's assumptions has no states to fence off.
    ...(!overrides.curvatureDecreases && {
      brokenRule: (v, ph) => missingState(stated(), 'pressure', v, ph),
    }),
    ...overrides,
  };
}
