// Copies a package and all that it needs at run time into a plain node_modules, without links.
// Unlike a bundle, the copy keeps native modules, fonts, licences and the @ws packages themselves,
// which plugins import. It asks no registry.
import fs from 'node:fs';
import path from 'node:path';
import { readManifest, root } from './workspace.mjs';

/**
 * The folder that Node finds for a package's name, looking upward.
 * @param {string} name
 * @param {string} from
 * @param {(folder: string) => boolean} exists
 * @returns {string | undefined}
 */
function lookUp(name, from, exists) {
  const folder = path.join(from, 'node_modules', name);
  if (exists(folder)) return folder;
  return path.dirname(from) === from ? undefined : lookUp(name, path.dirname(from), exists);
}

/**
 * @param {string} source
 * @param {string} target
 */
function copyPackage(source, target) {
  const isOurs = !path.relative(root, source).includes('node_modules');
  const entries = isOurs
    ? ['package.json', 'README.md', ...readManifest(source).files]
    : fs.readdirSync(source).filter((name) => name !== 'node_modules');
  for (const entry of entries) {
    fs.cpSync(path.join(source, entry), path.join(target, entry), { recursive: true });
  }
  if (isOurs) fs.copyFileSync(path.join(root, 'LICENSE'), path.join(target, 'LICENSE'));
}

/**
 * @param {string} entry the folder of an installed package
 * @param {string} destination gets a node_modules
 */
export function copyWithDependencies(entry, destination) {
  /** The source of each copy. It grows while it is walked, breadth first. */
  const copies = new Map([
    [path.join(destination, 'node_modules', readManifest(entry).name), entry],
  ]);
  for (const [target, source] of copies) {
    copyPackage(source, target);
    const manifest = readManifest(source);
    const { dependencies = {}, optionalDependencies = {}, peerDependencies } = manifest;
    for (const name of Object.keys({
      ...dependencies,
      ...optionalDependencies,
      ...peerDependencies,
    })) {
      if (manifest.peerDependenciesMeta?.[name]?.optional && !(name in dependencies)) continue;
      const link = lookUp(name, source, fs.existsSync);
      if (!link && name in optionalDependencies) continue;
      if (!link) throw new Error(`${manifest.name} needs ${name}, which is not installed.`);
      const needed = fs.realpathSync(link);
      const visible = lookUp(name, target, (folder) => copies.has(folder));
      if (visible && copies.get(visible) === needed) continue;
      copies.set(path.join(visible ? target : destination, 'node_modules', name), needed);
    }
  }
}
