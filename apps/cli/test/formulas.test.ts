import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { census } from '@ws/reference';
import { expect, test } from 'vitest';
import { example, fromRoot, scratch, wavebound } from './support.js';

const radiation = example('radiation.yaml');
const json = async (...args) => JSON.parse((await wavebound([...args, '--json'])).stdout);
const caseOf = (closure, thermal = 'p: 1') =>
  scratch({
    'c.yaml': `closure: ${closure}\nleft: { rho: 1, u: 0, ${thermal} }\nright: { rho: 1.1, u: 0, ${thermal} }`,
  })('c.yaml');

test('the published problems are read as formulas, and bounded', async () => {
  const cases = census.map(({ name, formula }) => ({ name, ...formula }));
  const bounds = await json('bound', scratch({ 'c.json': JSON.stringify({ cases }) })('c.json'));
  const failed = census.filter(({ formula: { left, right }, expected }, i) => {
    const least = 1 - expected.tolerance;
    return !(
      (bounds[i].lambda1 - left.u) / (expected.lambda1 - left.u) >= least &&
      (bounds[i].lambda3 - right.u) / (expected.lambda3 - right.u) >= least
    );
  });
  expect(failed.map(({ name }) => name)).toEqual([]);
});

test.each([
  ['/free', '/*free', 'pressure, column 25: expected a number', '*'],
  ['a*rho^2', 'a*roh^2', 'pressure, column 34: unknown name "roh". Did you mean "rho"?', 'roh'],
])('the built command marks the mistake %s → %s', (from, to, problem, marked) => {
  const input = fs.readFileSync(example('dense-gas.yaml'), 'utf8').replace(from, to);
  const command = [fromRoot('apps/cli/dist/index.js'), 'bound', '-'];
  const { status, stdout, stderr } = spawnSync(process.execPath, command, {
    input,
    encoding: 'utf8',
  });
  const [message, formula, marks, ...rest] = stderr.split('\n');
  expect([status, stdout, rest]).toEqual([2, '', ['']]);
  expect(message).toContain(`:6: closure.hydro: formula: ${problem}`);
  expect(formula.slice(marks.indexOf('^'), marks.length)).toBe(marked);
});

test('a state at which the formula fails is marked in it', async () => {
  const file = caseOf('{ hydro: { model: formula, pressure: e*sqrt(1.05 - rho) } }', 'e: 1');
  const { code, stderr } = await wavebound(['bound', file]);
  expect(code).toBe(1);
  expect(stderr).toMatch(/c.yaml:3: right: .*\n {2}e\*sqrt\(1.05 - rho\)\n {4}\^{4}\n/);
});

test('general says that it hands over to fast', async () => {
  const { stdout } = await wavebound(['bound', example('dense-gas.yaml'), '--method', 'general']);
  expect(stdout).toMatch(/^note +.*from the method fast/m);
});

test('a table of states may give T, and a row outside the domain is named', async () => {
  const stdin = 'rhoL,uL,TL,rhoR,uR,TR\n1,0,2,0.125,0,0.8\n1,0,2,1,0,-1\n';
  const args = ['bound', radiation, '--states', '-', '--keep-going'];
  const { code, stdout, stderr } = await wavebound(args, { stdin });
  const [, row, empty] = stdout.split('\n');
  const { lambda1, lambda3 } = await json('bound', radiation);
  expect(row.split(',').map(Number)).toEqual(
    [lambda1, lambda3, lambda3].map((speed) => expect.closeTo(speed, 9)),
  );
  expect([code, empty]).toEqual([1, ',,']);
  expect(stderr).toMatch(/^standard input:3: right: T = -1/);
});

test('a profile in T is simulated as the same one in p', async () => {
  const closure = '{ hydro: { model: formula, pressure: rho*T, energy: 2.5*T } }';
  const at = scratch({
    'T.csv': 'x,rho,u,T\n-1,1,0,2\n1,2,0,2\n',
    'p.csv': 'x,rho,u,p\n-1,1,0,2\n1,2,0,4\n',
    'T.yaml': `closure: ${closure}\nprofile: T.csv`,
    'p.yaml': `closure: ${closure}\nprofile: p.csv`,
  });
  const run = (name) => wavebound(['simulate', at(name), '--time=0.1', '--cells=8', '--out=-']);
  const [inT, inP] = [await run('T.yaml'), await run('p.yaml')];
  expect([inT.code, inT.stdout.trim().split('\n').length]).toEqual([0, 9]);
  expect(inT.stdout).toBe(inP.stdout);
});

test('compare solves a dense gas', async () => {
  const at = scratch();
  const args = ['compare', example('dense-gas.yaml'), '--plot', at('a.svg')];
  const { code, stdout } = await wavebound(args);
  expect(code).toBe(0);
  expect(stdout).toMatch(/^ *exact +-0\.55\d+ +0\.83\d+/m);
  expect(stdout).toMatch(/^general, iterated: .*from the method fast/m);
  expect(fs.readFileSync(at('a.svg'), 'utf8')).not.toContain('NaN');
});

test('compare shows the bounds where there is no exact solution', async () => {
  const dense = fs.readFileSync(example('dense-gas.yaml'), 'utf8');
  const parting = 'left: { rho: 1.5, u: -1, p: 1.2 }\nright: { rho: 1.5, u: 1, p: 1.2 }';
  const at = scratch({ 'case.yaml': dense.replace(/^left:.*/ms, parting) });
  const args = ['compare', at('case.yaml'), '--plot', at('a.svg')];
  const { code, stdout } = await wavebound(args);
  expect(code).toBe(1);
  expect(stdout).toMatch(/^ {2}fast +-\d\.\d+ +\d\.\d+/m);
  expect(stdout).toMatch(/^exact.*: .*spinodal/m);
  expect(fs.readFileSync(at('a.svg'), 'utf8')).not.toContain('NaN');
});

test('a barotropic part is solved alike from its pressure and from its energy', async () => {
  const solve = (part) =>
    json(
      'exact',
      caseOf(
        `{ hydro: { model: nasg, gamma: 1.4 }, barotropic: { model: formula, ${part} } }`,
        'ph: 1',
      ),
    );
  const [fromPressure, fromEnergy] = [await solve('pressure: rho^2'), await solve('energy: rho')];
  expect(fromEnergy.pStar).toBeGreaterThan(2);
  expect(fromPressure.pStar).toBeCloseTo(fromEnergy.pStar, 8);
});

test("models lists the kinds of parameter, and a plugin's formula", async () => {
  const plugin = `import { defineHydro } from '@ws/core';
    export const gas = defineHydro({ name: 'gas', contract: 2, description: 'A gas', parameters: {},
      pressure: 'e/\\n  free', where: { free: 'v - b' }, constants: { b: 0.5 },
      domain: { rho: [0, '1/b'], e: [1, null] } });`;
  const { stdout } = await wavebound(['models', '--plugin', scratch({ 'a.mjs': plugin })('a.mjs')]);
  expect(stdout).toMatch(/^ {2}helmholtz +a formula +optional.*\n {2}where +\{ name: formula \}/m);
  const lines = ['pressure = e/ free', 'free = v - b', 'b = 0.5', '0 < rho < 1/b', '1 < e'];
  expect(stdout).toContain(['gas (hydro): A gas', ...lines].join('\n    '));
});
