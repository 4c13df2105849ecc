import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const packages = fileURLToPath(new URL('packages', import.meta.url));

/** Suites that `--mode` selects: on data that the repository may not hold, and with compilers. */
const SUITES = ['shared', 'native'];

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
    testTimeout: 120_000,
    hookTimeout: 120_000,
    maxWorkers: 2,
  },
}));
