import fs from 'node:fs';
import { composite, METHODS, waveSpeedBounds } from '@ws/core';
import { bump } from '@ws/eos-bump';
import { nasg } from '@ws/eos-nasg';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { formatNumber } from '../src/format.js';
import { example, fromRoot, scratch, wavebound } from './support.js';

const C10 = example('c10.yaml');
const closure = composite(nasg({ gamma: 1.4 }), bump({ c0: 0.1, rho0: 1, epsilon: 0.01 }));
const left = { rho: 0.95, u: 0.944406, ph: 1 };
const right = { rho: 1.55, u: -0.52673, ph: 0.9 };
const HEADER = 'rhoL,uL,phL,rhoR,uR,phR\n';
const GOOD = '1,0,1,0.125,0,0.1\n';
const stream = (stdin, ...args) => wavebound(['bound', C10, '--states', '-', ...args], { stdin });

function expectRow(line, { lambda1, lambda3, lambdaMax }) {
  expect(line.split(',').map(Number)).toEqual(
    [lambda1, lambda3, lambdaMax].map((x) => expect.closeTo(x, 9)),
  );
}

describe('one case', () => {
  test.each(METHODS)('%s gives the library result in full', async (method) => {
    const { code, stdout } = await wavebound(['bound', C10, '--json', '--method', method]);
    expect([code, JSON.parse(stdout)]).toEqual([
      0,
      waveSpeedBounds(closure, left, right, { method }),
    ]);
  });

  test.each([
    ['--tolerance', '0.1', { tolerance: 0.1 }],
    ['--max-iterations', '1', { maxIterations: 1 }],
  ])('%s is passed on', async (flag, value, options) => {
    const bounds = (more) =>
      waveSpeedBounds(
        composite(nasg({ gamma: 1.4 }), bump({ c0: 0.01, rho0: 1, epsilon: 0.01 })),
        left,
        right,
        { method: 'iterated', ...more },
      );
    const stdin = fs.readFileSync(C10, 'utf8').replace('c0: 0.1', 'c0: 0.01');
    const { stdout } = await wavebound(
      ['bound', '-', '--json', '--method', 'iterated', flag, value],
      { stdin },
    );
    expect(JSON.parse(stdout)).toEqual(bounds(options));
    expect(bounds(options)).not.toEqual(bounds({}));
  });

  test('printed bounds are rounded outward', async () => {
    const { stdout } = await wavebound(['bound', C10]);
    const printed = Object.fromEntries(stdout.split('\n').map((line) => line.split(/ +/)));
    const { lambda1, lambda3 } = waveSpeedBounds(closure, left, right);
    expect(Number(printed.lambda1)).toBeLessThanOrEqual(lambda1);
    expect(Number(printed.lambda3)).toBeGreaterThanOrEqual(lambda3);
    fc.assert(
      fc.property(fc.double({ noNaN: true, noDefaultInfinity: true }), (x) => {
        const [low, high] = [Number(formatNumber(x, 'down')), Number(formatNumber(x, 'up'))];
        return low <= x && x <= high && high - low <= 2.1e-6 * Math.abs(x);
      }),
      { numRuns: 2000 },
    );
  });

  test.each([
    [['bound'], /missing required argument/],
    [['bond', C10], /Did you mean bound/],
    [['bound', 'absent.yaml'], /absent.yaml: cannot be read: there is no such file/],
    [['bound', example('')], /it is a folder/],
    [['bound', C10, '--method', 'fats'], /Did you mean "fast"/],
    [['bound', C10, '--tolerance', 'x'], /finite number/],
    [['bound', C10, '--out', example('absent/x')], /folder does not exist/],
    [['bound', example('list.yaml'), '--states', '-'], /takes one case/],
  ])('bad usage %#', async (args, message) => {
    expect(await wavebound(args)).toEqual({
      code: 2,
      stdout: '',
      stderr: expect.stringMatching(message),
    });
  });
});

test('a list keeps its order and survives a failure', async () => {
  const stdin = fs
    .readFileSync(example('list.yaml'), 'utf8')
    .replace('rho: 1, u: -4', 'rho: -1, u: -4');
  const { code, stdout } = await wavebound(['bound', '-', '--json'], { stdin });
  expect(code).toBe(1);
  expect(JSON.parse(stdout)).toEqual([
    expect.objectContaining({ name: 'cold collision', method: 'fast' }),
    { name: 'vacuum forms', error: expect.stringMatching(/:10: left: rho = -1/) },
    expect.objectContaining({ method: 'fast' }),
  ]);
});

describe('--states', () => {
  test.each(METHODS)('%s keeps rows aligned across batches', async (method) => {
    const speeds = Array.from({ length: 1100 }, (_, i) => i / 100 - 5);
    const { code, stdout } = await stream(
      HEADER + speeds.map((u) => `1,${u},1,0.5,${u},2`).join('\n'),
      '--method',
      method,
    );
    const [header, ...lines] = stdout.trim().split('\n');
    expect([code, header, lines.length]).toEqual([0, 'lambda1,lambda3,lambdaMax', 1100]);
    for (const i of [0, 511, 512, 1024, 1099]) {
      const u = speeds[i];
      expectRow(
        lines[i],
        waveSpeedBounds(closure, { rho: 1, u, ph: 1 }, { rho: 0.5, u, ph: 2 }, { method }),
      );
    }
  });

  test('takes p and e, each with the closure of its side', async () => {
    const file = scratch({
      'c.yaml': `${fs.readFileSync(C10, 'utf8').replace(/right.*/, '')}right: { closure: { hydro: { model: nasg, gamma: 3 } } }`,
    });
    const { stdout } = await wavebound(['bound', file('c.yaml'), '--states', '-'], {
      stdin: 'rhoL,uL,pL,rhoR,uR,eR\n1,0,5,2,0,3',
    });
    const other = composite(nasg({ gamma: 3 }));
    expectRow(
      stdout.split('\n')[1],
      waveSpeedBounds(closure, { rho: 1, u: 0, p: 5 }, { rho: 2, u: 0, e: 3, closure: other }),
    );
  });

  test('stops before a row outside the domain, or leaves it empty', async () => {
    const input = `${HEADER}${GOOD}\n1,0,1,-2,0,1\n${GOOD}`;
    const stopped = await stream(input);
    const [header, row] = stopped.stdout.split('\n');
    expect(stopped).toEqual({
      code: 1,
      stdout: `${header}\n${row}\n`,
      stderr: expect.stringContaining(':4: right: rho = -2'),
    });
    expect(await stream(input, '--keep-going')).toMatchObject({
      code: 1,
      stdout: `${header}\n${row}\n,,\n${row}\n`,
    });
  });

  test('a total pressure that is too low is named as given', async () => {
    const result = await stream('rhoL,uL,pL,rhoR,uR,pR\n1,0,-50,1,0,5', '--keep-going');
    expect(result).toMatchObject({
      code: 1,
      stdout: expect.stringMatching(/Max\n,,\n$/),
      stderr: expect.stringContaining(':2: left: p = -50 gives ph'),
    });
  });

  test.each([
    ['1,0,1,-2,0,1', 1],
    ['1,0,NaN,1,0,1', 2],
  ])('%s leaves an earlier file as it was', async (row, code) => {
    const file = scratch({ 'out.csv': 'earlier' });
    expect((await stream(HEADER + GOOD.repeat(5000) + row, '--out', file('out.csv'))).code).toBe(
      code,
    );
    expect([fs.readdirSync(file()), fs.readFileSync(file('out.csv'), 'utf8')]).toEqual([
      ['out.csv'],
      'earlier',
    ]);
  });

  test('writes through a link, but never over its input', async () => {
    const file = scratch({ 'in.csv': HEADER + GOOD, 'out.csv': '' });
    const writeTo = (name) => {
      fs.symlinkSync(file(name), file(`link-${name}`));
      return wavebound(['bound', C10, '--states', file('in.csv'), '--out', file(`link-${name}`)]);
    };
    expect(await writeTo('in.csv')).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('overwrite the input'),
    });
    expect(await writeTo('out.csv')).toEqual({ code: 0, stdout: '', stderr: '' });
    expect(fs.readFileSync(file('out.csv'), 'utf8')).toBe((await stream(HEADER + GOOD)).stdout);
    expect(fs.readFileSync(file('in.csv'), 'utf8')).toBe(HEADER + GOOD);
  });

  test('shows progress on a terminal', async () => {
    const { stderr } = await wavebound(['bound', C10, '--states', example('states.csv')], {
      isTTY: true,
    });
    expect(stderr).toContain('100%  5 rows');
  });
});

test('the published schema is current: npm start -s -- models --schema > schema/case.schema.json', async () => {
  const published = fs.readFileSync(fromRoot('schema/case.schema.json'), 'utf8');
  expect(JSON.parse(published)).toEqual(
    JSON.parse((await wavebound(['models', '--schema'])).stdout),
  );
});

test('models, --help and --version', async () => {
  expect((await wavebound(['models'])).stdout).toMatch(/nasg \(hydro\).*\n +gamma +> 1 +required/);
  expect(await wavebound(['--help'])).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('bound'),
  });
  expect(await wavebound(['--version'])).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/^\d+\.\d+\.\d+/),
  });
});
