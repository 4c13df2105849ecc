import { type ErrorKind, isWaveboundError, showValue, suggest, WaveboundError } from '@ws/core';
import { parseNumber } from '../text/numbers.js';
import { type Entry, LONGEST_EXAMINED } from './document.js';
import { IGNORED_KEYS } from './keys.js';

export type Fields = ReadonlyMap<string, Entry>;

const MOST_REPORTED = 20;

/** A number that YAML took for text, such as 1.0D+03 or "1e-3"; anything else as it is. */
export function asNumber(value: unknown): unknown {
  if (typeof value !== 'string' || value.length > LONGEST_EXAMINED) return value;
  return value.includes(',') ? value : (parseNumber(value) ?? value);
}

/** The remedy, if a key is no more than a piece of a value. */
export function slipInKey(key: string, { value }: Entry): string | undefined {
  if (value !== null) return undefined;
  if (/^\d/.test(key)) return 'Write decimals with a point, not a comma.';
  return key.includes(':') ? 'Put a space after the colon.' : undefined;
}

/** The keys that lead to what a complaint is about: `b = 1`, `where.x has 9 …` or `domain: "x"`. */
function keysNamed(text: string, { cause }: Error): string[] {
  const placed = (cause as { place?: { field?: unknown } } | undefined)?.place?.field;
  const [, name, holder, quoted] =
    /([\p{L}\w.]+)(?:\[\d\])? (?:= |has \d)|\b(where|constants|domain): "([^"]*)"/u.exec(text) ??
    [];
  if (typeof placed !== 'string' && holder) return [holder, quoted!];
  return (typeof placed === 'string' ? placed : (name ?? '')).split(/[.[]/);
}

/** The line of the innermost of these keys that is there. */
function lineOf(entry: Entry, [key, ...rest]: readonly string[]): number {
  const field = entry.value instanceof Map ? entry.value.get(key) : undefined;
  return field ? lineOf(field, rest) : entry.line;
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
      const remedy =
        this.count < MOST_REPORTED ? (slipInKey(key, field) ?? suggest(key, known)) : '';
      this.add(field.line, `${path}: unknown key ${showValue(key)}. ${remedy}`);
    }
    return fields;
  }

  /** Runs a step of core. Each of its complaints is placed at the first field that it names. */
  attempt<T>(entry: Entry, prefix: string, step: () => T): T | undefined {
    try {
      return step();
    } catch (error) {
      if (!isWaveboundError(error)) throw error;
      // An indented line shows a formula or marks a place in it, and stays with its complaint.
      for (const text of error.message.split(/\n(?! {2})/)) {
        const hint = /= "[-+\d]*,\d/.test(text)
          ? ' Write decimals with a point, and no commas.'
          : '';
        this.add(lineOf(entry, keysNamed(text, error)), prefix + text + hint, error.kind);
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
