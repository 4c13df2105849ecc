// Installs and builds the workspace on demand. Runs before any dependency exists: Node only.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { commandLine } from './command-line.mjs';

export const root = fileURLToPath(new URL('../..', import.meta.url));
const stamps = path.join(root, 'node_modules', '.wavebound');
const lockFile = path.join(root, '.cache', 'setup.lock');
const LOCK_WAIT_SECONDS = 900;

/** The environment for tools: the workspace's binaries first, and no telemetry. */
export const toolEnv = {
  ...process.env,
  PATH: `${path.join(root, 'node_modules', '.bin')}${path.delimiter}${process.env.PATH}`,
  TURBO_TELEMETRY_DISABLED: '1',
};

/** The folders that hold a workspace package, relative to the root. */
export function packageFolders() {
  return ['packages', 'apps', 'tools']
    .filter((group) => fs.existsSync(path.join(root, group)))
    .flatMap((group) => fs.readdirSync(path.join(root, group)).map((name) => `${group}/${name}`))
    .filter((folder) => fs.existsSync(path.join(root, folder, 'package.json')));
}

/** @param {string} folder absolute, or relative to the root */
export const readManifest = (folder) =>
  JSON.parse(fs.readFileSync(path.resolve(root, folder, 'package.json'), 'utf8'));

/** The packages that a release publishes. */
export const publicPackages = () =>
  packageFolders()
    .map((folder) => ({ folder, manifest: readManifest(folder) }))
    .filter(({ manifest }) => !manifest.private);

/**
 * Every file below a folder, without dependencies, build output and hidden entries.
 * @param {string} folder relative to the root
 * @returns {string[]}
 */
export function filesBelow(folder) {
  return fs
    .readdirSync(path.join(root, folder), { withFileTypes: true })
    .filter(({ name }) => !/^(\.|node_modules$|dist$)/.test(name))
    .flatMap((entry) => {
      const child = `${folder}/${entry.name}`;
      return entry.isDirectory() ? filesBelow(child) : [child];
    });
}

/**
 * Runs a setup command with its output on standard error, which keeps results clean.
 * @param {string} command
 * @param {string[]} args
 */
export function setUp(command, args) {
  const { status, error } = spawnSync(...commandLine(command, args), {
    cwd: root,
    env: { ...toolEnv, WAVEBOUND_SETUP: '1' },
    stdio: ['ignore', 2, 2],
  });
  if (status !== 0) throw new Error(`\`${command} ${args.join(' ')}\` failed. ${error ?? ''}`);
}

/** True if the lock's owner has died, as after Ctrl-C. */
function lockIsAbandoned() {
  try {
    process.kill(Number(fs.readFileSync(lockFile, 'utf8')), 0);
    return false;
  } catch (error) {
    return /** @type {NodeJS.ErrnoException} */ (error).code === 'ESRCH';
  }
}

/**
 * Keeps commands that start together from installing or building over each other.
 * @param {() => void} action
 */
function exclusively(action) {
  fs.mkdirSync(path.dirname(lockFile), { recursive: true });
  for (let second = 0; second < LOCK_WAIT_SECONDS; second++) {
    try {
      fs.writeFileSync(lockFile, String(process.pid), { flag: 'wx' });
    } catch (error) {
      if (/** @type {NodeJS.ErrnoException} */ (error).code !== 'EEXIST') throw error;
      if (lockIsAbandoned()) fs.rmSync(lockFile, { force: true });
      else Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1000);
      continue;
    }
    try {
      return action();
    } finally {
      fs.rmSync(lockFile, { force: true });
    }
  }
  throw new Error(`Another command holds ${lockFile}. Remove the file if none is running.`);
}

/**
 * Runs a step unless its files are as they were when it last succeeded.
 * @param {string} name
 * @param {() => string[]} files
 * @param {() => void} action
 */
export function whenStale(name, files, action) {
  const stamp = path.join(stamps, name);
  const fingerprint = () => {
    const hash = createHash('sha256');
    for (const file of files()) {
      const stat = fs.statSync(path.join(root, file), { throwIfNoEntry: false });
      hash.update(`${file} ${stat?.isFile() ? `${stat.size} ${stat.mtimeMs}` : Boolean(stat)}\n`);
    }
    return hash.digest('hex');
  };
  const isFresh = () => fs.existsSync(stamp) && fs.readFileSync(stamp, 'utf8') === fingerprint();
  if (isFresh()) return;
  exclusively(() => {
    if (isFresh()) return;
    action();
    fs.mkdirSync(stamps, { recursive: true });
    fs.writeFileSync(stamp, fingerprint());
  });
}

export function install() {
  const { packageManager } = readManifest('.');
  const manifests = () => ['.', ...packageFolders()].map((folder) => `${folder}/package.json`);
  whenStale(
    'installed',
    () => ['pnpm-lock.yaml', ...manifests()],
    () =>
      setUp('npm', [
        ...['exec', '--yes', `--package=${packageManager}`, '--', 'pnpm', 'install'],
        ...['--prod=false', '--reporter=append-only', '--config.confirmModulesPurge=false'],
        // A new package must install wherever CI is set. .ci/run checks the lockfile itself.
        ...['--no-frozen-lockfile', '--config.update-notifier=false'],
      ]),
  );
}

export function build() {
  install();
  const sources = () =>
    packageFolders()
      .flatMap((folder) => [...filesBelow(folder), `${folder}/dist`])
      .filter((file) => !/\/test\/|\.md$/.test(file));
  whenStale(
    'built',
    () => ['pnpm-lock.yaml', 'tsconfig.base.json', 'tsup.config.ts', ...sources()],
    () => {
      setUp('turbo', ['run', 'build', '--output-logs=errors-only', '--ui=stream']);
      setUp('node', ['tools/scripts/emit-types.mjs']);
    },
  );
}
