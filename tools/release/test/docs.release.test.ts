import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { root } from '../../scripts/workspace.mjs';
import { entryPoints } from '../src/entries.mjs';
import { run, temporaryFolders } from './support.js';

/** The pages whose code blocks run. */
const PAGES = ['docs/tutorial.md'];

const emptyFolder = temporaryFolders();
const script = (file, ...args) => run(root, ['node', file, ...args]);

test.each(PAGES)('the examples of %s work', async (page) => {
  expect(await script('tools/scripts/run-examples.mjs', page)).toMatch(/ran [1-9]/);
});

test.each([
  ['const text: string = 1;', 'TS2322'],
  ["throw new Error('at run time');", 'at run time'],
])('the TypeScript example `%s` fails', async (code, message) => {
  const page = path.join(emptyFolder(message), 'page.md');
  fs.writeFileSync(page, `\`\`\`ts\n${code}\n\`\`\`\n`);
  await expect(script('tools/scripts/run-examples.mjs', page)).rejects.toThrow(message);
});

test('the API reference covers every entry point', async () => {
  const folder = emptyFolder('reference');
  await script('tools/release/src/api-reference.mjs', folder);
  const index = fs.readFileSync(path.join(folder, 'index.html'), 'utf8').replaceAll('<wbr/>', '');
  for (const { specifier } of entryPoints()) expect(index).toContain(specifier);
  expect(fs.readdirSync(path.join(folder, 'functions')).join()).toContain('waveSpeedBounds');
});
