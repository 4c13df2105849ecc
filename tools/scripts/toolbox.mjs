// Heavy tools that few commands need. They are no part of the workspace, so `npm start` never installs them.
import path from 'node:path';
import { root, setUp, whenStale } from './workspace.mjs';

/**
 * Installs a set of tools if need be, and returns their node_modules.
 * @param {'release' | 'mutate'} owner the folder of tools/ that pins them
 */
export function toolbox(owner) {
  const folder = `tools/${owner}/toolbox`;
  whenStale(
    `${owner}-toolbox`,
    () => ['package.json', 'pnpm-lock.yaml', 'node_modules'].map((file) => `${folder}/${file}`),
    () =>
      setUp('pnpm', [
        ...['install', '--dir', folder, '--ignore-workspace', '--frozen-lockfile'],
        ...['--prod=false', '--loglevel=error', '--config.confirmModulesPurge=false'],
      ]),
  );
  return path.join(root, folder, 'node_modules');
}
