import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { Readable, Writable } from 'node:stream';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';
import { run } from '../src/run.js';

export const fromRoot = (file: string) =>
  fileURLToPath(new URL(`../../../${file}`, import.meta.url));
export const example = (name: string) => fromRoot(`examples/${name}`);

/** Runs a command line in this process. */
export async function wavebound(args: string[], { stdin = '', isTTY = false } = {}) {
  const text = { stdout: '', stderr: '' };
  const sink = (name: keyof typeof text) =>
    new Writable({
      write(chunk, _, done) {
        text[name] += chunk;
        done();
      },
    });
  const code = await run(args, {
    stdin: Readable.from([Buffer.from(stdin)]),
    stdout: sink('stdout'),
    stderr: Object.assign(sink('stderr'), { isTTY }),
  });
  return { code, ...text };
}

/** A folder with these files that lasts for one test. Returns the path of a name inside it. */
export function scratch(files: Record<string, string | Uint8Array> = {}) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'wavebound-'));
  onTestFinished(() => fs.rmSync(folder, { recursive: true }));
  for (const [name, content] of Object.entries(files))
    fs.writeFileSync(path.join(folder, name), content);
  return (name = '') => path.join(folder, name);
}
