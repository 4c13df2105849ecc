import fs from 'node:fs';
import { gzipSync } from 'node:zlib';
import { composite, type Method } from '@ws/core';
import { bump } from '@ws/eos-bump';
import { nasg } from '@ws/eos-nasg';
import { findChromium, launch, settled } from '@ws/playground/drive';
import { paperTables } from '@ws/reference';
import { simulate } from '@ws/scheme1d';
import type { Page } from 'playwright-core';
import { report } from '../measure.js';

const FOLDER = 'apps/playground';
const MOVES = 60;
const SCHEME_ROUNDS = 3;
const DENSE_GAS = 'Dense gas: an expansive shock';
/** A constant makes a new law at each move, and a state does not. */
const SLIDERS = [
  ['C10', 'left u'],
  ['C10', 'barotropic 1 c0'],
  [DENSE_GAS, 'left u'],
  [DENSE_GAS, 'hydro constant delta'],
] as const;

/** Runs in the page: the milliseconds from each slider move to the end of the frame with its result. */
async function moveSlider(slider: HTMLInputElement, moves: number): Promise<number[]> {
  const results = document.getElementById('results')!;
  const times: number[] = [];
  for (let move = 0; move < moves; move++) {
    const start = performance.now();
    slider.stepUp(move < moves / 2 ? 1 : -1);
    slider.dispatchEvent(new Event('input'));
    await new Promise((resolve) => {
      const observer = new MutationObserver(() => {
        if (results.dataset.state === 'pending') return;
        observer.disconnect();
        requestAnimationFrame(() => setTimeout(resolve));
      });
      observer.observe(results, { attributes: true });
    });
    if (results.dataset.state !== 'current') throw new Error('The page refused a move.');
    times.push(performance.now() - start);
  }
  return times.sort((a, b) => a - b);
}

/** The page may compile WebAssembly but no JavaScript. This is what that costs the scheme. */
async function compareScheme(page: Page, estimate: Method, cells: number): Promise<void> {
  const { left, right, c0 } = paperTables.composite.find(({ name }) => name === 'C10')!;
  const closure = composite(nasg(paperTables.hydro), bump({ c0, ...paperTables.bump }));
  const time = Number(/t = (\d\.\d+)/.exec((await page.textContent('#figure'))!)![1]);
  await page.locator('#cells').fill(String(cells));
  await page.locator('#method').selectOption(estimate);
  let [inPage, inNode] = [Infinity, Infinity];
  for (let round = 0; round < SCHEME_ROUNDS; round++) {
    const start = performance.now();
    await page.locator('#run').dispatchEvent('click');
    await page.waitForFunction(() => document.querySelector('#run-figure svg'));
    const middle = performance.now();
    await simulate(closure, { initial: { left, right }, time, cells, estimate });
    inPage = Math.min(inPage, middle - start);
    inNode = Math.min(inNode, performance.now() - middle);
  }
  const label = `C10, ${cells} cells with ${estimate}: page over Node`;
  report(label, inPage / inNode, 'x', undefined, `${Math.round(inPage)} ms`);
}

export async function run(): Promise<void> {
  if (!findChromium()) return console.log('  not run: it needs Chromium on the PATH, or $CHROMIUM');
  const site = await launch(FOLDER);
  try {
    const page = await site.browser.newPage({ viewport: { width: 1280, height: 900 } });
    const urls = new Set<string>();
    page.context().on('request', (request) => urls.add(request.url()));
    await page.goto(site.url);
    await settled(page);
    const bytes = [...urls]
      .filter((url) => url.startsWith(site.url))
      .map((url) => `${FOLDER}/dist/${url.slice(site.url.length) || 'index.html'}`)
      .reduce((sum, file) => sum + gzipSync(fs.readFileSync(file)).length, 0);
    report('first load, gzipped', bytes / 1000, 'kB', 400);

    const session = await page.context().newCDPSession(page);
    await session.send('Performance.enable');
    /** Of the page and its worker together. Other load on the machine hardly changes it. */
    const processorSeconds = async () =>
      (await session.send('Performance.getMetrics')).metrics.find(
        ({ name }) => name === 'ProcessTime',
      )!.value;
    for (const [preset, label] of SLIDERS) {
      await page.locator('#preset').selectOption(preset);
      await settled(page);
      const before = await processorSeconds();
      const times = await page.getByLabel(`${label} slider`).evaluate(moveSlider, MOVES);
      report(`${preset.split(':')[0]}, slider ${label}: fastest redraw`, times[0]!, 'ms', 100);
      report('  median', times[MOVES / 2]!, 'ms', 100);
      report('  nine in ten within', times[0.9 * MOVES]!, 'ms', 100);
      const spent = (await processorSeconds()) - before;
      report('  mean processor time', (1000 * spent) / MOVES, 'ms', 100);
    }

    await page.locator('#preset').selectOption('C10');
    await settled(page);
    await compareScheme(page, 'fast', 1000);
    await compareScheme(page, 'sharp', 400);
  } finally {
    await site.close();
  }
}
