export {
  type Arithmetic,
  numberArithmetic,
  type Operand,
  type Operation,
  type Program,
  type Term,
  trace,
} from '@ws/formula';
export { maxRegularScale } from './bounds/cutoff.js';
export type * from './bounds/results.js';
export { traceBounds } from './bounds/trace-bounds.js';
export { checkBoundOptions, METHODS, waveSpeedBounds } from './bounds/wave-speed-bounds.js';
export { composite } from './composite.js';
export type * from './contracts.js';
export { ALL_VOLUMES } from './domain.js';
export { type ErrorKind, isWaveboundError, showValue, WaveboundError } from './errors.js';
/** Shared with our other packages. It is no part of the public API, and may change in any release. */
export * as internal from './internal.js';
export type { StatedBarotropic, StatedHydro } from './law/stated.js';
export type { Statement } from './law/statement.js';
export {
  type AnyModel,
  defineBarotropic,
  defineHydro,
  isModel,
  type Model,
  type ModelDefinition,
} from './model.js';
export { type IntervalExtrema, monotoneBetween } from './numerics/extrema.js';
export { type Bracket, findPositiveRoot, findRoot } from './numerics/roots.js';
export type { Parameter, ParameterTable, TableData } from './parameters.js';
export { createRegistry, type Registry } from './registry.js';
export { BELOW_SPINODAL, type SmoothCurve, stableBranch } from './stable-branch.js';
export { resolveState, totals } from './state.js';
export { suggest } from './suggest.js';
