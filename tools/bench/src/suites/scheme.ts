import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { composite } from '@ws/core';
import { bump } from '@ws/eos-bump';
import { formulaHydro } from '@ws/eos-formula';
import { nasg } from '@ws/eos-nasg';
import { solveRiemann } from '@ws/exact';
import { anyLaws } from '@ws/reference';
import { createSimulation, type Profile, type Simulation, simulate } from '@ws/scheme1d';
import { measure, processorMilliseconds, report, reportCost } from '../measure.js';
import { reportPaperCase } from '../scheme-errors.js';

const STAGES = 4;
const WARM_UP_STEPS = 30;

interface Gas {
  readonly rho: number;
  readonly u: number;
  readonly ph: number;
}

const stiffened = composite(
  nasg({ gamma: 1.4, b: 0.05, pInf: 0.1 }),
  bump({ c0: 0.1, rho0: 1, epsilon: 0.01 }),
);

const ring = (cells: number) =>
  ({ cells, domain: [0, cells], time: 1e5, boundaries: 'periodic' }) as const;

/** Waves of 2,000 cells and less that cross the bump and fill a ring, so that no cell is skipped. */
function busyRing(cells: number) {
  const initial = (x: number) => {
    const phase = (Math.PI * x) / 1000;
    return {
      rho: 1 + 0.4 * Math.sin(phase),
      u: 0.5 * Math.cos(3 * phase),
      ph: 1 + 0.3 * Math.sin(2 * phase),
    };
  };
  return createSimulation(stiffened, { ...ring(cells), initial });
}

async function liveBytes(): Promise<number> {
  setFlagsFromString('--expose-gc');
  runInNewContext('gc')();
  // Buffers are freed on another thread.
  await new Promise((resolve) => setTimeout(resolve, 200));
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}

/**
 * Timing the unit forks the process, after which the first write to each page faults. So every
 * other step is not timed.
 */
function measureStep(simulation: Simulation, cells: number) {
  let untimed = 0;
  function twoSteps(): void {
    const start = processorMilliseconds();
    simulation.advance(1);
    untimed += processorMilliseconds() - start;
    simulation.advance(1);
  }
  return measure(STAGES * cells, twoSteps, () => processorMilliseconds() - untimed);
}

async function reportSpeed(): Promise<void> {
  (await busyRing(1e4)).advance(WARM_UP_STEPS);
  for (const cells of [1e4, 1e5, 1e6]) {
    const before = await liveBytes();
    const simulation = await busyRing(cells);
    simulation.advance(1);
    const bytes = (await liveBytes()) - before;
    reportCost(`per cell and stage, ${cells} cells`, measureStep(simulation, cells), 4);
    if (cells === 1e6) report('memory per cell', bytes / cells, 'bytes', 400);
  }
}

/** Next to the critical point, where the ring's waves cross the region of negative G. */
async function reportDenseGas(cells: number): Promise<void> {
  const { model: _, ...statement } = anyLaws['dense-gas']!;
  const initial = (x: number) => {
    const phase = (Math.PI * x) / 1000;
    return {
      rho: 0.75 + 0.15 * Math.sin(phase),
      u: 0.1 * Math.cos(3 * phase),
      p: 1.05 + 0.05 * Math.sin(phase) + 0.03 * Math.sin(2 * phase),
    };
  };
  const simulation = await createSimulation(composite(formulaHydro(statement)), {
    ...ring(cells),
    initial,
  });
  simulation.advance(WARM_UP_STEPS);
  reportCost(
    `van der Waals, per cell and stage, ${cells} cells`,
    measureStep(simulation, cells),
    8,
  );
}

/** The sum of the relative L1 errors of density, momentum and energy, for an ideal gas. */
function summedError({ x, rho, u, ph }: Profile, gamma: number, exact: (x: number) => Gas): number {
  const components = [
    (gas: Gas) => gas.rho,
    (gas: Gas) => gas.rho * gas.u,
    (gas: Gas) => gas.ph / (gamma - 1) + 0.5 * gas.rho * gas.u ** 2,
  ];
  return components.reduce((sum, of) => {
    const wanted = x.map((at) => of(exact(at)));
    const errors = wanted.map((value, i) => of({ rho: rho[i]!, u: u[i]!, ph: ph[i]! }) - value);
    const norm = (values: Float64Array) =>
      values.reduce((total, value) => total + Math.abs(value), 0);
    return sum + norm(errors) / norm(wanted);
  }, 0);
}

async function reportSmoothWave(cells: number, limit: number): Promise<void> {
  const initial = (x: number) => ({
    rho: 1 + (64 * Math.max((x - 0.1) * (0.3 - x), 0) ** 3) / 0.2 ** 6,
    u: 1,
    ph: 1,
  });
  const { profile } = await simulate(composite(nasg({ gamma: 1.4 })), {
    initial,
    cells,
    domain: [0, 1],
    time: 0.6,
  });
  report(
    `smooth wave, ${cells} cells`,
    summedError(profile, 1.4, (x) => initial(x - 0.6)),
    'L1',
    limit,
  );
}

async function reportLeBlanc(cells: number, limit: number): Promise<void> {
  const [gamma, jump, time] = [5 / 3, 0.3267, 2 / 3];
  const closure = composite(nasg({ gamma }));
  const left = { rho: 1, u: 0, ph: (gamma - 1) * 0.1, until: jump };
  const right = { rho: 1e-3, u: 0, ph: (gamma - 1) * 1e-10 };
  const { profile } = await simulate(closure, {
    initial: [left, right],
    cells,
    domain: [0, 1],
    time,
  });
  const { sample } = solveRiemann(closure, left, right);
  report(
    `LeBlanc, ${cells} cells`,
    summedError(profile, gamma, (x) => sample((x - jump) / time)),
    'L1',
    limit,
  );
}

export async function run(): Promise<void> {
  await reportSpeed();
  await reportDenseGas(1e4);
  await reportDenseGas(1e5);
  await reportPaperCase('C10', 2048, 5.4e-3);
  await reportPaperCase('C11', 2048, 2.1e-3);
  await reportPaperCase('C12', 2048, 2.0e-3);
  await reportSmoothWave(800, 1.06e-5);
  await reportSmoothWave(1600, 1.29e-6);
  await reportLeBlanc(1600, 1.17e-2);
  for (const method of ['general', 'fast', 'sharp'] as const) {
    await reportPaperCase('C10', 1024, undefined, method);
  }
}
