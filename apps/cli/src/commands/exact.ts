import { WaveboundError } from '@ws/core';
import type { RiemannSolution, SideSolution, WaveState } from '@ws/exact';
import type { RiemannCase } from '@ws/problem';
import type { Command } from 'commander';
import type { Context } from '../context.js';
import { formatNumber, formatTable } from '../format.js';
import { plotOption, writePlot } from '../io/plot.js';
import { writeProfile } from '../io/profile.js';
import { cellCount, type GlobalOptions, interval, positiveNumber } from '../options.js';
import { DEFAULT_DOMAIN, fittingTime, titleOf } from '../snapshot.js';

interface Options extends GlobalOptions {
  readonly json?: boolean;
  readonly time?: number;
  readonly cells?: number;
  readonly domain?: readonly [number, number];
  readonly out?: string;
  readonly plot?: string;
}

const DEFAULT_CELLS = 1000;

/** The states of one side from the outside in, with the wave between each two. */
function waveRows(side: string, { waves }: SideSolution): string[][] {
  const cells = ({ rho, u, p, ph, G }: WaveState) =>
    [rho, u, p, ph, G].map((value) => (Number.isFinite(value) ? formatNumber(value) : '-'));
  return waves.flatMap(({ type, from, to, headSpeed, tailSpeed }, i) => {
    const speeds = new Set([headSpeed, tailSpeed].map((speed) => formatNumber(speed)));
    return [
      ...(i === 0 ? [[side, '', ...cells(from)]] : []),
      [`  ${type}`, [...speeds].join(' to '), ...cells(to)],
    ];
  });
}

function describe(solution: RiemannSolution): string {
  const { left, right } = solution;
  const summary = formatTable([
    [
      'pattern',
      [
        left.pattern || 'none',
        solution.vacuum ? 'vacuum' : 'contact',
        right.pattern || 'none',
      ].join(' | '),
    ],
    ...(['pStar', 'uStar', 'lambda1', 'lambda3'] as const).map((key) => [
      key,
      formatNumber(solution[key]),
    ]),
  ]);
  const rows = [...waveRows('left', left), ...waveRows('right', right)];
  if (rows.length === 0) return summary;
  return `${summary}\n\n${formatTable([['wave', 'speed', 'rho', 'u', 'p', 'ph', 'G'], ...rows])}`;
}

async function exact(context: Context, file: string, options: Options): Promise<void> {
  const { json, plot, cells = DEFAULT_CELLS, domain = DEFAULT_DOMAIN } = options;
  // A profile that is asked for and has nowhere else to go is printed.
  const isAsked = (options.time ?? options.cells ?? options.domain) !== undefined;
  const out = options.out ?? (isAsked && !json && !plot ? '-' : undefined);
  const isPrinted = out === '-' || out === '/dev/stdout';
  if (isPrinted && json) {
    throw new WaveboundError('input', 'Standard output can take --json or the profile, not both.');
  }
  const { caseHost, loadCases, located, onlyCase, reportCases } = await import('../cases.js');
  const { solveRiemann } = await import('@ws/exact');
  const cases = await loadCases(file, await caseHost(context, options), { vacuum: true });
  if (out === undefined && plot === undefined) {
    const solve = ({ left, right }: RiemannCase) => solveRiemann(left.closure, left, right);
    return reportCases(context, cases, { json, solve, describe });
  }

  const problem = onlyCase(cases, file, plot === undefined ? 'a profile' : '--plot');
  const { left, right } = problem;
  const solution = await located(problem, () => solveRiemann(left.closure, left, right));
  const time = options.time ?? fittingTime(solution, domain);
  const inputs = [file];
  if (out !== undefined) {
    if (options.time === undefined) context.note(`The profile is at t = ${time}.`);
    const [low, high] = domain;
    await writeProfile(context, { out, inputs }, cells, (cell) => {
      const x = low + (high - low) * ((cell + 0.5) / cells);
      return { ...solution.sample(x / time), x };
    });
  }
  await writePlot(context, { plot, inputs }, (figures, canvas) =>
    figures.profileFigure(
      { series: [figures.exactSeries(solution, { time, domain })] },
      { ...canvas, title: titleOf(problem, time) },
    ),
  );
  if (!isPrinted) await reportCases(context, cases, { json, solve: () => solution, describe });
}

export function addExact(program: Command, context: Context): void {
  program
    .command('exact')
    .description('the exact solution of a case: its waves, and a profile or a figure')
    .argument('<case>', 'a YAML or JSON case file')
    .option('--json', 'print JSON, at full precision')
    .option(
      '--time <number>',
      'the time of the profile (default: the waves fit the domain)',
      positiveNumber,
    )
    .option('--cells <count>', `the cells of the profile (default: ${DEFAULT_CELLS})`, cellCount)
    .option(
      '--domain <low,high>',
      `the range of x; the jump is at 0 (default: ${DEFAULT_DOMAIN})`,
      interval,
    )
    .option('--out <file>', 'write the profile as CSV; - for standard output')
    .addOption(plotOption('density, velocity and pressure'))
    .action((file: string, _, command: Command) => exact(context, file, command.optsWithGlobals()));
}
