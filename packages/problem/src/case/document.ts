import { showValue, WaveboundError } from '@ws/core';
import {
  Composer,
  type CST,
  isAlias,
  isMap,
  isScalar,
  isSeq,
  Lexer,
  LineCounter,
  type ParsedNode,
  Parser,
} from 'yaml';
import { unreadable } from '../errors.js';
import { LIMITS } from '../limits.js';
import { type ByteChunks, decodeText } from '../text/decode.js';

/** A value of a YAML or JSON document: a scalar, `Entry[]` or `Map<string, Entry>`. */
export interface Entry {
  readonly value: unknown;
  /** The line of its key, if it has one. */
  readonly line: number;
}

const TOO_DEEP = `the nesting is deeper than the limit of ${LIMITS.nesting} levels.`;
const MOST_SYNTAX_ERRORS = 5;

export const QUOTE_FORMULA = 'Inside { } or [ ], a formula with a comma needs quotes.';

/** Beyond any formula. A longer text may stand behind many aliases, and is not searched. */
export const LONGEST_EXAMINED = 4096;

/** Whether a value leaves a parenthesis open, as `min(a` of `{ x: min(a, b) }` does. */
export const isCutAtComma = (value: unknown) =>
  typeof value === 'string' &&
  value.length <= LONGEST_EXAMINED &&
  value.split('(').length > value.split(')').length;

async function* withinSizeLimit(chunks: ByteChunks, file: string): AsyncGenerator<Uint8Array> {
  let size = 0;
  for await (const chunk of chunks) {
    size += chunk.length;
    if (size > LIMITS.caseBytes) {
      const limit = `the limit of ${LIMITS.caseBytes / 2 ** 20} MiB for a case file`;
      throw unreadable(
        file,
        undefined,
        `the size is over ${limit}. Put many states in a CSV file.`,
      );
    }
    yield chunk;
  }
}

/** The syntax tree. Depth is checked token by token, before anything recurses over it. */
function parse(text: string, file: string, lines: LineCounter): ParsedNode | null {
  const lineAt = (offset: number) => lines.linePos(offset).line;
  const parser = new Parser(lines.addNewLine);
  const tokens: CST.Token[] = [];
  lines.addNewLine(0);
  let count = 0;
  for (const lexeme of new Lexer().lex(text)) {
    if (++count > LIMITS.caseTokens) {
      const limit = `the limit of ${LIMITS.caseTokens} tokens for a case file`;
      throw unreadable(
        file,
        undefined,
        `the size is over ${limit}. Put many states in a CSV file.`,
      );
    }
    tokens.push(...parser.next(lexeme));
    // The stack also holds the document and a scalar.
    if (parser.stack.length > LIMITS.nesting + 2)
      throw unreadable(file, lineAt(parser.offset), TOO_DEEP);
    if (tokens.at(-1)?.type === 'error') break;
  }
  tokens.push(...parser.end());

  // The library's own search for repeated keys takes quadratic time.
  const composer = new Composer({ schema: 'core', uniqueKeys: false, resolveKnownTags: false });
  const documents = [...composer.compose(tokens, true, text.length)];
  const errors = documents.flatMap((document) => document.errors).slice(0, MOST_SYNTAX_ERRORS);
  if (errors.length > 0) {
    const messages = errors.map(
      ({ pos, message }) =>
        `${file}:${lineAt(pos[0])}: not valid YAML or JSON: ${message.slice(0, 200)}.`,
    );
    throw new WaveboundError('input', [...new Set(messages)].join('\n'));
  }
  const [root = null, second] = documents
    .map(({ contents }) => contents)
    .filter((node) => node && !(isScalar(node) && node.value === null));
  if (!second) return root;
  throw unreadable(
    file,
    lineAt(second.range[0]),
    'a second document starts. List several cases under "cases".',
  );
}

/** Resolves aliases and merge keys. An alias shares its anchor's value, but counts in full. */
function toEntries(root: ParsedNode | null, file: string, lines: LineCounter): Entry {
  const anchors = new Map<string, { value: unknown; size: number }>();
  let values = 0;
  let aliased = 0;

  function expand(name: string, line: number): unknown {
    const anchor = anchors.get(name);
    if (!anchor)
      throw unreadable(
        file,
        line,
        `the alias ${showValue(`*${name}`)} needs a complete anchor above it.`,
      );
    values += anchor.size;
    aliased += anchor.size;
    if (aliased <= LIMITS.aliasedValues) return anchor.value;
    throw unreadable(
      file,
      line,
      `aliases expand to more than the limit of ${LIMITS.aliasedValues} values.`,
    );
  }

  function mapping(pairs: readonly { key: ParsedNode; value: ParsedNode | null }[], depth: number) {
    const own = new Map<string, Entry>();
    for (const pair of pairs) {
      const { value: name, line } = convert(pair.key, depth);
      const key = typeof name === 'object' ? showValue(name) : String(name);
      const earlier = own.get(key);
      if (earlier) {
        const isPiece = !pair.value && [...own.values()].some(({ value }) => isCutAtComma(value));
        throw unreadable(
          file,
          line,
          `the key ${showValue(key)} is given twice, first in line ${earlier.line}. ${isPiece ? QUOTE_FORMULA : 'Keep one.'}`,
        );
      }
      own.set(key, { value: convert(pair.value, depth).value, line });
    }
    const merge = own.get('<<');
    if (!merge) return own;
    // Merged keys take the place of <<, since a named term may use only the earlier ones.
    const merged = new Map<string, Entry>();
    for (const [ownKey, ownEntry] of own) {
      if (ownKey !== '<<') {
        merged.set(ownKey, ownEntry);
        continue;
      }
      for (const { value } of Array.isArray(merge.value) ? merge.value : [merge]) {
        if (!(value instanceof Map))
          throw unreadable(file, merge.line, `<< merges mappings, not ${showValue(value)}.`);
        for (const [key, entry] of value) if (!merged.has(key)) merged.set(key, entry);
      }
    }
    return merged;
  }

  function convert(node: ParsedNode | null, depth: number): Entry {
    if (!node) return { value: null, line: 1 };
    const { line } = lines.linePos(node.range[0]);
    if (isAlias(node)) return { value: expand(node.source, line), line };
    if (!isScalar(node) && depth >= LIMITS.nesting) throw unreadable(file, line, TOO_DEEP);
    const before = values++;
    let value: unknown;
    if (isMap(node)) value = mapping(node.items, depth + 1);
    else if (isSeq(node)) value = node.items.map((item) => convert(item, depth + 1));
    else value = node.value;
    if (node.anchor) anchors.set(node.anchor, { value, size: values - before });
    return { value, line };
  }

  return convert(root, 0);
}

/** Reads YAML, of which JSON is a subset, within the stated limits. */
export async function readDocument(chunks: ByteChunks, file: string): Promise<Entry> {
  let text = '';
  for await (const piece of decodeText(withinSizeLimit(chunks, file), file)) text += piece;
  const lines = new LineCounter();
  // Text copied from a page brings no-break spaces and code fences; editors put // lines in JSON.
  text = text.replaceAll('\u00a0', ' ').replace(/^[ \t]*(?:\/\/|```)/gm, '#');
  return toEntries(parse(text, file, lines), file, lines);
}
