// These run the built command. They start many processes, so they are kept out of `npm test`.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import { expect, onTestFinished, test, vi } from 'vitest';
import { example, fromRoot, scratch } from './support.js';

const BINARY = fromRoot('apps/cli/dist/index.js');
const ROUTES = {
  directly: [process.execPath, BINARY],
  'run.mjs': [process.execPath, fromRoot('tools/scripts/run.mjs'), 'start'],
  npm: ['npm', '--prefix', fromRoot(''), 'start', '-s', '--'],
};
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'];
const codeOf = (signal) => 128 + os.constants.signals[signal];
const STATES = `rhoL,uL,phL,rhoR,uR,phR\n${'1,0,1,0.125,0,0.1\n'.repeat(20_000)}`;

/** Starts a process group of its own. `ended` waits for all who hold its pipes, orphans too. */
function start([command, ...args], cwd) {
  const env = { ...process.env, INIT_CWD: cwd };
  const child = spawn(command, args, { cwd, env, detached: true });
  const text = child.stderr.toArray();
  child.stdout.resume();
  let isOver = false;
  const ended = once(child, 'close').then(async ([code, signal]) => {
    isOver = true;
    return { code: code ?? codeOf(signal), stderr: (await text).join('') };
  });
  onTestFinished(() => void (isOver || process.kill(-child.pid, 'SIGKILL')));
  return { child, ended };
}

const WAYS = [
  ...SIGNALS.flatMap((signal) => [
    [signal, 'directly', 'process'],
    [signal, 'run.mjs', 'process'],
    [signal, 'npm', 'group'],
  ]),
  ['SIGTERM', 'npm', 'process'],
  ['SIGHUP', 'npm', 'process'],
];
const send = (signal, { pid }, whom) => process.kill(whom === 'group' ? -pid : pid, signal);

test.each(WAYS)('%s ends bound and keeps the old file (%s, %s)', async (signal, route, whom) => {
  const at = scratch({ 'out.csv': 'old' });
  const args = ['bound', example('c10.yaml'), '--states', '-', '--out', 'out.csv'];
  const { child, ended } = start([...ROUTES[route], ...args], at());
  child.stdin.on('error', () => {}).write(STATES);
  // Node would close the pipe when npm exits, and an orphan would then finish its file.
  child.stdin.destroy = () => {};
  await vi.waitFor(() => {
    const partial = fs.readdirSync(at()).find((name) => name.endsWith('.part'));
    expect(fs.statSync(at(partial ?? 'none')).size).toBeGreaterThan(0);
  }, 100_000);
  send(signal, child, whom);
  expect((await ended).code).toBe(codeOf(signal));
  expect(fs.readdirSync(at())).toEqual(['out.csv']);
  expect(fs.readFileSync(at('out.csv'), 'utf8')).toBe('old');
});

/** A plugin that says when the command has begun to catch signals. */
const WITNESS = `import { defineHydro } from '@ws/core';
  import { nasg } from '@ws/eos-nasg';
  process.on('newListener', (name) => name === 'SIGHUP' && console.log('listening'));
  export const air = defineHydro({ name: 'air', contract: 1, description: '', parameters: {}, create: () => nasg({ gamma: 1.4 }) });`;

test.each(WAYS)('%s makes simulate save a checkpoint (%s, %s)', async (signal, route, whom) => {
  const at = scratch({ 'witness.mjs': WITNESS });
  const endless = ['--time', '1e4', '--cells', '2000', '--max-steps', '1e9'];
  const args = ['simulate', example('sod.yaml'), ...endless, '--plugin', './witness.mjs'];
  const { child, ended } = start([...ROUTES[route], ...args], at());
  await once(child.stdout, 'data');
  send(signal, child, whom);
  expect(await ended).toEqual({
    code: codeOf(signal),
    stderr: expect.stringContaining('--resume sod.checkpoint'),
  });
  expect(fs.readdirSync(at()).sort()).toEqual(['sod.checkpoint', 'witness.mjs']);
});

/** Runs the command so that it gets SIGTERM at a chosen moment: `hook` calls `signal`. */
async function signalledBy(hook, args) {
  const preload = scratch({
    'hook.cjs': `const fs = require('node:fs');
      const signal = () => process.kill(process.pid, 'SIGTERM');\n${hook}`,
  })('hook.cjs');
  const at = scratch();
  const { ended } = start([process.execPath, '--require', preload, BINARY, ...args], at());
  return { ...(await ended), files: fs.readdirSync(at(), { recursive: true }).sort() };
}
const after = (method) => `const original = ${method};
  ${method} = (...args) => { const result = original(...args); signal(); return result; };`;

test.each([
  ['list.yaml', []],
  ['sod.yaml', ['sod.checkpoint']],
])('a signal in the last steps of a run of %s is not lost', async (name, files) => {
  // With the clock stopped, each run is one synchronous stretch.
  const hook = `performance.now = () => (process.listenerCount('SIGTERM') && signal(), 0);`;
  expect(
    await signalledBy(hook, ['simulate', example(name), '--time', '0.1', '--cells', '20']),
  ).toMatchObject({
    code: 143,
    files,
  });
});

test('a signal while the temporary file is being created leaves none', async () => {
  const args = ['export', example('sod.yaml'), '--out', 'a.h'];
  expect(await signalledBy(after('fs.promises.open'), args)).toMatchObject({
    code: 143,
    files: [],
  });
});

test('a signal after the first file of a new plugin leaves its folder whole', async () => {
  const args = ['new', 'mine', '--role', 'hydro'];
  const whole = await signalledBy('', args);
  expect(whole.code).toBe(0);
  expect(await signalledBy(after('fs.writeFileSync'), args)).toEqual({ ...whole, code: 143 });
});
