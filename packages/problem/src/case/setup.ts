/** The keys of a case that only a simulation uses. */
import { type Closure, type ResolvedState, resolveState, showValue, suggest } from '@ws/core';
import type { Entry } from './document.js';
import { asNumber, type Fields, type Findings } from './findings.js';
import { BOUNDARIES, STATE_VALUES } from './keys.js';
import { readState } from './side.js';

type Boundary = (typeof BOUNDARIES)[number];

export interface Setup {
  /** Constant states from left to right, each up to x = `until`. The last may have none. */
  readonly pieces?: readonly (ResolvedState & { readonly until?: number })[];
  /** A table for `readProfile`, relative to the case file. */
  readonly profile?: string;
  readonly domain?: readonly [number, number];
  readonly boundaries?: { readonly left: Boundary; readonly right: Boundary };
}

const isFiniteNumber = (value: unknown): value is number => Number.isFinite(value);

function readPieces({ value, line }: Entry, closure: Closure | undefined, findings: Findings) {
  if (!Array.isArray(value) || value.length === 0) {
    return findings.add(
      line,
      'pieces must be a list of states, each with until: the x where it ends.',
    );
  }
  let previous = -Infinity;
  return value.flatMap((entry: Entry, i) => {
    const label = `piece ${i + 1}`;
    const fields = findings.fields(entry, label, [...STATE_VALUES, 'until']);
    if (!fields) return [];
    const given = fields.get('until');
    const until = asNumber(given?.value);
    if (isFiniteNumber(until) && until > previous) previous = until;
    else if (given) {
      const order = previous > -Infinity ? ` above ${previous}, where the piece before ends` : '';
      findings.add(
        given.line,
        `${label}: until = ${showValue(until)} must be a finite number${order}.`,
      );
    } else if (i < value.length - 1) {
      findings.add(entry.line, `${label}: until is missing. Give the x where it ends.`);
    }
    const written = readState(fields, entry.line, label, closure, findings);
    const state =
      written &&
      closure &&
      findings.attempt(entry, '', () => resolveState(closure, written, label));
    return state ? { ...state, ...(given && { until: previous }) } : [];
  });
}

function readPath({ value, line }: Entry, findings: Findings) {
  if (typeof value === 'string' && value !== '') return value;
  return findings.add(line, `profile = ${showValue(value)} must be the path of a CSV file.`);
}

function readDomain({ value, line }: Entry, findings: Findings) {
  const ends = Array.isArray(value) && value.length === 2 ? value : [];
  const [low, high] = ends.map((end: Entry) => asNumber(end.value));
  if (isFiniteNumber(low) && isFiniteNumber(high) && low < high) return [low, high] as const;
  return findings.add(line, 'domain must be two numbers in rising order, such as [0, 1].');
}

function readBoundaries(entry: Entry, findings: Findings) {
  function readEnd(end: Entry | undefined): Boundary | undefined {
    if (!end) return 'outflow';
    const known = BOUNDARIES.find((name) => name === end.value);
    const remedy = suggest(String(end.value), BOUNDARIES);
    return (
      known ?? findings.add(end.line, `boundaries: ${showValue(end.value)} is unknown. ${remedy}`)
    );
  }
  const ends =
    entry.value instanceof Map && findings.fields(entry, 'boundaries', ['left', 'right']);
  const left = readEnd(ends ? ends.get('left') : entry);
  const right = ends ? readEnd(ends.get('right')) : left;
  if (!left || !right) return undefined;
  if ((left === 'periodic') === (right === 'periodic')) return { left, right };
  return findings.add(entry.line, 'boundaries must be periodic at both ends or at neither.');
}

export function readSetup(fields: Fields, closure: Closure | undefined, findings: Findings): Setup {
  const sides = fields.has('left') || fields.has('right') ? ['left and right'] : [];
  const sources = ['pieces', 'profile'].filter((key) => fields.has(key));
  if (sides.length + sources.length > 1) {
    const rivals = [...sides, ...sources].join('; ');
    findings.add(
      fields.get(sources[0]!)!.line,
      `give the initial data in one way, not as: ${rivals}.`,
    );
  }
  const read = <T>(key: string, reader: (entry: Entry, findings: Findings) => T) => {
    const entry = fields.get(key);
    return entry && reader(entry, findings);
  };
  return {
    pieces: read('pieces', (entry) => readPieces(entry, closure, findings)),
    profile: read('profile', readPath),
    domain: read('domain', readDomain),
    boundaries: read('boundaries', readBoundaries),
  };
}
