import type { TableData } from '@ws/core';
import { unreadable } from '../errors.js';
import { LIMITS } from '../limits.js';
import type { ByteChunks } from '../text/decode.js';
import { openDelimited, type Table } from '../text/delimited.js';
import { splitLabel, TableHeader } from './columns.js';
import { arrange, distinct } from './grid.js';
import type { Quantity, TableOptions } from './options.js';
import { readUnit, toSI, type Unit } from './units.js';

type Units = ReadonlyMap<Quantity, Unit | undefined>;

function unitsOf(table: Table, header: TableHeader, { file, units }: TableOptions): Units {
  const written = header.quantities.map((quantity, k) => {
    const inHeader = splitLabel(header.labels[k]!).unit || table.columns[k]!.unit;
    return units?.[quantity] ?? (inHeader === '-' ? '' : inHeader);
  });
  const found = new Map(
    header.quantities.map((key, k) => [key, readUnit(key, written[k]!, file, table.headerLine)]),
  );
  // Temperatures only label the rows, so their unit has no bearing on the others.
  const converted = header.quantities.find(
    (key) => key !== 'T' && (found.get(key)?.factor ?? 1) !== 1,
  );
  const bare = header.quantities.find((key, k) => key !== 'T' && written[k] === '');
  if (!converted || !bare) return found;
  throw unreadable(
    file,
    table.headerLine,
    `${converted} has a unit and is converted to SI, but ${bare} has none. Add units: { ${bare}: … }.`,
  );
}

function joined(pieces: readonly ArrayLike<number>[], length: number): Float64Array {
  const all = new Float64Array(length);
  let at = 0;
  for (const piece of pieces) {
    all.set(piece, at);
    at += piece.length;
  }
  return all;
}

async function readRows(table: Table, header: TableHeader, options: TableOptions) {
  const blocks: (readonly Float64Array[])[] = [];
  let count = 0;
  let units: Units | undefined;
  for await (const { lines, columns } of table.blocks) {
    // Inside the loop, so that an error closes the source.
    units ??= unitsOf(table, header, options);
    blocks.push([Float64Array.from(lines), ...columns]);
    count += lines.length;
    if (count <= LIMITS.tableNodes) continue;
    throw unreadable(
      options.file,
      lines.at(-1),
      `more than the limit of ${LIMITS.tableNodes} rows.`,
    );
  }
  if (!units) throw unreadable(options.file, table.headerLine, 'no rows follow the header.');
  const column = (k: number) =>
    joined(
      blocks.map((block) => block[k]!),
      count,
    );
  return { units, lines: column(0), columns: header.quantities.map((_, k) => column(k + 1)) };
}

export async function readDelimited(chunks: ByteChunks, options: TableOptions): Promise<TableData> {
  const { file, shape, decimal } = options;
  const header = new TableHeader(options);
  const table = await openDelimited(chunks, { file, header, decimal, decimalOption: 'decimal:' });
  const { units, lines, columns } = await readRows(table, header, options);
  const [first, p, e, T] = columns as [Float64Array, Float64Array, Float64Array, Float64Array?];
  const name = header.quantities[0]!;
  const bad = first.findIndex((value) => value < 0 || (value === 0 && name === 'v'));
  if (bad >= 0) throw unreadable(file, lines[bad], `${name} = ${first[bad]} must be positive.`);

  const si = (quantity: Quantity, values: Float64Array) => toSI(values, units.get(quantity));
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
