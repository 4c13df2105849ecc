import path from 'node:path';
import { publicPackages, root } from '../../scripts/workspace.mjs';

/** Every module that users can import, with its built declarations. */
export const entryPoints = () =>
  publicPackages().flatMap(({ folder, manifest }) =>
    Object.entries(manifest.exports ?? {})
      .filter(([, target]) => target.types)
      .map(([subpath, { types }]) => ({
        specifier: path.posix.join(manifest.name, subpath),
        folder: path.join(root, folder),
        types: path.join(root, folder, types),
      })),
  );
