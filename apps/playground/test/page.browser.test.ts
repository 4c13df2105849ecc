import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { formatNumber } from '@ws/report';
import { shipped } from '@ws/shipped';
import type { Page } from 'playwright-core';
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { toFragment } from '../src/link.js';
import { launch, settled } from '../src/node/drive.js';

const root = fileURLToPath(new URL('../../..', import.meta.url));
const example = (name) => path.join(root, 'examples', name);
const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'wavebound-playground-'));
const cli = (...args) =>
  execFileSync(process.execPath, [path.join(root, 'apps/cli/dist/index.js'), ...args], {
    encoding: 'utf8',
    stdio: 'pipe',
  });
const compare = (file) => JSON.parse(cli('compare', file, '--json'));

const SOD = {
  closure: { hydro: { model: 'nasg', gamma: 1.4 } },
  left: { rho: 1, u: 0, ph: 1 },
  right: { rho: 0.125, u: 0, ph: 0.1 },
};
const MARKUP = '<img src=x onerror="window.ran=1"><script>window.ran=1</script>';

let site: Awaited<ReturnType<typeof launch>>;
let page: Page;
let requests: string[];
let faults: string[];

async function open(fragment = '', width = 1280) {
  await page?.context().close();
  page = await (await site.browser.newContext({ viewport: { width, height: 800 } })).newPage();
  page.context().on('request', (request) => requests.push(request.url()));
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
  await page.goto(site.url + fragment);
  await settled(page);
}

const control = (label) => page.getByLabel(label, { exact: true });
const press = (name) => page.getByRole('button', { name, exact: true }).click();
const text = (id) => page.locator(`#${id}`).textContent();
const state = () => page.locator('#results').getAttribute('data-state');
const until = (id, pattern) => expect.poll(() => text(id), { timeout: 30_000 }).toMatch(pattern);
const fetched = () => requests.filter((url) => !/^(blob|data):/.test(url));

async function type(label, value) {
  await control(label).fill(value);
  await settled(page);
}

async function choose(label, value) {
  await page.getByRole('combobox', { name: label, exact: true }).selectOption(value);
  await settled(page);
}

async function download(name) {
  const [saved] = await Promise.all([page.waitForEvent('download'), press(name)]);
  const file = path.join(folder, saved.suggestedFilename());
  await saved.saveAs(file);
  return file;
}

async function openTable(file) {
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), press('Open a table…')]);
  await chooser.setFiles(file);
}

async function expectNumbersOf({ exact, rows }) {
  const shown = await page.$$eval('#speeds tr:has(td)', (lines) =>
    lines.map((line) => [...line.children].slice(0, 4).map((cell) => cell.textContent!.trim())),
  );
  expect(shown).toEqual(
    [{ label: 'exact', ...exact }, ...rows].map((row) => [
      row.fallsShort ? `${row.label} falls short` : row.label,
      ...[row.lambda1, row.lambda3, row.lambdaMax].map((speed, i) =>
        speed === undefined
          ? '–'
          : formatNumber(speed, row.guaranteed ? (i === 0 ? 'down' : 'up') : undefined),
      ),
    ]),
  );
}

beforeAll(async () => {
  site = await launch(path.join(root, 'apps/playground'));
  requests = [];
  faults = [];
});
afterEach(() => {
  const outside = fetched().filter((url) => !url.startsWith(site.url));
  const thrown = faults;
  requests = [];
  faults = [];
  expect(outside).toEqual([]);
  expect(thrown).toEqual([]);
});
afterAll(async () => {
  await site?.close();
  fs.rmSync(folder, { recursive: true });
});

test("it opens on C10 with the command's numbers, in under 400 kB", async () => {
  await open();
  expect(await text('pattern')).toMatch(/^Left wave S\+R†\+S,/);
  await expectNumbersOf(compare(example('c10.yaml')));
  expect(await page.locator('.flag').count()).toBe(4);

  const dist = path.join(root, 'apps/playground/dist');
  const files = new Set(fetched().map((url) => url.slice(site.url.length) || 'index.html'));
  const sizes = [...files].map((file) => gzipSync(fs.readFileSync(path.join(dist, file))).length);
  expect(sizes.reduce((sum, size) => sum + size)).toBeLessThan(400_000);
  const loaded = [...files].map((file) => fs.readFileSync(path.join(dist, file), 'utf8')).join();
  expect(loaded).toContain('is not at hand');
  for (const ofLaterChunk of ['#ifndef', 'redoneSteps', 'As a grid', 'must be point or comma'])
    expect(loaded).not.toContain(ofLaterChunk);
});

test('a slider changes the wave pattern, by keyboard', async () => {
  await open();
  await control('barotropic 1 c0 slider').press('Home');
  await settled(page);
  expect(await control('barotropic 1 c0').inputValue()).toBe('0');
  expect(await text('pattern')).toBe('Left wave S, right wave S');
  expect(await control('Name').inputValue()).toBe('C10, edited');
});

test('the results are marked until they have caught up with the last of many edits', async () => {
  await open();
  const states = await control('left u').evaluate((input: HTMLInputElement) =>
    ['3', 'x', '2', '-1'].map((value) => {
      input.value = value;
      input.dispatchEvent(new Event('input'));
      return document.getElementById('results')!.dataset.state;
    }),
  );
  expect(states).toEqual(Array(4).fill('pending'));
  await settled(page);
  const file = await download('Case file');
  expect(JSON.parse(fs.readFileSync(file, 'utf8')).left.u).toBe(-1);
  await expectNumbersOf(compare(file));
});

test('a worker that is stuck dims the results, and the next edit replaces it', async () => {
  await open();
  await page.workers()[0]!.evaluate(() => {
    self.onmessage = null;
  });
  await control('left u').fill('2');
  await until('state', /Computing/);
  expect(await page.locator('#outcome').evaluate((one) => getComputedStyle(one).opacity)).not.toBe(
    '1',
  );
  await type('barotropic 1 c0', '0');
  expect([await text('pattern'), await text('state')]).toEqual(['Left wave S, right wave S', '']);
});

test.each([
  ['left rho', '-1', /left.*rho = -1/],
  ['hydro gamma', '1,4', /gamma = "1,4".*decimals with a point/],
  ['right u', '', /right: u is missing/],
])('%s = "%s" shows its message and keeps the last good figure', async (label, bad, message) => {
  await open();
  const good = await control(label).inputValue();
  const figure = await page.locator('#figure').innerHTML();
  await type(label, bad);
  expect(await page.getByRole('alert').textContent()).toMatch(message);
  expect(await control(label).getAttribute('aria-invalid')).toBe('true');
  expect(await page.locator('#figure').innerHTML()).toBe(figure);
  expect(await text('state')).toMatch(/Out of date/);
  await press('Case file');
  await until('download-status', /needs a valid case/);
  await type(label, good);
  expect([await text('error'), await state()]).toEqual(['', 'current']);
});

test('a shared URL restores two materials, and its case file gives the same numbers', async () => {
  await open();
  await choose('Start from', 'water-sg');
  await control('A second material on the right').check();
  await choose('right material', 'air');
  await choose('left state is given by', 'p');
  await type('left p', '1e9');
  await type('Name', 'Wasser → Luft');
  const file = await download('Case file');
  const fragment = toFragment(JSON.parse(fs.readFileSync(file, 'utf8')));
  await page.waitForURL(site.url + fragment);

  await open(fragment);
  expect(await control('Name').inputValue()).toBe('Wasser → Luft');
  expect(await control('right hydro gamma').inputValue()).toBe('1.4');
  expect(await text('pattern')).toBe('Left wave R, right wave S');
  await expectNumbersOf(compare(file));
});

test('a version-1 URL still opens, also in a page that is open already', async () => {
  await open();
  const fragment = fs.readFileSync(new URL('fixtures/link-v1.txt', import.meta.url), 'utf8').trim();
  await page.goto(site.url + fragment);
  await until('pattern', /^Left wave R, right wave S$/);
  await expectNumbersOf(compare(example('water-air.yaml')));
});

test('a URL can load no code and fetch no file', async () => {
  const plugin = 'data:text/javascript,globalThis.ran=1';
  await open(toFragment({ ...SOD, plugins: [plugin, `${site.url}plugin.js`] }));
  expect(await text('notice')).toMatch(/cannot be opened, so this is C10.\nplugins: .* cannot be/);
  expect(await text('pattern')).toMatch(/S\+R†\+S/);

  const hydro = { model: 'tabulated', file: `${site.url}table.csv` };
  await open(toFragment({ ...SOD, closure: { hydro } }));
  expect(await text('error')).toMatch(/is not at hand/);
  expect(await text('state')).toBe('No valid case yet');
  expect(fetched().filter((url) => /plugin\.js|table\.csv/.test(url))).toEqual([]);
});

test('in the worker the security policy forbids requests, and allows WebAssembly', async () => {
  await open();
  const isFetched = await page
    .workers()[0]!
    .evaluate((url) => fetch(url).then(Boolean, () => false), site.url);
  expect(isFetched).toBe(false);
  const isCompiled = await page.workers()[0]!.evaluate(async () => {
    await new Promise((later) => setTimeout(later));
    return WebAssembly.compile(Uint8Array.of(0, 97, 115, 109, 1, 0, 0, 0)).then(Boolean);
  });
  expect(isCompiled).toBe(true);
  faults = faults.filter((fault) => !/Content Security Policy/.test(fault));
});

test('a link that names a table waits for it', async () => {
  const hydro = { model: 'tabulated', file: 'tables/van-der-waals.csv' };
  const [left, right] = [
    { rho: 1, u: 0, p: 14 },
    { rho: 0.25, u: 0, p: 2 },
  ];
  await open(toFragment({ closure: { hydro }, left: { ...left, u: 1 }, right }));
  await openTable(example('tables/van-der-waals.csv'));
  await until('pattern', /^Left wave/);
  await type('left u', '0');
  await expectNumbersOf(compare(example('table-hydro.yaml')));
  await press('C header');
  await until('download-status', /tabulated/);
});

test('a dropped curve becomes a barotropic part, and a new drop replaces it', async () => {
  await open();
  const drop = (content) =>
    page.evaluate((content) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([content], 'cold.csv'));
      document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true }));
    }, content);
  for (const slope of [1, 5]) {
    const before = await text('speeds');
    const rows = Array.from({ length: 80 }, (_, i) => `${(i + 1) / 8},${(slope * (i + 1)) / 8}`);
    const content = ['rho,p', ...rows].join('\n');
    await drop(content);
    await expect.poll(() => text('speeds'), { timeout: 30_000 }).not.toBe(before);
    expect(await control('barotropic 1 model').inputValue()).toBe('tabulated');
    fs.writeFileSync(path.join(folder, 'cold.csv'), content);
    await expectNumbersOf(compare(await download('Case file')));
  }
});

test('markup in a name or a file stays text, also in downloads', async () => {
  await open(toFragment({ ...SOD, name: `../${MARKUP}` }));
  expect(await control('Name').inputValue()).toBe(`../${MARKUP}`);
  const figure = await download('Figure');
  expect(path.basename(figure)).toMatch(/^img-src-x[\w-]+\.svg$/);
  const svg = fs.readFileSync(figure, 'utf8');
  expect(svg).toContain('&lt;script&gt;');
  expect(svg).not.toMatch(/<script|<img/);
  expect(fs.readFileSync(await download('C header'), 'utf8')).not.toContain('<img');

  const name = '<img src=x>.csv';
  await openTable({
    name,
    mimeType: 'text/csv',
    buffer: Buffer.from('rho,p\n1,1\n2,<img>\n3,3\n'),
  });
  await until('notice', /<img src=x>\.csv.*"<img>"/);
  await openTable({ name, mimeType: 'text/csv', buffer: Buffer.from('rho,p\n.01,1\n2,2\n9,3\n') });
  await until('closures', /<img src=x>\.csv/);
  expect(await page.locator('body img, body script').count()).toBe(0);
  expect(await page.evaluate(() => window.ran)).toBeUndefined();
});

test("the profile and the header are the command's", async () => {
  await open();
  const read = async (name) => fs.readFileSync(await download(name), 'utf8');
  expect(await read('C header')).toBe(cli('export', example('c10.yaml'), '--lang', 'c'));
  const out = path.join(folder, 'profile.csv');
  cli('exact', example('c10.yaml'), '--cells', '1000', '--out', out);
  const [ours, theirs] = [await read('Exact profile'), fs.readFileSync(out, 'utf8')].map((csv) =>
    csv.trim().split(/[,\n]/),
  );
  expect(ours.slice(0, 6)).toEqual(theirs.slice(0, 6));
  expect(ours).toHaveLength(theirs.length);
  // Math.exp and its kin may differ in their last bit between engines.
  const gaps = ours.slice(6).map((cell, i) => Math.abs(cell - theirs[i + 6]));
  expect(Math.max(...gaps)).toBeLessThan(1e-9);
});

test('the scheme runs with progress, can be cancelled, and ends with its case', async () => {
  await open();
  await control('Cells').fill('20000');
  await press('Run');
  await page.waitForFunction(() => document.querySelector('progress')!.value > 0);
  await press('Cancel');
  expect(await text('run-status')).toBe('Cancelled.');
  await expect.poll(() => page.workers().length, { timeout: 30_000 }).toBe(1);

  await control('Cells').fill('many');
  await press('Run');
  await until('run-status', /cells = "many" must/);

  await control('Cells').fill('100');
  await press('Run');
  await until('run-status', /steps/);
  const [, time] = /exact, t = (\d\.\d+)/.exec(await text('figure'))!;
  const run = JSON.parse(
    cli('simulate', example('c10.yaml'), '--time', time, '--cells=100', '--json'),
  );
  expect(await text('run-status')).toContain(
    `${run.steps} steps, L1 error in density ${run.l1ErrorRho.toExponential(2)}`,
  );
  expect(await text('run-figure')).toContain('exact; 100 cells');
  const csv = fs.readFileSync(await download('Scheme profile'), 'utf8');
  expect(csv.trim().split('\n')).toHaveLength(101);
  await type('left u', '1');
  expect(await text('run-figure')).toBe('');
});

test('a formula from a link is solved and edited, and stays text', async () => {
  await open(
    toFragment({
      closure: {
        hydro: { model: 'formula', pressure: 'rho*T', energy: 'cv*T', constants: { cv: 2.5 } },
      },
      left: { rho: 1, u: 0, T: 1 },
      right: { rho: 0.125, u: 0, T: 0.8 },
    }),
  );
  await until('star', /p\*\s=\s0\.30313/);
  expect(await control('hydro constants').inputValue()).toBe('cv: 2.5');
  await type('hydro constants', 'cv: 1.5');
  await until('star', /p\*\s=\s0\.29394/);

  await type('hydro pressure', MARKUP);
  await until('error', /pressure, column 1: .*\n {2}<img src.*\n {2}\^$/);
  expect([await state(), await page.locator('#error img').count()]).toEqual(['stale', 0]);
});

test('every parameter of every model has a control', async () => {
  await open();
  for (const { role, name, parameters } of shipped.definitions) {
    const slot = role === 'hydro' ? role : 'barotropic 1';
    await choose(`${slot} model`, name);
    const labels = await page.$$eval('#closures [aria-label]', (all) =>
      all.map((one) => one.ariaLabel),
    );
    for (const [key, { type }] of Object.entries(parameters))
      expect(labels).toContain(type === 'table' ? `Choose the table of ${slot}` : `${slot} ${key}`);
  }
});

test('Tab reaches every control, each with a name and a visible focus', async () => {
  await open();
  const count = await page.locator('a, summary, select, button, input:not([hidden])').count();
  const names = new Set();
  for (let i = 0; i < count; i++) {
    await page.keyboard.press('Tab');
    const { name, outline } = await page.evaluate(() => {
      const focused = document.activeElement as HTMLInputElement;
      const name = focused.ariaLabel ?? (focused.labels?.[0] ?? focused).firstChild?.textContent;
      return { name, outline: getComputedStyle(focused).outlineStyle };
    });
    expect([Boolean(name), outline]).toEqual([true, 'solid']);
    names.add(name);
  }
  expect(names.size).toBe(count);

  await control('Add a barotropic part').press('Enter');
  expect(await control('barotropic 2 model').count()).toBe(1);
  expect(await page.evaluate(() => document.activeElement!.ariaLabel)).toBe(
    'Add a barotropic part',
  );
});

test('nothing scrolls sideways at 360 px', async () => {
  await open('', 360);
  const overflow = () =>
    page.evaluate(
      () => document.documentElement.scrollWidth - document.documentElement.clientWidth,
    );
  for (const summary of await page.locator('summary').all()) await summary.click();
  expect(await overflow()).toBeLessThanOrEqual(0);
  await choose('Start from', 'E1');
  expect(await overflow()).toBeLessThanOrEqual(0);
  await choose('Start from', 'shyue-2001-products');
  await control('A second material on the right').check();
  await choose('right hydro model', 'tabulated');
  await type('left u', 'x'.repeat(200));
  expect(await overflow()).toBeLessThanOrEqual(0);
});
