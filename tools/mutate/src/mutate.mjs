// Mutation tests of the bounds and the limiters, by Stryker, in a copy of the workspace.
import { spawn } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { exitCodeOf, relaySignals } from '../../scripts/signals.mjs';
import { toolbox } from '../../scripts/toolbox.mjs';
import { filesBelow, packageFolders, root } from '../../scripts/workspace.mjs';
import { withSwitches } from './switches.mjs';

const USAGE = `Changes the bounds and the limiters in small ways, and lists the changes that no test notices.

  npm run mutate -- [TEXT...] [--terms] [--tests TEXT]

  TEXT          only the source files whose path holds it: weak-waves
  --terms       only drop terms and margins
  --tests TEXT  only the test files whose path holds it; may be repeated`;

const SOURCES =
  /^packages\/(core\/src\/(bounds|hydro)\/|scheme1d\/src\/(entropy-|euler-step|formulas\/density))/;
const TESTS = /^packages\/(core|eos-tabulated|scheme1d)\/test\/[\w-]+\.test\.ts$/;
/** All of Stryker's mutators but the one that flips a switch. */
const OTHER_MUTATORS = [
  ...['ArithmeticOperator', 'AssignmentOperator', 'BlockStatement', 'ConditionalExpression'],
  ...['EqualityOperator', 'LogicalOperator', 'MethodExpression', 'UnaryOperator', 'UpdateOperator'],
];
/** These change messages, or crash at once. */
const IDLE_MUTATORS = [
  'ArrayDeclaration',
  'ArrowFunction',
  'ObjectLiteral',
  'OptionalChaining',
  'Regex',
  'StringLiteral',
];

const copy = path.join(root, '.cache', 'mutate');

/**
 * @param {string[]} files
 * @param {RegExp} all
 * @param {string[]} texts
 */
function choose(files, all, texts) {
  const known = files.filter((file) => all.test(file));
  const stray = texts.find((text) => !known.some((file) => file.includes(text)));
  if (stray !== undefined) throw new Error(`"${stray}" is in none of:\n${known.join('\n')}`);
  return known.filter((file) => texts.length === 0 || texts.some((text) => file.includes(text)));
}

/**
 * @param {string[]} files
 * @param {string[]} sources get their switches
 */
function copyWorkspace(files, sources) {
  fs.rmSync(copy, { recursive: true, force: true });
  for (const file of [...files, 'package.json', 'tsconfig.base.json', 'vitest.config.ts']) {
    fs.cpSync(path.join(root, file), path.join(copy, file));
  }
  for (const folder of ['.', ...packageFolders()]) {
    const modules = path.join(root, folder, 'node_modules');
    if (!fs.existsSync(modules) || !fs.existsSync(path.join(copy, folder))) continue;
    fs.symlinkSync(modules, path.join(copy, folder, 'node_modules'), 'junction');
  }
  for (const file of sources.map((source) => path.join(copy, source))) {
    fs.writeFileSync(file, withSwitches(fs.readFileSync(file, 'utf8')));
  }
}

function main() {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      terms: { type: 'boolean' },
      tests: { type: 'string', multiple: true },
      help: { type: 'boolean', short: 'h' },
    },
  });
  if (values.help) return console.log(USAGE);
  const files = ['packages', 'tools/scripts'].flatMap(filesBelow);
  const sources = choose(files, SOURCES, positionals);
  const testFiles = choose(files, TESTS, values.tests ?? []);
  const tools = path.join(toolbox('mutate'), '@stryker-mutator');
  const isNeeded = (/** @type {string} */ file) =>
    !file.endsWith('.test.ts') || testFiles.includes(file);
  copyWorkspace(files.filter(isNeeded), sources);

  const config = {
    inPlace: true,
    testRunner: 'vitest',
    plugins: [pathToFileURL(path.join(tools, 'vitest-runner/dist/src/index.js')).href],
    vitest: { related: false },
    mutate: sources,
    mutator: { excludedMutations: [...IDLE_MUTATORS, ...(values.terms ? OTHER_MUTATORS : [])] },
    disableTypeChecks: false,
    dryRunTimeoutMinutes: 30,
    concurrency: 2,
    reporters: ['progress-append-only', 'clear-text', 'html'],
    clearTextReporter: { logTests: false, reportTests: false },
    htmlReporter: { fileName: path.join(root, '.cache', 'mutation-report.html') },
  };
  fs.writeFileSync(path.join(copy, 'stryker.config.json'), JSON.stringify(config, null, 2));
  const stryker = [path.join(tools, 'core/bin/stryker.js'), 'run'];
  const child = spawn(process.execPath, stryker, { cwd: copy, stdio: 'inherit' });
  relaySignals(child);
  child.on('exit', (code, signal) => process.exit(exitCodeOf(code, signal)));
}

try {
  main();
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 2;
}
