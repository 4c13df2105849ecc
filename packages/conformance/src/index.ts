export { assertConforms, checkClosure, checkConstituent } from './conformance.js';
export { type AssumptionMap, mapAssumptions, type Region } from './map.js';
export type { CheckOptions, CheckResult, FullReport, Report } from './report.js';
