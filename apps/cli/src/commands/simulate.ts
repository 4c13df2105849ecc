import { METHODS, suggest } from '@ws/core';
import type { DecimalMark } from '@ws/problem';
import type { Ends } from '@ws/scheme1d';
import { type Command, InvalidArgumentError, Option } from 'commander';
import type { Context } from '../context.js';
import { plotOption } from '../io/plot.js';
import { finiteNumber, type GlobalOptions, interval } from '../options.js';

const ESTIMATES = [...METHODS, 'davis', 'hydroOnly', 'twoRarefaction', 'surrogate'] as const;
export type EstimateName = (typeof ESTIMATES)[number];

/** The library checks the values of those that it shares. */
export interface Options extends GlobalOptions {
  readonly time: number;
  readonly cells: number;
  readonly domain?: readonly [number, number];
  readonly boundaries?: Ends;
  readonly order?: 1 | 2;
  readonly estimate?: readonly EstimateName[];
  readonly cfl?: number;
  readonly maxSteps?: number;
  readonly snapshots?: readonly number[];
  readonly out?: string;
  readonly plot?: string;
  readonly zoom?: readonly [number, number];
  readonly decimal?: DecimalMark;
  readonly json?: boolean;
  readonly checkpoint?: string;
  readonly resume?: string;
}

const listOf =
  <Item>(parse: (text: string) => Item) =>
  (text: string) =>
    text.split(',').map((item) => parse(item.trim()));

function estimateName(text: string): EstimateName {
  const name = ESTIMATES.find(
    (known) => known.toLowerCase() === text.toLowerCase().replaceAll('-', ''),
  );
  if (name) return name;
  throw new InvalidArgumentError(suggest(text, ESTIMATES));
}

function ends(text: string) {
  const [left, right = left, extra] = listOf(String)(text);
  if (extra === undefined) return { left, right };
  throw new InvalidArgumentError('It must be one kind or two, such as wall,outflow.');
}

const EXAMPLES = `
Examples:
  wavebound simulate examples/c10.yaml --time 0.24 --cells 2048 --plot c10.png
  wavebound simulate examples/blast-waves.yaml --time 0.038 --cells 800 --out blast.csv

Ctrl-C saves a checkpoint. To go on, repeat the command with --resume.`;

export function addSimulate(program: Command, context: Context): void {
  program
    .command('simulate')
    .description('run the invariant-domain-preserving scheme in one dimension')
    .argument('<case>', 'a YAML or JSON case file; left and right meet at x = 0')
    .requiredOption('--time <number>', 'the final time', finiteNumber)
    .requiredOption('--cells <count>', 'the number of cells', finiteNumber)
    .option('--domain <low,high>', "the range of x (default: the case's, or -1,1)", interval)
    .option(
      '--boundaries <kinds>',
      "outflow, wall or periodic, or left,right (default: the case's, or outflow)",
      ends,
    )
    .option('--order <1|2>', '1 is the graph viscosity alone (default: 2)', finiteNumber)
    .option(
      '--estimate <names>',
      `the wave speed, or several to compare: ${ESTIMATES.join(', ')} (default: fast)`,
      listOf(estimateName),
    )
    .option('--cfl <number>', 'the fraction of the longest safe step (default: 0.9)', finiteNumber)
    .option('--max-steps <count>', 'fail a run that needs more steps (default: 1e7)', finiteNumber)
    .option(
      '--snapshots <times>',
      'earlier times for --plot, and for --out as F-1.csv, F-2.csv, …',
      listOf(finiteNumber),
    )
    .option('--out <file>', 'write the final profile as CSV; - for standard output')
    .addOption(plotOption('the profiles, with the exact ones of a Riemann problem,'))
    .option('--zoom <low,high>', 'a range of x that --plot enlarges', interval)
    .addOption(
      new Option(
        '--decimal <mark>',
        "the decimal mark in the case's profile (default: detected)",
      ).choices(['point', 'comma']),
    )
    .option('--json', 'print JSON')
    .option(
      '--checkpoint <file>',
      "where Ctrl-C saves the run (default: the case's name with .checkpoint)",
    )
    .option('--resume <file>', 'go on from a checkpoint of the same command')
    .addHelpText('after', EXAMPLES)
    .action(async (file: string, _, command: Command) => {
      const { simulateFile } = await import('../simulate/simulate-file.js');
      await simulateFile(context, file, command.optsWithGlobals());
    });
}
