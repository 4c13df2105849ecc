/** The options of a simulation, their limits and their defaults. */
import { checkBoundOptions, type Method, showValue, suggest, WaveboundError } from '@ws/core';
import type { Boundary, Ends } from './fields.js';
import type { InitialData } from './initial.js';
import type { SpeedEstimate } from './speeds.js';

const BOUNDARIES: readonly Boundary[] = ['outflow', 'wall', 'periodic'];

/** Options beyond these limits are refused. */
export const SIMULATION_LIMITS = Object.freeze({
  leastCells: 4,
  cells: 2 ** 22,
  steps: 1e9,
  snapshots: 1000,
  /** Snapshots times cells. */
  snapshotCells: 2 ** 24,
});

export interface SimulationOptions {
  readonly initial: InitialData;
  /** The final time. */
  readonly time: number;
  readonly cells: number;
  /** Default [-1, 1]. */
  readonly domain?: readonly [number, number];
  /** One kind for both ends, or one for each. Default `outflow`. */
  readonly boundaries?: Boundary | Ends;
  /** 1 is the graph viscosity alone. 2, the default, adds the limited high-order correction. */
  readonly order?: 1 | 2;
  /** Where lambda_max comes from: a guaranteed method, by default `fast`, or any function. */
  readonly estimate?: Method | SpeedEstimate;
  /** What a checkpoint calls an `estimate` that is a function. Default `custom`. */
  readonly estimateName?: string;
  /** The fraction of the largest step that keeps the bounds, in (0, 1]. Default 0.9. */
  readonly cfl?: number;
  /** Increasing times in [0, time] at which to keep the profile. Steps end on them exactly. */
  readonly snapshots?: readonly number[];
  /** A run that needs more steps fails. Default 1e7. */
  readonly maxSteps?: number;
  /** A checkpoint to continue from. The closure and the options must be those of its run. */
  readonly resume?: Uint8Array;
}

export interface Grid {
  readonly cells: number;
  readonly domain: readonly [number, number];
}

/** All that decides the result, besides the closure and the initial data. */
export interface Settings extends Grid {
  readonly time: number;
  readonly boundaries: Ends;
  readonly order: 1 | 2;
  readonly estimate: string;
  readonly cfl: number;
  readonly snapshots: readonly number[];
}

export const cellWidth = ({ domain, cells }: Grid) => (domain[1] - domain[0]) / cells;

export const cellCentre = ({ domain, cells }: Grid, cell: number) =>
  (domain[0] * (cells - cell - 0.5) + domain[1] * (cell + 0.5)) / cells;

export function demand(isMet: boolean, name: string, value: unknown, rule: string): void {
  if (isMet) return;
  const isShortList = Array.isArray(value) && value.length <= 6;
  const shown = isShortList ? `[${value.map(showValue).join(', ')}]` : showValue(value);
  throw new WaveboundError('input', `${name} = ${shown} must ${rule}.`);
}

function demandCount(name: string, value: number, least: number, most: number): void {
  const isMet = Number.isInteger(value) && value >= least && value <= most;
  demand(isMet, name, value, `be a whole number from ${least} to ${most}`);
}

function gridOf({ cells, domain = [-1, 1] }: SimulationOptions): Grid {
  demandCount('cells', cells, SIMULATION_LIMITS.leastCells, SIMULATION_LIMITS.cells);
  const isPair = Array.isArray(domain) && domain.length === 2 && domain.every(Number.isFinite);
  demand(
    isPair && domain[0] < domain[1],
    'domain',
    domain,
    'be two finite numbers, the smaller first',
  );
  const grid = { cells, domain: [domain[0], domain[1]] as const };
  const size = Math.max(-domain[0], domain[1]);
  const isResolved = cellWidth(grid) > Math.max(1e-14 * size, 1e-300) && size < 1e300;
  demand(isResolved, 'domain', domain, `leave ${cells} cells distinct in double precision`);
  return grid;
}

function endsOf({ boundaries = 'outflow' }: SimulationOptions): Ends {
  const isPair = typeof boundaries === 'object' && boundaries !== null;
  const { left, right } = isPair ? boundaries : { left: boundaries, right: boundaries };
  for (const end of [left, right]) {
    if (BOUNDARIES.includes(end)) continue;
    throw new WaveboundError(
      'input',
      `Unknown boundary ${showValue(end)}. ${suggest(String(end), BOUNDARIES)}`,
    );
  }
  const isMatched = (left === 'periodic') === (right === 'periodic');
  demand(isMatched, 'boundaries', [left, right], 'be periodic at both ends or at neither');
  return { left, right };
}

function snapshotsOf({ snapshots = [], time, cells }: SimulationOptions): number[] {
  demand(Array.isArray(snapshots), 'snapshots', snapshots, 'be a list of times');
  const most = Math.min(
    SIMULATION_LIMITS.snapshots,
    Math.floor(SIMULATION_LIMITS.snapshotCells / cells),
  );
  demand(
    snapshots.length <= most,
    'The number of snapshots',
    snapshots.length,
    `be at most ${most} for ${cells} cells`,
  );
  for (const [i, at] of snapshots.entries()) {
    const isInOrder =
      Number.isFinite(at) && at <= time && (i === 0 ? at >= 0 : at > snapshots[i - 1]!);
    demand(isInOrder, `snapshots[${i}]`, at, `be in [0, ${time}] and later than the one before`);
  }
  return [...snapshots];
}

export function checkOptions(options: SimulationOptions): { settings: Settings; maxSteps: number } {
  demand(
    typeof options === 'object' && options !== null,
    'options',
    options,
    'give initial, time and cells',
  );
  const { time, order = 2, cfl = 0.9, maxSteps = 1e7 } = options;
  const { estimate = 'fast', estimateName = 'custom' } = options;
  demand(Number.isFinite(time) && time >= 0, 'time', time, 'be a finite number >= 0');
  demand(order === 1 || order === 2, 'order', order, 'be 1 or 2');
  demand(Number.isFinite(cfl) && cfl > 0 && cfl <= 1, 'cfl', cfl, 'be in (0, 1]');
  demandCount('maxSteps', maxSteps, 1, SIMULATION_LIMITS.steps);
  if (typeof estimate !== 'function') checkBoundOptions({ method: estimate });
  const settings = {
    ...gridOf(options),
    time,
    boundaries: endsOf(options),
    order,
    estimate: typeof estimate === 'function' ? estimateName : estimate,
    cfl,
    snapshots: snapshotsOf(options),
  };
  return { settings, maxSteps };
}
