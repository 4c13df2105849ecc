import { type Closure, composite, type Registry, type Role, showValue, suggest } from '@ws/core';
import type { Entry } from './document.js';
import { asNumber, type Findings } from './findings.js';
import { CLOSURE_KEYS } from './keys.js';
import { type Preset, withPreset } from './material.js';

/** What the parts of one case are read with. */
export interface Scope {
  readonly registry: Registry;
  readonly materials?: readonly Preset[];
  readonly findings: Findings;
}

function readConstituent<R extends Role>(role: R, entry: Entry, path: string, scope: Scope) {
  const { registry, findings } = scope;
  const fields = findings.fields(entry, path);
  if (!fields) return undefined;
  const model = fields.get('model');
  if (typeof model?.value !== 'string') {
    const ofRole = registry.definitions.filter((definition) => definition.role === role);
    const keys = ofRole.flatMap(({ parameters }) => Object.keys(parameters));
    findings.fields(entry, path, ['model', ...new Set(keys)]);
    const problem = model ? `= ${showValue(model.value)} must be a name` : 'is missing';
    const names = ofRole.map(({ name }) => name);
    return findings.add((model ?? entry).line, `${path}: model ${problem}. ${suggest('', names)}`);
  }
  const name = model.value;
  const table = findings.attempt(model, `${path}: `, () =>
    registry.definition(role, name),
  )?.parameters;
  if (!table) return undefined;

  findings.fields(entry, path, ['model', ...Object.keys(table)]);
  const parameters = Object.entries(table).map(([key, { type = 'number' }]) => {
    const value = fields.get(key)?.value;
    return [key, type === 'number' ? asNumber(value) : value];
  });
  return findings.attempt(entry, `${path}: `, () =>
    registry.create(role, name, Object.fromEntries(parameters)),
  );
}

/** @returns undefined if there are findings that leave no closure to make. */
export function readClosure(entry: Entry, path: string, scope: Scope): Closure | undefined {
  const { findings } = scope;
  const written = findings.fields(entry, path, CLOSURE_KEYS);
  const fields = written && withPreset(written, path, scope.materials ?? [], findings);
  if (!fields) return undefined;
  const hydroEntry = fields.get('hydro');
  const hydro = hydroEntry
    ? readConstituent('hydro', hydroEntry, `${path}.hydro`, scope)
    : findings.add(
        entry.line,
        `${path}: hydro is missing. Give hydro: { model: …, … }, or a material.`,
      );

  const given = fields.get('barotropic');
  const readPart = (part: Entry, suffix: string) =>
    readConstituent('barotropic', part, `${path}.barotropic${suffix}`, scope);
  let parts: ReturnType<typeof readPart>[] = [];
  if (Array.isArray(given?.value)) parts = given.value.map((part, i) => readPart(part, `[${i}]`));
  else if (given && given.value !== null) parts = [readPart(given, '')];

  if (!hydro || !parts.every((part) => part !== undefined)) return undefined;
  return findings.attempt(entry, `${path}: `, () => composite(hydro, parts));
}
