/** The @ws packages are on no public registry, so a new package gets its own copies. */
import fs from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { createTar } from 'nanotar';
import { type Manifest, packageFolder, readFiles, readManifest } from './installed.js';

export interface Tarball {
  readonly name: string;
  /** Relative to the new package. */
  readonly file: string;
  readonly content: Uint8Array;
}

const needsOf = ({ dependencies, peerDependencies }: Manifest) =>
  Object.keys({ ...dependencies, ...peerDependencies }).filter((name) => name.startsWith('@ws/'));

function pack(folder: string): Tarball {
  const { devDependencies: _, scripts: __, ...manifest } = readManifest(folder);
  // The copies are made together, so each suits the others.
  const text = JSON.stringify(manifest, null, 2).replace(/"workspace:[^"]*"/g, '"*"');
  // In a checkout, the licence is at the root.
  const licence = [folder, path.join(folder, '../..')]
    .map((holder) => path.join(holder, 'LICENSE'))
    .find((file) => fs.existsSync(file));
  const files = [
    { name: 'package.json', data: text },
    ...(licence ? [{ name: 'LICENSE', data: fs.readFileSync(licence) }] : []),
    ...readFiles(path.join(folder, 'dist')).map(([name, data]) => ({ name: `dist/${name}`, data })),
  ];
  const archive = createTar(
    files.map(({ name, data }) => ({ name: `package/${name}`, data })),
    { attrs: { mode: '644', mtime: 0 } },
  );
  const { name, version } = manifest;
  const file = `vendor/${name.replace('@ws/', 'ws-')}-${version}.tgz`;
  return { name, file, content: gzipSync(archive) };
}

/** Tarballs of these packages and of every @ws package that they need. */
export function vendor(names: readonly string[]): Tarball[] {
  const folders = new Map(names.map((name) => [name, packageFolder(name)]));
  for (const folder of folders.values()) {
    for (const name of needsOf(readManifest(folder))) {
      if (!folders.has(name)) folders.set(name, packageFolder(name, folder));
    }
  }
  return [...folders.keys()].sort().map((name) => pack(folders.get(name)!));
}
