/** The command `simulate`: its files, its figure and its summary. */
import path from 'node:path';
import { WaveboundError } from '@ws/core';
import type { ProfileSeries } from '@ws/plot';
import type { Case } from '@ws/problem';
import type { Profile } from '@ws/scheme1d';
import { caseHost, loadCases, located, onlyCase, reportCases } from '../cases.js';
import type { Options } from '../commands/simulate.js';
import type { Context } from '../context.js';
import { formatNumber, formatTable } from '../format.js';
import { requireWritable } from '../io/output.js';
import { type Draw, writePlot } from '../io/plot.js';
import { writeProfile } from '../io/profile.js';
import { DEFAULT_DOMAIN, titleOf } from '../snapshot.js';
import { Interrupted } from './interrupt.js';
import { type Job, type Outcome, type Run, runCase } from './run-case.js';

const FIGURES = [
  'steps',
  'redoneSteps',
  'l1ErrorRho',
  'conservationError',
  'boundViolations',
] as const;

const isPrinted = (out?: string) => out === '-' || out === '/dev/stdout';
const finishedRuns = ({ runs }: Outcome) => runs.filter((run): run is Run => !('error' in run));

/** One estimate gives its figures, and several give `{ runs }`. */
function summaryOf({ runs }: Outcome) {
  const all = runs.map((run): Record<string, string | number | null> => {
    if ('error' in run) return run;
    return { estimate: run.estimate, ...Object.fromEntries(FIGURES.map((key) => [key, run[key]])) };
  });
  return all.length === 1 ? all[0]! : { runs: all };
}

function describe(summary: ReturnType<typeof summaryOf>): string {
  const runs = Array.isArray(summary.runs) ? summary.runs : [summary as Record<string, unknown>];
  const show = (value: unknown) => {
    if (typeof value !== 'number') return typeof value === 'string' ? value : '-';
    return Number.isInteger(value) ? `${value}` : value.toExponential(2);
  };
  return formatTable(
    ['estimate', ...FIGURES].map((key) => [key, ...runs.map((run) => show(run[key]))]),
  );
}

function figureOf(problem: Case, outcome: Outcome, { time, zoom, ...options }: Options): Draw {
  const { exact } = outcome;
  const runs = finishedRuns(outcome);
  const domain = options.domain ?? problem.domain ?? DEFAULT_DOMAIN;
  return (figures, canvas) => {
    const series: ProfileSeries[] = [];
    if (exact) {
      const { solution, jump } = exact;
      const centred = figures.exactSeries(solution, {
        time,
        domain: [domain[0] - jump, domain[1] - jump],
      });
      series.push({ ...centred, x: Array.from(centred.x, (x) => x + jump) });
    }
    for (const { estimate, profile, snapshots } of runs) {
      series.push({
        ...profile,
        label: `${estimate}, ${options.cells} cells`,
        style: exact && runs.length === 1 ? 'dots' : 'line',
      });
      series.push(
        ...snapshots.map((earlier) => ({ ...earlier, label: `t = ${formatNumber(earlier.time)}` })),
      );
    }
    const fields = outcome.runs.length > 1 ? (['rho'] as const) : undefined;
    return figures.profileFigure(
      { series, domain, zoom, fields },
      { ...canvas, title: titleOf(problem, time) },
    );
  };
}

/** "a.csv" gives a-1.csv, a-2.csv, …, padded so that they sort by time. */
function snapshotFiles({ out, snapshots = [] }: Options): string[] {
  if (out === undefined) return [];
  const { dir, name, ext } = path.parse(out);
  const digits = `${snapshots.length}`.length;
  return snapshots.map((_, k) =>
    path.join(dir, `${name}-${`${k + 1}`.padStart(digits, '0')}${ext}`),
  );
}

function checkUsage({
  out,
  plot,
  json,
  zoom,
  snapshots,
  estimate = [],
  checkpoint,
  resume,
}: Options) {
  const rules = [
    [isPrinted(out) && json, 'Standard output can take --json or the profile, not both.'],
    [isPrinted(out) && snapshots, '--snapshots writes several files, so --out must name a file.'],
    [isPrinted(checkpoint), '--checkpoint must name a file.'],
    [snapshots && (out ?? plot) === undefined, '--snapshots needs --out or --plot.'],
    [zoom && !plot, '--zoom needs --plot.'],
    [
      out !== undefined && plot !== undefined && path.resolve(out) === path.resolve(plot),
      '--out and --plot name the same file.',
    ],
    [
      estimate.length > 1 && (out ?? snapshots ?? checkpoint ?? resume) !== undefined,
      '--out, --snapshots, --checkpoint and --resume take one estimate.',
    ],
  ] as const;
  const broken = rules.find(([isBroken]) => isBroken);
  if (broken) throw new WaveboundError('input', broken[1]);
}

/** Runs a case whose results go into files. They are tried first, so that no long run is lost. */
async function runToFiles(job: Job, problem: Case): Promise<Outcome> {
  const { context, file, options } = job;
  const { out, plot, checkpoint, resume } = options;
  const inputs =
    problem.profile === undefined
      ? [file]
      : [file, path.resolve(path.dirname(file), problem.profile)];
  const csvFiles = out === undefined ? [] : [...snapshotFiles(options), out];
  await requireWritable(context, { out: checkpoint, inputs });
  if (resume !== undefined) inputs.push(resume);
  for (const target of [...csvFiles, plot]) await requireWritable(context, { out: target, inputs });

  const outcome = await located(problem, () => runCase(job, problem));
  const profiles: Profile[] = finishedRuns(outcome).flatMap((run) => [
    ...run.snapshots,
    run.profile,
  ]);
  for (const [k, target] of csvFiles.entries()) {
    const { x, rho, u, p, ph, e } = profiles[k]!;
    const rowAt = (i: number) => ({
      x: x[i]!,
      rho: rho[i]!,
      u: u[i]!,
      p: p[i]!,
      ph: ph[i]!,
      e: e[i]!,
    });
    await writeProfile(context, { out: target, inputs }, x.length, rowAt);
  }
  if (profiles.length > 0)
    await writePlot(context, { plot, inputs }, figureOf(problem, outcome, options));
  return outcome;
}

export async function simulateFile(
  context: Context,
  file: string,
  options: Options,
): Promise<void> {
  checkUsage(options);
  const host = await caseHost(context, options);
  const cases = await loadCases(file, host, { states: 'initial' });
  const isSingle = cases.cases.length === 1 && (options.estimate?.length ?? 1) === 1;
  const job = { context, host, file, options, isSingle };
  const flag = (['out', 'plot', 'checkpoint', 'resume'] as const).find(
    (key) => options[key] !== undefined,
  );
  try {
    const outcome = flag && (await runToFiles(job, onlyCase(cases, file, `--${flag}`)));
    if (isPrinted(options.out)) return;
    const solve = async (problem: Case) => summaryOf(outcome || (await runCase(job, problem)));
    await reportCases(context, cases, { json: options.json, solve, describe });
  } catch (error) {
    if (!(error instanceof Interrupted)) throw error;
  }
}
