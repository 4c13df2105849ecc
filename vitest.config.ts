import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const packages = fileURLToPath(new URL('packages', import.meta.url));

/** Suites for `--mode`: on data kept outside, with compilers, on installations, in Chromium. */
const SUITES = ['shared', 'native', 'release', 'browser'];

/** These replace modules or globals. */
const MOCKING = [
  'packages/kernel/test/stencil.test.ts',
  'packages/scheme1d/test/simulation.test.ts',
  'apps/cli/test/simulate.test.ts',
  'tools/scripts/test/command-line.test.ts',
];

export default defineConfig(({ mode }) => {
  const resolve = {
    alias: [
      { find: /^@ws\/([\w-]+)$/, replacement: `${packages}/$1/src/index.ts` },
      { find: '@ws/plot/node', replacement: `${packages}/plot/src/node.ts` },
    ],
  };
  const test = {
    include: [
      `{packages,apps,tools}/*/test/**/*.${SUITES.includes(mode) ? `${mode}.` : ''}test.ts`,
    ],
    exclude: [
      '**/node_modules/**',
      ...SUITES.filter((name) => name !== mode).map((name) => `**/*.${name}.test.ts`),
    ],
    setupFiles: ['tools/scripts/seed-properties.mjs'],
    testTimeout: mode === 'release' ? 900_000 : 120_000,
    hookTimeout: mode === 'release' ? 900_000 : 120_000,
    maxWorkers: 2,
  };
  if (mode !== 'quick') return { resolve, test };
  // For `npm test`, the files that mock nothing share their modules, which saves a third of its time.
  const projects = [
    { ...test, name: 'sharing', isolate: false, exclude: [...test.exclude, ...MOCKING] },
    { ...test, name: 'mocking', include: MOCKING },
  ];
  return {
    test: {
      maxWorkers: test.maxWorkers,
      projects: projects.map((own) => ({ resolve, test: own })),
    },
  };
});
