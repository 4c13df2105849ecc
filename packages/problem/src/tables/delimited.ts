import type { TableData } from '@ws/core';
import { unreadable } from '../errors.js';
import { LIMITS } from '../limits.js';
import type { ByteChunks } from '../text/decode.js';
import { type LabelledTable, withHeader } from '../text/delimited.js';
import { claimsInHeader, claimsInLine, describeColumns } from '../units/header-claims.js';
import { TableHeader } from './columns.js';
import { arrange, distinct } from './grid.js';
import type { Quantity, TableOptions } from './options.js';
import type { ReadResult } from './reading.js';
import { describeColumn, type SettledUnit, settleUnits, toSI } from './units.js';

function joined(pieces: readonly ArrayLike<number>[], length: number): Float64Array {
  const all = new Float64Array(length);
  let at = 0;
  for (const piece of pieces) {
    all.set(piece, at);
    at += piece.length;
  }
  return all;
}

async function readRows(table: LabelledTable, options: TableOptions) {
  const blocks: (readonly Float64Array[])[] = [];
  let count = 0;
  for await (const { lines, columns } of table.blocks) {
    blocks.push([Float64Array.from(lines), ...columns]);
    count += lines.length;
    if (count <= LIMITS.tableNodes) continue;
    throw unreadable(
      options.file,
      lines.at(-1),
      `more than the limit of ${LIMITS.tableNodes} rows.`,
    );
  }
  if (count === 0) throw unreadable(options.file, table.header.line, 'no rows follow the header.');
  const column = (k: number) =>
    joined(
      blocks.map((block) => block[k]!),
      count,
    );
  return { lines: column(0), columns: table.header.columns.map((_, k) => column(k + 1)) };
}

type Rows = Awaited<ReturnType<typeof readRows>>;

function unitsOf(
  { header, preamble, comments }: LabelledTable,
  quantities: readonly Quantity[],
  options: TableOptions,
) {
  const columns = describeColumns(header, quantities);
  const claims = [
    ...claimsInHeader(header, preamble, columns),
    ...comments.lines.flatMap((comment) => claimsInLine(comment, columns, header)),
  ];
  return settleUnits(quantities, { claims, dataLine: preamble.length + 1 }, options);
}

function tableInSI(
  { lines, columns }: Rows,
  units: readonly SettledUnit[],
  { file, shape }: TableOptions,
): TableData {
  const [first, p, e, T] = columns as [Float64Array, Float64Array, Float64Array, Float64Array?];
  const name = units[0]!.quantity;
  const bad = first.findIndex((value) => value < 0 || (value === 0 && name === 'v'));
  if (bad >= 0) throw unreadable(file, lines[bad], `${name} = ${first[bad]} must be positive.`);

  const si = (quantity: Quantity, values: Float64Array) =>
    toSI(values, units.find((unit) => unit.quantity === quantity)!);
  const densities = (values: Float64Array) =>
    name === 'v' ? si('v', values).map((v) => 1 / v) : si('rho', values);
  if (shape === 'curve') return { rho: densities(first), p: si('p', p) };

  // Of a table by volume, the grid is one by density. A T beside an axis of energies is a result.
  const across = { name: 'rho', values: name === 'v' ? first.map((v) => 1 / v) : first };
  const isByEnergy = !T || distinct(T).length > 2 * distinct(e).length;
  const along = isByEnergy ? { name: 'e', values: e } : { name: 'T', values: T };
  const { xs, ys, fields } = arrange([across, along], isByEnergy ? [p] : [p, e], { file, lines });
  const rho = densities(name === 'v' ? xs.map((value) => 1 / value) : xs);
  const pressures = si('p', fields[0]!);
  return isByEnergy
    ? { rho, e: si('e', ys), p: pressures }
    : { rho, T: si('T', ys), p: pressures, e: si('e', fields[1]!) };
}

export function readDelimited(chunks: ByteChunks, options: TableOptions): Promise<ReadResult> {
  const { file, decimal } = options;
  const matcher = new TableHeader(options);
  return withHeader(
    chunks,
    { file, header: matcher, decimal, decimalOption: 'decimal:' },
    async (text) => {
      const { cells, columns: positions, hasNames } = text.header;
      const rows = await readRows(text, options);
      const units = unitsOf(text, matcher.quantitiesIn(cells), options);
      const columns = positions.map((i, k) => ({
        ...describeColumn(rows.columns[k]!, units[k]!),
        column: i + 1,
        ...(hasNames && { label: cells[i]! }),
      }));
      const warnings = units.flatMap((unit) => unit.warnings);
      return { table: tableInSI(rows, units, options), columns, warnings };
    },
  );
}
