import { expect, test } from 'vitest';
import { expectNewPluginToWork } from './installation.js';
import { asRepository, CHECKOUT, run, temporaryFolders } from './support.js';

const emptyFolder = temporaryFolders();

test('a checkout writes a plugin that works outside it', async () => {
  const folder = emptyFolder('with a space');
  await expectNewPluginToWork(folder, CHECKOUT, 'hydro', `${folder}/plugin`);
});

test('new members of the workspace pass its checks at once', async () => {
  const repository = await asRepository(emptyFolder('repository'));
  const npm = (...args) => run(repository, ['npm', 'run', '-s', ...args], { CI: 'true' });
  // The shortest and the longest name, since the formatter's line breaks depend on it.
  const plugins = { hydro: 'x', barotropic: 'w'.repeat(40) };
  for (const [role, name] of Object.entries(plugins)) {
    await run(`${repository}/docs`, [...CHECKOUT, 'new', name, '--role', role]);
  }
  const folders = Object.values(plugins).map((name) => `packages/eos-${name}`);
  expect(await npm('test', '--', ...folders)).toMatch(/Tests +4 passed/);
  for (const check of ['lint', 'typecheck', 'check:imports', 'check:manifests']) await npm(check);
  for (const folder of folders) {
    const bound = await npm('start', '--', 'bound', `${folder}/case.yaml`, '--plugin', folder);
    expect(bound).toMatch(/lambdaMax +\d/);
  }
});
