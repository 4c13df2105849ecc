import { execFile, execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { promisify } from 'node:util';
import { afterAll } from 'vitest';
import { root } from '../../scripts/workspace.mjs';

/** A user's environment: without what `npm run` and vitest add, and without the checkout's tools. */
const USER_ENV = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) =>
        !/^(npm_|VITEST|INIT_CWD$|NODE_(ENV|PATH)$)/.test(name) ||
        /^npm_config_(registry|cafile|cache|.*proxy)$/.test(name),
    ),
  ),
  PATH: process.env.PATH.split(':')
    .filter((folder) => !folder.includes('node_modules'))
    .join(':'),
  // An audit would send the names of the packages to the default registry.
  npm_config_audit: 'false',
  NO_COLOR: '1',
};

/** Runs a command and returns its standard output. A failure throws, with all that it printed. */
export async function run(cwd, [command, ...args], env = {}) {
  const options = { cwd, env: { ...USER_ENV, ...env }, maxBuffer: 1 << 28, timeout: 800_000 };
  try {
    return (await promisify(execFile)(command, args, options)).stdout;
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`);
  }
}

/** Call it at the top of a test file. Returns a maker of empty folders, which last for that file. */
export function temporaryFolders() {
  const parent = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'wavebound-release-')));
  afterAll(() => fs.rmSync(parent, { recursive: true }));
  return (name) => fs.mkdirSync(path.join(parent, name), { recursive: true });
}

/** Makes a folder a user's project. By default, any request for an @ws package fails in it. */
export function asProject(folder, npmrc = fs.readFileSync(path.join(root, '.npmrc'))) {
  fs.writeFileSync(path.join(folder, 'package.json'), '{ "private": true, "type": "module" }\n');
  fs.writeFileSync(path.join(folder, '.npmrc'), npmrc);
  fs.copyFileSync(path.join(root, 'examples/c10.yaml'), path.join(folder, 'case.yaml'));
  return folder;
}

/** Makes a folder a repository that holds the working tree, uncommitted changes included. */
export async function asRepository(folder) {
  const list = ['ls-files', '-z', '--cached', '--others', '--exclude-standard'];
  for (const file of execFileSync('git', list, { cwd: root, encoding: 'utf8' }).split('\0')) {
    if (file && fs.existsSync(path.join(root, file))) {
      fs.cpSync(path.join(root, file), path.join(folder, file));
    }
  }
  const author = ['-c', 'user.name=rehearsal', '-c', 'user.email=rehearsal@example.invalid'];
  await run(folder, ['git', 'init', '--initial-branch=main']);
  await run(folder, ['git', 'add', '--all']);
  await run(folder, ['git', ...author, 'commit', '--no-gpg-sign', '--message=Copy']);
  return folder;
}

export const readJson = (...parts) => JSON.parse(fs.readFileSync(path.join(...parts), 'utf8'));

export const CHECKOUT = ['node', path.join(root, 'apps/cli/dist/index.js')];
/** `--no` keeps npx from fetching a package of that name if the installation lacks the command. */
export const INSTALLED = ['npx', '--no', '--', 'wavebound'];
