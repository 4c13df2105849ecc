/** What other packages need of a stated law: @ws/conformance for its proofs, @ws/scheme1d for its states. */
import type { Constituent } from '../contracts.js';

export { wholeLaw } from '../bounds/any-law/whole-law.js';
export { wholeDomainCertificate } from '../bounds/certified/whole-domain.js';
export { hasAnyLaw } from '../bounds/paper-class.js';
export {
  attempt,
  barotropicTerms,
  domainBox,
  hydroClaims,
  hydroTerms,
  inferredPInf,
  pressureBox,
  RULES,
  showBox,
} from './assumptions.js';
export { barotropicFault, hydroFault } from './faults.js';
export { ENERGY, PRESSURE, SOUND_SQUARED, THETA, thermalState } from './hydro-law.js';
export { isentropeEnergy } from './isentrope-energy.js';
export { barotropicValues, bySearch, inSteps, thermalEnergy, totalState } from './total-state.js';

/** Whether a law is its formula alone, with no `overrides` and no declared smoothness. */
export const isPlainFormula = ({ stated }: Constituent) =>
  stated !== undefined && !Reflect.get(stated, 'isRefined');
export { compiledFormula } from './compiled.js';
