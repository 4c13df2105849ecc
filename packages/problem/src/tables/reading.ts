/** An account of how a table was read. */
import type { Constituent, TableData } from '@ws/core';
import type { Quantity, TableFormat } from './options.js';

export interface ColumnReading {
  readonly quantity: Quantity;
  /** In delimited text: the column's number from 1, and its label if the header names it. */
  readonly column?: number;
  readonly label?: string;
  /** As it is written; null if the values are taken as they are. */
  readonly unit: string | null;
  /** What gave the unit: a line of the file, the option `units` or the format. */
  readonly unitFrom?: 'header' | 'units' | 'format';
  readonly unitLine?: number;
  /** The least and the largest value, as they are written and as they are used. */
  readonly range: readonly [number, number];
  readonly convertedRange: readonly [number, number];
}

export interface TableReading {
  readonly file: string;
  readonly format: TableFormat;
  readonly columns: readonly ColumnReading[];
  readonly warnings: readonly string[];
}

/** What the reader of one format returns. */
export interface ReadResult extends Pick<TableReading, 'columns' | 'warnings'> {
  readonly table: TableData;
}

const READINGS = new WeakMap<Constituent, TableReading>();

export function rememberReading(constituent: Constituent, reading: TableReading): void {
  READINGS.set(constituent, reading);
}

/** The columns, units and ranges behind a constituent that `loadCases` made from a table. */
export const tableReading = (constituent: Constituent) => READINGS.get(constituent);
