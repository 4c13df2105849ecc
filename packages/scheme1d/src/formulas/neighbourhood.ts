/** What the formulas of one cell see. They are written once, for SIMD and for plain numbers. */
import type { Fields } from '../fields.js';

/** A field by its offset from the cell. The face at the offset k is the left one of the cell k. */
export type Row<T> = (offset: number) => T;

export const PARAMETERS = ['ratio', 'ripple', 'pInf', 'relaxation', 'thinnest', 'densest'] as const;

export interface Parameters<T> {
  /** dt/h. */
  readonly ratio: T;
  /** Changes of velocity below this fraction of lambda do not count as a jump. */
  readonly ripple: T;
  readonly pInf: T;
  /** The largest relative widening of a density bound. */
  readonly relaxation: T;
  /** The ends of the closure's domain, as densities. */
  readonly thinnest: T;
  readonly densest: T;
}

export interface Neighbourhood<T> extends Parameters<T>, Readonly<Record<keyof Fields, Row<T>>> {
  /** lambda_max at the faces. */
  readonly speed: Row<T>;
}
