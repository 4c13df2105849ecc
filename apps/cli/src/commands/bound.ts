import {
  type BoundOptions,
  type Bounds,
  checkBoundOptions,
  METHODS,
  WaveboundError,
  waveSpeedBounds,
} from '@ws/core';
import { type Command, Option } from 'commander';
import type { StreamOptions } from '../bound-states.js';
import type { Context } from '../context.js';
import { formatNumber, formatTable } from '../format.js';
import { finiteNumber, type GlobalOptions } from '../options.js';

interface Options extends GlobalOptions, BoundOptions, Partial<StreamOptions> {
  readonly json?: boolean;
}

/** Lower bounds are rounded down and upper bounds up, so that the printed ones hold too. */
function describe(bounds: Bounds): string {
  return formatTable(
    Object.entries(bounds)
      .filter(([, value]) => value !== undefined)
      .map(([key, value]) => {
        const direction = /^lambda1$|Low/.test(key) ? 'down' : 'up';
        return [key, typeof value === 'number' ? formatNumber(value, direction) : String(value)];
      }),
  );
}

async function bound(context: Context, file: string, options: Options): Promise<void> {
  const { states, method, tolerance, maxIterations } = options;
  const boundOptions = { method, tolerance, maxIterations };
  checkBoundOptions(boundOptions);
  if (states === undefined && (options.decimal || options.keepGoing)) {
    throw new WaveboundError('input', '--decimal and --keep-going apply only with --states.');
  }
  if (file === '-' && states === '-') {
    throw new WaveboundError('input', 'Standard input can give the case or the states, not both.');
  }
  const { caseHost, loadCases, onlyCase, reportCases } = await import('../cases.js');
  const host = await caseHost(context, options);

  if (states !== undefined) {
    const { boundStates } = await import('../bound-states.js');
    const { closures } = onlyCase(
      await loadCases(file, host, { states: 'ignored' }),
      file,
      '--states',
    );
    return boundStates(context, closures, boundOptions, {
      ...options,
      states,
      inputs: [file, states],
    });
  }
  return reportCases(context, await loadCases(file, host), {
    ...options,
    inputs: [file],
    solve: ({ left, right }) => waveSpeedBounds(left.closure, left, right, boundOptions),
    describe,
  });
}

export function addBound(program: Command, context: Context): void {
  program
    .command('bound')
    .description('guaranteed bounds on the wave speeds of a case, or of each row of a table')
    .argument('<case>', 'a YAML or JSON case file')
    .option('--method <name>', `one of ${METHODS.join(', ')} (default: ${METHODS[0]})`)
    .option('--tolerance <number>', 'the accuracy at which sharp or iterated stops', finiteNumber)
    .option(
      '--max-iterations <count>',
      'the cap on iterations; fewer are looser, and still valid',
      finiteNumber,
    )
    .addOption(new Option('--json', 'print JSON, at full precision').conflicts('states'))
    .option(
      '--states <file>',
      'stream the columns rhoL, uL, phL, rhoR, uR, phR; - for standard input',
    )
    .option('--out <file>', 'write to a file, whole or not at all')
    .addOption(
      new Option('--decimal <mark>', 'the decimal mark in --states (default: detected)').choices([
        'point',
        'comma',
      ]),
    )
    .option('--keep-going', 'write empty cells for a row that has no bound, and go on')
    .action((file: string, _, command: Command) => bound(context, file, command.optsWithGlobals()));
}
