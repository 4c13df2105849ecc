import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const packages = fileURLToPath(new URL('packages', import.meta.url));

/** `--mode shared` selects the suite that reads data which the repository may not hold. */
export default defineConfig(({ mode }) => ({
  resolve: {
    alias: [
      { find: /^@ws\/([\w-]+)$/, replacement: `${packages}/$1/src/index.ts` },
      { find: '@ws/plot/node', replacement: `${packages}/plot/src/node.ts` },
    ],
  },
  test: {
    include: [`{packages,apps,tools}/*/test/**/*.${mode === 'shared' ? 'shared.' : ''}test.ts`],
    exclude: ['**/node_modules/**', ...(mode === 'shared' ? [] : ['**/*.shared.test.ts'])],
    setupFiles: ['tools/scripts/seed-properties.mjs'],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    maxWorkers: 2,
  },
}));
