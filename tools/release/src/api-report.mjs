// Writes the public API into api/, one file for each entry point. With --check it only compares.
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { commandLine } from '../../scripts/command-line.mjs';
import { toolbox } from '../../scripts/toolbox.mjs';
import { root, toolEnv } from '../../scripts/workspace.mjs';
import { entryPoints } from './entries.mjs';

const { CompilerState, Extractor, ExtractorConfig } = createRequire(import.meta.url)(
  path.join(toolbox('release'), '@microsoft/api-extractor'),
);
const committed = path.join(root, 'api');
const scratch = path.join(root, '.cache', 'api');
const fresh = path.join(scratch, 'fresh');
const entries = entryPoints();

/** @param {(typeof entries)[number]} entry */
function configOf({ folder, types }) {
  const { compilerOptions } = JSON.parse(
    fs.readFileSync(path.join(root, 'tsconfig.base.json'), 'utf8'),
  );
  return ExtractorConfig.prepare({
    packageJsonFullPath: path.join(folder, 'package.json'),
    configObject: {
      projectFolder: folder,
      mainEntryPointFilePath: types,
      compiler: { overrideTsconfig: { compilerOptions, files: [types] } },
      newlineKind: 'lf',
      apiReport: {
        enabled: true,
        reportFileName: 'report',
        reportFolder: scratch,
        reportTempFolder: scratch,
        // Types that users meet only through an export are promises too.
        includeForgottenExports: true,
      },
    },
  });
}

fs.rmSync(scratch, { recursive: true, force: true });
fs.mkdirSync(fresh, { recursive: true });
const compilerState = CompilerState.create(configOf(entries[0] ?? process.exit(1)), {
  additionalEntryPoints: entries.map(({ types }) => types),
});
for (const entry of entries) {
  const { succeeded } = Extractor.invoke(configOf(entry), {
    compilerState,
    localBuild: true,
    messageCallback(/** @type {{ logLevel: string, handled: boolean }} */ message) {
      message.handled = message.logLevel !== 'error';
    },
  });
  if (!succeeded) throw new Error(`The API of ${entry.specifier} could not be read.`);
  const report = fs.readFileSync(path.join(scratch, 'report.api.md'), 'utf8');
  const code = report.slice(report.indexOf('```ts') + 5, report.lastIndexOf('```'));
  const declarations = execFileSync(
    ...commandLine('biome', ['format', '--stdin-file-path=api.d.ts']),
    {
      cwd: root,
      env: toolEnv,
      encoding: 'utf8',
      input: code.replace(/^ *\/\/.*\n/gm, ''),
    },
  ).trim();
  fs.writeFileSync(
    path.join(fresh, `${entry.specifier.replace('@ws/', '').replaceAll('/', '.')}.md`),
    `# ${entry.specifier}\n\nWritten by \`npm run api\`.\n\n\`\`\`ts\n${declarations}\n\`\`\`\n`,
  );
}

if (process.argv.includes('--check')) {
  const diff = ['--no-pager', 'diff', '--no-index', '--exit-code', committed, fresh];
  if (spawnSync('git', diff, { stdio: 'inherit' }).status !== 0) {
    console.error('The public API differs from api/. If that is meant, run: npm run api');
    process.exit(1);
  }
} else {
  fs.rmSync(committed, { recursive: true, force: true });
  fs.cpSync(fresh, committed, { recursive: true });
}
console.log(`api/ holds the API of ${entries.length} entry points.`);
