import os from 'node:os';
import { threeDigits } from './measure.js';
import { measureUnit } from './unit.js';

const SUITES: Record<string, () => Promise<{ run(): Promise<void> | void }>> = {
  bounds: () => import('./suites/bounds.js'),
  exact: () => import('./suites/exact.js'),
  materials: () => import('./suites/materials.js'),
  tables: () => import('./suites/tables.js'),
  sharp: () => import('./suites/sharp.js'),
  stream: () => import('./suites/stream.js'),
};

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SUITES);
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
