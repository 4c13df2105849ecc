import type { DecimalMark } from '../text/numbers.js';

export const TABLE_FORMATS = ['delimited', 'sesame', 'sesame-ascii2', 'aneos', 'swift'] as const;
export type TableFormat = (typeof TABLE_FORMATS)[number];

/** Density, specific volume, temperature, pressure and specific internal energy. */
export const QUANTITIES = ['rho', 'v', 'T', 'p', 'e'] as const;
export type Quantity = (typeof QUANTITIES)[number];
export type ByQuantity<Value> = Readonly<Partial<Record<Quantity, Value>>>;

export interface TableOptions {
  /** Names the source in messages. */
  readonly file: string;
  /** What delimited text is read as. The other formats always hold a grid. */
  readonly shape: 'curve' | 'grid';
  /** By default it is detected. */
  readonly format?: TableFormat;
  /** For delimited text: a column's name, or its number from 1. By default the header tells. */
  readonly columns?: ByQuantity<string | number>;
  /** They replace those of the header or of the format. */
  readonly units?: ByQuantity<string>;
  /** The number of a material in a SESAME library. */
  readonly material?: number;
  readonly decimal?: DecimalMark;
  /** Takes each warning about a unit. */
  readonly note?: (message: string) => void;
}
