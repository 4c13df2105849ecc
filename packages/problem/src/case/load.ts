import {
  type Closure,
  isWaveboundError,
  type Registry,
  type ResolvedState,
  showValue,
  type WaveboundError,
} from '@ws/core';
import { unreadable } from '../errors.js';
import type { ByteChunks } from '../text/decode.js';
import { readClosure, type Scope } from './closure.js';
import { type Entry, readDocument } from './document.js';
import { type Fields, Findings } from './findings.js';
import { CASE_KEYS } from './keys.js';
import { Made } from './made.js';
import type { Preset } from './material.js';
import { readSetup, type Setup } from './setup.js';
import { readSides, type StatesNeed } from './side.js';
import { readTables } from './tables.js';

/** What the loader needs of its surroundings, be they a disk or a page. */
export interface CaseHost {
  readonly registry: Registry;
  /** The presets that `material:` picks from. */
  readonly materials?: readonly Preset[];
  /** Opens the case file; with `caseFile`, a path that is relative to that file. */
  open(path: string, caseFile?: string): ByteChunks;
  /** Takes a message that is no error, such as a doubt about a unit or what a repair changed. */
  readonly note?: (message: string) => void;
  /** Adds the models of a plugin that the case file lists. Without it, plugins are refused. */
  addPlugin?(registry: Registry, specifier: string, caseFile: string): Promise<Registry>;
}

export interface LoadOptions {
  /** Default `required`. */
  readonly states?: StatesNeed;
  /** Accepts `rho: 0` on a side, as a state with rho = ph = 0. Otherwise that is a domain error. */
  readonly vacuum?: boolean;
}

export interface Case extends Setup {
  readonly name: string;
  /** "file:line", to start a message about the case. */
  readonly location: string;
  /** One and the same object, unless a state has its own closure. */
  readonly closures: { readonly left: Closure; readonly right: Closure };
  readonly left?: ResolvedState;
  readonly right?: ResolvedState;
}

export interface RiemannCase extends Case {
  readonly left: ResolvedState;
  readonly right: ResolvedState;
}

export interface FailedCase {
  readonly name: string;
  readonly error: WaveboundError;
}

export interface CaseFile<C extends Case = Case> {
  /** Whether the file has a `cases` list. Only a list holds failed cases. */
  readonly isList: boolean;
  readonly cases: readonly (C | FailedCase)[];
}

async function addPlugins(
  listed: Entry | undefined,
  file: string,
  host: CaseHost,
): Promise<Registry> {
  let { registry } = host;
  if (!listed || listed.value === null) return registry;
  const entries: Entry[] = Array.isArray(listed.value) ? listed.value : [listed];
  for (const { value, line } of entries) {
    if (typeof value !== 'string' || value === '') {
      throw unreadable(
        file,
        line,
        `plugins: ${showValue(value)} must be a path or a package name.`,
      );
    }
    if (!host.addPlugin)
      throw unreadable(file, line, `plugins: ${showValue(value)} cannot be loaded here.`);
    try {
      registry = await host.addPlugin(registry, value, file);
    } catch (error) {
      throw isWaveboundError(error) ? unreadable(file, line, `plugins: ${error.message}`) : error;
    }
  }
  return registry;
}

interface FileScope extends Omit<Scope, 'findings'> {
  readonly file: string;
  readonly states: StatesNeed;
  readonly vacuum: boolean;
  /** The closure beside `cases`, for each case that has none. */
  readonly defaultClosure?: Closure;
}

function readCase(
  entry: Entry,
  fallbackName: string,
  scope: FileScope,
  keys: readonly string[],
): Case | FailedCase {
  const { file, defaultClosure } = scope;
  const findings = new Findings(file);
  const fields = findings.fields(entry, 'the case', keys);
  const given = fields?.get('name')?.value;
  const name =
    typeof given === 'string' || typeof given === 'number' ? String(given) : fallbackName;
  if (!fields) return { name, error: findings.toError() };

  const own = fields.get('closure');
  const closure = own ? readClosure(own, 'closure', { ...scope, findings }) : defaultClosure;
  const shared = own || defaultClosure ? { closure } : undefined;
  const sideScope = { ...scope, findings, shared, line: entry.line };
  const { left, right } = readSides(fields, sideScope);
  const setup = readSetup(fields, closure, findings);
  if (findings.count > 0 || !left.closure || !right.closure)
    return { name, error: findings.toError() };
  const closures = { left: left.closure, right: right.closure };
  return {
    name,
    location: `${file}:${entry.line}`,
    closures,
    left: left.state,
    right: right.state,
    ...setup,
  };
}

function readList(root: Entry, list: Entry, scope: FileScope): (Case | FailedCase)[] {
  const findings = new Findings(scope.file);
  const closure = findings
    .fields(root, 'a file with cases', ['cases', 'closure', 'plugins'])
    ?.get('closure');
  const defaultClosure = closure && readClosure(closure, 'closure', { ...scope, findings });
  const entries: Entry[] = Array.isArray(list.value) ? list.value : [];
  if (entries.length === 0) findings.add(list.line, 'cases must be a list of at least one case.');
  if (findings.count > 0) throw findings.toError();
  return entries.map((entry, i) =>
    readCase(entry, `case ${i + 1}`, { ...scope, defaultClosure }, CASE_KEYS),
  );
}

/**
 * Reads a YAML or JSON case file and resolves its models through the host's registry.
 * @throws WaveboundError with every problem found, each with its line. A faulty case in a list does
 * not throw: it becomes a `FailedCase`.
 */
export function loadCases(
  file: string,
  host: CaseHost,
  options?: LoadOptions & { states?: 'required' },
): Promise<CaseFile<RiemannCase>>;
export function loadCases(file: string, host: CaseHost, options: LoadOptions): Promise<CaseFile>;
export async function loadCases(
  file: string,
  host: CaseHost,
  { states = 'required', vacuum = false }: LoadOptions = {},
): Promise<CaseFile> {
  const root = await readDocument(host.open(file), file);
  if (root.value === null)
    throw unreadable(file, undefined, 'the file is empty. A case has closure, left and right.');
  const fields: Fields = root.value instanceof Map ? root.value : new Map();
  const registry = await addPlugins(fields.get('plugins'), file, host);
  const { materials, note } = host;
  const tables = await readTables(root, registry, (path) => host.open(path, file), note);
  const scope = { file, states, vacuum, registry, tables, materials, note, made: new Made() };

  const list = fields.get('cases');
  if (list) return { isList: true, cases: readList(root, list, scope) };
  const only = readCase(root, file, scope, [...CASE_KEYS, 'cases', 'plugins']);
  if ('error' in only) throw only.error;
  return { isList: false, cases: [only] };
}
