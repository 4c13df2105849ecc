/** All the numerics of the page. Each task takes and returns plain data. */
import { compareSpeeds } from '@ws/compare';
import { internal, isWaveboundError, type Method, type ResolvedState, totals } from '@ws/core';
import { type RiemannSolution, solveRiemann } from '@ws/exact';
import { exactSeries, sampleOverview } from '@ws/plot';
import { DEFAULT_DOMAIN, fittingTime, profileCsv } from '@ws/report';
import type { Draft, Tables } from '../draft.js';
import { loadDraft, openText } from './load.js';
import { startingStates } from './starting-states.js';

export interface Problem {
  readonly draft: Draft;
  readonly tables: Tables;
  /** After a model was chosen: states that do not suit it are replaced. */
  readonly mayMoveStates?: boolean;
}

const domain = DEFAULT_DOMAIN;
const PROFILE_CELLS = 1000;

const withoutSampler = ({ sample: _, ...waves }: RiemannSolution) => waves;

/** Each way in which a state can be given. */
function thermal(state: ResolvedState) {
  const { closure, rho, ph } = state;
  if (!(rho > 0)) return undefined;
  const law = closure.hydro.stated?.();
  const T =
    law?.thermal === 'T'
      ? internal.thermalState(law).pressure(1 / rho, ph)[internal.THETA]
      : undefined;
  return { ph, ...totals(state), T };
}

async function solve({ draft, tables, mayMoveStates }: Problem) {
  const moved = mayMoveStates ? await startingStates(draft, tables) : undefined;
  const { left, right, notes } = await loadDraft({ ...draft, ...moved }, tables);
  const { closure } = left;
  const { exact, rows, solution } = compareSpeeds(closure, left, right);
  const speeds = solution ?? rows.find((row) => row.unavailable === undefined);
  const time = fittingTime({ lambda1: 0, lambda3: 0, ...speeds }, domain);
  const remarks = [...notes];
  let soundSpeeds: ReturnType<typeof sampleOverview> = { sides: [] };
  try {
    soundSpeeds = sampleOverview({ closure, left, right, solution });
  } catch (error) {
    if (!isWaveboundError(error)) throw error;
    remarks.push(`The isentropes are not drawn: ${error.message}`);
  }
  return {
    ...{ name: draft.name, exact, rows, time, soundSpeeds, remarks, moved },
    velocities: [left.u ?? 0, right.u ?? 0],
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
