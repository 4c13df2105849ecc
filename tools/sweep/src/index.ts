import { once } from 'node:events';
import { isMainThread, parentPort, Worker, workerData } from 'node:worker_threads';
import { BLOCK_SIZE } from './families.js';
import { parseOptions, USAGE } from './options.js';
import { report } from './report.js';
import { addTally, emptyTally, type SweepOptions, sweep, type Tally } from './sweep.js';

const CHUNK_SIZE = 50 * BLOCK_SIZE;

/** Threads take chunks as they come free. The result does not depend on their number. */
async function sweepInThreads(options: SweepOptions, jobs: number): Promise<Tally> {
  const total = emptyTally();
  let [next, done] = [0, 0];
  async function work(): Promise<void> {
    const worker = new Worker(new URL(import.meta.url), { workerData: options });
    while (next < options.count) {
      worker.postMessage(next);
      next += CHUNK_SIZE;
      addTally(total, (await once(worker, 'message'))[0]);
      const before = Math.floor((10 * done) / options.count);
      done = Math.min(done + CHUNK_SIZE, options.count);
      if (Math.floor((10 * done) / options.count) > before) {
        console.error(`${done} of ${options.count}, ${total.findings.length} findings`);
      }
    }
    await worker.terminate();
  }
  await Promise.all(
    Array.from({ length: Math.min(jobs, Math.ceil(options.count / CHUNK_SIZE)) }, work),
  );
  return total;
}

async function main(): Promise<number> {
  const options = parseOptions(process.argv.slice(2));
  if (!options) {
    console.log(USAGE);
    return 0;
  }
  const tally = await sweepInThreads(options, options.jobs);
  console.log(report(options, tally));
  return tally.findings.length > 0 ? 1 : 0;
}

if (isMainThread) {
  process.exitCode = await main().catch((error) => {
    console.error(error instanceof Error ? error.message : error);
    // Other threads may still be at work.
    return process.exit(2);
  });
} else {
  const options: SweepOptions = workerData;
  parentPort!.on('message', (first: number) => {
    parentPort!.postMessage(sweep(options, first, Math.min(first + CHUNK_SIZE, options.count)));
  });
}
