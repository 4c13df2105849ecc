import { showValue, suggest } from '@ws/core';
import type { Entry } from './document.js';
import type { Fields, Findings } from './findings.js';

type ModelChoice = Readonly<Record<string, number | string>>;

/** What `material:` picks: the parts of a closure, as a case file would give them. */
export interface Preset {
  readonly id: string;
  readonly hydro: ModelChoice;
  readonly barotropic?: ModelChoice;
}

/** A part with a `model` of its own replaces the preset's. One without changes its parameters. */
function overridden(choice: ModelChoice, given: Entry | undefined, line: number): Entry {
  const changes = given ? given.value : new Map<string, Entry>();
  if (given && (!(changes instanceof Map) || changes.has('model'))) return given;
  const preset = Object.entries(choice).map(([key, value]) => [key, { value, line }] as const);
  return { line: given?.line ?? line, value: new Map([...preset, ...(changes as Fields)]) };
}

/** The fields of a closure, with those of its `material` filled in; undefined if that is unknown. */
export function withPreset(
  fields: Fields,
  path: string,
  presets: readonly Preset[],
  findings: Findings,
): Fields | undefined {
  const material = fields.get('material');
  if (!material) return fields;
  const { value, line } = material;
  const preset = presets.find(({ id }) => id === value);
  if (!preset) {
    const ids = presets.map(({ id }) => id);
    const remedy = suggest(String(value), ids);
    return findings.add(line, `${path}: unknown material ${showValue(value)}. ${remedy}`);
  }
  const filled = new Map(fields);
  for (const role of ['hydro', 'barotropic'] as const) {
    const choice = preset[role];
    if (choice) filled.set(role, overridden(choice, fields.get(role), line));
  }
  return filled;
}
