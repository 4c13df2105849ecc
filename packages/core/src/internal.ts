/** What our other packages need of a stated law. It is no part of the public API. */
import type { Constituent } from './contracts.js';

export { wholeLaw } from './bounds/any-law/whole-law.js';
export { wholeDomainCertificate } from './bounds/certified/whole-domain.js';
export { hasAnyLaw } from './bounds/paper-class.js';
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
} from './law/assumptions.js';
export { compiledFormula } from './law/compiled.js';
export { barotropicFault, hydroFault } from './law/faults.js';
export { ENERGY, PRESSURE, SOUND_SQUARED, THETA, thermalState } from './law/hydro-law.js';
export { isentropeEnergy } from './law/isentrope-energy.js';
export {
  barotropicValues,
  bySearch,
  inSteps,
  thermalEnergy,
  totalState,
} from './law/total-state.js';
export { ignoresEnergy } from './no-hydro.js';

/** Whether a law is its formula alone, with no `overrides` and no declared smoothness. */
export const isPlainFormula = ({ stated }: Constituent) =>
  stated !== undefined && !Reflect.get(stated, 'isRefined');
