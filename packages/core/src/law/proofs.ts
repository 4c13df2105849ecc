/** What @ws/conformance needs to prove the assumptions of a stated law. */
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
