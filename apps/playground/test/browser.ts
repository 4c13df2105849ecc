/** The page in Chromium. After each test, it must have thrown nothing and fetched only its own files. */
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { formatNumber } from '@ws/report';
import type { Page } from 'playwright-core';
import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { launch, settled } from '../src/node/drive.js';

export const root = fileURLToPath(new URL('../../..', import.meta.url));
export const example = (name) => path.join(root, 'examples', name);
export const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'wavebound-playground-'));
export const cli = (...args) =>
  execFileSync(process.execPath, [path.join(root, 'apps/cli/dist/index.js'), ...args], {
    encoding: 'utf8',
    stdio: 'pipe',
  });
export const compare = (file) => JSON.parse(cli('compare', file, '--json'));

export const SOD = {
  closure: { hydro: { model: 'nasg', gamma: 1.4 } },
  left: { rho: 1, u: 0, ph: 1 },
  right: { rho: 0.125, u: 0, ph: 0.1 },
};
export const MARKUP = '<img src=x onerror="window.ran=1"><script>window.ran=1</script>';

export let site: Awaited<ReturnType<typeof launch>>;
export let page: Page;
let requests: string[];
let faults: string[];

export function forgive(pattern) {
  faults = faults.filter((fault) => !pattern.test(fault));
}

export async function open(fragment = '', width = 1280, height = 800) {
  await page?.context().close();
  page = await (await site.browser.newContext({ viewport: { width, height } })).newPage();
  page.context().on('request', (request) => requests.push(request.url()));
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
  await page.goto(site.url + fragment);
  await settled(page);
}

export const control = (label) => page.getByLabel(label, { exact: true });
export const press = (name) => page.getByRole('button', { name, exact: true }).click();
export const text = (id) => page.locator(`#${id}`).textContent();
export const state = () => page.locator('#results').getAttribute('data-state');
export const until = (id, pattern) =>
  expect.poll(() => text(id), { timeout: 30_000 }).toMatch(pattern);
export const fetched = () => requests.filter((url) => !/^(blob|data):/.test(url));

export async function type(label, value) {
  await control(label).fill(value);
  await settled(page);
}

export async function choose(label, value) {
  await page.getByRole('combobox', { name: label, exact: true }).selectOption(value);
  await settled(page);
}

export async function download(name) {
  const [saved] = await Promise.all([page.waitForEvent('download'), press(name)]);
  const file = path.join(folder, saved.suggestedFilename());
  await saved.saveAs(file);
  return file;
}

export async function openTable(file) {
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), press('Open a table…')]);
  await chooser.setFiles(file);
}

export async function expectNumbersOf({ exact, rows }) {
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
