import { unreadable } from '../errors.js';
import { LIMITS } from '../limits.js';
import { commentIn, DELIMITERS, dropEmptyTail, isEmptyRow, splitCells } from './cells.js';
import type { Lines } from './lines.js';
import { isNumber } from './numbers.js';

/** How a caller recognises its header. */
export interface HeaderMatcher {
  /** Completes "Expected …" in the message for a file with no header. */
  readonly expected: string;
  /**
   * Is offered each line above the data, comments too, split by each delimiter in turn.
   * @returns the positions of the columns to read; or what is wrong with a line that was meant as
   * the header; or undefined for any other line.
   */
  match(cells: readonly string[]): readonly number[] | string | undefined;
  /** The same for data under no header. It is offered the names "column 1", "column 2", …. */
  withoutHeader?(cells: readonly string[]): readonly number[] | string | undefined;
}

export interface Header {
  readonly line: number;
  readonly cells: readonly string[];
  readonly columns: readonly number[];
  readonly delimiter: string;
  readonly isComment: boolean;
  /** The cells of a row of units under the names. */
  readonly units?: readonly string[];
}

/** Separates "P (GPa)" or "P [GPa]" into a name and a unit, which may be "". */
export function splitUnit(label: string): { name: string; unit: string } {
  const open = /[)\]]\s*$/.test(label) ? label.search(/[([]/) : -1;
  if (open < 0) return { name: label.trim(), unit: '' };
  return {
    name: label.slice(0, open).trim(),
    unit: label
      .trim()
      .slice(0, -1)
      .replace(/^[^([]*./, '')
      .trim(),
  };
}

/** A label without its unit, case and separators: "ρ_L (kg/m³)" is "rhol". */
export const plainName = (label: string) =>
  splitUnit(label)
    .name.toLowerCase()
    .replace(/[\s_.-]/g, '')
    .replace('ρ', 'rho');

function headerCells(text: string, delimiter: string): string[] {
  const cells = dropEmptyTail(splitCells(text, delimiter) ?? []).map((cell) => cell.trim());
  if (delimiter !== ' ') return cells;
  // Between blanks, a unit in brackets belongs to the name before it.
  const labels: string[] = [];
  let isOpen = false;
  for (const cell of cells) {
    const continues = labels.length > 0 && (isOpen || /^[([]/.test(cell));
    labels.push(continues ? `${labels.pop()} ${cell}` : cell);
    if (/[()[\]]/.test(cell)) isOpen = !/[)\]]/.test(cell);
  }
  return labels.flatMap(withErrorColumn);
}

/** "Stress (and err, GPa)" stands over two columns. */
function withErrorColumn(label: string): string[] {
  const [, name, unit] = /^(.*) \(and err(?:or)?, ([^()]*)\)$/.exec(label) ?? [];
  return name ? [`${name} (${unit})`, `${name} error (${unit})`] : [label];
}

const UNIT = /^[([].*[)\]]$|^(?!#?n\/a$)[a-zµ][^/]*\/\s*[a-z(]|^(?:[kMG]?Pa|[kM]?bar|atm|psi|K)$/i;

function isUnitsRow(cells: readonly string[], { columns }: Header): boolean {
  const read = columns.map((column) => cells[column]?.trim() ?? '');
  // A dash is the unit of a dimensionless column.
  const hasUnit = read.some((cell) => UNIT.test(cell)) || read.every((cell) => cell === '-');
  return hasUnit && !read.some(isNumber);
}

const isRule = (text: string) => /^[\s|+:,;=_-]*$/.test(text) && /--|==|__/.test(text);

/** The delimiter with which a line has at least `least` numbers, and more numbers than words. */
function numericDelimiter(text: string, least: number): string | undefined {
  return DELIMITERS.find((delimiter) => {
    const cells = splitCells(text, delimiter)?.filter((cell) => cell.trim() !== '') ?? [];
    return cells.filter(isNumber).length >= Math.max(least, (cells.length + 1) / 2);
  });
}

/** Follows the lines above the data. The last match wins: a title may name the columns too. */
class HeaderSearch {
  readonly above: string[] = [];
  private header?: Header;
  private nearMiss?: { line: number; problem: string };
  /** Prose under the latest match, which is then a title or the header of a faulty table. */
  private proseLine?: number;
  private delimiters = DELIMITERS;

  constructor(
    private readonly file: string,
    private readonly matcher: HeaderMatcher,
  ) {}

  /** @returns false at the first data row. */
  accepts(text: string, line: number): boolean {
    const declared = /^"?sep=(.)"?[\s,;]*$/i.exec(text)?.[1];
    if (declared && !this.header) this.delimiters = [declared, ...DELIMITERS];
    else if (!isEmptyRow(text) && !isRule(text) && !this.examine(text, line)) return false;
    if (this.above.push(text) > LIMITS.linesAboveData) {
      this.result();
      throw unreadable(
        this.file,
        line,
        `no data within the limit of ${LIMITS.linesAboveData} lines.`,
      );
    }
    return true;
  }

  private examine(text: string, line: number): boolean {
    const comment = commentIn(text);
    const isComment = comment !== undefined;
    const { header } = this;
    if (isComment && header && !header.isComment) return true;

    const labels = comment?.replace(/^\s*(?:columns?|fields)\s*[:=]/i, '') ?? text;
    let problem: string | undefined;
    for (const delimiter of this.delimiters) {
      const cells = headerCells(labels, delimiter);
      const match = this.matcher.match(cells);
      if (typeof match === 'object') {
        this.header = { line, cells, columns: match, delimiter, isComment };
        this.proseLine = undefined;
        return true;
      }
      problem ??= match;
    }
    if (problem) {
      this.nearMiss = { line, problem };
      if (!isComment) this.header = undefined;
      return true;
    }
    if (isComment) return true;
    if (!header && this.startsWithoutHeader(text, line)) return false;
    if (!header) return !(this.nearMiss && numericDelimiter(text, 3));

    const cells = splitCells(text, header.delimiter) ?? [];
    if (!header.units && isUnitsRow(cells, header)) {
      this.header = { ...header, units: cells };
      return true;
    }
    const numbers = text.split(/[\s,;|"]+/).filter(isNumber).length;
    if (cells.length < header.cells.length && numbers < Math.min(header.columns.length, 3)) {
      this.proseLine ??= line;
      return true;
    }
    if (header.isComment && cells.length !== header.cells.length) {
      // numpy.savetxt writes a header as it was typed, whatever separates the numbers.
      const delimiter = numericDelimiter(text, header.columns.length) ?? header.delimiter;
      this.header = { ...header, delimiter };
    }
    return false;
  }

  private startsWithoutHeader(text: string, line: number): boolean {
    if (!this.matcher.withoutHeader) return false;
    const delimiter = numericDelimiter(text, 2);
    if (!delimiter) return false;
    const cells = dropEmptyTail(splitCells(text, delimiter)!).map((_, i) => `column ${i + 1}`);
    const match = this.matcher.withoutHeader(cells);
    if (typeof match === 'string') this.nearMiss = { line, problem: match };
    else if (match) this.header = { line, cells, columns: match, delimiter, isComment: false };
    return match !== undefined;
  }

  result(): Header {
    const { header, nearMiss, file } = this;
    if (!header) {
      const absent = this.above.every(isEmptyRow) ? 'the file is empty.' : 'found no header.';
      const problem = nearMiss?.problem ?? absent;
      throw unreadable(file, nearMiss?.line, `${problem} Expected ${this.matcher.expected}.`);
    }
    if (this.proseLine) {
      const problem = `this is no row of the table whose header is in line ${header.line}.`;
      throw unreadable(file, this.proseLine, `${problem} Start it with # to skip it.`);
    }
    const stray = this.above.findIndex(
      (text) =>
        commentIn(text) === undefined && numericDelimiter(text, Math.max(header.cells.length, 3)),
    );
    if (stray < 0) return header;
    const remedy = 'Move it below, or start it with #.';
    throw unreadable(
      file,
      stray + 1,
      `a row of data is above the header (line ${header.line}). ${remedy}`,
    );
  }
}

/** Reads up to the first data row. `rest` holds that row and the lines that were read with it. */
export async function findHeader(
  source: AsyncIterator<Lines>,
  file: string,
  matcher: HeaderMatcher,
): Promise<{ header: Header; above: string[]; rest: Lines }> {
  const search = new HeaderSearch(file, matcher);
  let rest: Lines = { first: 1, texts: [] };
  for (let next = await source.next(); !next.done; next = await source.next()) {
    const { first, texts } = next.value;
    const start = texts.findIndex((text, i) => !search.accepts(text, first + i));
    if (start < 0) continue;
    rest = { first: first + start, texts: texts.slice(start) };
    break;
  }
  return { header: search.result(), above: search.above, rest };
}
