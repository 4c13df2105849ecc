/** The methods of a barotropic law, derived from its statement. */
import { evaluator, intervalAlgebra, numberArithmetic } from '@ws/formula';
import type { BarotropicLaw } from '../contracts.js';
import { compiled } from './compiled.js';
import { statedDomain } from './hydro-law.js';
import { valuesAt } from './inverse.js';
import { type StatedBarotropic, variablesAt } from './stated.js';

export function barotropicLaw(
  stated: () => StatedBarotropic,
  overrides: Partial<BarotropicLaw> = {},
): BarotropicLaw {
  const values = compiled((math, v) => {
    const rho = math.div(1, v);
    const at = valuesAt(math, rho, v, v);
    const { pressure, energy, branchStrain } = stated();
    return [
      at(pressure),
      energy ? at(energy) : math.constant(Number.NaN),
      math.mul(at(branchStrain), rho),
    ];
  });
  const intervals = intervalAlgebra(numberArithmetic);
  return {
    domain: overrides.domain ?? statedDomain(stated().volumes),
    pressure: (v) => values(v)[0]!,
    energy: (v) => values(v)[1]!,
    slope: (v) => values(v)[2]!,
    maxSlope(low, high) {
      const v = intervals.between(low, high);
      const rho = intervals.div(intervals.point(1), v);
      const at = evaluator(intervals, variablesAt(intervals.point(1), rho, v));
      return intervals.mul(at(stated().pStrain), rho).high;
    },
    ...overrides,
  };
}
