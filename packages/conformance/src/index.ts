export { assertConforms, checkClosure, checkConstituent } from './conformance.js';
export { type AssumptionMap, mapAssumptions, type Region } from './map.js';
export type {
  CheckOptions,
  CheckResult,
  FullReport,
  MethodRange,
  Report,
  StateBox,
} from './report.js';
