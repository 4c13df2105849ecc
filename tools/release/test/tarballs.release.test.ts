import fs from 'node:fs';
import path from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { toolbox } from '../../scripts/toolbox.mjs';
import { publicPackages, root } from '../../scripts/workspace.mjs';
import { entryPoints } from '../src/entries.mjs';
import { packAll } from '../src/tarballs.mjs';
import { testInstallation } from './installation.js';
import { asProject, run, temporaryFolders } from './support.js';

const emptyFolder = temporaryFolders();
let project: string;
let tarballs: ReturnType<typeof packAll>;

beforeAll(async () => {
  tarballs = packAll(emptyFolder('tarballs'));
  project = asProject(emptyFolder('project'));
  await run(project, ['npm', 'install', ...tarballs.map(({ file }) => file)]);
});

test.each(publicPackages())('$manifest.name is well formed', async ({ manifest }) => {
  const { file } = tarballs.find(({ name }) => name === manifest.name);
  const tool = (name, ...args) =>
    run(project, [path.join(toolbox('release'), '.bin', name), file, ...args]);
  expect(fs.readdirSync(path.join(project, 'node_modules', manifest.name))).toEqual(
    expect.arrayContaining(['LICENSE', 'README.md', 'dist']),
  );
  await tool('publint', '--strict');
  if (manifest.bin) return;
  // Without the last flag attw would look for types in a registry.
  const verdict = await tool('attw', '--profile', 'esm-only', '--no-definitely-typed');
  expect(verdict).not.toContain('does not contain types');
});

test('a strict TypeScript program imports every entry point and gets a bound', async () => {
  const source = `${entryPoints()
    .map(({ specifier }, i) => `export * as entry${i} from '${specifier}';`)
    .join('\n')}
    import { composite, waveSpeedBounds } from '@ws/core';
    import { nasg } from '@ws/eos-nasg';
    const state = { rho: 1, u: 0, ph: 1 };
    console.log(waveSpeedBounds(composite(nasg({ gamma: 4 })), state, state).lambdaMax);
    // @ts-expect-error
    export const withoutGamma = () => nasg({});`;
  fs.writeFileSync(path.join(project, 'main.ts'), source);
  const tsc = path.join(root, 'node_modules/.bin/tsc');
  await run(project, [tsc, '--strict', '--module', 'nodenext', '--target', 'es2023', 'main.ts']);
  expect(Number(await run(project, ['node', 'main.js']))).toBeCloseTo(2, 9);
});

testInstallation(() => project, 'barotropic');
