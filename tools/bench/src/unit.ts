import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { columnsOf, randomPairs } from './pairs.js';

/** A folder for generated files, removed at exit. */
export const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'wavebound-bench-'));
process.on('exit', () => fs.rmSync(scratch, { recursive: true, force: true }));

/** A path within the repository. */
export const inRepository = (file: string) =>
  fileURLToPath(new URL(`../../../${file}`, import.meta.url));

/** Options of node that print the peak resident memory, in KiB, to standard error. */
export const PRINT_PEAK = [
  '--import',
  'data:text/javascript,process.on("exit", () => console.error(process.resourceUsage().maxRSS))',
];

/** Compiles a C file with `$CC`, or `cc`, and gives the path of the program. */
export function compileC(source: string, flags: readonly string[]): string {
  const program = path.join(scratch, path.basename(source, '.c'));
  const compiler = process.env.CC ?? 'cc';
  try {
    execFileSync(compiler, [...flags, source, '-o', program, '-lm']);
  } catch (cause) {
    throw new Error(`The benchmarks need a C compiler, and "${compiler}" failed. Set CC.`, {
      cause,
    });
  }
  return program;
}

const pairs = randomPairs();
const input = Buffer.concat(columnsOf(pairs).map((column) => Buffer.from(column.buffer)));
let program: string | undefined;

/** Measures B now, in nanoseconds. */
export function measureUnit(): number {
  program ??= compileC(inRepository('tools/bench/two-rarefaction.c'), ['-O3']);
  const output = execFileSync(program, ['1.4', `${pairs.length}`, '200'], { input });
  return Number.parseFloat(output.toString());
}
