/** Ctrl-C during a run, and the checkpoint that it leaves. */
import os from 'node:os';
import path from 'node:path';
import { isWaveboundError, WaveboundError } from '@ws/core';
import { SIMULATION_LIMITS } from '@ws/scheme1d';
import type { Context } from '../context.js';
import { openInput, statOf } from '../io/input.js';
import { writeText } from '../io/output.js';
import { listening } from '../io/signals.js';

/** Ends the command after a signal, whose message has been given. */
export class Interrupted extends Error {}

/** The state and the snapshots at their limits, and room for the header. */
const LARGEST_CHECKPOINT =
  24 * (SIMULATION_LIMITS.cells + SIMULATION_LIMITS.snapshotCells) + 2 ** 20;
const NAMES_TRIED = 1000;

/**
 * Runs `work` with the signals caught. It hears of the first; any others are dropped, since under
 * `npm start` one Ctrl-C arrives both from the terminal and from the wrapper.
 * @throws Interrupted after a signal, however `work` ends.
 */
export async function catchingSignals<Result>(
  context: Context,
  work: (signal: AbortSignal) => Promise<Result>,
): Promise<Result> {
  const controller = new AbortController();
  function interrupt(signal: NodeJS.Signals): void {
    if (!controller.signal.aborted) context.fail(128 + os.constants.signals[signal]);
    controller.abort();
  }
  try {
    const result = await listening(interrupt, () => work(controller.signal));
    if (!controller.signal.aborted) return result;
  } catch (error) {
    if (!controller.signal.aborted) throw error;
    context.report(error);
  }
  throw new Interrupted();
}

/** A name in the folder that replaces no file. */
function freeName(folder: string, caseFile: string): string {
  const stem = path.join(folder, caseFile === '-' ? 'wavebound' : path.parse(caseFile).name);
  for (let n = 1; n <= NAMES_TRIED; n++) {
    const name = `${stem}${n === 1 ? '' : `-${n}`}.checkpoint`;
    if (!statOf(name)) return name;
  }
  return `${stem}-${crypto.randomUUID()}.checkpoint`;
}

/** @returns the file's name. If the chosen place fails, the temporary folder keeps the work. */
export async function saveCheckpoint(
  context: Context,
  bytes: Uint8Array,
  caseFile: string,
  chosen = freeName('.', caseFile),
): Promise<string> {
  const save = async (out: string) => {
    await writeText(context, bytes, { out, ignoresSignals: true });
    return out;
  };
  return save(chosen).catch((error) => {
    if (!isWaveboundError(error)) throw error;
    context.note(error.message);
    return save(freeName(os.tmpdir(), caseFile));
  });
}

export async function readCheckpoint(context: Context, file: string): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of openInput(context, file)) {
    size += chunk.length;
    if (size > LARGEST_CHECKPOINT)
      throw new WaveboundError('input', `${file}: it is larger than any checkpoint.`);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}
