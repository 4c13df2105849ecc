/** The method `fast` where the paper's theorem does not serve. */
import { executable, trace } from '@ws/formula';
import type { Closure, ResolvedState } from '../../contracts.js';
import { lazily, onceFor } from '../../law/compiled.js';
import type { FastBounds } from '../results.js';
import { anyLawFormula, anyLawStages } from './stages.js';

/** Each stage is traced when a pair first needs it. */
const stagesFor = onceFor((left: Closure) =>
  onceFor((right: Closure) =>
    anyLawStages(left, right).map((stage) =>
      lazily(() =>
        executable(trace(6, (math, inputs) => anyLawFormula(math, stage, [left, right], inputs))),
      ),
    ),
  ),
);

/** Undefined if a state is invalid, or a value leaves the range of double precision. */
export function anyLawBounds(left: ResolvedState, right: ResolvedState): FastBounds | undefined {
  for (const traced of stagesFor(left.closure)(right.closure)) {
    const stage = traced();
    const { registers } = stage;
    registers[0] = left.rho;
    registers[1] = left.u;
    registers[2] = left.ph;
    registers[3] = right.rho;
    registers[4] = right.u;
    registers[5] = right.ph;
    stage.run(registers);
    const lambdaMax = Math.max(Math.abs(registers[0]), Math.abs(registers[1]));
    if (lambdaMax < Infinity)
      return { method: 'fast', lambda1: registers[0], lambda3: registers[1], lambdaMax };
  }
  return undefined;
}
