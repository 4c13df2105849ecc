import { expect, it } from 'vitest';
import { brokenImportRule } from '../import-rules.mjs';

it.each([
  ['packages/core/src/index.ts', '@ws/eos-nasg'],
  ['packages/core/src/index.ts', 'node:fs'],
  ['packages/core/src/index.ts', 'yaml'],
  ['packages/kernel/src/batch.ts', '@ws/eos-bump'],
  ['packages/kernel/src/batch.ts', '../../eos-bump/src/index.js'],
  ['packages/eos-bump/src/law.ts', '@ws/kernel'],
  ['packages/unlisted/src/index.ts', '@ws/core'],
])('refuses %s importing %s', (file, specifier) => {
  expect(brokenImportRule(file, specifier)).toBeTypeOf('string');
});

it.each([
  ['packages/kernel/src/wasm/emit.ts', '../batch.js'],
  ['packages/eos-bump/src/law.ts', '@ws/core'],
  ['apps/cli/src/index.ts', '@ws/eos-nasg'],
])('lets %s import %s', (file, specifier) => {
  expect(brokenImportRule(file, specifier)).toBeUndefined();
});
