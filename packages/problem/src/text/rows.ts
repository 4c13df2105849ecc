import { unreadable } from '../errors.js';
import { LIMITS } from '../limits.js';
import { commentIn, dropEmptyTail, isEmptyRow, splitCells } from './cells.js';
import type { Comments } from './comments.js';
import type { Header } from './header.js';
import type { Lines } from './lines.js';
import { isNumber } from './numbers.js';

/** A data row, with exactly one cell for each cell of the header. */
export interface Row {
  readonly line: number;
  readonly cells: readonly string[];
}

/** Turns the lines under a header into rows. It skips only what cannot be data. */
export class RowSplitter {
  /** A row whose quoted cell goes on in the next line. */
  private open?: { line: number; text: string };

  constructor(
    private readonly file: string,
    private readonly header: Header,
    private readonly comments: Comments,
  ) {}

  split({ first, texts }: Lines): Row[] {
    const rows: Row[] = [];
    for (let i = 0; i < texts.length; i++) {
      const { open } = this;
      const line = open?.line ?? first + i;
      const text = open ? `${open.text}\n${texts[i]}` : texts[i]!;
      const startsWithDigit = text.charCodeAt(0) >= 48 && text.charCodeAt(0) <= 57;
      if (!startsWithDigit && !open && this.isSkipped(text, line)) continue;

      const cells = splitCells(text, this.header.delimiter);
      this.open = cells ? undefined : { line, text };
      if (cells) rows.push({ line, cells: this.fit(cells, text, line) });
      else if (text.length > LIMITS.lineLength || first + i - line >= LIMITS.breaksInRow)
        this.end();
    }
    return rows;
  }

  end(): void {
    if (!this.open) return;
    throw unreadable(this.file, this.open.line, 'a quote (") opens here and is not closed.');
  }

  private isSkipped(text: string, line: number): boolean {
    if (/^\s*"?-?\d/.test(text)) return false;
    if (isEmptyRow(text)) return true;
    if (commentIn(text) !== undefined) {
      this.comments.add(text, line);
      return true;
    }
    // Files that were joined repeat their header.
    const { cells: names, delimiter } = this.header;
    if (!text.includes(names.at(-1)!)) return false;
    const cells = splitCells(text, delimiter);
    return names.every((name, i) => cells?.[i]?.trim() === name);
  }

  private fit(cells: string[], text: string, line: number): string[] {
    const { delimiter } = this.header;
    const width = this.header.cells.length;
    const remark = text.includes('#') ? text.search(/\s#/) : -1;
    if (remark >= 0) {
      const before = splitCells(text.slice(0, remark), delimiter);
      if (before?.length === width) {
        this.comments.add(text.slice(remark), line);
        return before;
      }
    }
    if (dropEmptyTail(cells, width).length === width) return cells;
    if (delimiter === '\t') {
      // Columns that were lined up by eye mix tabs and blanks.
      const words = splitCells(text, ' ');
      if (words?.length === width && words.every(isNumber)) return words;
    }
    const remedy =
      delimiter === ',' && cells.length > width
        ? 'If its numbers hold commas, separate the cells with semicolons.'
        : 'Give one cell for each column, or start the line with # to skip it.';
    throw unreadable(
      this.file,
      line,
      `the row has ${cells.length} ${cells.length === 1 ? 'cell' : 'cells'}, but the header ` +
        `(line ${this.header.line}) has ${width}. ${remedy}`,
    );
  }
}
