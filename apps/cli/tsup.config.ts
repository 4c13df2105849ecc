import { defineConfig } from 'tsup';

/** Splitting keeps each `import()` in a file of its own, which loads only when it is needed. */
export default defineConfig({
  entry: ['src/index.ts'],
  format: 'esm',
  platform: 'node',
  target: 'node20',
  splitting: true,
  clean: true,
});
