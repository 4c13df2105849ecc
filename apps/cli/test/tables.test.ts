import fs from 'node:fs';
import { expect, test } from 'vitest';
import { FILES } from '../../../packages/problem/test/table-files.js';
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

const ALUMINIUM = '2600 -2.5\n2700 0\n2850 4.55\n3050 12.25\n3300 24.5\n3600 43.75\n';

function withCurve(text: string, keys = '') {
  return scratch({
    'case.yaml': `closure:
  hydro: { model: nasg, gamma: 2 }
  barotropic: { model: tabulated, file: t.dat, ${keys} }
left: { rho: 2750, u: 10, ph: 1e9 }
right: { rho: 2750, u: -10, ph: 1e9 }`,
    't.dat': text,
  })('case.yaml');
}

test.each([
  ['# rho P\n(kg/m3) (GPa)', ''],
  ['# rho P\n# (kg/m3) (GPa)', ''],
  ['Den(kg/m3) Stress(GPa)', 'columns: { rho: 1, p: 2 }'],
])('the units in %j reach the bound', async (header, keys) => {
  const file = withCurve(`${header}\n${ALUMINIUM}`, keys);
  const { stdout, stderr } = await wavebound(['bound', file, '--json']);
  expect([JSON.parse(stdout).lambdaMax, stderr]).toEqual([expect.closeTo(5522.6, 1), '']);
});

test('a modulus is not taken for the pressure', async () => {
  const text = 'rho(kg/m3) K(GPa) P_300\n2600 60 -2.5e9\n2700 76 0\n2850 93 4.55e9\n';
  const { code, stderr } = await wavebound(['bound', withCurve(text)]);
  expect(code).toBe(2);
  expect(stderr).toMatch(/t.dat:1: p is ambiguous: it may be "K\(GPa\)" or "P_300".* columns: /);
});

test.each([['bound'], ['exact'], ['compare'], ['check', '--runs', '5']])(
  '%s warns once of mbar',
  async (command, ...flags) => {
    const file = withCurve(`rho(kg/m3) P(mbar)\n${ALUMINIUM}`);
    const { code, stderr } = await wavebound([command, file, ...flags]);
    expect([code, stderr.match(/t.dat:1: p is read in "mbar"/g)?.length]).toEqual([0, 1]);
  },
);

test('check prints the columns, the units and the ranges that it read', async () => {
  const file = withCurve(`# rho P\n# (-) (GPa)\n${ALUMINIUM}`, 'units: { rho: kg/m3 }');
  const { stdout } = await wavebound(['check', file, '--runs', '5']);
  expect(stdout).toMatch(/rho +column 1, "rho" +kg\/m3, from units +2600 to 3600\n/);
  expect(stdout).toMatch(
    /p +column 2, "P" +GPa, from line 2 +-2.5 to 43.75, or -2.5e\+9 to 4.375e\+10 Pa/,
  );
  const { tables } = JSON.parse((await wavebound(['check', file, '--runs', '5', '--json'])).stdout);
  expect(tables[0].read).toMatchObject({ file: 't.dat', format: 'delimited', warnings: [] });
  expect(tables[0].read.columns[1]).toEqual({
    ...{ quantity: 'p', column: 2, label: 'P', unit: 'GPa', unitFrom: 'header', unitLine: 2 },
    ...{ range: [-2.5, 43.75], convertedRange: [-2.5e9, 43.75e9] },
  });
});

test.each([
  ['sesame', 'GPa', [1e9, 4e9]],
  ['sesame-ascii2', 'GPa', [-0.25e9, 11.75e9]],
  ['aneos', 'GPa', [-0.25e9, 11.75e9]],
  ['swift', 'Pa', [-0.25e9, 11.75e9]],
] as const)('check does so for the format %s', async (format, unit, convertedRange) => {
  const { stdout } = await wavebound(['check', withCurve(FILES[format]), '--runs', '5', '--json']);
  const { read } = JSON.parse(stdout).tables[0];
  expect(read.format).toBe(format);
  expect(read.columns[2]).toMatchObject({
    quantity: 'p',
    unit,
    unitFrom: 'format',
    convertedRange,
  });
});

test('states in other units than those of a table are refused', async () => {
  const file = withCurve(`rho(kg/m3) P(GPa)\n${ALUMINIUM}`);
  const run = (units: string) =>
    wavebound(['bound', file, '--states', '-'], {
      stdin: `# units: ${units}\nrhoL,uL,phL,rhoR,uR,phR\n2750,10,1e9,2750,-10,1e9\n`,
    });
  expect(await run('g/cc, km/s, GPa')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining(
      ':1: rhoL is in "g/cc", but the table t.dat puts the closure in SI',
    ),
  });
  expect((await run('kg/m3, m/s, Pa')).stdout).toContain(',5522.');
});

test('simulate says that the units of a profile are not converted', async () => {
  const at = scratch({
    'case.yaml': 'closure: { hydro: { model: nasg, gamma: 1.4 } }\nprofile: p.csv\ndomain: [0, 1]',
    'p.csv': '# pressure in GPa\nx,rho,u,p\n0,1,0,1\n1,1,0,2\n',
  });
  const { stderr } = await wavebound([
    'simulate',
    at('case.yaml'),
    '--time',
    '0.01',
    '--cells',
    '8',
  ]);
  expect(stderr).toContain('p.csv: the units (GPa) are not converted');
});
