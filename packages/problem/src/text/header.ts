import { showValue } from '@ws/core';
import { unreadable } from '../errors.js';
import { LIMITS } from '../limits.js';
import { splitLabels } from '../units/labels.js';
import { commentIn, DELIMITERS, dropEmptyTail, isEmptyRow, splitCells } from './cells.js';
import {
  isFaultyRow,
  isLegend,
  isRule,
  isSentence,
  isUnitsRow,
  numericDelimiter,
  withoutCaption,
} from './line-kinds.js';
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
  /** False for data under no header. `line` is then the first row. */
  readonly hasNames: boolean;
  /** The line of a row of units under the names, unless that is a comment. */
  readonly unitsLine?: number;
}

const numberedCells = (length: number) => Array.from({ length }, (_, i) => `column ${i + 1}`);

/** Follows the lines above the data. The last match wins: a title may name the columns too. */
class HeaderSearch {
  readonly above: string[] = [];
  private header?: Header;
  /** The matches in comments, among which the first row of data decides. */
  private commented: Header[] = [];
  private unitsLine?: number;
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
    if (isComment && isLegend(comment)) return true;

    const labels = isComment ? withoutCaption(comment) : text;
    let problem: string | undefined;
    for (const delimiter of this.delimiters) {
      const cells = splitLabels(labels, delimiter);
      const match = this.matcher.match(cells);
      if (typeof match === 'object') {
        this.header = { line, cells, columns: match, delimiter, isComment, hasNames: true };
        if (isComment) this.commented.push(this.header);
        this.proseLine = this.unitsLine = undefined;
        return true;
      }
      problem ??= match;
    }
    if (problem) {
      this.nearMiss = { line, problem };
      if (!isComment) this.forgetHeader();
      return true;
    }
    if (isComment) return true;
    if (!header && this.startsWithoutHeader(text, line)) return false;
    if (!header) return !(this.nearMiss && numericDelimiter(text, 3));

    if (!this.unitsLine && isUnitsRow(text, header)) {
      this.unitsLine = line;
      return true;
    }
    const cells = splitCells(text, header.delimiter) ?? [];
    const numbers = text.split(/[\s,;|"]+/).filter(isNumber).length;
    if (header.isComment && numbers === 0 && this.areNumbered(header.cells.length)) {
      // The comment was a title, and this line has names that are not known.
      this.forgetHeader();
      return true;
    }
    if (cells.length < header.cells.length && numbers < Math.min(header.columns.length, 3)) {
      this.proseLine ??= line;
      return true;
    }
    if (header.isComment) this.header = this.bestCommented(text, line);
    return false;
  }

  private forgetHeader(): void {
    this.header = this.proseLine = this.unitsLine = undefined;
    this.commented = [];
  }

  private areNumbered(width: number): boolean {
    return typeof this.matcher.withoutHeader?.(numberedCells(width)) === 'object';
  }

  /** The last one that is as wide as the first row. A sentence counts only if nothing else does. */
  private bestCommented(row: string, line: number): Header {
    const values = row.split(/\s#/, 1)[0]!;
    const isAsWide = ({ cells, delimiter }: Header) =>
      dropEmptyTail(splitCells(values, delimiter) ?? [], cells.length).length === cells.length;
    // numpy.savetxt writes a header as it was typed, whatever separates the numbers.
    const headers = this.commented.map((header) =>
      isAsWide(header)
        ? header
        : {
            ...header,
            delimiter: numericDelimiter(values, header.columns.length) ?? header.delimiter,
          },
    );
    const fitting = headers.filter(isAsWide);
    const nameless = this.withoutHeader(values, line);
    return (
      fitting.findLast((header) => !isSentence(commentIn(this.above[header.line - 1]!)!)) ??
      (typeof nameless === 'object' ? nameless : (fitting.at(-1) ?? headers.at(-1)!))
    );
  }

  private withoutHeader(text: string, line: number): Header | string | undefined {
    const delimiter = this.matcher.withoutHeader && numericDelimiter(text, 2);
    if (!delimiter) return undefined;
    const cells = numberedCells(dropEmptyTail(splitCells(text, delimiter)!).length);
    const match = this.matcher.withoutHeader?.(cells);
    if (typeof match !== 'object') return match;
    return { line, cells, columns: match, delimiter, isComment: false, hasNames: false };
  }

  private startsWithoutHeader(text: string, line: number): boolean {
    const match = this.withoutHeader(text.split(/\s#/, 1)[0]!, line);
    if (typeof match === 'string') this.nearMiss = { line, problem: match };
    else this.header = match;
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
    const faulty = header.hasNames ? -1 : this.above.findIndex((text) => isFaultyRow(text, header));
    if (faulty >= 0) {
      const problem = `${showValue(this.above[faulty])} looks like a row, but its cells must be finite numbers.`;
      throw unreadable(file, faulty + 1, `${problem} Mend it, or start it with # to skip it.`);
    }
    const stray = this.above.findIndex(
      (text) =>
        commentIn(text) === undefined && numericDelimiter(text, Math.max(header.cells.length, 3)),
    );
    if (stray < 0) return { ...header, unitsLine: this.unitsLine };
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
