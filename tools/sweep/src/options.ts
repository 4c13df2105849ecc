import os from 'node:os';
import { parseArgs } from 'node:util';
import { METHODS, showValue, suggest } from '@ws/core';
import { ALL_FAMILIES, groupOf } from './families/index.js';
import type { SweepOptions } from './sweep.js';

const NAMES = ALL_FAMILIES.map(({ name }) => name);

export const USAGE = `Holds every bound against the exact solver, on seeded random problems.

  --count N          problems in all (default 10000)
  --seed N           (default 1)
  --family NAME      only this family, or those named NAME:…; may be repeated
  --method NAME      only this method; may be repeated
  --optimise         spends the problems on searches for the least bound/exact
  --audit-every N    checks every N-th solution against the equations (default 100)
  --certify-every N  judges general and iterated on every N-th problem of a formula (default 50)
  --out FOLDER       writes each finding there as a case file, with its tables
  --case NAME        only draws this problem of a plain sweep, such as mild-1-42
  --jobs N           threads (default: one a core)

Families: ${NAMES.join(', ')}. The last runs only by name.
Exits with 1 if a bound is violated, a problem is unsolved, an audit fails or a refusal has no cause.
Ctrl-C reports the problems so far, and exits with 130.`;

export interface Options extends SweepOptions {
  readonly optimise: boolean;
  readonly out?: string;
  readonly case?: string;
  readonly jobs: number;
}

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
export function parseOptions(args: string[]): Options | undefined {
  const { values } = parseArgs({
    args,
    options: {
      count: { type: 'string', default: '10000' },
      seed: { type: 'string', default: '1' },
      family: { type: 'string', multiple: true },
      method: { type: 'string', multiple: true },
      'audit-every': { type: 'string', default: '100' },
      'certify-every': { type: 'string', default: '50' },
      optimise: { type: 'boolean', default: false },
      out: { type: 'string' },
      case: { type: 'string' },
      jobs: { type: 'string', default: `${os.availableParallelism()}` },
      help: { type: 'boolean', short: 'h' },
    },
  });
  if (values.help) return undefined;
  return {
    count: whole('count', values.count, 1, 2e7),
    seed: whole('seed', values.seed, 0, 2 ** 32 - 1),
    families: known('family', values.family, [...NAMES, ...ALL_FAMILIES.map(groupOf)]),
    methods: known('method', values.method, METHODS),
    auditEvery: whole('audit-every', values['audit-every'], 1, 1e9),
    certifyEvery: whole('certify-every', values['certify-every'], 1, 1e9),
    optimise: values.optimise,
    out: values.out,
    case: values.case,
    jobs: whole('jobs', values.jobs, 1, 1024),
  };
}
