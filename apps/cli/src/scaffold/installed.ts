/** The packages that this command runs from, be it a checkout or an installation. */
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

export interface Manifest {
  readonly name: string;
  readonly version: string;
  readonly dependencies?: Record<string, string>;
  readonly peerDependencies?: Record<string, string>;
  readonly [field: string]: unknown;
}

export const readManifest = (folder: string): Manifest =>
  JSON.parse(fs.readFileSync(path.join(folder, 'package.json'), 'utf8'));

/** The nearest folder, from `start` upward, that holds all of these files. */
export function folderWith(start: string, ...files: string[]): string | undefined {
  if (files.every((file) => fs.existsSync(path.join(start, file)))) return start;
  const parent = path.dirname(start);
  return parent === start ? undefined : folderWith(parent, ...files);
}

export const ownFolder = folderWith(path.dirname(fileURLToPath(import.meta.url)), 'package.json')!;

/** The folder of the package that `name` means inside the folder `from`. */
export function packageFolder(name: string, from = ownFolder): string {
  const holder = folderWith(from, `node_modules/${name}/package.json`);
  if (!holder) throw new Error(`${name} is not installed for ${from}.`);
  return fs.realpathSync(path.join(holder, 'node_modules', name));
}

/** Every file below a folder, by its relative path with forward slashes. */
export function readFiles(folder: string): [name: string, content: Buffer][] {
  return fs
    .readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => fs.statSync(path.join(folder, name)).isFile())
    .sort()
    .map((name) => [name.replaceAll(path.sep, '/'), fs.readFileSync(path.join(folder, name))]);
}
