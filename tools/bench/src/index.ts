import os from 'node:os';
import { threeDigits } from './measure.js';
import { measureUnit } from './unit.js';

const SUITES: Record<string, () => Promise<{ run(): Promise<void> | void }>> = {
  bounds: () => import('./suites/bounds.js'),
  exact: () => import('./suites/exact.js'),
  formulas: () => import('./suites/formulas.js'),
  materials: () => import('./suites/materials.js'),
  tables: () => import('./suites/tables.js'),
  sharp: () => import('./suites/sharp.js'),
  scheme: () => import('./suites/scheme.js'),
  'scheme-composite': () => import('./suites/scheme-composite.js'),
  'scheme-laws': () => import('./suites/scheme-laws.js'),
  'scheme-large': () => import('./suites/scheme-large.js'),
  playground: () => import('./suites/playground.js'),
  stream: () => import('./suites/stream.js'),
};

/** These take minutes, and run only by name. */
const LONG = ['scheme-composite', 'scheme-laws', 'scheme-large'];

const named = process.argv.slice(2);
const chosen =
  named.length > 0 ? named : Object.keys(SUITES).filter((name) => !LONG.includes(name));
try {
  const unknown = chosen.find((name) => !Object.hasOwn(SUITES, name));
  if (unknown)
    throw new Error(`Unknown suite "${unknown}". Known: ${Object.keys(SUITES).join(', ')}.`);
  console.log(
    `${os.cpus()[0]?.model}, Node ${process.version}, B = ${threeDigits(measureUnit())} ns`,
  );
  for (const name of chosen) {
    console.log(`\n${name}`);
    await (await SUITES[name]!()).run();
  }
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 2;
}
