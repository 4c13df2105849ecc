import type { ResolvedState } from '../contracts.js';
import { brokenDomainRule } from '../domain.js';
import { WaveboundError } from '../errors.js';
import { numberCalculator } from '../formula/trace.js';
import { Evaluator } from './evaluator.js';
import { boundHeads, fastFormula } from './fast-formula.js';
import { fastSides } from './fast-laws.js';
import { outOfRange } from './out-of-range.js';
import type { FastBounds } from './results.js';

const evaluator = new Evaluator(fastFormula);

/** Finds out why the formula gave no finite bound. */
export function refusal(left: ResolvedState, right: ResolvedState): WaveboundError {
  const inputs = [left, right].flatMap(({ rho, u, ph }) => [rho, u, ph]);
  const sides = fastSides(numberCalculator, left.closure, right.closure, inputs);
  const heads = boundHeads(numberCalculator, ...sides);
  for (const [i, name] of (['left', 'right'] as const).entries()) {
    const { rho, v, ph, laws } = sides[i]!;
    const { speed, low, high } = heads[name];
    if (Number.isFinite(speed)) continue;
    const { domain } = laws.closure;
    const beyond = [high, low].find((ratio) => brokenDomainRule(domain, ratio * v));
    if (beyond === undefined) continue;
    return new WaveboundError(
      'domain',
      `${name}: from rho = ${rho}, ph = ${ph} the wave may reach rho = ${rho / beyond}, but ` +
        `${brokenDomainRule(domain, beyond * v)}. No bound is guaranteed there.`,
    );
  }
  return outOfRange(left, right);
}

export function fastBounds(left: ResolvedState, right: ResolvedState): FastBounds {
  const outputs = evaluator.run(left, right);
  const lambda1 = outputs[0]!;
  const lambda3 = outputs[1]!;
  const lambdaMax = Math.max(Math.abs(lambda1), Math.abs(lambda3));
  if (!(lambdaMax < Infinity)) throw refusal(left, right);
  return { method: 'fast', lambda1, lambda3, lambdaMax };
}
