import { once } from 'node:events';
import { isMainThread, parentPort, Worker, workerData } from 'node:worker_threads';
import { caseText, findingText, saveCase } from './case-files.js';
import { caseNamed } from './families/index.js';
import { optimise, type Search, searches } from './optimise.js';
import { type Options, parseOptions, USAGE } from './options.js';
import { report } from './report.js';
import { sweep, sweepTasks, type Task } from './sweep.js';
import { addTally, emptyTally, type Tally } from './tally.js';

const PROGRESS_EVERY_MS = 15_000;
/** The solver makes many short-lived states, and with less room a tenth of the time goes to collecting them. */
const resourceLimits = { maxYoungGenerationSizeMb: 192 };

/** Threads take tasks as they come free. The result does not depend on their number. */
async function runInThreads(options: Options, onDone: (part: Tally, task: Task) => void) {
  const tasks = (options.optimise ? searches : sweepTasks)(options);
  const queue = tasks.values();
  async function work(): Promise<void> {
    const worker = new Worker(new URL(import.meta.url), { workerData: options, resourceLimits });
    for (const task of queue) {
      worker.postMessage(task);
      onDone((await once(worker, 'message'))[0], task);
    }
    await worker.terminate();
  }
  await Promise.all(Array.from({ length: Math.min(options.jobs, tasks.length) }, work));
}

function announce({ findings }: Tally, out?: string): void {
  for (const finding of findings) console.error(findingText(finding));
  if (!out) return;
  for (const item of new Set(findings.map((finding) => finding.case))) {
    const own = findings.filter((finding) => finding.case === item);
    saveCase(out, own.map(({ kind, message }) => `${kind}: ${message}`).join('\n'), item);
  }
}

async function run(options: Options): Promise<number> {
  const total = emptyTally();
  let done = 0;
  function showProgress(): void {
    const { user, system } = process.cpuUsage();
    const cost = done
      ? `, ${((user + system) / 1000 / done).toFixed(2)} ms of processor time each`
      : '';
    const time = `${Math.round(process.uptime())} s`;
    console.error(`${time}: ${done} of ${options.count}${cost}, ${total.findings.length} findings`);
  }
  setInterval(showProgress, PROGRESS_EVERY_MS).unref();
  const stopped = Promise.race(
    Object.entries({ SIGINT: 130, SIGTERM: 143 }).map(
      ([signal, code]) => new Promise<number>((resolve) => process.on(signal, () => resolve(code))),
    ),
  );
  const finished = runInThreads(options, (part, { first, end }) => {
    addTally(total, part);
    done += end - first;
    announce(part, options.out);
  });
  const code = await Promise.race([stopped, finished]);
  showProgress();
  const text = `${code ? 'Cut short after ' : ''}${report(options, total)}\n`;
  await new Promise((resolve) => process.stdout.write(text, resolve));
  return code ?? (total.findings.length > 0 ? 1 : 0);
}

async function main(): Promise<number> {
  const options = parseOptions(process.argv.slice(2));
  if (options && options.case === undefined) return run(options);
  if (!options) console.log(USAGE);
  else if (options.out) saveCase(options.out, options.case!, caseNamed(options.case!));
  else console.log(caseText(options.case!, caseNamed(options.case!)));
  return 0;
}

if (isMainThread) {
  const code = await main().catch((error) => {
    console.error(error instanceof Error ? error.message : error);
    return 2;
  });
  // After an error or a signal, threads are still at work.
  if (code > 1) process.exit(code);
  process.exitCode = code;
} else {
  const options: Options = workerData;
  parentPort!.on('message', (task: Search) => {
    parentPort!.postMessage((options.optimise ? optimise : sweep)(options, task));
  });
}
