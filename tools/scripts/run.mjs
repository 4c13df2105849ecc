// The entry of every root script: installs, builds where needed, then runs the task.
import { spawn } from 'node:child_process';
import path from 'node:path';
import { commandLine } from './command-line.mjs';
import { exitCodeOf, relaySignals } from './signals.mjs';
import { build, install, root, toolEnv } from './workspace.mjs';

const callerFolder = process.env.INIT_CWD ?? process.cwd();

/**
 * Hands over to a command and passes on its exit code.
 * @param {string[]} words
 * @param {string} cwd
 */
function handOver([command = '', ...args], cwd = root) {
  const child = spawn(...commandLine(command, args), { cwd, env: toolEnv, stdio: 'inherit' });
  relaySignals(child);
  child.on('error', fail);
  child.on('exit', (code, signal) => process.exit(exitCodeOf(code, signal)));
}

/** @param {unknown} error */
function fail(error) {
  console.error(error instanceof Error ? error.message : error);
  process.exit(2);
}

/** @param {string} file relative to the root */
const node = (file) => [process.execPath, path.join(root, file)];

/** @type {Record<string, (args: string[]) => void>} */
const tasks = {
  build: () => {},
  start: (args) => handOver([...node('apps/cli/dist/index.js'), ...args], callerFolder),
  test: (args) => handOver(['vitest', 'run', '--mode', 'quick', ...args]),
  'test:shared': (args) => handOver(['vitest', 'run', '--mode', 'shared', ...args]),
  'test:native': (args) => handOver(['vitest', 'run', '--mode', 'native', ...args]),
  'test:release': (args) => handOver(['vitest', 'run', '--mode', 'release', ...args]),
  'test:browser': (args) => handOver(['vitest', 'run', '--mode', 'browser', ...args]),
  playground: (args) =>
    handOver(
      [...node('apps/playground/node_modules/vite/bin/vite.js'), 'preview', ...args],
      path.join(root, 'apps/playground'),
    ),
  script: ([file = '', ...args]) => handOver([...node(file), ...args], callerFolder),
  bench: (args) => handOver([...node('tools/bench/dist/index.js'), ...args]),
  sweep: (args) => handOver([...node('tools/sweep/dist/index.js'), ...args]),
  exec: (args) => handOver(args),
};

try {
  const [name = '', ...args] = process.argv.slice(2);
  const task = tasks[name];
  if (!task) throw new Error(`Unknown task "${name}". Known: ${Object.keys(tasks).join(', ')}.`);
  if (name === 'exec') install();
  else build();
  task(args);
} catch (error) {
  fail(error);
}
