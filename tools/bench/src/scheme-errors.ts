/** Runs of the scheme against exact solutions. */
import { type Closure, composite, type Method, type State } from '@ws/core';
import { bump } from '@ws/eos-bump';
import { nasg } from '@ws/eos-nasg';
import { solveRiemann } from '@ws/exact';
import { paperTables } from '@ws/reference';
import { l1ErrorRho, type SimulationOptions, simulate } from '@ws/scheme1d';
import { report } from './measure.js';

type Options = SimulationOptions & { initial: { left: State; right: State } };

export async function runRiemann(closure: Closure, options: Options) {
  const result = await simulate(closure, options);
  const { sample } = solveRiemann(closure, options.initial.left, options.initial.right);
  return { ...result, error: l1ErrorRho(result.profile, (x) => sample(x / options.time).rho) };
}

/** Prints the L1 density error of C10, C11 or C12 at the time of the paper's figure. */
export async function reportPaperCase(
  name: string,
  cells: number,
  limit?: number,
  estimate: Method = 'fast',
): Promise<void> {
  const { left, right, c0, density } = paperTables.composite.find((one) => one.name === name)!;
  const closure = composite(nasg(paperTables.hydro), bump({ ...paperTables.bump, c0 }));
  const { error, steps, boundViolations, conservationError } = await runRiemann(closure, {
    initial: { left, right },
    time: density!.time,
    cells,
    estimate,
  });
  const label = `${name}, ${cells} cells, ${estimate}: ${boundViolations} violations, balance ${conservationError.toExponential(0)}`;
  report(label, error, 'L1', limit, `${steps} steps`);
}
