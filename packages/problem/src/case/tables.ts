/** In a case file, `file` and its options stand in for a model's table. */
import {
  isWaveboundError,
  type ModelDefinition,
  type Registry,
  showValue,
  type TableData,
  WaveboundError,
} from '@ws/core';
import { QUANTITIES, TABLE_FORMATS, type TableOptions } from '../tables/options.js';
import type { TableReading } from '../tables/reading.js';
import type { ByteChunks } from '../text/decode.js';
import type { Entry } from './document.js';
import type { Fields } from './findings.js';

const byQuantity = (schema: object) => ({
  type: 'object',
  properties: Object.fromEntries(QUANTITIES.map((quantity) => [quantity, schema])),
  additionalProperties: false,
});

/** The keys, with their JSON Schemas. */
export const TABLE_KEYS = {
  file: { type: 'string', description: 'the path of the table, relative to the case file' },
  format: { enum: TABLE_FORMATS, description: 'by default it is detected' },
  columns: {
    description: 'names or numbers of the columns of delimited text, as in { rho: Density, p: 7 }',
    anyOf: [
      byQuantity({ anyOf: [{ type: 'string' }, { type: 'integer', minimum: 1 }] }),
      { type: 'array', items: { type: ['string', 'null'] } },
    ],
  },
  units: {
    description: 'units that the file lacks or gets wrong, as in { rho: g/cm^3, p: GPa }',
    ...byQuantity({ anyOf: [{ type: 'string' }, { const: 1 }] }),
  },
  material: { type: 'integer', minimum: 1, description: 'its number in a SESAME library' },
  decimal: { enum: ['point', 'comma'], description: 'the decimal mark, where it is ambiguous' },
} as const;

/** What each model's mapping was read as. Mappings that are written alike share one. */
export type Tables = ReadonlyMap<Entry, TableUse>;

export type TableUse =
  { readonly table: TableData; readonly reading: TableReading } | WaveboundError;

export function tableParameter({ parameters }: ModelDefinition) {
  const found = Object.entries(parameters).flatMap(([key, parameter]) =>
    parameter.type === 'table' ? { key, shape: parameter.shape } : [],
  );
  return found[0];
}

function plainValue({ value }: Entry): unknown {
  if (Array.isArray(value)) return value.map(plainValue);
  if (!(value instanceof Map)) return value;
  return Object.fromEntries([...(value as Fields)].map(([key, entry]) => [key, plainValue(entry)]));
}

/** A list says what each column holds, in order; or else it names the columns of rho, T, p, e. */
function columnsOfList(list: readonly unknown[], shape: TableOptions['shape']): unknown {
  const isQuantity = (item: unknown) => QUANTITIES.some((quantity) => quantity === item);
  const held = list.flatMap((item, i) => (isQuantity(item) ? [[item, i + 1]] : []));
  if (held.length > 1) return Object.fromEntries(held);
  return shape === 'curve' && list.length === 2 ? { rho: list[0], p: list[1] } : list;
}

function optionsOf(fields: Fields, shape: TableOptions['shape']): TableOptions {
  const given = Object.keys(TABLE_KEYS).flatMap((key) => {
    const entry = fields.get(key);
    return entry ? [[key, plainValue(entry)] as const] : [];
  });
  const options: Record<string, unknown> = { ...Object.fromEntries(given), shape };
  const { columns, units } = options;
  if (Array.isArray(columns)) options.columns = columnsOfList(columns, shape);
  if (fields.get('units')?.value instanceof Map) {
    const texts = Object.entries(units as object).map(([key, unit]) => [
      key,
      unit === 1 ? '1' : unit,
    ]);
    options.units = Object.fromEntries(texts);
  }
  return options as unknown as TableOptions;
}

/** The mappings that stand under `hydro` or `barotropic`, wherever a closure may be. */
function* constituents({ value }: Entry, key = ''): Generator<[role: string, entry: Entry]> {
  if (Array.isArray(value)) for (const item of value) yield* constituents(item, key);
  if (!(value instanceof Map)) return;
  for (const [name, entry] of value as Fields) {
    if (['cases', 'closure', 'left', 'right'].includes(name)) yield* constituents(entry, name);
    if (key !== 'closure' || (name !== 'hydro' && name !== 'barotropic')) continue;
    for (const part of Array.isArray(entry.value) ? entry.value : [entry]) yield [name, part];
  }
}

async function tableOrError(options: TableOptions, open: (path: string) => ByteChunks) {
  const { file } = options;
  // A page then loads the readers only with its first table.
  const { readAndDescribe } = await import('../tables/read.js');
  try {
    if (typeof file === 'string' && file !== '') return await readAndDescribe(open(file), options);
    const problem = file === undefined ? 'is required:' : `= ${showValue(file)} must be`;
    return new WaveboundError('input', `file ${problem} ${TABLE_KEYS.file.description}.`);
  } catch (error) {
    if (isWaveboundError(error)) return error;
    throw error;
  }
}

/** Reads every table that a document names, each once. One that fails fails only its own cases. */
export async function readTables(
  root: Entry,
  registry: Registry,
  open: (path: string) => ByteChunks,
  note: TableOptions['note'],
): Promise<Tables> {
  const tables = new Map<Entry, TableUse>();
  const byOptions = new Map<string, TableUse>();
  for (const [role, entry] of constituents(root)) {
    const fields: Fields = entry.value instanceof Map ? entry.value : new Map();
    const name = fields.get('model')?.value;
    const definition = registry.definitions.find(
      (model) => model.role === role && model.name === name,
    );
    const parameter = definition && tableParameter(definition);
    if (!parameter) continue;
    const options = optionsOf(fields, parameter.shape);
    const key = JSON.stringify(options);
    const use = byOptions.get(key) ?? (await tableOrError({ ...options, note }, open));
    byOptions.set(key, use);
    tables.set(entry, use);
  }
  return tables;
}
