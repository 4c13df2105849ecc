/** The units in the lines of delimited text that hold no data. */
import { commentIn } from '../text/cells.js';
import type { Header } from '../text/header.js';
import { withoutCaption } from '../text/line-kinds.js';
import type { Claim, Column, TextLine } from './claims.js';
import { asides, claimsInLabel } from './label-claims.js';
import { splitLabel } from './labels.js';
import { type Dimension, dimensionNamed } from './names.js';
import { parseUnit } from './parse.js';
import { claimsInProse } from './prose.js';
import { claimsInLabelRow, claimsInUnitRow } from './row-claims.js';

/** @param dimensions those of the columns that are read, in their order. */
export function describeColumns(
  header: Header,
  dimensions: readonly (Dimension | undefined)[],
): Column[] {
  return header.cells.map((cell, i) => {
    const { name, unit } = splitLabel(cell);
    const k = header.columns.indexOf(i);
    const dimension = k >= 0 ? dimensions[k] : (parseUnit(unit)?.dimension ?? dimensionNamed(name));
    return { name: name || cell, dimension, isRead: k >= 0 };
  });
}

const forAllRead = (columns: readonly Column[], unit: string, line: number): Claim[] =>
  columns
    .filter(({ isRead }) => isRead)
    .map((column) => ({ column, certainty: 'possible', unit, line }));

/** Any line but the header is a row of units, or prose, or labels whose names are not known. */
export function claimsInLine(
  { text, line }: TextLine,
  columns: readonly Column[],
  header: Header,
): Claim[] {
  const comment = commentIn(text);
  // A spreadsheet quotes a comment that holds its delimiter, and pads it with empty cells.
  const content = comment && /^\s*"/.test(text) ? comment.replace('"', '') : (comment ?? text);
  const cells = withoutCaption(content);
  const row = {
    text: cells,
    line,
    isComment: comment !== undefined,
    hasCaption: cells !== content,
  };
  const inRow = claimsInUnitRow(row, columns);
  if (inRow) return inRow;
  const claims = [
    ...(header.hasNames ? [] : claimsInLabelRow(row, columns)),
    ...claimsInProse({ text: content, line }, columns),
  ];
  const isUnexplained = line === header.unitsLine && claims.length === 0;
  return isUnexplained ? forAllRead(columns, text, line) : claims;
}

/** The claims of the header's own labels come first. */
export function claimsInHeader(
  header: Header,
  above: readonly string[],
  columns: readonly Column[],
): Claim[] {
  const { line } = header;
  const inLabels = header.cells.flatMap((cell, i) => {
    const column = columns[i]!;
    if (column.isRead) return claimsInLabel(cell, column, line);
    const holdsUnits = /(?:^|[ _])units?$/i.test(column.name);
    return holdsUnits
      ? forAllRead(columns, cell, line)
      : asides(splitLabel(cell).unit || cell, columns, line);
  });
  const elsewhere = above.flatMap((text, i) =>
    i + 1 === line ? [] : claimsInLine({ text, line: i + 1 }, columns, header),
  );
  return [...inLabels, ...elsewhere];
}
