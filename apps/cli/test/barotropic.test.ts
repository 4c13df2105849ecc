import fs from 'node:fs';
import { expect, test } from 'vitest';
import { example, scratch, wavebound } from './support.js';

const isothermal = example('isothermal.yaml');
const WATER_AIR = `
left: { rho: 1010, u: 0, closure: { barotropic: { model: tait, B: 3e8, n: 7.15, rho0: 1000 } } }
right: { rho: 1.2, u: 0, p: 1e5, closure: { hydro: { model: nasg, gamma: 1.4 } } }`;

test('a barotropic fluid is compared, checked and exported', async () => {
  for (const file of [isothermal, scratch({ 'c.yaml': WATER_AIR })('c.yaml')]) {
    const { rows } = JSON.parse((await wavebound(['compare', file, '--json'])).stdout);
    expect(rows.slice(0, 4).map(({ fallsShort }) => fallsShort)).toEqual(Array(4).fill(false));
    const check = ['check', file, '--json', '--runs', '20', '--plot', scratch()('c.svg')];
    const report = JSON.parse((await wavebound(check)).stdout);
    expect(report.ok).toBe(true);
    expect(report.problems.judged).toBeGreaterThan(0);
    expect((await wavebound(['export', file])).stdout).toContain('void wavebound_bounds(');
  }
});

test('its table of states needs no pressure, and a wrong one is refused', async () => {
  const bound = (file, stdin) => wavebound(['bound', file, '--states', '-'], { stdin });
  const { lambda1, lambda3 } = JSON.parse(
    (await wavebound(['bound', isothermal, '--json'])).stdout,
  );
  const wanted = `lambda1,lambda3,lambdaMax\n${lambda1},${lambda3},${lambda3}\n`;
  expect((await bound(isothermal, 'rhoL,uL,rhoR,uR\n1,0,0.125,0')).stdout).toBe(wanted);
  expect((await bound(isothermal, 'rhoL,uL,rhoR,uR,pR\n1,0,0.125,0,0.125')).stdout).toBe(wanted);
  expect((await bound(isothermal, 'rhoL,uL,pL,rhoR,uR\n1,0,2,0.125,0')).stderr).toContain(
    ':2: left: p = 2, but this barotropic fluid has p = 1 at rho = 1.',
  );
  const two = scratch({ 'c.yaml': WATER_AIR })('c.yaml');
  expect((await bound(two, 'rhoL,uL,rhoR,uR,pR\n1000,0,1,0,1e5')).code).toBe(0);
  expect((await bound(two, 'rhoL,uL,rhoR,uR\n1000,0,1,0')).stderr).toContain('phR is missing');
});

test.each([
  ['model: nasg, gamma: 1', 'leave hydro out and give barotropic alone'],
  ['model: gruneisen, rho0: 1, Gamma0: 0', 'leave hydro out and give barotropic alone'],
  ['model: formula, pressure: 4*rho', 'write barotropic in place of hydro'],
  ['model: nasg, gamma: 0.5', undefined],
])('the hydro law { %s } says what to write instead', async (law, remedy) => {
  const text = fs.readFileSync(isothermal, 'utf8').replace(/barotropic: .*/, `hydro: { ${law} }`);
  const { code, stderr } = await wavebound(['bound', scratch({ 'c.yaml': text })('c.yaml')]);
  expect(code).toBe(2);
  if (remedy) expect(stderr).toContain(remedy);
  else expect(stderr).not.toContain('barotropic fluid');
});
