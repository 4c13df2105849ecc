/** The units in a line that has a cell over each column. */
import { DELIMITERS, dropEmptyTail, splitCells } from '../text/cells.js';
import { isNumber } from '../text/numbers.js';
import type { Certainty, Claim, Column } from './claims.js';
import { asides, claimsInLabel, isBlank } from './label-claims.js';
import { type Label, splitLabel, splitLabels, splitWords } from './labels.js';
import { findMentions } from './mentions.js';
import { dimensionNamed, plainName } from './names.js';
import { parseUnit, plainText } from './parse.js';

export interface Row {
  /** Without its comment mark and its caption. */
  readonly text: string;
  readonly line: number;
  readonly isComment: boolean;
  /** It starts with "units:", and so may list them in any order. */
  readonly hasCaption: boolean;
}

/** A unit alone has no name. */
function readCell(cell: string, { isComment }: Row): Label {
  const text = plainText(cell)
    .trim()
    .replace(/^in |[,;]$/g, '');
  const label = splitLabel(text);
  const isAlone =
    label.name !== '' && (parseUnit(text) || /^-+$/.test(text) || (text === '1' && !isComment));
  return isAlone ? { name: '', unit: text } : label;
}

function cuttings(text: string, splitAtBlanks: (text: string) => string[]): string[][] {
  return DELIMITERS.filter((delimiter) => delimiter === ' ' || text.includes(delimiter)).map(
    (delimiter) => (delimiter === ' ' ? splitAtBlanks(text) : (splitCells(text, delimiter) ?? [])),
  );
}

function isRowOfUnits(cells: readonly Label[], columns: readonly Column[], row: Row): boolean {
  const isFull = cells.length === columns.length;
  if (cells.length <= columns.findLastIndex(({ isRead }) => isRead)) return false;
  const isInPlace = ({ name, unit }: Label, i: number) => {
    if (name === '') {
      const [measured, own] = [parseUnit(unit)?.dimension, columns[i]!.dimension];
      return (isFull && !row.hasCaption) || !measured || !own || measured === own;
    }
    const isName =
      name.split(' ').some(dimensionNamed) ||
      columns.some((column) => plainName(column.name) === plainName(name));
    return (
      isFull &&
      unit === '' &&
      !/[:=]/.test(name) &&
      findMentions(name).every((found) => found.unit.isWord) &&
      !isNumber(name) &&
      !isName
    );
  };
  if (!cells.every(isInPlace)) return false;
  // "Hopkinson bar" and "(1) (2)" are no such rows, but "kg/m3 furlong" is.
  const read = cells.filter((_, i) => columns[i]!.isRead);
  return read.every(({ name }) => name === '')
    ? read.some(({ unit }) => !isBlank(unit) && (!row.isComment || !/^(?:\w|\d\d)$/.test(unit)))
    : read.some(({ unit }) => parseUnit(unit)?.isWord === false);
}

/** @returns undefined unless the line holds units alone, as "(kg/m3) (GPa)" does. */
export function claimsInUnitRow(row: Row, columns: readonly Column[]): Claim[] | undefined {
  const cells = cuttings(row.text, splitWords)
    .map((texts) => dropEmptyTail(texts, columns.length))
    .filter((texts) => texts.length <= columns.length)
    .map((texts) => texts.map((text) => readCell(text, row)))
    .find((labels) => isRowOfUnits(labels, columns, row));
  if (!cells) return undefined;
  const hasWord = cells.some(({ name }, i) => name && columns[i]!.isRead && columns[i]!.dimension);
  return cells.flatMap(({ name, unit }, i): Claim[] => {
    const [column, { line }] = [columns[i]!, row];
    if (!column.isRead) return asides(unit, columns, line);
    if (isBlank(name || unit) || (row.isComment && unit === '1')) return [];
    const isStated =
      !name && (!row.isComment || (!hasWord && (!column.dimension || parseUnit(unit))));
    return [{ column, certainty: isStated ? 'stated' : 'possible', unit: name || unit, line }];
  });
}

function areLabels(cells: readonly string[], columns: readonly Column[]): boolean {
  const isLabel = (cell: string, i: number) => {
    const { name } = splitLabel(cell);
    const named = dimensionNamed(name);
    const words = name.split(' ');
    const { isRead, dimension } = columns[i]!;
    return (
      words.length <= 3 &&
      !words.some((word) => isNumber(word) || /^(?:is|are|in|from)$/.test(word)) &&
      !(isRead && named && named !== dimension)
    );
  };
  return cells.length === columns.length && cells.every(isLabel);
}

/**
 * For a line over columns that were chosen by number, such as "Den(kg/m3) Stress(GPa)". A title may
 * look the same, as "Aluminium isotherm (300 K)" does.
 */
export function claimsInLabelRow(row: Row, columns: readonly Column[]): Claim[] {
  const cells = cuttings(row.text, (text) => splitLabels(text, ' '))
    .map((texts) => dropEmptyTail(texts, columns.length))
    .find((texts) => areLabels(texts, columns));
  const byColumn = columns.flatMap((column, i) =>
    cells && column.isRead ? [claimsInLabel(cells[i]!.trim(), column, row.line)] : [],
  );
  const claims = byColumn
    .flat()
    .filter(({ unit }) => !/^\d[\d.]* ?(?:K|°?C)?$/.test(unit) || /^10*$/.test(unit));
  const isKnown = ({ unit }: Claim) => parseUnit(unit)?.isWord === false;
  if (!row.isComment || byColumn.every((own) => own.length > 0)) return claims;
  const certainty: Certainty = claims.some(isKnown) ? 'possible' : 'aside';
  return claims.map((claim) => ({ ...claim, certainty }));
}
