/** From a model of contract 2 and its parameters to a law. */
import type { BarotropicLaw, HydroLaw, Role } from '../contracts.js';
import { barotropicLaw } from './barotropic-law.js';
import { lazily } from './compiled.js';
import { hydroLaw } from './hydro-law.js';
import { statedBarotropic, statedHydro } from './stated.js';
import type { Statement } from './statement.js';

/** What `create` may add to the fields of a model of contract 2. */
export interface Refinement<Law> extends Statement {
  /**
   * Members of contract 1 that take the place of derived ones, where speed or an extreme range calls
   * for it. Conformance holds them against the formula.
   */
  readonly overrides?: Partial<Law>;
}

/** A law with overrides reads its formula when that is first needed. Any other reads it at once. */
export function lawFrom(
  role: Role,
  name: string,
  { overrides, ...statement }: Refinement<HydroLaw | BarotropicLaw>,
) {
  const overridden = Object.keys(overrides ?? {});
  if (role === 'hydro') {
    const stated = lazily(() => ({ ...statedHydro(name, statement), overridden }));
    return { stated, law: hydroLaw(stated, overrides as Partial<HydroLaw>) };
  }
  const stated = lazily(() => ({ ...statedBarotropic(name, statement), overridden }));
  return { stated, law: barotropicLaw(stated, overrides as Partial<BarotropicLaw>) };
}
