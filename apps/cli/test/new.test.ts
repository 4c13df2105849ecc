// That a new package installs, builds and passes its tests is checked in tools/release.
import fs from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { parseTar } from 'nanotar';
import { expect, test } from 'vitest';
import { namesOf } from '../src/scaffold/names.js';
import { example, scratch, wavebound } from './support.js';

const create = (name, dir) => wavebound(['new', '--role', 'hydro', '--dir', dir, '--', name]);

test('a new package carries every @ws package that it needs', async () => {
  const file = scratch();
  const { code, stdout } = await create('hard-spheres', file('my law'));
  expect(code).toBe(0);
  expect(stdout).toContain(`cd '${file('my law')}'\n  npm install`);
  const read = (name) => fs.readFileSync(file(`my law/${name}`));
  expect(String(read('src/index.ts'))).toMatch(/const hardSpheres = .*\n +name: 'hard-spheres'/);

  const { devDependencies } = JSON.parse(read('package.json'));
  const ours = (table) => Object.keys(table).filter((name) => name.startsWith('@ws/'));
  expect(ours(devDependencies)).toContain('@ws/conformance');
  for (const name of ours(devDependencies)) {
    const files = parseTar(gunzipSync(read(devDependencies[name].replace('file:', ''))));
    expect(files.map(({ name }) => name)).toContain('package/dist/index.js');
    expect(files[0].text).not.toContain('workspace:');
    const { dependencies, peerDependencies } = JSON.parse(files[0].text);
    const needs = ours({ ...dependencies, ...peerDependencies });
    expect(ours(devDependencies)).toEqual(expect.arrayContaining(needs));
  }
});

test.each(['', 'My Law', '../up', "a'b", '1st', 'a--b', '-a', 'a'.repeat(41), 'null', 'nasg'])(
  'the name "%s" is refused',
  async (name) => {
    const file = scratch();
    expect(await create(name, file('new'))).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(/name/),
    });
    expect(fs.readdirSync(file())).toEqual([]);
  },
);

test('an existing folder is left alone', async () => {
  const file = scratch({ 'mine.txt': 'mine' });
  expect((await create('gas', file())).stderr).toMatch(/exists already/);
  expect((await create('gas', file('mine.txt/below'))).code).toBe(2);
  expect(fs.readdirSync(file())).toEqual(['mine.txt']);
});

test('a factory never has a name that is taken', () => {
  const factories = ['eos-gas', 'default', 'test', 'gas-2'].map((name) => namesOf(name).factory);
  expect(factories).toEqual(['gas', 'defaultLaw', 'testLaw', 'gas2']);
});

const FUTURE = `export const gas = Object.assign(() => {}, { definition: { name: 'gas', role: 'hydro', contract: 3 } });`;

test.each([
  ['', { 'package.json': '{ "name": "a", "exports": "./dist/index.js" }' }, /npm run build/],
  ['', { 'package.json': '{ "main": "dist/index.js" }' }, /npm run build/],
  ['', {}, /has no package.json/],
  ['a.mjs', {}, /there is no file or package/],
  ['a.mjs', { 'a.mjs': 'export const a = 1;' }, /exports no model/],
  ['a.mjs', { 'a.mjs': FUTURE }, /cannot be used.*contract version 3/],
])('a plugin that cannot be used says why (%#)', async (name, files, message) => {
  const plugin = scratch(files)(name);
  expect(await wavebound(['bound', example('sod.yaml'), '--plugin', plugin])).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(message),
  });
});
