import fs from 'node:fs';
import { expect, test } from 'vitest';
import { example, scratch, wavebound } from './support.js';

const grid = fs.readFileSync(example('tables/van-der-waals.csv'));
const STATES = 'left: { rho: 1, u: 0, p: 14 }\nright: { rho: 0.25, u: 0, p: 2 }\n';

test('a table is found beside its case, bounded and solved', async () => {
  const [bound, exact] = await Promise.all(
    ['bound', 'exact'].map(async (command) =>
      JSON.parse((await wavebound([command, example('table-hydro.yaml'), '--json'])).stdout),
    ),
  );
  expect([exact.left.pattern, exact.right.pattern]).toEqual(['R', 'S']);
  expect(bound.lambda3).toBeGreaterThan(exact.lambda3);
});

test('check passes inside the valid region, and lists and draws the rest', async () => {
  const plot = scratch()('map.svg');
  const args = ['check', example('table-hydro.yaml'), '--runs', '20'];
  const { code, stdout } = await wavebound([...args, '--json', '--plot', plot]);
  expect(code).toBe(0);
  const [loop] = JSON.parse(stdout).tables[0].regions;
  expect(loop).toEqual({
    rule: expect.stringContaining('loop'),
    rho: [expect.closeTo(0.45), expect.closeTo(1.75)],
    y: [0.7, 1],
  });
  expect(fs.readFileSync(plot, 'utf8')).toContain('T, over the whole table');
  expect((await wavebound(args)).stdout).toContain('rho 0.45 to 1.75  T 0.7 to 1');
});

test('a fit reports its residual on standard error', async () => {
  const { code, stderr } = await wavebound(['bound', example('table-cold-curve.yaml')]);
  expect(code).toBe(0);
  expect(stderr).toMatch(/^tables\/noisy-curve.csv: The monotone fit .* \(rms\)/);
});

test.each([
  ['file: t.csv, split: true', 0, ''],
  ['file: t.csv, columns: [rho, T, p, e], units: { T: 1 }', 0, ''],
  ['file: t.csv, units: { p: kPa, rho: kg/m3, e: kJ/kg }', 1, 'but the table ends at T = 0.7'],
  ['file: none.csv', 2, 'none.csv'],
  ['fil: t.csv', 2, 'Did you mean "file"?'],
  [
    'file: small.csv',
    2,
    'case.yaml:1: closure.hydro: small.csv: tabulated: the grid has 2 × 2 nodes',
  ],
])('{ %s } exits with %i', async (keys, expected, message) => {
  const tube = keys.includes('split')
    ? 'left: { rho: 0.3, u: 0, p: 3 }\nright: { rho: 0.25, u: 0, p: 2 }'
    : STATES;
  const at = scratch({
    'case.yaml': `closure: { hydro: { model: tabulated, ${keys} } }\n${tube}`,
    't.csv': keys.includes('split') ? `${grid}`.replace(/^[\d.]+,(0\.\d|1),.*\n/gm, '') : grid,
    'small.csv': 'rho,T,p,e\n1,1,1,1\n2,1,2,1\n1,2,2,2\n2,2,4,2\n',
  });
  const { code, stderr } = await wavebound(['bound', at('case.yaml')]);
  expect(stderr).toContain(message);
  expect(code, stderr).toBe(expected);
});

test('in a list, a faulty table fails only its own case', async () => {
  const entry = (file: string) => ({
    closure: { hydro: { model: 'tabulated', file } },
    left: { rho: 1, u: 0, p: 14 },
    right: { rho: 1, u: 0, p: 13 },
  });
  const at = scratch({
    'cases.json': JSON.stringify({ cases: ['bad', 't'].map(entry) }),
    t: grid,
    bad: 'rho,p\n',
  });
  const [bad, good] = JSON.parse((await wavebound(['bound', at('cases.json'), '--json'])).stdout);
  expect(bad.error).toContain('there is no column for e');
  expect(good.lambdaMax).toBeGreaterThan(6);
});
