import { unreadable } from '../errors.js';
import { LIMITS } from '../limits.js';
import { type ByteChunks, decodeText } from './decode.js';

/** Consecutive lines of a file. */
export interface Lines {
  /** The number of the first one, counted from 1. */
  readonly first: number;
  readonly texts: readonly string[];
}

export async function* readLines(
  chunks: ByteChunks,
  file: string,
  longest: number = LIMITS.lineLength,
): AsyncGenerator<Lines> {
  let first = 1;
  let unfinished = '';
  for await (const piece of decodeText(chunks, file)) {
    const texts = piece.split('\n');
    texts[0] = unfinished + texts[0];
    const long = texts.findIndex((text) => text.length > longest);
    if (long >= 0) {
      const limit = `the limit of ${longest} characters`;
      throw unreadable(file, first + long, `the line is longer than ${limit}.`);
    }
    unfinished = texts.pop()!;
    yield { first, texts };
    first += texts.length;
  }
  if (unfinished !== '') yield { first, texts: [unfinished] };
}
