// The plugins are taken from the page, and loaded by the built command.
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { anyLawCases, anyLaws } from '@ws/reference';
import { describe, expect, test } from 'vitest';
import { codeBlocks } from '../../../tools/scripts/examples.mjs';
import { fromRoot, scratch } from './support.js';

const blocks = codeBlocks(fs.readFileSync(fromRoot('docs/tutorial.md'), 'utf8'));
const node = (script, args, input?) =>
  execFileSync(process.execPath, [fromRoot(script), ...args], {
    cwd: fromRoot(''),
    encoding: 'utf8',
    input,
  });

describe.each([
  ['hard-spheres', 'src/index.ts', ['hard-spheres']],
  ['van-der-waals', 'van-der-waals.mjs', ['dense-gas', 'liquid-in-tension']],
])('%s', (model, file, laws) => {
  const { code } = blocks.find(({ flags }) => flags.includes(`file=${file}`));

  test('is a whole plugin in at most 20 formatted lines', () => {
    const format = ['format', '--stdin-file-path=plugin.ts'];
    expect(node('node_modules/@biomejs/biome/bin/biome', format, code)).toBe(code);
    expect(code.trimEnd().split('\n').length).toBeLessThanOrEqual(20);
  });

  test('bounds the reference problems, and the weak ones closely', () => {
    const problems = anyLawCases.filter(({ law }) => laws.includes(law));
    const cases = problems.map(({ law, left, right }) => ({
      ...{ left, right },
      closure: { hydro: { model, ...anyLaws[law].constants } },
    }));
    const at = scratch({ 'law.mjs': code, 'cases.json': JSON.stringify({ cases }) });
    const args = ['bound', at('cases.json'), '--json', '--plugin', at('law.mjs')];
    const bounds = JSON.parse(node('apps/cli/dist/index.js', args));
    expect(bounds).toHaveLength(20 * laws.length);

    const sides = problems.flatMap(({ left, right, expected, strength }, i) => [
      { strength, ratio: (bounds[i].lambda1 - left.u) / (expected.lambda1 - left.u) },
      { strength, ratio: (bounds[i].lambda3 - right.u) / (expected.lambda3 - right.u) },
    ]);
    expect(sides.filter(({ ratio }) => !(ratio > 1 - 1e-4))).toEqual([]);
    const weak = sides.filter(({ strength }) => strength === 0.01);
    expect(weak.filter(({ ratio }) => ratio < 1.02).length / weak.length).toBeGreaterThanOrEqual(
      0.9,
    );
  });
});

test('a plugin takes the place of a named law, but not of a basic model or of another plugin', () => {
  const plugin = (name, gamma) => `import { defineHydro } from '@ws/core';
export const law = defineHydro({ name: '${name}', contract: 2, description: 'Gas', parameters: {}, pressure: '${gamma - 1}*rho*e' });`;
  const state = { rho: 1, u: 0, p: 1 };
  const at = scratch({
    'a.mjs': plugin('tillotson', 4),
    'b.mjs': plugin('tillotson', 9),
    'c.mjs': plugin('nasg', 4),
    'case.json': JSON.stringify({
      closure: { hydro: { model: 'tillotson' } },
      left: state,
      right: state,
    }),
  });
  function bound(...plugins) {
    const flags = plugins.flatMap((file) => ['--plugin', at(file)]);
    const command = [
      fromRoot('apps/cli/dist/index.js'),
      'bound',
      at('case.json'),
      '--json',
      ...flags,
    ];
    return spawnSync(process.execPath, command, { encoding: 'utf8' });
  }
  expect(JSON.parse(bound('a.mjs').stdout).lambda3).toBeCloseTo(2, 9);
  for (const second of ['b.mjs', 'c.mjs'])
    expect(bound('a.mjs', second).stderr).toMatch(/already registered/);
});
