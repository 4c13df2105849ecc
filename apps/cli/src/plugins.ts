import fs from 'node:fs';
import { register } from 'node:module';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import {
  type AnyModel,
  isModel,
  isWaveboundError,
  type Registry,
  showValue,
  WaveboundError,
} from '@ws/core';
import { shipped, shippedWith } from '@ws/shipped';
import type { GlobalOptions } from './options.js';

/** Lets a lone plugin file import @ws/* where they are not installed, by lending it our copies. */
const RESOLVE_HOOK = `export const resolve = (specifier, context, next) =>
  next(specifier, context).catch((error) => {
    if (!specifier.startsWith('@ws/')) throw error;
    return next(specifier, { ...context, parentURL: ${JSON.stringify(import.meta.url)} });
  });`;
let isHooked = false;

async function locate(specifier: string, folder: string): Promise<string> {
  const file = path.resolve(folder, specifier);
  const stat = fs.statSync(file, { throwIfNoEntry: false });
  if (stat?.isFile()) return pathToFileURL(file).href;
  if (specifier.startsWith('file:')) return specifier;

  const { resolve } = await import('import-meta-resolve');
  const manifest = path.join(file, 'package.json');
  if (stat && fs.existsSync(manifest)) {
    const { name, exports, main = 'index.js' } = JSON.parse(fs.readFileSync(manifest, 'utf8'));
    return resolve(exports ? name : `./${main}`, pathToFileURL(manifest).href);
  }
  if (stat && !/^[@\w][^:]*$/.test(specifier)) throw new Error(`${file} has no package.json`);
  if (!/^[@\w][^:]*$/.test(specifier)) throw new Error(`there is no file or package at ${file}`);
  for (const parent of [pathToFileURL(path.resolve(folder, 'x')).href, import.meta.url]) {
    try {
      return resolve(specifier, parent);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'ERR_MODULE_NOT_FOUND') throw error;
    }
  }
  throw new Error(`it is neither a file nor a package installed for ${path.resolve(folder)}`);
}

/** Says what to do about an entry that Node could not run. */
function checkEntry(url: string): void {
  if (!url.startsWith('file:')) return;
  const entry = fileURLToPath(url);
  if (!fs.existsSync(entry)) {
    throw new Error(
      `${entry} does not exist. If the package is not built, run "npm run build" in it.`,
    );
  }
  if (/\.[cm]?ts$/.test(entry) && !Reflect.get(process.features, 'typescript')) {
    throw new Error('it is TypeScript. Build it, and name its package folder or the .js file.');
  }
}

/** The models of a registry that are not shipped. */
const pluginsIn = new WeakMap<Registry, readonly AnyModel[]>();

/** Adds the models that a module exports, singly or in lists. Those already held are passed over. */
export async function addPlugin(
  registry: Registry,
  specifier: string,
  folder: string,
): Promise<Registry> {
  const fail = (problem: string) =>
    new WaveboundError('input', `The plugin ${showValue(specifier)} ${problem}`);
  let exported: unknown[];
  try {
    const url = await locate(specifier, folder);
    checkEntry(url);
    if (!isHooked) register(`data:text/javascript,${encodeURIComponent(RESOLVE_HOOK)}`);
    isHooked = true;
    exported = Object.values(await import(url));
  } catch (error) {
    throw fail(`cannot be loaded: ${error instanceof Error ? error.message : error}`);
  }
  const models = [...new Set(exported.flat().filter(isModel))];
  if (models.length === 0)
    throw fail('exports no model. Export what defineHydro or defineBarotropic returns.');
  try {
    const plugins = [
      ...(pluginsIn.get(registry) ?? []),
      ...models.filter(({ definition }) => !registry.definitions.includes(definition)),
    ];
    const extended = shippedWith(plugins);
    pluginsIn.set(extended, plugins);
    return extended;
  } catch (error) {
    throw isWaveboundError(error) ? fail(`cannot be used. ${error.message}`) : error;
  }
}

/** The shipped models and those of each `--plugin`. */
export async function loadRegistry({ plugin = [] }: GlobalOptions): Promise<Registry> {
  let registry = shipped;
  for (const specifier of plugin) registry = await addPlugin(registry, specifier, '.');
  return registry;
}
