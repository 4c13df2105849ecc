/** Keeps the results up with the edits: one problem at a time, and then the newest. */
import { Client, Stopped } from './client.js';
import type { Problem, Solved } from './worker/tasks.js';

/** A problem that is out of date is given this long. After that a new worker is quicker. */
const PATIENCE_MILLISECONDS = 1500;

export interface Listener {
  /** @param isCurrent false if a newer problem is waiting. */
  solved(solved: Solved, isCurrent: boolean): void;
  failed(message: string): void;
}

export function createSolver(listener: Listener) {
  const client = new Client();
  let waiting: Problem | undefined;
  let isBusy = false;
  let impatience: ReturnType<typeof setTimeout> | undefined;

  async function work() {
    isBusy = true;
    while (waiting) {
      const problem = waiting;
      waiting = undefined;
      try {
        const solved = await client.call('solve', problem);
        listener.solved(solved, !waiting);
      } catch (error) {
        if (!waiting && !(error instanceof Stopped)) listener.failed((error as Error).message);
      }
      clearTimeout(impatience);
      impatience = undefined;
    }
    isBusy = false;
  }

  return {
    solve(problem: Problem): void {
      waiting = problem;
      if (isBusy) impatience ??= setTimeout(() => client.stop(), PATIENCE_MILLISECONDS);
      else void work();
    },
    /** Drops the tables that the worker has read. Call `solve` next. */
    forget: () => client.stop(),
  };
}
