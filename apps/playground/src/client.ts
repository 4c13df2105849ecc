/** Calls into a worker, so that no computation blocks the page and any can be stopped. */
import script from './worker/index.ts?worker&url';
import type { tasks } from './worker/tasks.js';

type Tasks = typeof tasks;

export interface Request {
  readonly id: number;
  readonly task: keyof Tasks;
  readonly input: unknown;
}

export interface Reply {
  readonly id: number;
  readonly progress?: number;
  readonly result?: unknown;
  readonly error?: string;
}

/** How a call ends when its worker is stopped. */
export class Stopped extends Error {}

interface Call {
  resolve(result: never): void;
  reject(error: Error): void;
  onProgress?(fraction: number): void;
}

/** A worker from a file takes its security policy from the server; one from a blob, the page's. */
const entry = URL.createObjectURL(
  new Blob([`import ${JSON.stringify(new URL(script, document.baseURI).href)};`], {
    type: 'text/javascript',
  }),
);

/** A worker that starts with the first call, and again after `stop`. */
export class Client {
  private worker?: Worker;
  private readonly calls = new Map<number, Call>();
  private count = 0;

  call<Task extends keyof Tasks>(
    task: Task,
    input: Parameters<Tasks[Task]>[0],
    onProgress?: Call['onProgress'],
  ): Promise<Awaited<ReturnType<Tasks[Task]>>> {
    return new Promise((resolve, reject) => {
      const id = this.count++;
      this.calls.set(id, { resolve, reject, onProgress });
      this.worker ??= this.start();
      this.worker.postMessage({ id, task, input } satisfies Request);
    });
  }

  stop(reason: Error = new Stopped()): void {
    this.worker?.terminate();
    this.worker = undefined;
    for (const { reject } of this.calls.values()) reject(reason);
    this.calls.clear();
  }

  private start(): Worker {
    const worker = new Worker(entry, { type: 'module' });
    worker.onerror = () => this.stop(new Error('The solver did not start. Reload the page.'));
    worker.onmessage = ({ data: { id, progress, result, error } }: MessageEvent<Reply>) => {
      const call = this.calls.get(id);
      if (progress !== undefined) return call?.onProgress?.(progress);
      this.calls.delete(id);
      return error === undefined ? call?.resolve(result as never) : call?.reject(new Error(error));
    };
    return worker;
  }
}

/** One call in a worker of its own. */
export const callOnce: Client['call'] = (task, input) => {
  const client = new Client();
  return client.call(task, input).finally(() => client.stop());
};
