import fs from 'node:fs';
import { paperTables } from '@ws/reference';
import { describe, expect, test } from 'vitest';
import { describeReport, summarise } from '../src/paper/report.js';
import { recomputeTables } from '../src/paper/tables.js';
import { example, fromRoot, scratch, wavebound } from './support.js';

const c10 = example('c10.yaml');
const json = async (...args) => JSON.parse((await wavebound([...args, '--json'])).stdout);
const GAS = 'closure: { hydro: { model: nasg, gamma: 1.4 } }';

describe('exact', () => {
  test("the examples have the paper's patterns", async () => {
    const patterns = ({ left, right }) => [left.pattern, right.pattern];
    const printed = paperTables.composite.map((one) => [one.leftPattern, one.rightPattern]);
    expect((await json('exact', example('paper-composite.yaml'))).map(patterns)).toEqual(printed);
    for (const n of [10, 11, 12]) {
      expect(patterns(await json('exact', example(`c${n}.yaml`)))).toEqual(printed[n - 1]);
    }
    const elementary = await json('exact', example('paper-elementary.yaml'));
    expect(elementary.map((one) => patterns(one).join(''))).toEqual(
      paperTables.elementary.map((one) => one.hydroPattern),
    );
  });

  test('a profile is sampled at the centres of the cells', async () => {
    const { stdout } = await wavebound(['exact', c10, '--time=2', '--cells=4', '--domain=-6,2']);
    const [header, ...rows] = stdout
      .trim()
      .split('\n')
      .map((line) => line.split(','));
    expect(header).toEqual(['x', 'rho', 'u', 'p', 'ph', 'e']);
    expect(rows.map(([x]) => x)).toEqual(['-5', '-3', '-1', '1']);
    const densities = [0, 2, 3].map((i) => Number(rows[i][1]));
    expect(densities).toEqual([0.95, expect.closeTo(1.52577, 4), expect.closeTo(2.6382, 4)]);
  });

  test('files and JSON go together, and the default time keeps the waves inside', async () => {
    const at = scratch();
    const result = await json(
      'exact',
      example('water-air.yaml'),
      '--out',
      at('a.csv'),
      '--plot',
      at('a.svg'),
    );
    expect(Object.keys(result).sort()).toEqual([
      'lambda1',
      'lambda3',
      'left',
      'pStar',
      'right',
      'uStar',
      'vacuum',
    ]);
    const rows = fs.readFileSync(at('a.csv'), 'utf8').trim().split('\n');
    expect([rows.length, rows[1].split(',')[1], rows[1000].split(',')[1]]).toEqual([
      1001,
      '1000',
      '50',
    ]);
    expect(fs.readFileSync(at('a.svg'), 'utf8')).toContain('>water-air.yaml at t = 0.0003<');
  });

  test('a side may be a vacuum, which bound refuses', async () => {
    const at = scratch({
      'own.yaml': `left: { rho: 0 }\nright: { rho: 1, u: 0, p: 1, ${GAS} }`,
      'bad.yaml': `${GAS}\nleft: { rho: 0, u: 0, p: 1 }\nright: { rho: 1, u: 0, p: 1 }`,
    });
    const front = 5 * Math.sqrt(1.4);
    expect((await json('exact', example('vacuum.yaml'))).lambda3).toBeCloseTo(front, 9);
    expect((await json('exact', at('own.yaml'))).lambda1).toBeCloseTo(-front, 9);
    expect((await wavebound(['exact', at('bad.yaml')])).stderr).toMatch(
      /:2: left: .* the pressure 1/,
    );
    const refused = await wavebound(['bound', example('vacuum.yaml')]);
    expect(refused).toMatchObject({ code: 1, stderr: expect.stringMatching(/rho must be > 0/) });
  });

  test.each([
    [['--time=0'], /must be > 0/],
    [['--cells=2.5'], /whole number/],
    [['--domain=1,-1'], /rising order/],
    [['--plot=a.pdf'], /\.svg or \.png/],
    [['--out=-', '--json'], /not both/],
  ])('%j is bad usage', async (args, message) => {
    const result = await wavebound(['exact', c10, ...args]);
    expect(result).toMatchObject({ code: 2, stdout: '', stderr: expect.stringMatching(message) });
  });
});

describe('compare', () => {
  test('prints the table and draws the figure', async () => {
    const at = scratch();
    const { code, stdout } = await wavebound(['compare', c10, '--plot', at('a.png')]);
    expect(code).toBe(0);
    expect(stdout).toMatch(/general +-4\.34614 +3\.075869 +4\.34614 +\+55\.2% +\+182%\n/);
    expect(stdout).toMatch(/not guaranteed\n +davis .*FALLS SHORT/);
    expect(fs.readFileSync(at('a.png')).toString('latin1', 1, 4)).toBe('PNG');
  });

  test('gives the reason for each missing row, and exits with 1 if no bound is left', async () => {
    const { code, stdout } = await wavebound(['compare', example('vacuum.yaml')]);
    expect(code).toBe(1);
    expect(stdout).toMatch(/exact +-1\.183216.*\nfast, general.*rho must be > 0/s);
  });

  test('gives JSON for a list', async () => {
    const results = await json('compare', example('paper-composite.yaml'));
    expect(results[9]).toMatchObject({
      name: 'C10',
      exact: { lambdaMax: expect.closeTo(2.46349, 4) },
    });
    const short = results.flatMap(({ rows }) => rows.filter((row) => row.fallsShort));
    expect(new Set(short.map((row) => row.guaranteed))).toEqual(new Set([false]));
  });
});

describe('paper', () => {
  test('reproduces the tables and writes the figures', async () => {
    const at = scratch();
    const report = await json('paper', '--out', at('new/figures'));
    expect(report).toMatchObject({ ok: true, total: 1557, corrected: 3, mismatched: 0 });
    expect(fs.readdirSync(at('new/figures'))).toEqual(['c10.svg', 'c11.svg', 'c12.svg']);
  });

  test('notices each kind of wrong value', () => {
    const tables = structuredClone(paperTables);
    tables.elementary = tables.elementary.slice(0, 4);
    tables.elementary[1].runs[0].exact.lambda3 = '1.75226';
    tables.elementary[1].runs[0].general.overshoot = '+78.5%';
    tables.elementary[1].runs[3].hydro.deviation = '<0.01%';
    tables.composite[9].leftWave[1].G = '-3.283';
    tables.composite[9].rightPattern = 'R';
    tables.composite[2].c0Max = '0.00875';
    const report = summarise(recomputeTables(tables));
    expect(report).toMatchObject({ ok: false, mismatched: 6 });
    expect(describeReport(report)).toContain('6 (!) do not match');
  });
});

test('a solution inside a table is found, although a trial state lies beyond it', async () => {
  const file = fromRoot('apps/cli/test/fixtures/inside.yaml');
  const { pStar } = JSON.parse((await wavebound(['exact', file, '--json'])).stdout);
  expect(pStar).toBeCloseTo(2.4101, 4);
});
