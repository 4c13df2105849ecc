import { defineConfig } from 'tsup';

/** The JavaScript of every library; tsup finds this file by looking upward from the package. */
export default defineConfig({
  entry: ['src/index.ts'],
  format: 'esm',
  platform: 'neutral',
  target: 'es2023',
  clean: true,
});
