// The heavy tools of a release. They are no part of the workspace, so `npm start` never installs them.
import path from 'node:path';
import { root, setUp, whenStale } from '../../scripts/workspace.mjs';

const FOLDER = 'tools/release/toolbox';

/** Installs the tools if need be, and returns their node_modules. */
export function toolbox() {
  whenStale(
    'toolbox',
    () => ['package.json', 'pnpm-lock.yaml', 'node_modules'].map((file) => `${FOLDER}/${file}`),
    () =>
      setUp('pnpm', [
        ...['install', '--dir', FOLDER, '--ignore-workspace', '--frozen-lockfile'],
        ...['--prod=false', '--loglevel=error', '--config.confirmModulesPurge=false'],
      ]),
  );
  return path.join(root, FOLDER, 'node_modules');
}
