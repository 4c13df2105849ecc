import fs from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { shipped } from '@ws/shipped';
import { expect, test } from 'vitest';
import { FORMULA_CASES } from '../src/formula-cases.js';
import { toFragment } from '../src/link.js';
import { settled } from '../src/node/drive.js';
import {
  choose,
  cli,
  compare,
  control,
  download,
  example,
  expectNumbersOf,
  fetched,
  folder,
  forgive,
  MARKUP,
  open,
  openTable,
  page,
  press,
  root,
  SOD,
  site,
  state,
  text,
  type,
  until,
} from './browser.js';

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
  forgive(/Content Security Policy/);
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

test('every model starts with a solution, and each of its parameters has a control', async () => {
  await open();
  for (const { role, name, parameters } of shipped.definitions) {
    await choose('Start from', 'C10');
    const slot = role === 'hydro' ? role : 'barotropic 1';
    await choose(`${slot} model`, name);
    if (name !== 'tabulated')
      expect([name, await text('pattern'), await text('error')]).toEqual([
        name,
        expect.stringMatching(/^Left/),
        '',
      ]);
    if (name === 'formula') continue;
    const labels = await page.$$eval('#closures [aria-label]', (all) =>
      all.map((one) => one.ariaLabel),
    );
    for (const [key, { type }] of Object.entries(parameters))
      expect(labels).toContain(type === 'table' ? `Choose the table of ${slot}` : `${slot} ${key}`);
  }
});

test.each([
  ['C10', '', 2],
  ['a formula', toFragment(FORMULA_CASES[2].draft), 1],
])(
  'Tab reaches every control of %s, each with a name and a visible focus',
  async (_, link, part) => {
    await open(link);
    const count = await page
      .locator('a, summary, select, button, textarea, input:not([hidden])')
      .count();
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
    expect(await control(`barotropic ${part} model`).count()).toBe(1);
    expect(await page.evaluate(() => document.activeElement!.ariaLabel)).toBe(
      'Add a barotropic part',
    );
  },
);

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
  await choose('Start from', 'Transcritical nitrogen');
  await type('hydro term b', 'x'.repeat(200));
  expect(await overflow()).toBeLessThanOrEqual(0);
  await choose('Start from', 'shyue-2001-products');
  await control('A second material on the right').check();
  await choose('right hydro model', 'tabulated');
  await type('left u', 'x'.repeat(200));
  expect(await overflow()).toBeLessThanOrEqual(0);
});

test.each([
  [1366, 650],
  [390, 760],
])('the bounds are on the first screen at %i by %i', async (width, height) => {
  await open('', width, height);
  const last = await page.getByRole('row', { name: /^sharp/ }).boundingBox();
  expect(last.y + last.height).toBeLessThan(height);
});

test('the waves are put into words, and a preset shows its units', async () => {
  await open();
  expect(await text('words')).toMatch(
    /a shock, then a compressive fan, then a shock\. Right: a shock/,
  );
  expect(await text('star')).toMatch(/u\*\s=\s0,/);
  expect(await text('states')).not.toContain('m/s');
  await choose('Start from', 'water-sg');
  expect(await text('states')).toMatch(/kg\/m³.*m\/s.*Pa/);
  expect(await text('star')).toMatch(/u\*\s=\s250\sm\/s/);
});
