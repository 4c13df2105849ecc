import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const packages = fileURLToPath(new URL('packages', import.meta.url));

/** Suites for `--mode`: on data kept outside, with compilers, on installations, in Chromium. */
const SUITES = ['shared', 'native', 'release', 'browser'];

export default defineConfig(({ mode }) => ({
  resolve: {
    alias: [
      { find: /^@ws\/([\w-]+)$/, replacement: `${packages}/$1/src/index.ts` },
      { find: '@ws/plot/node', replacement: `${packages}/plot/src/node.ts` },
    ],
  },
  test: {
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
  },
}));
