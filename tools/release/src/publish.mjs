// Publishes the versions that a registry lacks. The registry is always named, and never the default.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { commandLine } from '../../scripts/command-line.mjs';
import { packAll } from './tarballs.mjs';

/**
 * The level is set, since `npm run -s` would silence the errors too.
 * @param {string[]} args
 */
const npm = (...args) =>
  spawnSync(...commandLine('npm', [...args, '--loglevel=error']), { encoding: 'utf8' });

/** @param {string} registry */
function checkRegistry(registry) {
  if (!/^https?:\/\//.test(registry) || !URL.canParse(registry)) {
    throw new Error('Name your own registry: npm run release:publish -- URL');
  }
  if (new URL(registry).host === new URL(npm('config', 'get', 'registry').stdout.trim()).host) {
    throw new Error(`${registry} is npm's default registry. The scope @ws needs one of its own.`);
  }
}

/**
 * @param {string} registry
 * @param {string} folder for the tarballs
 */
function publish(registry, folder) {
  const only = [`--registry=${registry}`, `--@ws:registry=${registry}`];
  for (const { name, version, file } of packAll(folder)) {
    const known = npm('view', `${name}@${version}`, 'version', ...only);
    if (known.stdout.trim() === version) continue;
    if (known.status !== 0 && !known.stderr.includes('E404')) throw new Error(known.stderr);
    const { status, stderr } = npm('publish', file, ...only);
    if (status !== 0) throw new Error(`${name}@${version} was not published.\n${stderr}`);
    console.log(`${name}@${version}`);
  }
}

const [registry = ''] = process.argv.slice(2);
const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'wavebound-publish-'));
try {
  checkRegistry(registry);
  publish(registry, folder);
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
} finally {
  fs.rmSync(folder, { recursive: true });
}
