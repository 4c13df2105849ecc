import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { onTestFinished } from 'vitest';
import { COLUMNS } from './samples.js';

export const STRICT = '-Wall -Wextra -pedantic -Wconversion -Wshadow -Werror';

/** Returns a function that runs a command line in a folder with these files. */
export function folderWith(files) {
  const cwd = fs.mkdtempSync(path.join(os.tmpdir(), 'wavebound-'));
  onTestFinished(() => fs.rmSync(cwd, { recursive: true }));
  for (const [name, text] of Object.entries(files)) fs.writeFileSync(path.join(cwd, name), text);
  return (line, input?) => {
    const [command, ...args] = line.split(/ +/);
    return execFileSync(command, args, { cwd, input, maxBuffer: 1e8, stdio: 'pipe' });
  };
}

/** A program that gives its input to the array form and to the scalar form of bounds.h. */
export const driverFor = (pairs) => `#include <stdio.h>
#include "bounds.h"
#define N ${pairs}
static double in[6][N], out[4][N];
int main(void) {
  int i;
  double invalid;
  if (fread(in, sizeof in, 1, stdin) != 1) return 1;
  invalid = (double)wavebound_bounds_array(N, in[0], in[1], in[2], in[3], in[4], in[5], out[0], out[1]);
  for (i = 0; i < N; i++)
    wavebound_bounds(in[0][i], in[1][i], in[2][i], in[3][i], in[4][i], in[5][i], &out[2][i], &out[3][i]);
  return !(fwrite(out, sizeof out, 1, stdout) && fwrite(&invalid, sizeof invalid, 1, stdout));
}
`;

const joined = (columns) =>
  Buffer.concat(columns.map((column) => Buffer.from(Float64Array.from(column).buffer)));
const doubles = (bytes) => new Float64Array(Uint8Array.from(bytes).buffer);

/** Runs the driver on a batch's states. `expected` has the batch's bounds in the same order. */
export function boundsFrom(run, line, batch) {
  const output = doubles(run(line, joined(COLUMNS.map((name) => batch[name]))));
  const { lambda1, lambda3 } = batch;
  return {
    found: output.subarray(0, -1),
    expected: doubles(joined([lambda1, lambda3, lambda1, lambda3])),
    count: output.at(-1),
  };
}
