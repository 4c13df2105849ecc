/** All the numerics of the page. Each task takes and returns plain data. */
import { compareSpeeds } from '@ws/compare';
import { isWaveboundError, type Method, totals } from '@ws/core';
import { type RiemannSolution, solveRiemann } from '@ws/exact';
import { exactSeries, sampleSoundSpeeds } from '@ws/plot';
import { DEFAULT_DOMAIN, fittingTime, profileCsv } from '@ws/report';
import type { Draft, Tables } from '../draft.js';
import { loadDraft, openText } from './load.js';

export interface Problem {
  readonly draft: Draft;
  readonly tables: Tables;
}

const domain = DEFAULT_DOMAIN;
const PROFILE_CELLS = 1000;

const withoutSampler = ({ sample: _, ...waves }: RiemannSolution) => waves;

async function solve({ draft, tables }: Problem) {
  const { left, right, notes } = await loadDraft(draft, tables);
  const { closure } = left;
  const { exact, rows, solution } = compareSpeeds(closure, left, right);
  const speeds = solution ?? rows.find((row) => row.unavailable === undefined);
  const time = fittingTime({ lambda1: 0, lambda3: 0, ...speeds }, domain);
  const remarks = [...notes];
  let soundSpeeds: ReturnType<typeof sampleSoundSpeeds> = { sides: [] };
  try {
    soundSpeeds = sampleSoundSpeeds({ closure, left, right, solution });
  } catch (error) {
    if (!isWaveboundError(error)) throw error;
    remarks.push(`The sound speed is not drawn: ${error.message}`);
  }
  const thermal = (state: typeof left) =>
    state.rho > 0 ? { ph: state.ph, ...totals(state) } : undefined;
  return {
    ...{ name: draft.name, exact, rows, time, soundSpeeds, remarks },
    solution: solution && withoutSampler(solution),
    series: solution && exactSeries(solution, { time, domain }),
    thermal: { left: thermal(left), right: thermal(right) },
  };
}

export type Solved = Awaited<ReturnType<typeof solve>>;

async function exactProfile({ draft, tables, time }: Problem & { time: number }) {
  const { left, right } = await loadDraft(draft, tables);
  const { sample } = solveRiemann(left.closure, left, right);
  const [low, high] = domain;
  const pieces = profileCsv(PROFILE_CELLS, (cell) => {
    const x = low + (high - low) * ((cell + 0.5) / PROFILE_CELLS);
    return { ...sample(x / time), x };
  });
  return [...pieces].join('');
}

async function header({ draft, tables }: Problem) {
  const { exportC } = await import('@ws/kernel');
  const { left, right } = await loadDraft(draft, tables);
  return exportC(left.closure, { rightClosure: right.closure });
}

export interface RunSettings {
  readonly time: number;
  readonly cells: number;
  readonly order: 1 | 2;
  readonly estimate: Method;
}

async function simulate(
  { draft, tables, ...settings }: Problem & RunSettings,
  report: (fraction: number) => void,
) {
  const { l1ErrorRho, simulate } = await import('@ws/scheme1d');
  const { left, right } = await loadDraft(draft, tables);
  const { profile, steps, conservationError, boundViolations } = await simulate(left.closure, {
    ...{ initial: { left, right }, domain, ...settings },
    onProgress: ({ fraction }) => report(fraction),
  });
  const { solution } = compareSpeeds(left.closure, left, right);
  const error = solution && l1ErrorRho(profile, (x) => solution.sample(x / settings.time).rho);
  return { profile, steps, conservationError, boundViolations, l1ErrorRho: error };
}

export type Run = Awaited<ReturnType<typeof simulate>>;

export const tasks = {
  ...{ solve, exactProfile, header, simulate },
  open: openText,
  adopt: async ({ draft, file, blob }: { draft: Draft; file: string; blob: Blob }) =>
    (await import('./adopt.js')).adoptTable(draft, file, blob),
};
