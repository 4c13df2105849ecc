export { assertConforms, checkClosure, checkConstituent } from './conformance.js';
export type { CheckOptions, CheckResult, Report } from './report.js';
