/** What the formulas of one cell see. They are written once, for SIMD and for plain numbers. */
import type { FLUX_FIELDS } from '../fields.js';

/** A field by its offset from the cell. The face at the offset k is the left one of the cell k. */
export type Row<T> = (offset: number) => T;

export const PARAMETERS = [
  'ratio',
  'ripple',
  'pInf',
  'nonconvex',
  'relaxation',
  'thinnest',
  'densest',
] as const;

export interface Parameters<T> {
  /** dt/h. */
  readonly ratio: T;
  /** Changes of velocity below this fraction of lambda do not count as a jump. */
  readonly ripple: T;
  readonly pInf: T;
  /** 1 if p_h itself may be nonconvex, or else 0. */
  readonly nonconvex: T;
  /** The largest relative widening of a density bound. */
  readonly relaxation: T;
  /** The ends of the closure's domain, as densities. */
  readonly thinnest: T;
  readonly densest: T;
}

export interface Neighbourhood<T>
  extends Parameters<T>,
    Readonly<Record<(typeof FLUX_FIELDS)[number], Row<T>>> {
  /** lambda_max at the faces. */
  readonly speed: Row<T>;
}
