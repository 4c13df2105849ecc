import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { scratch } from '../../../apps/cli/test/support.js';
import { commandLine } from '../command-line.mjs';
import { filesBelow, readManifest, root } from '../workspace.mjs';

afterEach(() => vi.unstubAllEnvs());

/** With nothing on the PATH, no launcher of any system can take part. */
const outputOf = (command, args) =>
  execFileSync(...commandLine(command, args), { env: { PATH: '' }, encoding: 'utf8' });

test.each([
  ['pnpm', 'pnpm'],
  ['biome', '@biomejs/biome'],
  ['turbo', 'turbo'],
  ['vitest', 'vitest'],
  ['tsc', 'typescript'],
  ['changeset', '@changesets/cli'],
])('starts %s without its launcher', (command, name) => {
  expect(outputOf(command, ['--version'])).toContain(readManifest(`node_modules/${name}`).version);
});

test('finds npm as Windows lays it out, and hands it the arguments as they are', () => {
  const folder = scratch()('Program Files (x86)');
  const script = path.join(folder, 'node_modules/npm/bin/npm-cli.js');
  fs.mkdirSync(path.dirname(script), { recursive: true });
  fs.writeFileSync(script, 'console.log(JSON.stringify(process.argv.slice(2)));');
  fs.writeFileSync(path.join(folder, 'npm.cmd'), '');
  const args = ['C:\\My Files\\', 'a "b" & c', '%PATH%', '$HOME', '^1.0', ''];

  vi.stubEnv('npm_execpath', path.join(root, 'node_modules/pnpm/bin/pnpm.cjs'));
  vi.stubEnv('PATH', [root, folder].join(path.delimiter));
  expect(JSON.parse(outputOf('npm', args))).toEqual(args);

  vi.stubEnv('npm_execpath', script);
  vi.stubEnv('PATH', '');
  expect(JSON.parse(outputOf('npm', args))).toEqual(args);
});

test('no script starts a launcher by its name, or asks for a shell', () => {
  const byName = /\b(spawn|execFile)(Sync)?\(\s*'(?!git'|bash')|\bshell[,:]\s.*\bwin32|shell: true/;
  const scripts = ['tools/scripts', 'tools/release/src', 'apps/cli/src']
    .flatMap(filesBelow)
    .filter((file) => !file.includes('/test/'));
  expect(
    scripts.filter((file) => byName.test(fs.readFileSync(path.join(root, file), 'utf8'))),
  ).toEqual([]);
});
