/** A run from the initial data to the final time, which can be advanced in slices. */
import { type Closure, isWaveboundError, WaveboundError } from '@ws/core';
import { type Counters, decodeCheckpoint, encodeCheckpoint, signatureOf } from './checkpoint.js';
import type { Conserved } from './fields.js';
import { initialFields } from './initial.js';
import { Ledger } from './ledger.js';
import { createMaterial } from './material/create.js';
import { interiorOf, type Profile, profileOf } from './profile.js';
import { checkOptions, demand, type SimulationOptions } from './settings.js';
import { createFaceSpeeds } from './speeds.js';
import { Stepper } from './stepper.js';
import { stencilFor } from './sweep.js';

export interface Progress {
  /** The time reached. */
  readonly time: number;
  readonly steps: number;
  /** Of the final time, in [0, 1]. */
  readonly fraction: number;
  readonly done: boolean;
}

export interface SimulationResult extends Progress {
  readonly profile: Profile;
  /** One for each time in `snapshots` that has been reached. */
  readonly snapshots: readonly Profile[];
  /** Attempts that were redone with a shorter step, because a stage broke its CFL bound. */
  readonly redoneSteps: number;
  /** The largest relative imbalance of mass, momentum and energy, with the flow through the ends. */
  readonly conservationError: number;
  /** How often a cell broke its density or entropy bound after a stage, by more than rounding. */
  readonly boundViolations: number;
}

export interface RunOptions {
  /** Ends the run after the current step. The result then has `done: false`. */
  readonly signal?: { readonly aborted: boolean };
  /** Called after each slice of about 50 ms. */
  readonly onProgress?: (progress: Progress) => void;
}

export interface Simulation {
  /** Takes at most this many steps. However a run is sliced, its result has the same bits. */
  advance(steps: number): Progress;
  /** Advances to the final time, and lets the event loop run between slices. */
  run(options?: RunOptions): Promise<SimulationResult>;
  /** The state so far. After an error it is that of the last whole step. */
  result(): SimulationResult;
  /** The bytes for the option `resume`. */
  checkpoint(): Uint8Array;
}

const SLICE_MILLISECONDS = 50;

/** The first steps are the shortest. After these, a run that is far too long is given up at once. */
const SETTLING_STEPS = 100;
const FORECAST_MARGIN = 10;

/**
 * Prepares the invariant-domain-preserving scheme of docs/scheme.md for one closure.
 * @throws WaveboundError for an invalid option, state or checkpoint.
 */
export async function createSimulation(
  closure: Closure,
  options: SimulationOptions,
): Promise<Simulation> {
  const { settings, maxSteps } = checkOptions(options);
  const initial = initialFields(closure, options.initial, settings);
  const speeds = await createFaceSpeeds(closure, options.estimate ?? 'fast');
  const material = await createMaterial(closure);
  const stepper = new Stepper(
    material,
    settings,
    speeds,
    await stencilFor(settings.order),
    initial,
  );
  const ledger = new Ledger(initial);
  const origin = { settings, signature: signatureOf(initial) };
  const counters: Counters = { time: 0, steps: 0, redoneSteps: 0, boundViolations: 0 };
  const kept: Conserved[] = [];

  function keepSnapshot(): void {
    if (settings.snapshots[kept.length] === counters.time) kept.push(interiorOf(stepper.current));
  }

  if (options.resume === undefined) keepSnapshot();
  else {
    const saved = decodeCheckpoint(options.resume, origin);
    Object.assign(counters, saved.counters);
    ledger.inflow.set(saved.inflow);
    stepper.load(saved.states[0]!);
    kept.push(...saved.states.slice(1));
  }

  function requireSteps(needed: number, limit: number): void {
    if (needed <= limit) return;
    throw new WaveboundError(
      'input',
      `time = ${settings.time} needs about ${needed.toPrecision(2)} steps, and the limit is ${maxSteps}. ` +
        'Check its unit, or use fewer cells, or raise the limit.',
    );
  }

  function step(): void {
    const { last } = stepper;
    const stop = settings.snapshots[kept.length] ?? settings.time;
    const remaining = stop - counters.time;
    try {
      stepper.step(remaining);
    } catch (error) {
      if (!isWaveboundError(error)) throw error;
      const message = `In step ${counters.steps + 1}, at t = ${counters.time}: ${error.message}`;
      throw new WaveboundError(error.kind, message, { cause: error });
    }
    counters.time = last.dt < remaining ? Math.min(counters.time + last.dt, stop) : stop;
    counters.steps++;
    counters.redoneSteps += last.redone;
    counters.boundViolations += last.violations;
    ledger.addInflow(last.inflow);
    keepSnapshot();
    if (counters.time === stop) return;
    const needed = counters.steps + Math.ceil((settings.time - counters.time) / last.dt);
    if (counters.steps >= maxSteps) requireSteps(needed, maxSteps);
    if (counters.steps >= SETTLING_STEPS) requireSteps(needed, FORECAST_MARGIN * maxSteps);
  }

  const isDone = () => counters.time === settings.time;

  function progress(): Progress {
    const { time, steps } = counters;
    return { time, steps, fraction: isDone() ? 1 : time / settings.time, done: isDone() };
  }

  function advance(steps: number): Progress {
    demand(typeof steps === 'number' && steps >= 0, 'steps', steps, 'be a number >= 0');
    for (let taken = 0; taken < steps && !isDone(); taken++) step();
    return progress();
  }

  function result(): SimulationResult {
    return {
      ...counters,
      ...progress(),
      conservationError: ledger.error(stepper.current),
      profile: profileOf(material, settings, interiorOf(stepper.current), counters.time),
      snapshots: kept.map((state, k) =>
        profileOf(material, settings, state, settings.snapshots[k]!),
      ),
    };
  }

  async function run({ signal, onProgress }: RunOptions = {}): Promise<SimulationResult> {
    while (!isDone() && !signal?.aborted) {
      const sliceEnd = performance.now() + SLICE_MILLISECONDS;
      do step();
      while (!isDone() && performance.now() < sliceEnd);
      onProgress?.(progress());
      if (!isDone()) await new Promise((resume) => setTimeout(resume));
    }
    return result();
  }

  const checkpoint = () =>
    encodeCheckpoint({
      ...origin,
      counters,
      inflow: [...ledger.inflow],
      states: [interiorOf(stepper.current), ...kept],
    });

  return { advance, run, result, checkpoint };
}

/** Runs a simulation to its final time. */
export async function simulate(
  closure: Closure,
  options: SimulationOptions & RunOptions,
): Promise<SimulationResult> {
  return (await createSimulation(closure, options)).run(options);
}
