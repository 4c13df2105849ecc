import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { report, reportCost } from '../measure.js';
import { randomPairs } from '../pairs.js';
import { inRepository, measureUnit, PRINT_PEAK } from '../unit.js';

const BLOCK_ROWS = 10_000;

const block = Buffer.from(
  randomPairs(BLOCK_ROWS)
    .map((pair) => `${pair.flatMap(({ rho, u, ph }) => [rho, u, ph].map((x) => x.toFixed(6)))}\n`)
    .join(''),
);

function* table(rows: number) {
  yield 'rhoL,uL,phL,rhoR,uR,phR\n';
  for (let row = 0; row < rows; row += BLOCK_ROWS) yield block;
}

/** Pipes rows through `wavebound bound --states`, and gives its peak memory and its time. */
async function stream(rows: number) {
  const start = performance.now();
  const child = spawn(process.execPath, [
    ...[...PRINT_PEAK, inRepository('apps/cli/dist/index.js')],
    ...['bound', inRepository('examples/c10.yaml'), '--states', '-'],
  ]);
  let lines = 0;
  let messages = '';
  child.stdout.on('data', (chunk: Buffer) => {
    for (let at = chunk.indexOf(10); at >= 0; at = chunk.indexOf(10, at + 1)) lines++;
  });
  child.stderr.on('data', (chunk) => {
    messages += chunk;
  });
  await Promise.all([pipeline(Readable.from(table(rows)), child.stdin), once(child, 'close')]);
  if (lines !== rows + 1) throw new Error(`${rows} rows gave ${lines} lines. ${messages}`);
  const nanoseconds = (1e6 * (performance.now() - start)) / rows;
  return { megabytes: (Number(messages) * 1024) / 1e6, nanoseconds };
}

export async function run(): Promise<void> {
  report('peak memory, 1e6 rows', (await stream(1e6)).megabytes, 'MB');
  const { megabytes, nanoseconds } = await stream(1e7);
  report('peak memory, 1e7 rows', megabytes, 'MB', 200);
  reportCost('one row, read, bounded and written', {
    nanoseconds,
    units: nanoseconds / measureUnit(),
  });
}
