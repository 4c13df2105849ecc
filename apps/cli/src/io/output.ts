import fs from 'node:fs';
import path from 'node:path';
import { WaveboundError } from '@ws/core';
import type { Context } from '../context.js';
import { fileError } from './errors.js';
import { statOf } from './input.js';
import { endBy, listening } from './signals.js';

/** The reader of a pipe has closed it, as `head` does. The run ends quietly. */
export class ReaderGone extends Error {}

export interface Destination {
  /** A file; standard output if absent or "-". */
  readonly out?: string;
  /** Files that the command reads, which `out` may not replace. */
  readonly inputs?: readonly string[];
  /** The caller has caught the signals, and a further one must not cancel this file. */
  readonly ignoresSignals?: boolean;
}

/** Resolves once the data is handed on, so that a slow reader holds the producer back. */
export type Write = (data: string | Uint8Array) => Promise<void>;
type Produce = (write: Write) => Promise<void>;

function failureOf(file: string) {
  return (error: unknown): never => {
    const isClosed = (error as NodeJS.ErrnoException).code === 'EPIPE';
    throw isClosed ? new ReaderGone() : fileError(file, 'written', error);
  };
}

async function fill(opening: Promise<fs.promises.FileHandle>, out: string, produce: Produce) {
  const handle = await opening.catch(failureOf(out));
  try {
    await produce((data) => handle.writeFile(data).catch(failureOf(out)));
  } finally {
    await handle.close().catch(failureOf(out));
  }
}

/** Fills a temporary file beside the target and renames it. A failure or a signal removes it. */
async function replaceWhole(
  out: string,
  existing: fs.Stats | undefined,
  produce: Produce,
  ignoresSignals: boolean,
) {
  const fail = failureOf(out);
  if (existing) await fs.promises.access(out, fs.constants.W_OK).catch(fail);
  const target = existing ? await fs.promises.realpath(out).catch(fail) : out;
  const partial = path.join(path.dirname(target), `.wavebound-${crypto.randomUUID()}.part`);
  let opening: Promise<fs.promises.FileHandle> | undefined;

  function cleanUp(): void {
    process.off('exit', cleanUp);
    if (statOf(partial)) fs.rmSync(partial);
  }
  async function interrupt(signal: NodeJS.Signals): Promise<void> {
    // Another thread may be about to create the file.
    await opening?.catch(() => {});
    cleanUp();
    endBy(signal);
  }
  async function replace(): Promise<void> {
    process.on('exit', cleanUp);
    try {
      opening = fs.promises.open(partial, 'wx', existing?.mode);
      await fill(opening, out, produce);
      if (existing) await fs.promises.chmod(partial, existing.mode).catch(fail);
      await fs.promises.rename(partial, target).catch(fail);
    } finally {
      cleanUp();
    }
  }
  return ignoresSignals ? replace() : listening(interrupt, replace);
}

/**
 * Streams a result. A file appears whole, once `produce` returns, or not at all.
 * Ctrl-C is noticed at each `await`, so do long synchronous work before this call.
 */
export async function withOutput(
  context: Context,
  { out, inputs = [], ignoresSignals = false }: Destination,
  produce: Produce,
): Promise<void> {
  if (out === undefined || out === '-' || out === '/dev/stdout') {
    const { stdout } = context.streams;
    return produce((data) =>
      new Promise<void>((resolve, reject) => {
        stdout.write(data, (error) => (error ? reject(error) : resolve()));
      }).catch(failureOf('standard output')),
    );
  }
  if (out === '') throw new WaveboundError('input', 'The name of the output file is empty.');
  const existing = statOf(out);
  // A device or a named pipe cannot be replaced, and a folder fails to open.
  if (existing && !existing.isFile()) return fill(fs.promises.open(out, 'w'), out, produce);

  for (const input of existing ? inputs : []) {
    const read = statOf(input === '-' ? 0 : input);
    if (read?.dev !== existing?.dev || read?.ino !== existing?.ino) continue;
    throw new WaveboundError(
      'input',
      `${out}: the output would overwrite the input ${input}. Choose another name.`,
    );
  }
  return replaceWhole(out, existing, produce, ignoresSignals);
}

/** Throws now what writing this file would throw after a long computation. It writes nothing. */
export async function requireWritable(context: Context, destination: Destination): Promise<void> {
  // Opening a named pipe would end its reader's input.
  if (destination.out === undefined || statOf(destination.out)?.isFIFO()) return;
  const abandoned = new Error();
  await withOutput(context, destination, () => Promise.reject(abandoned)).catch((error) => {
    if (error !== abandoned) throw error;
  });
}

/** Writes a finished result, by default to standard output. */
export function writeText(
  context: Context,
  data: string | Uint8Array,
  destination: Destination = {},
): Promise<void> {
  return withOutput(context, destination, (write) => write(data));
}
