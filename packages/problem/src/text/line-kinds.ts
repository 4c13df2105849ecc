/** Tells apart the lines that may stand above the data. */
import { splitWords } from '../units/labels.js';
import { parseUnit } from '../units/parse.js';
import { commentIn, DELIMITERS, dropEmptyTail, splitCells } from './cells.js';
import type { Header } from './header.js';
import { isNumber } from './numbers.js';

/** A line without a leading "columns:" or "units:". */
export const withoutCaption = (text: string) =>
  text.replace(/^\s*(?:columns?|fields|units?)\s*[:=]/i, '');

/** A comment may name the columns in any order, as "pressure in GPa, density in g/cc" does. */
const SENTENCE = /\s(?:in|is|are|of|and|for|the|vs\.?|versus|against)\s/i;
export const isSentence = (comment: string) => SENTENCE.test(comment.trim());

/** "column 2: …" and "units: …" say something about the columns, but do not list them. */
export const isLegend = (comment: string) =>
  /^\s*(?:col(?:umn)?\.?\s*\d+\s*[:=-]|units?\s*[:=])/i.test(comment);

const UNIT = /^[([].*[)\]]$|^(?!#?n\/a$)[a-zµ][^/]*\/\s*[a-z(]|^(?:[kMG]?Pa|[kM]?bar|atm|psi|K)$/i;

export function isUnitsRow(text: string, { columns, delimiter }: Header): boolean {
  const cells = delimiter === ' ' ? splitWords(text) : (splitCells(text, delimiter) ?? []);
  const read = columns.map((column) => cells[column]?.trim() ?? '');
  const isUnit = (cell: string) => UNIT.test(cell) || parseUnit(cell)?.isWord === false;
  // A dash is the unit of a dimensionless column.
  const hasUnit = read.some(isUnit) || read.every((cell) => cell === '-');
  return hasUnit && !read.some(isNumber);
}

export const isRule = (text: string) => /^[\s|+:,;=_-]*$/.test(text) && /--|==|__/.test(text);

/** The delimiter with which a line has at least `least` numbers, and more numbers than words. */
export function numericDelimiter(text: string, least: number): string | undefined {
  return DELIMITERS.find((delimiter) => {
    const cells = splitCells(text, delimiter)?.filter((cell) => cell.trim() !== '') ?? [];
    return cells.filter(isNumber).length >= Math.max(least, (cells.length + 1) / 2);
  });
}

/** Under no header, a first row with a faulty cell must not pass for a title. */
export function isFaultyRow(text: string, header: Header): boolean {
  if (commentIn(text) !== undefined) return false;
  const cells = dropEmptyTail(
    splitCells(text.normalize('NFKC'), header.delimiter) ?? [],
    header.cells.length,
  ).map((cell) => cell.trim());
  const isValue = (cell: string) =>
    /^(?:[-+]?(?:nan|inf|infinity)|n\/?a|null|-*|#.*)$|(?<![\p{L}^])\d/iu.test(cell);
  return (
    cells.length === header.cells.length &&
    cells.some(isNumber) &&
    header.columns.every((column) => isValue(cells[column]!))
  );
}
