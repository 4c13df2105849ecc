import fs from 'node:fs';
import { expect, test } from 'vitest';
import { example, scratch, wavebound } from './support.js';

test('both materials of a case are checked', async () => {
  const { code, stdout } = await wavebound([
    'check',
    example('water-air.yaml'),
    '--json',
    '--runs',
    '5',
  ]);
  const { ok, checks } = JSON.parse(stdout);
  expect([code, ok]).toEqual([0, true]);
  expect(new Set(checks.map(({ subject }) => subject.split(':')[0]))).toEqual(
    new Set(['left', 'right']),
  );
});

test('a pass says that it rests on samples, and what it could not judge', async () => {
  const file = scratch({
    'case.yaml': `closure: { hydro: { model: gruneisen, rho0: 1, Gamma0: 0.5 } }
left: { rho: 1, u: 1, ph: 0.01 }
right: { rho: 1, u: -1, ph: 0.01 }`,
  });
  const run = (...more) => wavebound(['check', file('case.yaml'), '--runs', '4', ...more]);
  const { basis, problems } = JSON.parse((await run('--json')).stdout);
  expect(basis).toBe('samples');
  // No density stops the given collision.
  expect(problems.unjudged).toBeGreaterThan(0);
  expect(problems.judged + problems.unjudged).toBe(9);
  expect((await run()).stdout).toMatch(
    new RegExp(
      `rests on samples.*\\n.* ${problems.judged} Riemann problems. ${problems.unjudged} could not be judged`,
    ),
  );
});

test('a faulty plugin fails, with a counterexample', async () => {
  const file = scratch({
    'case.yaml': 'closure: { hydro: { model: nasg, gamma: 1.4 }, barotropic: { model: wrong } }',
    'wrong.mjs': `import { ALL_VOLUMES, defineBarotropic } from '@ws/core';
      export default defineBarotropic({ name: 'wrong', contract: 1, description: '', parameters: {},
        create: () => ({ domain: ALL_VOLUMES, pressure: (v) => -v, energy: (v) => v * v, slope: () => 1, maxSlope: () => 1 }) });`,
  });
  const { code, stdout } = await wavebound([
    'check',
    file('case.yaml'),
    '--runs',
    '5',
    '--plugin',
    file('wrong.mjs'),
  ]);
  expect(code).toBe(1);
  expect(stdout).toMatch(/wrong fails .*\n.*\n +counterexample: /);
});

test('--plot draws each material with the rules that bound it', async () => {
  const file = scratch({
    'case.yaml': `closure: { hydro: { model: nasg, gamma: 1.4, b: 0.5 } }
left: { rho: 1, u: 0, ph: 1 }
right: { rho: 1, u: 0, ph: 1, closure: { hydro: { model: nasg, gamma: 3, pInf: 2 } } }`,
  });
  const plot = ['--runs', '1', '--plot', file('map.svg')];
  expect(await wavebound(['check', file('case.yaml'), ...plot])).toMatchObject({ code: 0 });
  expect(fs.readFileSync(file('map.svg'), 'utf8')).toMatch(
    /hold: nasg; nasg<.*refused by nasg: .*covolume.*left: p<.*right: p \+ pInf/s,
  );
  expect(await wavebound(['check', example('list.yaml'), ...plot])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('--plot takes one case'),
  });
});

test('a formula is checked by proof, on its domain or in a box', async () => {
  const dense = (domain) => `closure:
  hydro: { model: formula, pressure: 0.0125*(e + 3*rho)/(v - 1/3) - 3*rho^2${domain} }
left: { rho: 0.7, u: 0.01, p: 1.02 }
right: { rho: 0.7, u: 0, p: 1.02 }`;
  const file = scratch({ 'good.yaml': dense(', domain: { rho: [0, 3] }'), 'pole.yaml': dense('') });
  const run = (name, ...more) => wavebound(['check', file(name), '--runs', '1', ...more]);
  expect(await run('good.yaml', '--plot', file('map.svg'))).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/refuted .*convex \(around the states.*fast applies at every/s),
  });
  expect(fs.readFileSync(file('map.svg'), 'utf8')).toContain('isentropes are convex');
  expect(await run('pole.yaml')).toMatchObject({
    code: 1,
    stdout: expect.stringMatching(/At rho = 3, .*\n +pressure, column \d+: this has a pole/),
  });
  const boxed = JSON.parse((await run('pole.yaml', '--json', '--box', 'rho=:2,e=0:10')).stdout);
  expect(boxed).toMatchObject({ ok: true, basis: 'proof' });
  expect(boxed.checks[0].proof.box).toEqual({ rho: [0, 2], e: [0, 10] });
  expect((await run('pole.yaml', '--box', 'rho=1')).code).toBe(2);
});
