export {
  customaryEstimates,
  davis,
  type Estimate,
  type Estimator,
  hydroOnly,
  surrogate,
  twoRarefaction,
} from './estimates.js';
export type * from './solution.js';
export { solveHydro, solveRiemann } from './solve.js';
