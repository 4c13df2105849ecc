/** The units in the label of one column. */
import type { Claim, Column } from './claims.js';
import { splitLabel } from './labels.js';
import { findMentions } from './mentions.js';
import { parseUnit } from './parse.js';

/** A factor in a name, as in "P x 10^3" and "P/1e9". */
const FACTOR =
  /(?<![\p{L}\d_])x?(?:10 ?(?:\^|\*\*) ?[({]?[-+]?\d|1e[-+]?\d)|(?:[ _]x|[×*/]) ?10+\b|^10+ ?[×*]/iu;
/** What may be a unit in a name, as in "StressGPa" and "Stress in furlongs". */
const LEFT_OVER =
  /(?<![\d ]|\d_)(?:[kmgt]pa|[km]bar|gcc|gcm3|kgm3)|(?<=^p)(?:bar|psi|atm)$|(?<=\/|, | in |[([])[^\d)\]][^)\]]*|(?<=_)1e[-+]?\d+/i;

/** A dash is the unit of a pure number. */
export const isBlank = (unit: string) => /^-*$/.test(unit);

/** As in "P_GPa_300K", but not "rho_1bar" or "P_cal". */
function unitsInName(name: string, { dimension }: Column): string[] {
  return findMentions(name)
    .filter(({ unit }) => dimension && unit.dimension === dimension)
    .filter(({ unit }) => !(unit.isWord && Number.isNaN(unit.factor)))
    .filter(({ start }) => start > 0 && !/\d ?$/.test(name.slice(Math.max(0, start - 2), start)))
    .map(({ start, end }) => name.slice(start, end));
}

export function claimsInLabel(cell: string, column: Column, line: number): Claim[] {
  const { name, unit } = splitLabel(cell);
  // Whether the values were multiplied by the factor or are yet to be, only their author knows.
  if (FACTOR.test(name)) return [{ column, certainty: 'stated', unit: cell, line }];
  const stated = [unit, ...unitsInName(name, column)].filter((text) => !isBlank(text));
  const leftOver = stated.length === 0 && LEFT_OVER.exec(name)?.[0];
  if (leftOver) return [{ column, certainty: 'possible', unit: leftOver, line }];
  return stated.map((text) => ({ column, certainty: 'stated', unit: text, line }));
}

/** The unit of a column that is not read is worth a word, if one that is read could have it too. */
export function asides(unit: string, columns: readonly Column[], line: number): Claim[] {
  const { dimension, factor } = parseUnit(unit) ?? {};
  if (Number.isNaN(factor)) return [];
  return columns
    .filter((column) => column.isRead && dimension && column.dimension === dimension)
    .map((column) => ({ column, certainty: 'aside', unit, line }));
}
