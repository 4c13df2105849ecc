import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { codeBlocks } from '../../scripts/examples.mjs';
import { packageFolders, root } from '../../scripts/workspace.mjs';
import { entryPoints } from '../src/entries.mjs';
import { CHECKOUT, run, temporaryFolders } from './support.js';

const MANUAL = fs
  .readdirSync(path.join(root, 'docs'))
  .filter((name) => name.endsWith('.md'))
  .map((name) => `docs/${name}`);
const READMES = ['.', ...packageFolders()]
  .map((folder) => path.join(folder, 'README.md'))
  .filter((page) => fs.existsSync(path.join(root, page)));
const PAGES = [...READMES, ...MANUAL];

const emptyFolder = temporaryFolders();
const script = (file, ...args) => run(root, ['node', file, ...args]);
const read = (page) => fs.readFileSync(path.join(root, page), 'utf8');
const prose = (page) => read(page).replace(/^```.*?^```/gms, '');
const hasExamples = (page) =>
  codeBlocks(read(page)).some(
    ({ language, flags }) => /^(sh|console|ts)$/.test(language) && !flags.includes('skip'),
  );

/** The anchors of a page's headings, as GitHub makes them. */
const anchors = (page) =>
  [...prose(page).matchAll(/^#+ (.*)$/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\d _-]/gu, '')
      .replaceAll(' ', '-'),
  );

test.each(PAGES.filter(hasExamples))('the examples of %s work', async (page) => {
  expect(await script('tools/scripts/run-examples.mjs', page)).toMatch(/ran [1-9]/);
});

test('every link within the project leads to a file, and to its heading', () => {
  const broken = PAGES.flatMap((page) =>
    [...prose(page).matchAll(/(?:\]\(|src=")(?!https?:)([^)"#]*)(?:#([^)]*))?/g)]
      .filter(([, file, anchor]) => {
        const target = file ? path.join(path.dirname(page), file) : page;
        if (!fs.existsSync(path.join(root, target))) return true;
        return anchor && !anchors(target).includes(anchor);
      })
      .map(([link]) => `${page}: ${link}`),
  );
  expect(broken).toEqual([]);
});

test('the manual names every command and flag', async () => {
  const help = (...command) => run(root, [...CHECKOUT, ...command, '--help']);
  const commands = [...(await help()).matchAll(/^ {2}(\w+) \[options\]/gm)].map(([, name]) => name);
  expect(commands).toContain('bound');
  const flagsIn = (text) => text.match(/--[a-z][a-z-]*/g);
  const named = flagsIn(MANUAL.map(read).join('\n'));
  for (const command of commands) {
    expect(read('docs/cli.md')).toContain(`\`${command}`);
    expect(flagsIn(await help(command)).filter((flag) => !named.includes(flag))).toEqual([]);
  }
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
