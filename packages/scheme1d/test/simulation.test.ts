import fs from 'node:fs';
import { composite } from '@ws/core';
import { nasg } from '@ws/eos-nasg';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import * as activeSpan from '../src/active-span.js';
import { createSimulation, simulate } from '../src/index.js';
import { air, paperCase, paperClosure, sod } from './support.js';

vi.mock('../src/active-span.js', { spy: true });

const c10 = { ...paperCase('C10'), cells: 64, snapshots: [0, 0.05, 0.2] };
const startOf = async (initial, options = {}) =>
  (await simulate(air, { initial, cells: 4, time: 0, ...options })).profile;

describe('ends', () => {
  test('a wall is a mirror', async () => {
    const hitting = { rho: 1, u: -1, ph: 1 };
    const whole = await simulate(air, {
      initial: { left: { ...hitting, u: 1 }, right: hitting },
      cells: 64,
      time: 0.4,
    });
    const half = await simulate(air, {
      initial: [hitting],
      cells: 32,
      domain: [0, 1],
      time: 0.4,
      boundaries: { left: 'wall', right: 'outflow' },
    });
    // The ripple that the sensor ignores depends on the number of cells.
    for (const [i, rho] of half.profile.rho.entries())
      expect(rho).toBeCloseTo(whole.profile.rho[32 + i], 2);
    expect(whole.profile.rho.toReversed()[20]).toBeCloseTo(whole.profile.rho[20], 12);
  });

  test('a ring has no seam', async () => {
    const run = (shift) =>
      simulate(paperClosure, {
        initial: (x) => ((x + shift) % 64 < 20 ? sod.left : sod.right),
        cells: 64,
        domain: [0, 64],
        time: 20,
        boundaries: 'periodic',
      });
    const [plain, shifted] = [(await run(0)).profile.rho, (await run(40)).profile.rho];
    expect([...shifted]).toEqual([...plain.slice(40), ...plain.slice(0, 40)]);
  });

  test.each(['outflow', 'wall', 'periodic'])(
    'skipping constant cells changes no bit: %s',
    async (boundaries) => {
      const initial = [{ ...sod.right, until: 0.2 }, { ...sod.left, until: 0.3 }, sod.right];
      const options = { initial, cells: 512, time: 0.06, domain: [-1.6, 0.4], boundaries };
      const skipping = await simulate(paperClosure, options);
      activeSpan.initialSpan.mockReturnValueOnce({ first: 3, end: 515 });
      expect(await simulate(paperClosure, options)).toEqual(skipping);
    },
  );
});

describe('initial data', () => {
  test('a cut cell holds the mean', async () => {
    const { rho } = await startOf([{ ...sod.left, until: -0.125 }, sod.right]);
    expect([...rho]).toEqual([1, 0.75 + 0.25 * 0.125, 0.125, 0.125]);
  });

  test('samples are joined by lines, and a repeated x is a jump', async () => {
    const { x, rho } = await startOf({
      x: [-1, 0, 0, 1],
      rho: [1, 2, 5, 9],
      u: [0, 0, 0, 0],
      ph: [1, 1, 1, 1],
    });
    expect([...x]).toEqual([-0.75, -0.25, 0.25, 0.75]);
    expect([...rho]).toEqual([1.25, 1.75, 6, 8]);
  });
});

test.each([
  [{ cells: 3 }, /cells = 3 must be a whole number from 4/],
  [{ cells: 1e9 }, /cells = 1000000000 must/],
  [{ time: Number.NaN }, /time = NaN must/],
  [{ domain: [1, 0] }, /domain = \[1, 0\] must/],
  [{ domain: [1, 1 + 1e-15] }, /distinct/],
  [{ order: 3 }, /order = 3 must/],
  [{ cfl: 1.5 }, /cfl = 1.5 must/],
  [{ estimate: 'shrap' }, /"sharp"/],
  [{ estimate: () => ({}) }, /lambdaMax = undefined/],
  [{ boundaries: 'wal' }, /"wall"/],
  [{ boundaries: { left: 'periodic', right: 'wall' } }, /both ends/],
  [{ snapshots: [0.1, 0.05] }, /snapshots\[1\] = 0.05/],
  [{ snapshots: Array(1001).fill(0) }, /at most 1000/],
  [{ maxSteps: 2, time: 10 }, /the limit is 2\./],
  [{ time: 1e12 }, /needs about .* steps/],
  [{ initial: undefined }, /initial = undefined must/],
  [{ initial: [sod.left, sod.right] }, /piece 1: until = undefined/],
  [{ initial: [{ ...sod.left, until: 0.5 }] }, /reach the end/],
  [{ initial: { x: [0, 0.1], rho: [1, 1], u: [0, 0], ph: [1, 1] } }, /covers x from 0 to 0.1/],
  [{ initial: (x) => ({ rho: x, u: 0, ph: 1 }) }, /x = -0.875: rho = -0.875/],
  [
    { initial: { ...sod, right: { ...sod.right, closure: composite(nasg({ gamma: 2 })) } } },
    /one material/,
  ],
])('refuses %o', async (options, message) => {
  const run = simulate(air, { initial: sod, cells: 8, time: 0.2, ...options });
  await expect(run).rejects.toMatchObject({
    name: 'WaveboundError',
    message: expect.stringMatching(message),
  });
});

test('without WebAssembly the result has the same bits', async () => {
  const options = { ...paperCase('C10'), cells: 16 };
  const withSimd = await simulate(paperClosure, options);
  vi.stubGlobal('WebAssembly', undefined);
  onTestFinished(() => vi.unstubAllGlobals());
  vi.resetModules();
  expect(await (await import('../src/index.js')).simulate(paperClosure, options)).toEqual(withSimd);
});

test('a snapshot is the result of a run to its time', async () => {
  const { snapshots } = await simulate(paperClosure, c10);
  expect(snapshots.map(({ time }) => time)).toEqual(c10.snapshots);
  expect(snapshots[1]).toEqual(
    (await simulate(paperClosure, { ...c10, time: 0.05, snapshots: [] })).profile,
  );
});

test('a run reports progress, and can be cancelled', async () => {
  const controller = new AbortController();
  const onProgress = vi.fn(() => controller.abort());
  const result = await simulate(air, {
    initial: sod,
    cells: 20_000,
    time: 10,
    signal: controller.signal,
    onProgress,
  });
  expect(result.done).toBe(false);
  expect(onProgress).toHaveBeenCalledExactlyOnceWith({
    time: result.time,
    steps: result.steps,
    fraction: result.time / 10,
    done: false,
  });
});

describe('checkpoints', () => {
  async function checkpointAfter(steps, options = c10) {
    const simulation = await createSimulation(paperClosure, options);
    simulation.advance(steps);
    return simulation.checkpoint();
  }

  test.each([0, 1, 17, Infinity])('resuming after %d steps gives the same bits', async (steps) => {
    const resumed = await simulate(paperClosure, { ...c10, resume: await checkpointAfter(steps) });
    expect(resumed).toEqual(await simulate(paperClosure, c10));
  });

  // Never regenerate this file: it stands for the checkpoints that users hold.
  test('version 1 opens', async () => {
    const resume = fs.readFileSync(new URL('version-1.checkpoint', import.meta.url));
    const simulation = await createSimulation(paperClosure, { ...c10, resume });
    expect(simulation.result()).toMatchObject({ steps: 17, done: false, snapshots: { length: 2 } });
    const [resumed, whole] = [await simulation.run(), await simulate(paperClosure, c10)];
    expect(resumed.conservationError).toBeLessThan(1e-14);
    for (const [i, rho] of resumed.profile.rho.entries())
      expect(rho).toBeCloseTo(whole.profile.rho[i], 1);
  });

  test('one of another run, a damaged one and a newer one are refused', async () => {
    const bytes = await checkpointAfter(5);
    const resume = (changes, closure = paperClosure) =>
      simulate(closure, { ...c10, resume: bytes, ...changes });
    const changed = (at, value) => ({ resume: bytes.with(at, value) });
    await expect(resume({ cells: 32 })).rejects.toThrow('cells = 64, not 32');
    await expect(resume({ estimate: 'sharp' })).rejects.toThrow('estimate = "fast", not "sharp"');
    await expect(resume({ initial: sod })).rejects.toThrow('other initial data');
    await expect(resume({}, air)).rejects.toThrow('another closure');
    await expect(resume(changed(900, bytes[900] ^ 1))).rejects.toThrow('damaged');
    await expect(resume(changed(21, 50))).rejects.toThrow('version 2');
    for (const length of [21, 23, 100, bytes.length - 1]) {
      await expect(resume({ resume: bytes.slice(0, length) })).rejects.toThrow('cut short');
    }
    await expect(resume({ resume: new Uint8Array() })).rejects.toThrow('some other file');
  });
});
