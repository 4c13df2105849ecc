import type { Writable } from 'node:stream';
import { isWaveboundError } from '@ws/core';
import { printable } from './format.js';

export interface Streams {
  readonly stdin: AsyncIterable<Uint8Array>;
  readonly stdout: Writable & { readonly isTTY?: boolean };
  readonly stderr: Writable & { readonly isTTY?: boolean };
}

export const EXIT = { success: 0, failure: 1, usage: 2 } as const;

/** One run of the command: its streams and its exit code. */
export class Context {
  exitCode: number = EXIT.success;

  constructor(readonly streams: Streams) {}

  /** Writes a message to standard error. */
  note(message: string): void {
    this.streams.stderr.write(`${message.split('\n').map(printable).join('\n')}\n`);
  }

  /** Raises the exit code, and lets the command go on. */
  fail(code: number = EXIT.failure): void {
    this.exitCode = Math.max(this.exitCode, code);
  }

  /** Reports an error without a stack trace, and raises the exit code to match. */
  report(error: unknown): void {
    if (isWaveboundError(error)) {
      this.note(error.message);
      this.fail(error.kind === 'input' ? EXIT.usage : EXIT.failure);
      return;
    }
    const detail = process.env.WAVEBOUND_DEBUG && error instanceof Error ? error.stack : error;
    this.note(`A fault in wavebound or in a plugin: ${detail}\nWAVEBOUND_DEBUG=1 shows where.`);
    this.fail();
  }
}
