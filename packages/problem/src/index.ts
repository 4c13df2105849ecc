export {
  type Case,
  type CaseFile,
  type CaseHost,
  type FailedCase,
  type LoadOptions,
  loadCases,
  type RiemannCase,
} from './case/load.js';
export type { Preset } from './case/material.js';
export { caseSchema } from './case/schema.js';
export type { Setup } from './case/setup.js';
export { TABLE_KEYS } from './case/tables.js';
export { LIMITS } from './limits.js';
export { type ProfileTable, readProfile } from './profile.js';
export { openStates, type StateTable } from './states.js';
export type { TableFormat, TableOptions } from './tables/options.js';
export { readTable } from './tables/read.js';
export { type ColumnReading, type TableReading, tableReading } from './tables/reading.js';
export type { ByteChunks } from './text/decode.js';
export { type Block, type DelimitedOptions, openDelimited, type Table } from './text/delimited.js';
export type { HeaderMatcher } from './text/header.js';
export type { DecimalMark } from './text/numbers.js';
export type { ThermalKind } from './thermal.js';
