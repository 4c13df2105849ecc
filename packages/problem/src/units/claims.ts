/** What a file says about the units of its columns. */
import { showValue } from '@ws/core';
import { unreadable } from '../errors.js';
import type { Dimension } from './names.js';
import { isSameUnit } from './parse.js';

export interface Column {
  readonly name: string;
  /** Absent if the name does not tell. */
  readonly dimension?: Dimension;
  readonly isRead: boolean;
}

/**
 * - `stated`: the text gives the column this unit, as "P (GPa)" and "pressure in GPa" do.
 * - `possible`: it may, as "all in GPa" does.
 * - `aside`: it seems to speak of something else, as "K0 = 76 GPa" does.
 */
export type Certainty = 'stated' | 'possible' | 'aside';

export interface Claim {
  readonly column: Column;
  readonly certainty: Certainty;
  /** As it is written. It need not be a known unit. */
  readonly unit: string;
  readonly line: number;
}

export interface TextLine {
  readonly text: string;
  readonly line: number;
}

/**
 * The first claim that states a unit, of those for one column.
 * @throws WaveboundError, which ends in `remedy`, if another states a different one.
 */
export function statedUnit(claims: readonly Claim[], file: string, remedy: string) {
  const [first, ...others] = claims.filter(({ certainty }) => certainty === 'stated');
  const rival = others.find(({ unit }) => !isSameUnit(unit, first!.unit));
  if (!first || !rival) return first;
  throw unreadable(
    file,
    rival.line,
    `${first.column.name} is in ${showValue(rival.unit)} here, but in ${showValue(first.unit)} ` +
      `in line ${first.line}. ${remedy}`,
  );
}

/** The same for each of `columns`, in a file whose units no option can replace. */
export function statedUnits(claims: readonly Claim[], columns: readonly Column[], file: string) {
  return columns.map((wanted) =>
    statedUnit(
      claims.filter(({ column }) => column === wanted),
      file,
      'Keep the one that is right.',
    ),
  );
}
