/** The method `fast` where the paper's theorem does not serve. */
import { executable, trace } from '@ws/formula';
import type { Closure, ResolvedState } from '../../contracts.js';
import { lazily, onceFor } from '../../law/compiled.js';
import { loadPair } from '../evaluator.js';
import type { FastBounds } from '../results.js';
import { speedsBetween } from '../side.js';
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
    loadPair(registers, left, right);
    stage.run(registers);
    const speeds = speedsBetween(registers[0]!, registers[1]!);
    if (speeds.lambdaMax < Infinity) return { method: 'fast', ...speeds };
  }
  return undefined;
}
