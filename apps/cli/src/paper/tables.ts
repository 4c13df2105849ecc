import { findPositiveRoot, type GeneralBounds, waveSpeedBounds } from '@ws/core';
import { type SideSolution, solveHydro, solveRiemann, twoRarefaction } from '@ws/exact';
import {
  type ElementaryCase,
  type PaperCompositeCase,
  type PaperTables,
  type PrintedWaveState,
  paperTables,
  twoRarefactionTable,
} from '@ws/reference';
import { cutoff, type Pair, paperClosure } from './problem.js';
import {
  cutoffValue,
  fewDigits,
  identical,
  percentage,
  sixDigits,
  sixDigitValue,
  type Table,
} from './values.js';

type PrintedRun = ElementaryCase['runs'][number];
type Row = Table['rows'][number];

const SPEEDS = ['lambda1', 'lambda3'] as const;
const PRESSURES = ['phLowL', 'phHighL', 'phLowR', 'phHighR'] as const;

const largest = ({ lambda1, lambda3 }: Record<(typeof SPEEDS)[number], number>) =>
  Math.max(Math.abs(lambda1), Math.abs(lambda3));

/** Everything that the tables say of one problem, from its initial data alone. */
function solve({ left, right }: Pair, c0: number) {
  const closure = paperClosure(c0);
  return {
    exact: solveRiemann(closure, left, right),
    hydro: solveHydro(closure, left, right),
    general: waveSpeedBounds(closure, left, right, { method: 'general' }),
    iterated: waveSpeedBounds(closure, left, right, { method: 'iterated' }),
  };
}

interface Run<Printed> extends ReturnType<typeof solve> {
  readonly name: string;
  readonly printed: Printed;
}
type AnyRun = Run<PrintedRun | PaperCompositeCase>;

function exactValues({ exact, printed }: AnyRun) {
  const computed = { ...exact, phStarL: exact.left.phStar, phStarR: exact.right.phStar };
  return sixDigits(['phStarL', 'phStarR', ...SPEEDS], computed, printed.exact);
}

function hydroValues({ exact, hydro, printed }: AnyRun) {
  return [
    ...sixDigits(['phStar', ...SPEEDS], { ...hydro, phStar: hydro.pStar }, printed.hydro),
    percentage('deviation', largest(hydro), largest(exact), printed.hydro.deviation),
  ];
}

function boundValues(
  { exact }: AnyRun,
  bounds: Omit<GeneralBounds, 'method'>,
  printed: PrintedRun['general'],
) {
  return [
    ...sixDigits([...PRESSURES, ...SPEEDS], bounds, printed),
    percentage('overshoot', bounds.lambdaMax, largest(exact), printed.overshoot),
  ];
}

function tableOf<R extends { name: string }>(
  title: string,
  runs: readonly R[],
  values: (run: R) => Row['values'],
): Table {
  return { title, rows: runs.map((run) => ({ name: run.name, values: values(run) })) };
}

/** The tables that both families have. */
function commonTables(family: string, runs: readonly AnyRun[]): Table[] {
  return [
    tableOf(`${family}: the exact solution`, runs, exactValues),
    tableOf(`${family}: the hydrodynamical problem alone`, runs, hydroValues),
    tableOf(`${family}: the bound general`, runs, (run) =>
      boundValues(run, run.general, run.printed.general),
    ),
  ];
}

function elementaryTables(problems: readonly ElementaryCase[]): Table[] {
  const cases = problems.map((problem) => ({ ...problem, scale: cutoff(problem) }));
  const runs = cases.flatMap((problem) =>
    problem.runs.map((printed) => ({
      name: `${problem.name} at ${printed.c0Fraction}`,
      printed,
      ...solve(problem, printed.c0Fraction * problem.scale),
    })),
  );
  const family = 'E1-E10, with c0 at a fraction of c0max';
  return [
    tableOf('E1-E10: the cases', cases, (problem) => {
      const { left, right } = solveHydro(paperClosure(0), problem.left, problem.right);
      return [
        identical('pattern', left.pattern + right.pattern, problem.hydroPattern),
        cutoffValue(problem.name, problem.scale, problem.c0Max),
      ];
    }),
    ...commonTables(family, runs),
    tableOf(`${family}: the bound iterated`, runs, (run) => [
      ...boundValues(run, run.iterated, run.printed.iterated),
      identical('iterations', run.iterated.iterations, run.printed.iterated.iterations),
    ]),
  ];
}

function twoRarefactionComparison(problems: readonly ElementaryCase[]): Table {
  const closure = paperClosure(0);
  return tableOf(
    'E1-E4 at c0 = 0: the two-rarefaction estimate (RR)',
    twoRarefactionTable,
    (printed) => {
      const { left, right } = problems.find(({ name }) => name === printed.name)!;
      const { exact, general } = solve({ left, right }, 0);
      const estimate = twoRarefaction(closure, left, right);
      // In all four the right wave is a shock, so its speed tells the estimated pressure.
      const { low: rise } = findPositiveRoot(
        (rise) =>
          closure.curves.shockSpeedSquared(1 / right.rho, right.ph, rise) -
          (estimate.lambda3 - right.u) ** 2,
        right.ph,
      );
      const own = printed.twoRarefaction;
      return [
        sixDigitValue('exact lambdaMax', largest(exact), printed.exact.lambdaMax),
        sixDigitValue('RR phStar', right.ph + rise, own.phStar),
        sixDigitValue('RR lambdaMax', estimate.lambdaMax, own.lambdaMax),
        percentage('RR overshoot', estimate.lambdaMax, largest(exact), own.overshoot),
        sixDigitValue('general lambdaMax', general.lambdaMax, printed.general.lambdaMax),
        percentage(
          'general overshoot',
          general.lambdaMax,
          largest(exact),
          printed.general.overshoot,
        ),
      ];
    },
  );
}

/** A row for each printed state, with the piece that leaves it. A missing one is a mismatch. */
function waveRows(
  name: string,
  { waves }: SideSolution,
  states: readonly PrintedWaveState[],
): Row[] {
  return states.map((printed, i) => {
    const state = waves[i]?.from ?? waves[i - 1]?.to;
    const wave = waves[i];
    const speeds = (printed.speeds ?? []).map((speed, end) => {
      const key = end === 0 ? 'headSpeed' : 'tailSpeed';
      return sixDigitValue(key, wave?.[key] ?? Number.NaN, speed);
    });
    return {
      name: `${name} ${i === states.length - 1 ? '*' : i}`,
      values: state
        ? [
            ...sixDigits(['rho', 'u', 'p', 'ph'], state, printed),
            fewDigits('G', state.G, printed.G, 4),
            ...(printed.wave ? [identical('wave', wave?.type ?? 'none', printed.wave)] : []),
            ...speeds,
          ]
        : [identical('rho', 'none', printed.rho)],
    };
  });
}

function compositeTables(problems: readonly PaperCompositeCase[]): Table[] {
  const runs = problems.map((printed) => ({
    name: printed.name,
    printed,
    ...solve(printed, printed.c0),
  }));
  return [
    tableOf('C1-C12: the cases', runs, ({ name, printed, exact, iterated }) => [
      identical('left', exact.left.pattern, printed.leftPattern),
      identical('right', exact.right.pattern, printed.rightPattern),
      cutoffValue(name, cutoff(printed), printed.c0Max),
      identical('iterations', iterated.iterations, 0),
    ]),
    {
      title: 'C1-C12: the waves, from the outer state (0) to the star state (*)',
      rows: runs.flatMap(({ name, printed, exact }) => [
        ...waveRows(`${name} left`, exact.left, printed.leftWave),
        ...waveRows(`${name} right`, exact.right, printed.rightWave),
      ]),
    },
    ...commonTables('C1-C12', runs),
  ];
}

/** Every table of the paper, with each printed value beside the recomputed one. */
export function recomputeTables({ elementary, composite }: PaperTables = paperTables): Table[] {
  return [
    ...elementaryTables(elementary),
    twoRarefactionComparison(elementary),
    ...compositeTables(composite),
  ];
}
