export { assertConforms, checkClosure, checkConstituent } from './conformance.js';
export { type AssumptionMap, mapAssumptions, type Region } from './map.js';
export type { CheckOptions, CheckResult, Report } from './report.js';
