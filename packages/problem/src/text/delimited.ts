import { CellReader } from './cell-reader.js';
import type { ByteChunks } from './decode.js';
import { findHeader, type Header, type HeaderMatcher, splitUnit } from './header.js';
import { type Lines, readLines } from './lines.js';
import type { DecimalMark } from './numbers.js';
import { type Row, RowSplitter } from './rows.js';

/** Rows wait for proof of the decimal mark until this many are held, or this many pieces read. */
const LOOK_AHEAD = { rows: 10_000, pieces: 1024 };

export interface DelimitedOptions {
  /** Names the source in messages. */
  readonly file: string;
  readonly header: HeaderMatcher;
  /** By default the file's own numbers must show it. */
  readonly decimal?: DecimalMark;
  /** How a user states `decimal`, for messages. Default "--decimal". */
  readonly decimalOption?: string;
}

/** Consecutive data rows. */
export interface Block {
  /** Each row's line in the file. */
  readonly lines: readonly number[];
  /** Finite numbers, one array for each matched column. */
  readonly columns: readonly Float64Array[];
}

export interface Table {
  readonly headerLine: number;
  /** The matched columns. A unit comes from the header or from a row under it, or is "". */
  readonly columns: readonly { readonly name: string; readonly unit: string }[];
  /** Every line above the data: titles, comments and the header. */
  readonly preamble: readonly string[];
  /** Can be read once. Leaving the loop closes the source. */
  readonly blocks: AsyncIterable<Block>;
}

function toBlock(rows: readonly Row[], positions: readonly number[], reader: CellReader): Block {
  const columns = positions.map(() => new Float64Array(rows.length));
  for (let i = 0; i < rows.length; i++) {
    for (let k = 0; k < positions.length; k++)
      columns[k]![i] = reader.read(rows[i]!, positions[k]!);
  }
  return { lines: rows.map(({ line }) => line), columns };
}

async function* readBlocks(
  start: Lines,
  source: AsyncGenerator<Lines>,
  header: Header,
  { file, decimal, decimalOption }: DelimitedOptions,
): AsyncGenerator<Block> {
  const splitter = new RowSplitter(file, header);
  const reader = new CellReader(file, header, decimal, decimalOption);
  let held: Row[] = [];
  let pieces = 0;
  let isWaiting = true;
  try {
    for (let lines: Lines | undefined = start; lines; lines = (await source.next()).value) {
      const rows = splitter.split(lines);
      held = held.concat(rows);
      isWaiting &&=
        !reader.learnFrom(rows) && held.length < LOOK_AHEAD.rows && ++pieces < LOOK_AHEAD.pieces;
      if (!isWaiting && held.length > 0) yield toBlock(held.splice(0), header.columns, reader);
    }
    splitter.end();
    if (held.length > 0) yield toBlock(held, header.columns, reader);
  } finally {
    await source.return(undefined);
  }
}

/**
 * Streams columns of numbers out of delimited text, in constant memory. The encoding, the delimiter
 * and the decimal mark are detected; docs/cli.md lists what is accepted.
 * @throws WaveboundError, here or from `blocks`, that names the line of anything unreadable.
 */
export async function openDelimited(chunks: ByteChunks, options: DelimitedOptions): Promise<Table> {
  const source = readLines(chunks, options.file);
  try {
    const { header, above, rest } = await findHeader(source, options.file, options.header);
    const columns = header.columns.map((column) => {
      const { name, unit } = splitUnit(header.cells[column]!);
      const below = header.units?.[column]?.trim().replace(/^[([](.*)[)\]]$/, '$1');
      return { name, unit: unit || below || '' };
    });
    const blocks = readBlocks(rest, source, header, options);
    return { headerLine: header.line, columns, preamble: above, blocks };
  } catch (error) {
    await source.return(undefined);
    throw error;
  }
}
