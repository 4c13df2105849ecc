import { showValue } from '@ws/core';
import { unreadable } from '../errors.js';
import type { Header } from './header.js';
import {
  type DecimalMark,
  isAmbiguous,
  markProvedBy,
  parseCommonNumber,
  parseNumber,
} from './numbers.js';
import type { Row } from './rows.js';

/** Reads the numbers of one file, which has one decimal mark: the stated one, or the first proved. */
export class CellReader {
  private mark?: DecimalMark;
  private reason = 'the decimal mark was given as a';

  constructor(
    private readonly file: string,
    private readonly header: Header,
    private readonly stated?: DecimalMark,
    private readonly option = '--decimal',
  ) {
    this.mark = stated;
  }

  /** Looks for proof of the decimal mark, and tells whether the mark is now known. */
  learnFrom(rows: readonly Row[]): boolean {
    for (const { cells, line } of rows) {
      for (const column of this.header.columns) {
        if (this.mark) return true;
        this.settle(markProvedBy(cells[column]!), cells[column]!, line);
      }
    }
    return this.mark !== undefined;
  }

  read(row: Row, column: number): number {
    const value = parseCommonNumber(row.cells[column]!, this.mark ?? 'point');
    const isSure = this.mark
      ? !Number.isNaN(value)
      : /^-?\d+$/.test(row.cells[column]!) && !Number.isNaN(value);
    return isSure ? value : this.readCarefully(row, column);
  }

  private settle(mark: DecimalMark | undefined, text: string, line: number): void {
    if (!mark) return;
    this.mark = mark;
    this.reason = `${showValue(text.trim())} in line ${line} has a decimal`;
  }

  private readCarefully({ cells, line }: Row, column: number): number {
    const text = cells[column]!.trim();
    const fail = (problem: string) =>
      unreadable(this.file, line, `${this.header.cells[column]} ${problem}`);
    if (text === '') throw fail('is empty; it must be a finite number.');

    if (!this.stated && isAmbiguous(text)) {
      const written = text.includes('.') ? 'point' : 'comma';
      // A point is the usual mark, except between semicolons.
      if (!this.mark && written === 'point' && this.header.delimiter !== ';') {
        this.settle(written, text, line);
      }
      if (this.mark !== written) {
        throw fail(
          `= ${showValue(text)} is ambiguous: the ${written} may mark decimals or thousands. ` +
            `State the decimal mark (${this.option} point or ${this.option} comma).`,
        );
      }
    }
    const value = parseNumber(text, this.mark ?? markProvedBy(text));
    if (!this.mark) this.settle(markProvedBy(text), text, line);
    if (value !== undefined) return value;
    const proved = markProvedBy(text);
    throw fail(
      proved
        ? `= ${showValue(text)} has a decimal ${proved}, but ${this.reason} ${this.mark}. Use one mark throughout.`
        : `= ${showValue(text)} must be a finite number, such as 1.5 or 2e-3.`,
    );
  }
}
