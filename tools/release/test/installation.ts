/** What must work however wavebound was installed. */
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { root } from '../../scripts/workspace.mjs';
import { CHECKOUT, INSTALLED, run } from './support.js';

const CASE = ['case.yaml', '--json'];
/** A command that is not listed here is run with --help. */
const ARGUMENTS = {
  bound: CASE,
  check: [...CASE, '--runs', '4'],
  compare: ['case.yaml'],
  exact: CASE,
  export: ['case.yaml', '--lang', 'c'],
  models: ['--json'],
  paper: [],
  simulate: ['case.yaml', '--time', '0.05', '--cells', '40', '--out', '-'],
};

/** Writes a plugin into `folder`, and follows the printed commands up to a bound. */
export async function expectNewPluginToWork(cwd, wavebound, role, folder) {
  const args = ['new', `my-${role}`, '--role', role, '--dir', folder];
  const steps = (await run(cwd, [...wavebound, ...args])).match(/(?<=^ {2}).*/gm).join('\n');
  // A missing command must not make npx fetch one.
  const output = await run(cwd, ['bash', '-ec', steps], { npm_config_yes: 'false' });
  expect(output).toMatch(/Tests +2 passed.*lambdaMax +\d/s);
  expect(fs.existsSync(path.join(folder, 'dist/index.d.ts'))).toBe(true);
}

/** @param project returns the folder in which wavebound is installed. */
export function testInstallation(project, role) {
  const installed = (...args) => run(project(), [...INSTALLED, ...args]);
  const inCheckout = (...args) => run(project(), [...CHECKOUT, ...args]);

  test('every command answers as in the checkout', async () => {
    const commands = (await installed('--help')).split('Commands:')[1].split('\n\n')[0];
    const names = commands.match(/(?<=^ {2})(?!help)[a-z]\S*/gm);
    expect(names).toEqual(expect.arrayContaining(['bound', 'check', 'models', 'new']));
    for (const name of names) {
      const args = [name, ...(ARGUMENTS[name] ?? ['--help'])];
      expect(await installed(...args), name).toBe(await inCheckout(...args));
    }
  });

  test('a table of states is bounded', async () => {
    const args = ['bound', 'case.yaml', '--states', path.join(root, 'examples/states.csv')];
    expect(await installed(...args)).toBe(await inCheckout(...args));
  });

  test('a PNG is drawn, with its text', async () => {
    const args = ['check', 'case.yaml', '--runs', '1', '--plot'];
    await installed(...args, 'installed.png');
    await inCheckout(...args, 'checkout.png');
    const read = (name) => fs.readFileSync(path.join(project(), name));
    expect(read('installed.png').equals(read('checkout.png'))).toBe(true);
  });

  test('a lone plugin file imports @ws packages', async () => {
    const source = `import { defineHydro } from '@ws/core';
      import { nasg } from '@ws/eos-nasg';
      export const air = defineHydro({ name: 'air', contract: 1, description: '', parameters: {}, create: () => nasg({ gamma: 1.4 }) });`;
    fs.writeFileSync(path.join(project(), 'air.mjs'), source);
    expect(await installed('models', '--plugin', 'air.mjs')).toContain('air (hydro)');
  });

  test(`a new ${role} plugin works from its folder, and by name once it is packed`, async () => {
    const folder = `${project()}-plugin`;
    await expectNewPluginToWork(project(), INSTALLED, role, folder);
    await run(folder, ['npm', 'pack']);
    const name = `wavebound-eos-my-${role}`;
    await run(project(), ['npm', 'install', path.join(folder, `${name}-0.1.0.tgz`)]);
    const args = ['check', path.join(folder, 'case.yaml'), '--json', '--plugin', name];
    expect(JSON.parse(await installed(...args)).ok).toBe(true);
  });
}
