import { numberCalculator } from '@ws/formula';
import type { ResolvedState } from '../contracts.js';
import { brokenDomainRule } from '../domain.js';
import { WaveboundError } from '../errors.js';
import { Evaluator } from './evaluator.js';
import { boundHead, fastFormula, limitsOf } from './fast-formula.js';
import { fastSide } from './fast-laws.js';
import { outOfRange } from './out-of-range.js';
import type { FastBounds } from './results.js';
import { sideOf } from './side.js';

const evaluator = new Evaluator(fastFormula);

/** Finds out why the formula gave no finite bound, on the sides that it `bounded`. */
export function refusal(
  left: ResolvedState,
  right: ResolvedState,
  bounded = (_: ResolvedState) => true,
): WaveboundError {
  const sides = { left: sideOf(left), right: sideOf(right) };
  const { jumps } = limitsOf(numberCalculator, sides.left, sides.right);
  for (const name of ['left', 'right'] as const) {
    if (!bounded(sides[name])) continue;
    const { rho, u, v, ph, closure, domain } = sides[name];
    const side = fastSide(numberCalculator, closure, rho, u, ph);
    const { speed, low, high } = boundHead(numberCalculator, side, jumps[name]);
    if (Number.isFinite(speed)) continue;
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
