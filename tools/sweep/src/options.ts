import os from 'node:os';
import { parseArgs } from 'node:util';
import { METHODS, showValue, suggest } from '@ws/core';
import { FAMILIES, TABLES } from './families.js';
import type { SweepOptions } from './sweep.js';

const NAMES = [...FAMILIES, TABLES].map(({ name }) => name);

export const USAGE = `Holds every bound against the exact solver, on seeded random problems.

  --count N        problems in all (default 10000)
  --seed N         (default 1)
  --family NAME    only this family; may be repeated
  --method NAME    only this method; may be repeated
  --audit-every N  checks every N-th solution against the equations (default 100)
  --jobs N         threads (default: one a core)

Families: ${NAMES.join(', ')}. The last runs only by name.
Exits with 1 if a bound is violated, a problem is unsolved, an audit fails or a refusal has no cause.`;

function whole(flag: string, text: string, least: number, most: number): number {
  const value = text.trim() === '' ? Number.NaN : Number(text);
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  throw new Error(`--${flag} ${showValue(text)} must be a whole number in ${least}…${most}.`);
}

function known(flag: string, given: string[] | undefined, names: readonly string[]) {
  const unknown = given?.find((name) => !names.includes(name));
  if (unknown === undefined) return given;
  throw new Error(`Unknown ${flag} ${showValue(unknown)}. ${suggest(unknown, names)}`);
}

/** Undefined if help is asked for. */
export function parseOptions(args: string[]): (SweepOptions & { jobs: number }) | undefined {
  const { values } = parseArgs({
    args,
    options: {
      count: { type: 'string', default: '10000' },
      seed: { type: 'string', default: '1' },
      family: { type: 'string', multiple: true },
      method: { type: 'string', multiple: true },
      'audit-every': { type: 'string', default: '100' },
      jobs: { type: 'string', default: `${os.availableParallelism()}` },
      help: { type: 'boolean', short: 'h' },
    },
  });
  if (values.help) return undefined;
  return {
    count: whole('count', values.count, 1, 2e7),
    seed: whole('seed', values.seed, 0, 2 ** 32 - 1),
    families: known('family', values.family, NAMES),
    methods: known('method', values.method, METHODS),
    auditEvery: whole('audit-every', values['audit-every'], 1, 1e9),
    jobs: whole('jobs', values.jobs, 1, 1024),
  };
}
