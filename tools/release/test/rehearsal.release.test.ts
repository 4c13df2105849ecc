// Three releases in a row, from a copy of the repository to a registry that this file starts.
import fs from 'node:fs';
import path from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { publicPackages } from '../../scripts/workspace.mjs';
import { startRegistry } from './registry.js';
import {
  asProject,
  asRepository,
  CHECKOUT,
  INSTALLED,
  readJson,
  run,
  temporaryFolders,
} from './support.js';

const PLUGIN = '@ws/eos-bump';
const emptyFolder = temporaryFolders();
const packages = publicPackages();
let registry: Awaited<ReturnType<typeof startRegistry>>;
let repository: string;
let project: string;

beforeAll(async () => {
  registry = await startRegistry(emptyFolder('registry'));
  repository = await asRepository(emptyFolder('repository'));
  project = asProject(emptyFolder('project'), `@ws:registry=${registry.url}\nprefer-online=true\n`);
});
afterAll(() => registry?.stop());

const npm = (args, env) => run(repository, ['npm', 'run', '-s', ...args], env);
const manifestOf = (folder) => readJson(repository, folder, 'package.json');
const versions = () =>
  Object.fromEntries(
    packages.map(({ folder, manifest }) => [manifest.name, manifestOf(folder).version]),
  );
const installedVersion = (name) => readJson(project, 'node_modules', name, 'package.json').version;

/** Applies the changesets, with this one among them, and returns what was published. */
async function release(name, bump) {
  const changeset = `---\n'${name}': ${bump}\n---\n\nA rehearsal.\n`;
  fs.writeFileSync(path.join(repository, '.changeset/rehearsal.md'), changeset);
  await npm(['changeset', '--', 'version']);
  await npm(['build']);
  const env = { npm_config_userconfig: registry.userconfig };
  return (await npm(['release:publish', '--', registry.url], env)).trim().split('\n');
}

async function expectOneCoreAndABound() {
  const cores = await run(project, ['npm', 'ls', '--all', '--parseable', '@ws/core']);
  expect(cores.trim().split('\n')).toHaveLength(1);
  const bound = (wavebound) => run(project, [...wavebound, 'bound', 'case.yaml', '--json']);
  expect(await bound(INSTALLED)).toBe(await bound(CHECKOUT));
}

test('the first release publishes every public package, and the command installs', async () => {
  const published = await release('@ws/core', 'patch');
  expect(published).toEqual(Object.entries(versions()).map((entry) => entry.join('@')));
  await run(project, ['npm', 'install', '--save-exact', '@ws/cli', '@ws/core', PLUGIN]);
  await expectOneCoreAndABound();
});

test('a plugin is released alone, and installs beside the older core', async () => {
  const before = versions();
  const published = await release(PLUGIN, 'patch');
  const bumped = versions()[PLUGIN];
  expect(bumped).not.toBe(before[PLUGIN]);
  expect(published).toEqual([`${PLUGIN}@${bumped}`]);

  await run(project, ['npm', 'install', `${PLUGIN}@${bumped}`]);
  expect([PLUGIN, '@ws/core'].map(installedVersion)).toEqual([bumped, before['@ws/core']]);
  await expectOneCoreAndABound();
});

test('a minor release of core neither bumps nor strands a plugin', async () => {
  const before = versions();
  const published = await release('@ws/core', 'minor');
  const after = versions();
  expect(published).toEqual(['@ws/core', '@ws/cli'].map((name) => `${name}@${after[name]}`));

  await run(project, ['npm', 'install', '--strict-peer-deps', ...published]);
  expect([PLUGIN, '@ws/core'].map(installedVersion)).toEqual([before[PLUGIN], after['@ws/core']]);
  await expectOneCoreAndABound();
});

test('nothing goes to the default registry, played here by the same verdaccio', async () => {
  const env = { npm_config_registry: registry.url };
  await expect(npm(['release:publish'], env)).rejects.toThrow('Name your own registry');
  await expect(npm(['release:publish', '--', registry.url], env)).rejects.toThrow('default');
  // It holds @ws/core, so only the repository's .npmrc can make this fail.
  const view = ['npm', 'view', '@ws/core', 'version'];
  await expect(run(repository, view, env)).rejects.toThrow('Invalid URL');
});
