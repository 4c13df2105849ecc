/** What @ws/conformance needs to prove the assumptions of a stated law. */
import type { Constituent } from '../contracts.js';

export { wholeDomainCertificate } from '../bounds/certified/whole-domain.js';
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

/** Whether a law is its formula alone, with no `overrides` and no declared smoothness. */
export const isPlainFormula = ({ stated }: Constituent) =>
  stated !== undefined && !Reflect.get(stated, 'isRefined');
