import {
  type Closure,
  type Constituent,
  composite,
  isWaveboundError,
  type Registry,
  type Role,
  showValue,
  suggest,
  type TableData,
  WaveboundError,
} from '@ws/core';
import { rememberReading } from '../tables/reading.js';
import { barotropicRemedy } from './barotropic.js';
import type { Entry } from './document.js';
import type { Findings } from './findings.js';
import { CLOSURE_KEYS } from './keys.js';
import type { Made } from './made.js';
import { type Preset, withPreset } from './material.js';
import { comparable, readParameter, reportMisreadings } from './parameters.js';
import { TABLE_KEYS, type Tables, type TableUse, tableParameter } from './tables.js';

/** What the parts of one case are read with. */
export interface Scope {
  readonly registry: Registry;
  readonly materials?: readonly Preset[];
  readonly findings: Findings;
  readonly tables: Tables;
  readonly made: Made;
  /** Takes a message that is no error. */
  readonly note?: (message: string) => void;
}

/** Makes a model from a table, and reports its repairs. */
function fromTable<C extends Constituent>(
  read: TableUse,
  { file, note }: { file: unknown; note: Scope['note'] },
  create: (table: TableData) => C,
): C {
  if (read instanceof Error) throw read;
  try {
    const constituent = create(read.table);
    rememberReading(constituent, read.reading);
    for (const repair of constituent.survey?.repairs ?? []) note?.(`${file}: ${repair}`);
    return constituent;
  } catch (error) {
    if (!isWaveboundError(error)) throw error;
    throw new WaveboundError(
      error.kind,
      error.message.replace(/^/gm, () => `${file}: `),
    );
  }
}

function readConstituent<R extends Role>(role: R, entry: Entry, path: string, scope: Scope) {
  const { registry, findings } = scope;
  const fields = findings.fields(entry, path);
  if (!fields) return undefined;
  const model = fields.get('model');
  if (typeof model?.value !== 'string') {
    const ofRole = registry.definitions.filter((definition) => definition.role === role);
    const keys = ofRole.flatMap(({ parameters }) => Object.keys(parameters));
    findings.fields(entry, path, ['model', ...new Set([...keys, ...Object.keys(TABLE_KEYS)])]);
    const problem = model ? `= ${showValue(model.value)} must be a name` : 'is missing';
    const names = ofRole.map(({ name }) => name);
    return findings.add((model ?? entry).line, `${path}: model ${problem}. ${suggest('', names)}`);
  }
  const name = model.value;
  const definition = findings.attempt(model, `${path}: `, () => registry.definition(role, name));
  if (!definition) return undefined;

  const tableKey = tableParameter(definition)?.key;
  const written = Object.entries(definition.parameters).flatMap(([key, parameter]) =>
    parameter.type === 'table' ? [] : [[key, parameter] as const],
  );
  if (reportMisreadings(fields, written, path, findings)) return undefined;
  const keys = [...(tableKey ? Object.keys(TABLE_KEYS) : []), ...written.map(([key]) => key)];
  findings.fields(entry, path, ['model', ...keys]);
  const parameters = Object.fromEntries(
    written.map(([key, parameter]) => [key, readParameter(parameter, fields.get(key)?.value)]),
  );
  const use = scope.tables.get(entry);
  function make() {
    if (!use || !tableKey) return registry.create(role, name, parameters);
    return fromTable(use, { file: fields?.get('file')?.value, note: scope.note }, (table) =>
      registry.create(role, name, { ...parameters, [tableKey]: table }),
    );
  }
  const made = findings.attempt(entry, `${path}: `, () =>
    scope.made.once([definition, use, Object.values(parameters).map(comparable)], make),
  );
  const remedy = !made && role === 'hydro' && barotropicRemedy(definition, parameters, registry);
  return remedy ? findings.add(entry.line, `${path}: ${remedy}`) : made;
}

/** @returns undefined if there are findings that leave no closure to make. */
export function readClosure(entry: Entry, path: string, scope: Scope): Closure | undefined {
  const { findings } = scope;
  const written = findings.fields(entry, path, CLOSURE_KEYS);
  const fields = written && withPreset(written, path, scope.materials ?? [], findings);
  if (!fields) return undefined;
  const hydroEntry = fields.get('hydro');
  const hasHydro = hydroEntry !== undefined && hydroEntry.value !== null;
  const hydro = hasHydro ? readConstituent('hydro', hydroEntry, `${path}.hydro`, scope) : undefined;

  const given = fields.get('barotropic');
  const readPart = (part: Entry, suffix: string) =>
    readConstituent('barotropic', part, `${path}.barotropic${suffix}`, scope);
  let parts: ReturnType<typeof readPart>[] = [];
  if (Array.isArray(given?.value)) parts = given.value.map((part, i) => readPart(part, `[${i}]`));
  else if (given && given.value !== null) parts = [readPart(given, '')];

  if (!hasHydro && parts.length === 0) {
    return findings.add(
      entry.line,
      `${path}: hydro is missing. Give hydro: { model: …, … }, a material, or barotropic alone for a barotropic fluid.`,
    );
  }
  if ((hasHydro && !hydro) || !parts.every((part) => part !== undefined)) return undefined;
  // Cases share a closure, with what was compiled for it. The two sides of one case keep their own.
  return findings.attempt(entry, `${path}: `, () =>
    scope.made.once([path, hydro, parts], () =>
      hydro ? composite(hydro, parts) : composite(parts),
    ),
  );
}
