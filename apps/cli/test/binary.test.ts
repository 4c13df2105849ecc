// These run the built command, which `npm test` builds first.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { expect, test, vi } from 'vitest';
import { example, fromRoot, scratch } from './support.js';

const BINARY = fromRoot('apps/cli/dist/index.js');
const STREAM = [BINARY, 'bound', example('c10.yaml'), '--states'];
const TABLE = `rhoL,uL,phL,rhoR,uR,phR\n${'1,0,1,0.125,0,0.1\n'.repeat(20_000)}`;
const runBinary = (...args) => spawnSync(process.execPath, [BINARY, ...args], { encoding: 'utf8' });

test('Ctrl-C leaves no file', async () => {
  const file = scratch();
  const child = spawn(process.execPath, [...STREAM, '-', '--out', file('out.csv')]);
  child.stdin.on('error', () => {}).write(TABLE);
  await vi.waitFor(
    () => expect(fs.statSync(file(fs.readdirSync(file())[0] ?? 'x')).size).toBeGreaterThan(0),
    60_000,
  );
  child.kill('SIGINT');
  expect(await once(child, 'exit')).toEqual([null, 'SIGINT']);
  expect(fs.readdirSync(file())).toEqual([]);
});

test('a closed pipe ends the run quietly', async () => {
  const child = spawn(process.execPath, [...STREAM, scratch({ 'in.csv': TABLE })('in.csv')]);
  const messages = child.stderr.toArray();
  child.stdout.once('data', () => child.stdout.destroy());
  expect([await once(child, 'exit'), await messages]).toEqual([[0, null], []]);
});

test('a plugin runs only when it is allowed, and needs no installation', () => {
  const file = scratch({
    'case.yaml': `plugins: [./mine.mjs]\n${fs.readFileSync(example('sod.yaml'), 'utf8').replace('nasg, gamma: 1.4', 'air')}`,
    'mine.mjs': `import { defineHydro } from '@ws/core';
      import { nasg } from '@ws/eos-nasg';
      console.error('ran');
      export const air = defineHydro({ name: 'air', contract: 1, description: '', parameters: {}, create: () => nasg({ gamma: 1.4 }) });`,
  });
  const refused = runBinary('bound', file('case.yaml'));
  expect(refused).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^\S+case.yaml:1: .*--allow-plugins.\n$/),
  });
  const allowed = runBinary(
    'bound',
    file('case.yaml'),
    '--allow-plugins',
    '--plugin',
    file('mine.mjs'),
  );
  expect(allowed).toMatchObject({
    status: 0,
    stderr: 'ran\n',
    stdout: runBinary('bound', example('sod.yaml')).stdout,
  });
});
