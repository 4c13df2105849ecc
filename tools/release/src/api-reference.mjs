// Builds the API reference from the doc comments, by default into docs/api/.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { toolbox } from '../../scripts/toolbox.mjs';
import { root } from '../../scripts/workspace.mjs';
import { entryPoints } from './entries.mjs';

const out = path.resolve(process.argv[2] ?? path.join(root, 'docs', 'api'));
const scratch = path.join(root, '.cache', 'reference');
fs.rmSync(scratch, { recursive: true, force: true });
fs.mkdirSync(scratch, { recursive: true });

// One stub for each entry point gives its pages the name that users import.
const stubs = entryPoints().map(({ specifier }, i) => {
  const stub = path.join(scratch, `${i}.ts`);
  fs.writeFileSync(stub, `/** @module ${specifier} */\nexport * from '${specifier}';\n`);
  return stub;
});
const tsconfig = path.join(scratch, 'tsconfig.json');
fs.writeFileSync(tsconfig, JSON.stringify({ extends: '../../tsconfig.json', include: ['*.ts'] }));

const { status } = spawnSync(
  process.execPath,
  [
    ...[path.join(toolbox('release'), 'typedoc/bin/typedoc'), ...stubs, '--tsconfig', tsconfig],
    ...['--out', out, '--name', 'wavebound', '--readme', 'none', '--disableSources'],
    // typedoc would empty the folder, which may be anyone's.
    ...['--cleanOutputDir', String(!process.argv[2]), '--validation.notExported', 'false'],
    ...['--logLevel', 'Warn'],
  ],
  { cwd: root, stdio: 'inherit' },
);
if (status === 0) console.log(path.join(out, 'index.html'));
process.exitCode = status ?? 1;
