import type { Reply, Request } from '../client.js';
import { tasks } from './tasks.js';

const reply = (message: Reply) => self.postMessage(message);

self.onmessage = async ({ data: { id, task, input } }: MessageEvent<Request>) => {
  try {
    const result = await tasks[task](input as never, (progress) => reply({ id, progress }));
    reply({ id, result });
  } catch (error) {
    reply({ id, error: error instanceof Error ? error.message : String(error) });
  }
};
