// How every script starts a tool. On Windows npm, pnpm and the like are .cmd files, which start only
// in a shell, and a shell reads the arguments anew. Node can run the scripts behind them directly.
// Runs before any dependency exists: Node only.
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

/** @param {string} folder */
function manifestIn(folder) {
  const file = path.join(folder, 'package.json');
  return fs.existsSync(file) ? JSON.parse(fs.readFileSync(file, 'utf8')) : {};
}

/** The npm that started this script, or else one in the layout of Windows, beside npm.cmd. */
function npmScript() {
  const { npm_execpath: running = '', PATH = '' } = process.env;
  // Under pnpm or Yarn the variable names those.
  if (path.basename(running) === 'npm-cli.js') return running;
  return PATH.split(path.delimiter)
    .filter((folder) => fs.existsSync(path.join(folder, 'npm.cmd')))
    .map((folder) => path.join(folder, 'node_modules/npm/bin/npm-cli.js'))
    .find((file) => fs.existsSync(file));
}

/**
 * The Node script behind a command of the workspace's own tools.
 * @param {string} command
 */
function toolScript(command) {
  const root = fileURLToPath(new URL('../..', import.meta.url));
  for (const name of Object.keys(manifestIn(root).devDependencies)) {
    const folder = path.join(root, 'node_modules', name);
    const { bin = {} } = manifestIn(folder);
    const file = (typeof bin === 'string' ? { [path.basename(name)]: bin } : bin)[command];
    if (typeof file === 'string') return path.join(folder, file);
  }
  return undefined;
}

/**
 * The first two arguments for `spawn` and its kin, which then need no shell on any system.
 * @param {string} command npm, node, a tool of the workspace, or else an executable
 * @param {string[]} args
 * @returns {[string, string[]]}
 */
export function commandLine(command, args) {
  if (command === 'node') return [process.execPath, args];
  const script = command === 'npm' ? npmScript() : toolScript(command);
  return script ? [process.execPath, [script, ...args]] : [command, args];
}
