/** One case through the scheme, with a progress bar and its exact solution. */
import { isWaveboundError, type Method, WaveboundError } from '@ws/core';
import {
  davis,
  hydroOnly,
  type RiemannSolution,
  solveRiemann,
  surrogate,
  twoRarefaction,
} from '@ws/exact';
import { type Case, type CaseHost, readProfile } from '@ws/problem';
import {
  createSimulation,
  type InitialData,
  l1ErrorRho,
  type SimulationResult,
  type SpeedEstimate,
} from '@ws/scheme1d';
import type { EstimateName, Options } from '../commands/simulate.js';
import type { Context } from '../context.js';
import { formatNumber } from '../format.js';
import { startProgress } from '../io/progress.js';
import { pendingSignals } from '../io/signals.js';
import { catchingSignals, readCheckpoint, saveCheckpoint } from './interrupt.js';

const CUSTOMARY: Partial<Record<EstimateName, SpeedEstimate>> = {
  davis,
  hydroOnly,
  twoRarefaction,
  surrogate,
};

export interface Job {
  readonly context: Context;
  readonly host: CaseHost;
  readonly file: string;
  readonly options: Options;
  /** A checkpoint holds one run, so a list of cases or of estimates has none. */
  readonly isSingle: boolean;
}

export interface Exact {
  readonly solution: RiemannSolution;
  /** The x of the initial jump. */
  readonly jump: number;
}

export interface Run extends SimulationResult {
  readonly estimate: EstimateName;
  readonly l1ErrorRho: number | null;
}

async function initialData({ host, file, options }: Job, problem: Case): Promise<InitialData> {
  const { closures, pieces, profile, left, right } = problem;
  if (profile !== undefined)
    return readProfile(host.open(profile, file), closures.left, {
      file: profile,
      decimal: options.decimal,
      note: host.note,
    });
  if (pieces) return pieces;
  // Each side may spell out the same closure. Any other pair is the library's to refuse.
  const [one, other] = [left!, right!].map(({ closure: { hydro, parts } }) =>
    JSON.stringify([hydro, ...parts].map(({ name, parameters }) => [name, parameters])),
  );
  return { left: left!, right: one === other ? { ...right!, closure: closures.left } : right! };
}

/** Two constant states between open ends have an exact solution. */
function exactOf({ context, options }: Job, problem: Case): Exact | undefined {
  const { pieces, boundaries } = problem;
  const [left, right] = pieces?.length === 2 ? pieces : [problem.left, problem.right];
  const ends = Object.values(options.boundaries ?? boundaries ?? {});
  if (!left || !right || options.time === 0 || ends.some((end) => end !== 'outflow'))
    return undefined;
  try {
    return { solution: solveRiemann(left.closure, left, right), jump: pieces?.[0]?.until ?? 0 };
  } catch (error) {
    if (!isWaveboundError(error)) throw error;
    context.note(
      `${problem.location}: there is no exact solution to compare with: ${error.message}`,
    );
    return undefined;
  }
}

async function runOnce(job: Job, problem: Case, initial: InitialData, estimate: EstimateName) {
  const { context, file, options, isSingle } = job;
  const { time, cells, order, cfl, maxSteps, snapshots, resume } = options;
  const simulation = await createSimulation(problem.closures.left, {
    ...{ initial, time, cells, order, cfl, maxSteps, snapshots },
    domain: options.domain ?? problem.domain,
    boundaries: options.boundaries ?? problem.boundaries,
    estimate: CUSTOMARY[estimate] ?? (estimate as Method),
    estimateName: estimate,
    resume: resume === undefined ? undefined : await readCheckpoint(context, resume),
  });
  return catchingSignals(context, async (signal) => {
    const bar = startProgress(context);
    const result = await simulation
      .run({
        signal,
        onProgress: ({ fraction, steps }) => bar.update(fraction, `${estimate}, ${steps} steps`),
      })
      .finally(bar.clear);
    await pendingSignals();
    if (!signal.aborted) return result;
    context.note(`Stopped at t = ${formatNumber(result.time)}, after ${result.steps} steps.`);
    if (isSingle) {
      const resumed = resume === '-' ? undefined : resume;
      const saved = await saveCheckpoint(
        context,
        simulation.checkpoint(),
        file,
        options.checkpoint ?? resumed,
      );
      context.note(
        `To go on, repeat the command with --resume ${/^[\w./-]+$/.test(saved) ? saved : JSON.stringify(saved)}`,
      );
    } else context.note('Only a run of one case with one estimate leaves a checkpoint.');
    return result;
  });
}

/** A guaranteed method promises that there are none. The results are still given. */
function reportViolations(
  { context }: Job,
  problem: Case,
  method: EstimateName,
  { boundViolations }: SimulationResult,
): void {
  if (boundViolations === 0) return;
  context.note(
    `${problem.location}: boundViolations = ${boundViolations}, but must be 0 with the guaranteed method ${method}. ` +
      'The closure may have a² < 0 between the states of this run, or break a promise of its own: try `wavebound check`.',
  );
  context.fail();
}

export interface Outcome {
  readonly runs: readonly (Run | { readonly estimate: EstimateName; readonly error: string })[];
  readonly exact?: Exact;
}

/** Runs each estimate. Among several, one that breaks the scheme is a finding, and the rest go on. */
export async function runCase(job: Job, problem: Case): Promise<Outcome> {
  const { estimate: estimates = ['fast'], time } = job.options;
  const initial = await initialData(job, problem);
  const results: (Omit<Run, 'l1ErrorRho'> | { estimate: EstimateName; error: string })[] = [];
  for (const estimate of estimates) {
    try {
      const result = await runOnce(job, problem, initial, estimate);
      results.push({ estimate, ...result });
      if (!CUSTOMARY[estimate]) reportViolations(job, problem, estimate, result);
    } catch (error) {
      if (estimates.length === 1 || !isWaveboundError(error) || error.kind === 'input') throw error;
      job.context.report(new WaveboundError(error.kind, `${estimate}: ${error.message}`));
      results.push({ estimate, error: error.message });
    }
  }
  const exact = exactOf(job, problem);
  const exactRho = exact && ((x: number) => exact.solution.sample((x - exact.jump) / time).rho);
  const runs = results.map((run) =>
    'error' in run
      ? run
      : { ...run, l1ErrorRho: exactRho ? l1ErrorRho(run.profile, exactRho) : null },
  );
  return { runs, exact };
}
