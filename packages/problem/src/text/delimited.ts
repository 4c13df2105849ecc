import { statedUnits } from '../units/claims.js';
import { claimsInHeader, describeColumns } from '../units/header-claims.js';
import { splitLabel } from '../units/labels.js';
import { dimensionNamed } from '../units/names.js';
import { CellReader } from './cell-reader.js';
import { Comments } from './comments.js';
import type { ByteChunks } from './decode.js';
import { findHeader, type Header, type HeaderMatcher } from './header.js';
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
  /** The matched columns. A unit comes from any line above the data, or is "". */
  readonly columns: readonly { readonly name: string; readonly unit: string }[];
  /** Every line above the data: titles, comments and the header. */
  readonly preamble: readonly string[];
  /** Can be read once. Leaving the loop closes the source. */
  readonly blocks: AsyncIterable<Block>;
}

/** Delimited text before its units are settled. */
export interface LabelledTable extends Pick<Table, 'preamble' | 'blocks'> {
  readonly header: Header;
  /** Those among the rows that were read so far. */
  readonly comments: Comments;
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
  comments: Comments,
  { file, decimal, decimalOption }: DelimitedOptions,
): AsyncGenerator<Block> {
  const splitter = new RowSplitter(file, header, comments);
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

/** Finds the header and hands the table to `use`. The source is closed if either fails. */
export async function withHeader<Result>(
  chunks: ByteChunks,
  options: DelimitedOptions,
  use: (table: LabelledTable) => Result | Promise<Result>,
): Promise<Result> {
  const source = readLines(chunks, options.file);
  try {
    const { header, above, rest } = await findHeader(source, options.file, options.header);
    const comments = new Comments();
    const blocks = readBlocks(rest, source, header, comments, options);
    return await use({ header, preamble: above, comments, blocks });
  } catch (error) {
    await source.return(undefined);
    throw error;
  }
}

export const namesRead = ({ cells, columns }: Header) =>
  columns.map((i) => splitLabel(cells[i]!).name);

export function withUnits(
  { header, preamble, blocks }: LabelledTable,
  units: readonly string[],
): Table {
  const columns = namesRead(header).map((name, k) => ({ name, unit: units[k]! }));
  return { headerLine: header.line, columns, preamble, blocks };
}

/**
 * Streams columns of numbers out of delimited text, in constant memory. The encoding, the delimiter
 * and the decimal mark are detected; docs/cli.md lists what is accepted.
 * @throws WaveboundError, here or from `blocks`, that names the line of anything unreadable.
 */
export function openDelimited(chunks: ByteChunks, options: DelimitedOptions): Promise<Table> {
  return withHeader(chunks, options, (table) => {
    const { header, preamble } = table;
    const columns = describeColumns(header, namesRead(header).map(dimensionNamed));
    const stated = statedUnits(
      claimsInHeader(header, preamble, columns),
      header.columns.map((i) => columns[i]!),
      options.file,
    );
    return withUnits(
      table,
      stated.map((claim) => claim?.unit ?? ''),
    );
  });
}
