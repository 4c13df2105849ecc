import type { Comparison, ComparisonRow } from '@ws/compare';
import type { RiemannCase } from '@ws/problem';
import { rowsToDraw } from '@ws/report';
import type { Command } from 'commander';
import type { Context } from '../context.js';
import { formatNumber, formatTable, printable } from '../format.js';
import { plotOption, writePlot } from '../io/plot.js';
import type { GlobalOptions } from '../options.js';
import { DEFAULT_DOMAIN, fittingTime, titleOf } from '../snapshot.js';

interface Options extends GlobalOptions {
  readonly json?: boolean;
  readonly plot?: string;
}

const FIGURE_WIDTH = 920;

function describe({ exact, rows, solution }: Comparison, percent: (ratio: number) => string) {
  const shown = (value: number | undefined, format: (value: number) => string) =>
    value === undefined ? '-' : format(value);
  const speeds = ({ lambda1, lambda3, lambdaMax, guaranteed }: Partial<ComparisonRow>) =>
    [lambda1, lambda3, lambdaMax].map((speed, i) => {
      const outward = i === 0 ? 'down' : 'up';
      return shown(speed, (value) => formatNumber(value, guaranteed ? outward : undefined));
    });
  const group = (heading: string, guaranteed: boolean) => {
    const members = rows.filter((row) => row.guaranteed === guaranteed);
    const lines = members.map((row) => [
      `  ${row.name}`,
      ...speeds(row),
      shown(row.overshootLeft, percent),
      shown(row.overshootRight, percent),
      row.fallsShort ? 'FALLS SHORT' : '',
    ]);
    return lines.length > 0 ? [[heading], ...lines] : [];
  };
  const table = formatTable([
    ['', 'lambda1', 'lambda3', 'lambdaMax', 'left', 'right'],
    ['exact', ...speeds(exact)],
    ...group('guaranteed', true),
    ...group('not guaranteed', false),
  ]);

  const remarks = new Map<string, string[]>();
  const all: Partial<ComparisonRow>[] = [{ name: 'exact', ...exact }, ...rows];
  for (const { name, unavailable, note } of all) {
    const remark = unavailable ?? note;
    if (remark) remarks.set(remark, [...(remarks.get(remark) ?? []), name!]);
  }
  // A reason that points into a formula has several lines.
  const notes = [...remarks].flatMap(([remark, names]) =>
    `${names.join(', ')}: ${remark}`.split('\n').map(printable),
  );
  if (!solution) return [table, '', ...notes].join('\n');
  return [
    `Left wave ${solution.left.pattern || 'none'}, right wave ${solution.right.pattern || 'none'}${solution.vacuum ? ', with a vacuum' : ''}.`,
    ...['', table, ''],
    'left, right: the overshoot relative to the fluid, (speed - u)/(exact - u) - 1.',
    ...notes,
  ].join('\n');
}

/** Whether there is an exact solution and a bound, and every bound holds. */
function isSound({ solution, rows }: Comparison): boolean {
  const bounds = rows.filter((row) => row.guaranteed && row.unavailable === undefined);
  return solution !== undefined && bounds.length > 0 && !bounds.some((row) => row.fallsShort);
}

function plotComparison(
  context: Context,
  destination: { plot?: string; inputs: string[] },
  problem: RiemannCase,
  { solution, rows }: Comparison,
): Promise<void> {
  return writePlot(context, destination, (figures, canvas) => {
    const { left, right } = problem;
    const domain = DEFAULT_DOMAIN;
    const time = solution ? fittingTime(solution, domain) : 1;
    return figures.overviewFigure(
      {
        profiles: solution && { series: [figures.exactSeries(solution, { time, domain })] },
        fan: { solution, bounds: rowsToDraw(rows), time },
        soundSpeeds: { closure: left.closure, left, right, solution },
      },
      { ...canvas, width: FIGURE_WIDTH, title: titleOf(problem, time) },
    );
  });
}

async function compare(context: Context, file: string, options: Options): Promise<void> {
  const { caseHost, loadCases, onlyCase, reportCases } = await import('../cases.js');
  const { compareSpeeds, formatOvershoot } = await import('@ws/compare');
  const { json, plot } = options;
  const cases = await loadCases(file, await caseHost(context, options), { vacuum: true });
  const drawn = plot === undefined ? undefined : onlyCase(cases, file, '--plot');
  let last: Comparison | undefined;
  await reportCases(context, cases, {
    json,
    solve({ left, right }) {
      last = compareSpeeds(left.closure, left, right);
      if (!isSound(last)) context.fail();
      return last;
    },
    describe: (comparison) => describe(comparison, formatOvershoot),
  });
  if (drawn && last) await plotComparison(context, { plot, inputs: [file] }, drawn, last);
}

export function addCompare(program: Command, context: Context): void {
  program
    .command('compare')
    .description('every bound, the exact speeds and the customary estimates, side by side')
    .argument('<case>', 'a YAML or JSON case file')
    .option('--json', 'print JSON, at full precision')
    .addOption(plotOption('the profiles, the fan with its bounds and the sound speed'))
    .action((file: string, _, command: Command) =>
      compare(context, file, command.optsWithGlobals()),
    );
}
