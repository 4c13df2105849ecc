import { expect, test } from 'vitest';
import { example, scratch, wavebound } from './support.js';

const still = (closure, state = 'rho: 8930, u: 0, p: 0') =>
  wavebound(['bound', '-', '--json'], {
    stdin: `closure: ${closure}\nleft: { ${state} }\nright: { ${state} }\n`,
  });
const soundOf = async (...args) => JSON.parse((await still(...args)).stdout).lambda3;

test('a preset can be used, changed in part, or have a part replaced', async () => {
  expect(await soundOf('{ material: copper-usup }')).toBeCloseTo(3940, 8);
  expect(await soundOf('{ material: copper-usup, barotropic: { c0: 4000 } }')).toBeCloseTo(4000, 8);
  expect(await soundOf('{ material: copper-usup, barotropic: null }')).toBeLessThan(1e-150);
  const tait = '{ model: tait, B: 8930, n: 4, rho0: 8930 }';
  expect(await soundOf(`{ material: copper-usup, barotropic: ${tait} }`)).toBeCloseTo(2, 10);
  expect(await soundOf('{ material: air, hydro: { gamma: 4 } }', 'rho: 1, u: 0, p: 1')).toBeCloseTo(
    2,
    10,
  );
});

test.each([
  ['{ material: coper-usup }', /unknown material "coper-usup"\. Did you mean "copper-usup"/],
  ['{ material: [air] }', /unknown material a list/],
  ['{ material: air, hydro: { gama: 2 } }', /unknown key "gama"/],
  ['{ material: air, hydro: 3 }', /hydro must be a mapping/],
  ['{ material: air, barotropic: { c0: 1 } }', /model is missing/],
])('%s is refused', async (closure, message) => {
  expect(await still(closure)).toMatchObject({ code: 2, stderr: expect.stringMatching(message) });
});

test('a case names the broken assumptions of both sides', async () => {
  const file = scratch({
    'case.yaml':
      'closure: { material: nitromethane }\nleft: { rho: 900, u: 0, p: -5e9 }\nright: { rho: 2000, u: 0, p: -5e10 }',
  });
  const { code, stderr } = await wavebound(['bound', file('case.yaml')]);
  expect(code).toBe(1);
  expect(stderr).toMatch(/:2: left: .*A\.2.*\n.*:3: right: .*A\.0/);
});

test('models lists the presets with their sources', async () => {
  expect((await wavebound(['models'])).stdout).toMatch(/copper-usup +rho0 = 8930/);
  const { materials } = JSON.parse((await wavebound(['models', '--json'])).stdout);
  expect(materials.find(({ id }) => id === 'water-sg').source).toMatch(/Saurel/);
});

test.each(['jwl', 'copper-impact', 'cold-curves', 'water-air', 'named-laws'])(
  'the example %s is bounded',
  async (name) => {
    expect(await wavebound(['bound', example(`${name}.yaml`)])).toMatchObject({
      code: 0,
      stderr: '',
    });
  },
);
