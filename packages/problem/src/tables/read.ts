import { showValue, suggest, type TableData } from '@ws/core';
import { unreadable } from '../errors.js';
import { LIMITS } from '../limits.js';
import { type ByteChunks, decodeText } from '../text/decode.js';
import { readLines } from '../text/lines.js';
import { readDelimited } from './delimited.js';
import { QUANTITIES, TABLE_FORMATS, type TableFormat, type TableOptions } from './options.js';
import type { TableReading } from './reading.js';
import { readSesame } from './sesame.js';
import { DIALECTS } from './sesame-dialects.js';
import { looksLikeSwift, readSwift } from './swift.js';

/** The format shows within this many bytes. */
const HEAD_BYTES = 2 ** 14;

async function detectFormat(head: readonly Uint8Array[], file: string): Promise<TableFormat> {
  let text = '';
  for await (const piece of decodeText(head, file)) {
    text += piece;
    if (text.length >= HEAD_BYTES) break;
  }
  const lines = text.split('\n');
  const dialects = Object.keys(DIALECTS) as (keyof typeof DIALECTS)[];
  const dialect = dialects.find((name) => DIALECTS[name].recognises(lines));
  return dialect ?? (looksLikeSwift(lines) ? 'swift' : 'delimited');
}

function problemWith({ format, columns, units, material, decimal }: TableOptions) {
  if (format !== undefined && !TABLE_FORMATS.includes(format)) {
    return `format = ${showValue(format)} is unknown. ${suggest(String(format), TABLE_FORMATS)}`;
  }
  if (material !== undefined && !(Number.isInteger(material) && material > 0)) {
    return `material = ${showValue(material)} must be a positive whole number.`;
  }
  if (decimal !== undefined && decimal !== 'point' && decimal !== 'comma') {
    return `decimal = ${showValue(decimal)} must be point or comma.`;
  }
  for (const [option, given] of Object.entries({ columns, units })) {
    if (given === undefined) continue;
    if (typeof given !== 'object' || given === null || Array.isArray(given)) {
      return `${option} = ${showValue(given)} must be a mapping, as in { rho: …, p: … }.`;
    }
    for (const [key, value] of Object.entries(given)) {
      if (!QUANTITIES.some((quantity) => quantity === key)) {
        return `${option}: unknown quantity ${showValue(key)}. ${suggest(key, QUANTITIES)}`;
      }
      const isNumbered = option === 'columns' && Number.isInteger(value) && Number(value) > 0;
      if (isNumbered || (typeof value === 'string' && value !== '')) continue;
      const kind = option === 'units' ? 'a unit' : 'a name, or a number counted from 1';
      return `${option}: ${key} = ${showValue(value)} must be ${kind}.`;
    }
  }
  return columns?.rho && columns.v ? 'columns: give rho or v, not both.' : undefined;
}

function readAs(format: TableFormat, chunks: ByteChunks, options: TableOptions) {
  const { file } = options;
  const unused = [
    format !== 'delimited' && (['columns', 'decimal'] as const).find((key) => options[key]),
    !format.startsWith('sesame') && options.material && 'material',
  ].find(Boolean);
  if (unused)
    throw unreadable(file, undefined, `${unused} does not apply to the format ${format}.`);
  if (format === 'delimited') return readDelimited(chunks, options);
  const lines = readLines(chunks, file, LIMITS.tableLineLength);
  return format === 'swift'
    ? readSwift(lines, options)
    : readSesame(lines, DIALECTS[format], options);
}

/** `readTable`, with an account of what was read. */
export async function readAndDescribe(
  chunks: ByteChunks,
  options: TableOptions,
): Promise<{ table: TableData; reading: TableReading }> {
  const problem = problemWith(options);
  if (problem) throw unreadable(options.file, undefined, problem);
  const source = (async function* () {
    yield* chunks;
  })();
  const head: Uint8Array[] = [];
  async function* whole() {
    yield* head;
    yield* source;
  }
  try {
    for (let size = 0; size < HEAD_BYTES; size += head.at(-1)!.length) {
      const next = await source.next();
      if (next.done) break;
      // A source may fill the same buffer again.
      head.push(next.value.length < HEAD_BYTES ? Uint8Array.from(next.value) : next.value);
    }
    const format = options.format ?? (await detectFormat(head, options.file));
    const { table, columns, warnings } = await readAs(format, whole(), options);
    for (const warning of warnings) options.note?.(warning);
    return { table, reading: { file: options.file, format, columns, warnings } };
  } finally {
    await source.return();
  }
}

/**
 * Reads an equation-of-state table in one pass, and converts it to SI if it has units.
 * docs/tables.md lists the formats.
 * @throws WaveboundError that names the line and the cause.
 */
export async function readTable(chunks: ByteChunks, options: TableOptions): Promise<TableData> {
  return (await readAndDescribe(chunks, options)).table;
}
