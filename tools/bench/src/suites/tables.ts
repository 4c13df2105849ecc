import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { type Closure, composite } from '@ws/core';
import { bump } from '@ws/eos-bump';
import { nasg } from '@ws/eos-nasg';
import { tabulatedBarotropic, tabulatedHydro } from '@ws/eos-tabulated';
import { type Batch, createBatch } from '@ws/kernel';
import { report, reportCost } from '../measure.js';
import { fillBatch, type Pair, randomPairs } from '../pairs.js';
import { inRepository, measureUnit, PRINT_PEAK, scratch } from '../unit.js';

const PART = 32;

const geometric = (first: number, last: number, count: number) =>
  Array.from({ length: count }, (_, i) => first * (last / first) ** (i / (count - 1)));

/** A gas with a covolume and a heat capacity that grows, so that no patch is exact. */
function gasTable(count: number) {
  const [rho, T] = [geometric(1e-3, 30, count), geometric(1e-2, 100, count)];
  const field = (at: (density: number, t: number) => number) =>
    T.flatMap((t) => rho.map((density) => at(density, t)));
  const p = field((density, t) => (density * t) / (1 - 0.01 * density));
  return { rho, T, p, e: field((_, t) => 2.5 * t + (t * t) / (1 + t)) };
}

/** A whole pass outlasts a time slice of a busy machine, so each part of it counts at its fastest. */
async function reportBatch(label: string, closure: Closure, pairs: Pair[], limit?: number) {
  const parts: { batch: Batch; best: number }[] = [];
  for (let start = 0; start < pairs.length; start += PART) {
    const batch = await createBatch(closure, { capacity: PART });
    const [refused] = fillBatch(batch, pairs.slice(start, start + PART)).run();
    if (refused) throw new Error(`${label}: ${refused.message}`);
    parts.push({ batch, best: Infinity });
  }
  let unit = Infinity;
  for (let round = 0; round < 5; round++) {
    unit = Math.min(unit, measureUnit());
    for (const end = performance.now() + 600; performance.now() < end; ) {
      for (const part of parts) {
        const start = performance.now();
        part.batch.run();
        part.best = Math.min(part.best, performance.now() - start);
      }
    }
  }
  const nanoseconds = (1e6 * parts.reduce((sum, { best }) => sum + best, 0)) / pairs.length;
  reportCost(label, { nanoseconds, units: nanoseconds / unit }, limit);
}

/** Runs `wavebound bound` on a table of count × count nodes in CSV. */
function load(count: number) {
  const { rho, T, p, e } = gasTable(count);
  const rows = p.map((_, k) => `${rho[k % count]},${T[Math.floor(k / count)]},${p[k]},${e[k]}`);
  fs.writeFileSync(path.join(scratch, 'table.csv'), `rho,T,p,e\n${rows.join('\n')}\n`);
  const file = path.join(scratch, 'table.json');
  const closure = { hydro: { model: 'tabulated', file: 'table.csv' } };
  const [left, right] = randomPairs(1)[0]!;
  fs.writeFileSync(file, JSON.stringify({ closure, left, right }));

  const command = [...PRINT_PEAK, inRepository('apps/cli/dist/index.js'), 'bound', file];
  const runs = [1, 2].map(() => {
    const start = performance.now();
    const { status, stderr } = spawnSync(process.execPath, command, { encoding: 'utf8' });
    if (status !== 0) throw new Error(stderr);
    return { seconds: (performance.now() - start) / 1e3, megabytes: (Number(stderr) * 1024) / 1e6 };
  });
  return runs.sort((a, b) => a.seconds - b.seconds)[0]!;
}

export async function run(): Promise<void> {
  const pairs = randomPairs();
  const { pressure } = bump({ c0: 0.1, rho0: 1, epsilon: 0.01 });
  const rho = geometric(1e-3, 30, 1000);
  const curve = tabulatedBarotropic({ table: { rho, p: rho.map((value) => pressure(1 / value)) } });
  await reportBatch(
    'ideal gas + bump of 1,000 points',
    composite(nasg({ gamma: 1.4 }), curve),
    pairs,
    10,
  );
  for (const count of [100, 1000]) {
    const closure = composite(tabulatedHydro({ table: gasTable(count) }));
    await reportBatch(`hydro table of ${count} × ${count} nodes`, closure, pairs, 100);
  }
  const split = composite(tabulatedHydro({ table: gasTable(100), split: true }));
  await reportBatch('the smaller one, split', split, pairs.slice(0, 256));

  for (const count of [500, 1000, 1414]) {
    const { seconds, megabytes } = load(count);
    const isLimited = count === 1000;
    report(`load ${count} × ${count}, time`, seconds, 's', isLimited ? 10 : undefined);
    report(`load ${count} × ${count}, peak memory`, megabytes, 'MB', isLimited ? 500 : undefined);
  }
}
