import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { commandLine } from '../../scripts/command-line.mjs';
import { publicPackages, root, toolEnv } from '../../scripts/workspace.mjs';

/**
 * Packs every public package as it is built. pnpm resolves `workspace:` and adds the licence.
 * @param {string} destination
 */
export function packAll(destination) {
  fs.mkdirSync(destination, { recursive: true });
  const packages = publicPackages();
  const filters = packages.map(({ manifest }) => `--filter=${manifest.name}`);
  const args = [...filters, 'pack', '--pack-destination', path.resolve(destination)];
  execFileSync(...commandLine('pnpm', args), { cwd: root, env: toolEnv });
  return packages.map(({ manifest: { name, version } }) => ({
    name,
    version,
    file: path.resolve(destination, `${name.slice(1).replace('/', '-')}-${version}.tgz`),
  }));
}
