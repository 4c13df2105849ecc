/**
 * The signals that end a command. They are caught only while there is something to save or remove:
 * a listener cannot run during a long computation, and the default action needs none.
 */
import { setImmediate } from 'node:timers/promises';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Lets the listeners hear of signals that came during synchronous work. */
export async function pendingSignals(): Promise<void> {
  // The event loop polls between any two of these, but not always before the first.
  await setImmediate();
  await setImmediate();
}

/** Runs `work` with the signals going to `listener`. */
export async function listening<Result>(
  listener: (signal: NodeJS.Signals) => void,
  work: () => Result | Promise<Result>,
): Promise<Result> {
  for (const signal of SIGNALS) process.on(signal, listener);
  try {
    return await work();
  } finally {
    // Node drops a signal whose listener is removed before it has run.
    await pendingSignals();
    for (const signal of SIGNALS) process.off(signal, listener);
  }
}

/** Ends the process as the signal would have, which a shell reports as 128 plus its number. */
export function endBy(signal: NodeJS.Signals): void {
  process.removeAllListeners(signal);
  process.kill(process.pid, signal);
}
