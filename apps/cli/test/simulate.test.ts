import fs from 'node:fs';
import { expect, test, vi } from 'vitest';
import { example, scratch, wavebound } from './support.js';

const GAS = 'closure: { hydro: { model: nasg, gamma: 1.4 } }\n';
const STATE = 'rho: 1, u: 0, p: 1';
const simulate = (file, ...args) =>
  wavebound(['simulate', file, '--time', '0.1', '--cells', '40', ...args]);
const rowsOf = (csv) =>
  csv
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => line.split(',').map(Number));

test('the JSON agrees with the profile and the exact solution', async () => {
  const at = scratch();
  const { code, stdout } = await simulate(
    example('c10.yaml'),
    '--json',
    '--domain=-1,2',
    '--out',
    at('a.csv'),
  );
  const exact = await wavebound([
    'exact',
    example('c10.yaml'),
    '--time',
    '0.1',
    '--cells',
    '40',
    '--domain=-1,2',
  ]);
  const csv = fs.readFileSync(at('a.csv'), 'utf8');
  const error = rowsOf(csv).reduce(
    (sum, row, i) => sum + Math.abs(row[1] - rowsOf(exact.stdout)[i][1]),
    0,
  );
  expect(code).toBe(0);
  expect(csv).toMatch(/^x,rho,u,p,ph,e\n-0.9625,/);
  const result = JSON.parse(stdout);
  expect(result).toMatchObject({
    estimate: 'fast',
    boundViolations: 0,
    l1ErrorRho: expect.closeTo((error * 3) / 40, 12),
  });
  expect(result.steps).toBeGreaterThan(2);
  expect(result.conservationError).toBeLessThan(1e-14);
});

test.each([
  ['blast-waves.yaml', '0.038'],
  ['pulse.yaml', '0.3'],
  ['copper-impact.yaml', '1e-4'],
  ['table-hydro.yaml', '0.05'],
])('%s stays in the invariant domain', async (name, time) => {
  const { stdout, stderr } = await simulate(example(name), '--json', '--time', time);
  expect(stderr).toBe('');
  expect(JSON.parse(stdout)).toMatchObject({
    boundViolations: 0,
    conservationError: expect.closeTo(0, 13),
  });
});

test('two pieces have an exact solution, but not between walls', async () => {
  const at = scratch({
    'a.yaml': `${GAS}domain: [2, 4]\npieces: [{ until: 3, ${STATE} }, { rho: 0.125, u: 0, p: 0.1 }]`,
  });
  const errorOf = async (...args) =>
    JSON.parse((await simulate(...args, '--json')).stdout).l1ErrorRho;
  expect(await errorOf(at('a.yaml'))).toBeCloseTo(await errorOf(example('sod.yaml')), 10);
  expect(await errorOf(at('a.yaml'), '--boundaries', 'wall,outflow')).toBeNull();
});

test('a written profile is initial data, and snapshots are numbered', async () => {
  const at = scratch({ 'again.yaml': `${GAS}profile: a-2.csv` });
  await simulate(example('sod.yaml'), '--snapshots', '0,0.05', '--out', at('a.csv'));
  const again = rowsOf((await simulate(at('again.yaml'), '--time', '0', '--out', '-')).stdout);
  const written = rowsOf(fs.readFileSync(at('a-2.csv'), 'utf8'));
  expect(again).toEqual(written.map((row) => row.map((value) => expect.closeTo(value, 13))));
  expect(fs.readdirSync(at()).sort()).toEqual(['a-1.csv', 'a-2.csv', 'a.csv', 'again.yaml']);
});

test('--decimal settles an ambiguous profile', async () => {
  const at = scratch({
    'a.yaml': `${GAS}profile: a.csv`,
    'a.csv': 'x;rho;u;p\n-1;1,250;0;1\n1;1,250;0;1',
  });
  expect((await simulate(at('a.yaml'))).stderr).toContain('--decimal comma');
  const { stdout } = await simulate(at('a.yaml'), '--decimal', 'comma', '--out', '-');
  expect(rowsOf(stdout)[0][1]).toBe(1.25);
});

test('several estimates share one figure', async () => {
  const at = scratch();
  const names = ['general', 'surrogate', 'hydroOnly'];
  const { stdout } = await simulate(
    example('c11.yaml'),
    '--estimate',
    `${names}`,
    '--json',
    '--plot',
    at('a.svg'),
    '--zoom',
    '0,0.5',
  );
  expect(JSON.parse(stdout).runs.map(({ estimate }) => estimate)).toEqual(names);
  for (const name of ['exact', ...names])
    expect(fs.readFileSync(at('a.svg'), 'utf8')).toContain(name);
});

test('two signals leave one checkpoint, from which the run ends as if uninterrupted', async () => {
  const at = scratch();
  const run = (...args) => simulate(example('c11.yaml'), '--cells', '200', '--json', ...args);
  const others = process.listeners('SIGINT');
  const signal = () => {
    for (const listener of process.listeners('SIGINT'))
      if (!others.includes(listener)) listener('SIGINT');
  };
  // One signal after the first step, and another while the file is being written.
  let now = 0;
  vi.spyOn(performance, 'now').mockImplementation(() => {
    now += 20;
    if (now === 100) signal();
    return now;
  });
  const { rename } = fs.promises;
  vi.spyOn(fs.promises, 'rename').mockImplementationOnce((...args) => {
    signal();
    return rename(...args);
  });
  const stopped = await run('--checkpoint', at('run.checkpoint'));
  vi.restoreAllMocks();

  expect(stopped).toMatchObject({ code: 130, stdout: '' });
  expect(stopped.stderr).toMatch(
    /after \d steps.\nTo go on, repeat the command with --resume .*run.checkpoint/,
  );
  expect(fs.readdirSync(at())).toEqual(['run.checkpoint']);
  expect(await run('--resume', at('run.checkpoint'), '--out', at('a.csv'))).toEqual(
    await run('--out', at('b.csv')),
  );
  expect(fs.readFileSync(at('a.csv'), 'utf8')).toBe(fs.readFileSync(at('b.csv'), 'utf8'));
});

test.each([
  [`pieces: [{ ${STATE} }, { ${STATE} }]`, 2, /a.yaml:2: piece 1: until is missing/],
  [
    `pieces: [{ until: 1, ${STATE} }, { until: 0, ${STATE} }]`,
    2,
    /piece 2: until = 0 must .* above 1/,
  ],
  ['pieces: [{ rho: 1, u: 0, p: -1 }]', 1, /a.yaml:2: piece 1: p = -1/],
  [`pieces: [{ ${STATE} }]\nprofile: a.csv`, 2, /in one way/],
  [
    `pieces: [{ ${STATE} }]\nboundaries: wal\ndomain: [1, 0]`,
    2,
    /:3: .*"wall".*\n.*:4: domain must/,
  ],
  ['profile: unsorted.csv', 2, /unsorted.csv:3: x = -1 comes after x = 1/],
  ['profile: negative.csv', 1, /negative.csv:3: rho = -1/],
  ['profile: short.csv', 2, /short.csv:1: .*the column u is missing/],
  ['profile: none.csv', 2, /no such file/],
  [`left: { ${STATE} }`, 2, /right is missing/],
])('refuses %s', async (text, code, message) => {
  const at = scratch({
    'a.yaml': GAS + text,
    'unsorted.csv': 'x,rho,u,p\n1,1,0,1\n-1,1,0,1\n',
    'negative.csv': 'x,rho,u,p\n-1,1,0,1\n1,-1,0,1\n',
    'short.csv': 'x,rho,p\n-1,1,1\n1,1,1\n',
  });
  expect(await simulate(at('a.yaml'))).toEqual({
    code,
    stdout: '',
    stderr: expect.stringMatching(message),
  });
});

test.each([
  ['water-air.yaml', [], /one material/],
  ['sod.yaml', ['--order', '3'], /order = 3 must be 1 or 2/],
  ['sod.yaml', ['--estimate', 'surogate'], /"surrogate"/],
  ['sod.yaml', ['--time', '1e12', '--out', '/no/such/a.csv'], /folder does not exist/],
  ['pulse.yaml', ['--out', example('pulse.csv')], /overwrite the input/],
  ['sod.yaml', ['--resume', example('sod.yaml')], /some other file/],
  ['list.yaml', ['--out', '-'], /takes one case/],
])('refuses %s with %j', async (name, args, message) => {
  expect(await simulate(example(name), ...args)).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(message),
  });
});

test('other commands say that pieces are for simulate', async () => {
  expect((await wavebound(['bound', example('blast-waves.yaml')])).stderr).toMatch(
    /:7: only simulate takes pieces/,
  );
  expect((await wavebound(['check', example('pulse.yaml'), '--runs', '2'])).code).toBe(0);
});

test('violations fail a guaranteed method, and no other estimate', async () => {
  // The plugin understates every speed, and vouches for itself.
  const at = scratch({
    'slow.mjs': `import { defineHydro } from '@ws/core';
      import { nasg } from '@ws/eos-nasg';
      const { formulas, fluxIsSublinear, closedForms, ...gas } = nasg({ gamma: 1.4 });
      export default defineHydro({ name: 'slow', contract: 1, description: '', parameters: {}, create: () => ({
        ...gas,
        soundSpeedSquared: () => 0.09,
        closedForms: { ...closedForms, shockSpeedSquared: () => 0.09, shockSpeed: () => 0.3 },
      }) });`,
    'slow.yaml': `closure: { hydro: { model: slow } }\nleft: { ${STATE} }\nright: { rho: 0.125, u: 0, p: 0.1 }`,
  });
  const run = (estimate) =>
    simulate(
      at('slow.yaml'),
      '--plugin',
      at('slow.mjs'),
      '--order=1',
      '--cfl=0.6',
      '--time=0.05',
      '--json',
      `--estimate=${estimate}`,
    );
  const [guaranteed, customary] = [await run('fast'), await run('davis')];
  expect(guaranteed.stderr).toMatch(
    /boundViolations = \d+, but must be 0 with the guaranteed method fast/,
  );
  for (const { stdout } of [guaranteed, customary])
    expect(JSON.parse(stdout).boundViolations).toBeGreaterThan(0);
  expect([guaranteed.code, customary.code]).toEqual([1, 0]);
});
