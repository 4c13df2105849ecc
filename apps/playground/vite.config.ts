import fs from 'node:fs';
import { fileURLToPath } from 'node:url';
import type { PaperTables } from '@ws/reference';
import { defineConfig } from 'vite';

const packages = fileURLToPath(new URL('../../packages', import.meta.url));

/** Nothing but the page's own files, and no code from text. Workers inherit it: see client.ts. */
const POLICY = [
  "default-src 'none'",
  "script-src 'self' 'wasm-unsafe-eval'",
  "worker-src 'self' blob:",
  "style-src 'self'",
  "img-src 'self' data:",
  "base-uri 'none'",
  "form-action 'none'",
].join('; ');

/** The paper's problems without its results and curves, which the page has no use for. */
function paperCases() {
  const file = `${packages}/reference/data/paper-tables.json`;
  const paperTables: PaperTables = JSON.parse(fs.readFileSync(file, 'utf8'));
  const hydro = { model: 'nasg', gamma: paperTables.hydro.gamma };
  return [...paperTables.composite, ...paperTables.elementary].map((problem) => {
    const { name, left, right } = problem;
    const bump = 'c0' in problem ? [{ model: 'bump', c0: problem.c0, ...paperTables.bump }] : [];
    return { name, closure: { hydro, barotropic: bump }, left, right };
  });
}

const rolldownOptions = {
  checks: { bundlerTimings: false, ineffectiveChunkOptimization: false },
};

export default defineConfig({
  base: './',
  // From source, each chunk takes only the modules that it uses.
  resolve: { alias: [{ find: /^@ws\/([\w-]+)$/, replacement: `${packages}/$1/src/index.ts` }] },
  define: { PAPER_CASES: JSON.stringify(paperCases()) },
  worker: { format: 'es', rolldownOptions },
  build: { modulePreload: false, reportCompressedSize: false, rolldownOptions },
  preview: { host: '127.0.0.1' },
  plugins: [
    {
      name: 'content-security-policy',
      apply: 'build',
      transformIndexHtml: (html) =>
        html.replace(
          '<title>',
          `<meta http-equiv="Content-Security-Policy" content="${POLICY}" />\n    $&`,
        ),
    },
  ],
});
