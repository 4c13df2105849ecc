import fs from 'node:fs';
import type { Context } from '../context.js';
import { fileError } from './errors.js';

/** The bytes of a file, or of standard input for "-". */
export async function* openInput(context: Context, file: string): AsyncGenerator<Uint8Array> {
  try {
    yield* file === '-' || file === '/dev/stdin'
      ? context.streams.stdin
      : fs.createReadStream(file);
  } catch (error) {
    throw fileError(file, 'read', error);
  }
}

/** What is at a path, or undefined if that cannot be known; opening it then gives the reason. */
export function statOf(file: string | number): fs.Stats | undefined {
  try {
    return typeof file === 'number' ? fs.fstatSync(file) : fs.statSync(file);
  } catch {
    return undefined;
  }
}
