import { type ErrorKind, isWaveboundError, showValue, suggest, WaveboundError } from '@ws/core';
import { parseNumber } from '../text/numbers.js';
import type { Entry } from './document.js';
import { IGNORED_KEYS } from './keys.js';

export type Fields = ReadonlyMap<string, Entry>;

const MOST_REPORTED = 20;

/** A number that YAML took for text, such as 1.0D+03 or "1e-3"; anything else as it is. */
export function asNumber(value: unknown): unknown {
  return typeof value === 'string' && !value.includes(',') ? (parseNumber(value) ?? value) : value;
}

function remedyForKey(key: string, { value }: Entry, known: readonly string[]): string {
  if (value === null && /^\d/.test(key)) return 'Write decimals with a point, not a comma.';
  if (value === null && key.includes(':')) return 'Put a space after the colon.';
  return suggest(key, known);
}

/** Collects what is wrong with a case, so that one error reports it all. */
export class Findings {
  private readonly found: { line: number; text: string; kind: ErrorKind }[] = [];

  constructor(readonly file: string) {}

  get count(): number {
    return this.found.length;
  }

  add(line: number, text: string, kind: ErrorKind = 'input'): undefined {
    this.found.push({ line, text, kind });
  }

  /** The fields of a mapping. With `known`, any other key that is not ignored is a finding. */
  fields(entry: Entry, path: string, known?: readonly string[]): Fields | undefined {
    if (!(entry.value instanceof Map)) {
      const keys = known ? `with the keys ${known.join(', ')}` : 'of keys to values';
      return this.add(
        entry.line,
        `${path} must be a mapping ${keys}, not ${showValue(entry.value)}.`,
      );
    }
    const fields: Fields = entry.value;
    for (const [key, field] of fields) {
      if (!known || known.includes(key) || IGNORED_KEYS.some((ignored) => ignored === key))
        continue;
      // Only what can be shown is worth the search for a near name.
      const remedy = this.count < MOST_REPORTED ? remedyForKey(key, field, known) : '';
      this.add(field.line, `${path}: unknown key ${showValue(key)}. ${remedy}`);
    }
    return fields;
  }

  /** Runs a step of core. Each line of its complaint is placed at the first field that it names. */
  attempt<T>(entry: Entry, prefix: string, step: () => T): T | undefined {
    try {
      return step();
    } catch (error) {
      if (!isWaveboundError(error)) throw error;
      for (const text of error.message.split('\n')) {
        const key = /(\w+) = /.exec(text)?.[1];
        const field = entry.value instanceof Map ? entry.value.get(key) : undefined;
        const hint = /= "[-+\d]*,\d/.test(text)
          ? ' Write decimals with a point, and no commas.'
          : '';
        this.add((field ?? entry).line, prefix + text + hint, error.kind);
      }
      return undefined;
    }
  }

  /** All findings, in the order of the file. Malformed input outranks a state outside the domain. */
  toError(): WaveboundError {
    const shown = this.found
      .slice(0, MOST_REPORTED)
      .sort((a, b) => a.line - b.line)
      .map(({ line, text }) => `${this.file}:${line}: ${text}`);
    if (this.count > MOST_REPORTED)
      shown.push(`${this.file}: and ${this.count - MOST_REPORTED} more.`);
    const isMalformed = this.found.some(({ kind }) => kind === 'input');
    return new WaveboundError(isMalformed ? 'input' : 'domain', shown.join('\n'));
  }
}
