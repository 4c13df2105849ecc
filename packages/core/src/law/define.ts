/** From a model of contract 2 and its parameters to a law. */
import type { BarotropicLaw, HydroLaw, Role } from '../contracts.js';
import { barotropicLaw, type Smoothness } from './barotropic-law.js';
import { lazily } from './compiled.js';
import { hydroLaw } from './hydro-law.js';
import { continuous } from './jumps.js';
import { statedHydro } from './stated.js';
import type { Statement } from './statement.js';

/** What `create` may add to the fields of a model of contract 2. */
export interface Refinement<Law> extends Statement {
  /**
   * Members of contract 1 that take the place of derived ones, where speed or an extreme range calls
   * for it. Conformance holds them against the formula.
   */
  readonly overrides?: Partial<Law>;
  /** For a barotropic part. */
  readonly smooth?: Smoothness;
}

/** A law with overrides reads its formula when that is first needed. Any other reads it at once. */
export function lawFrom(
  role: Role,
  name: string,
  { overrides, smooth, ...statement }: Refinement<HydroLaw | BarotropicLaw>,
) {
  if (role === 'hydro') {
    const stated = lazily(() => continuous(statedHydro(name, statement)));
    return { stated, law: hydroLaw(stated, overrides as Partial<HydroLaw>) };
  }
  return barotropicLaw(name, statement, overrides as Partial<BarotropicLaw>, smooth);
}
