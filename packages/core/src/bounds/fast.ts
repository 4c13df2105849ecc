/** Runs the `fast` formula on one pair of states, and traces it for other back ends. */
import type { Closure, ResolvedState } from '../contracts.js';
import { brokenDomainRule } from '../domain.js';
import { WaveboundError } from '../errors.js';
import { type CompiledProgram, compileToJavaScript } from '../formula/javascript.js';
import { type Calculator, numberCalculator, type Program, trace } from '../formula/trace.js';
import { boundHeads, type FastSide, fastFormula, fastSide } from './fast-formula.js';
import { fastLaws } from './fast-laws.js';
import { outOfRange } from './out-of-range.js';
import type { FastBounds } from './results.js';

/** Compiling costs about as much as this many direct evaluations. Both give the same bits. */
const CALLS_BEFORE_COMPILING = 100;

function sidesOf<T>(math: Calculator<T>, left: Closure, right: Closure, inputs: ArrayLike<T>) {
  return [
    fastSide(math, fastLaws(math, left), inputs[0]!, inputs[1]!, inputs[2]!),
    fastSide(math, fastLaws(math, right), inputs[3]!, inputs[4]!, inputs[5]!),
  ] as const;
}

/** Negative if the state is outside its closure's domain, or within rounding of its ends. */
function clearance<T>({ add, sub, min }: Calculator<T>, { v, ph, laws }: FastSide<T>): T {
  const { hydro, domain } = laws.closure;
  const least = min(add(ph, hydro.pInf), sub(v, domain.vMin * (1 + Number.EPSILON) || 2 ** -1022));
  return domain.vMax < Infinity ? min(least, sub(domain.vMax * (1 - Number.EPSILON), v)) : least;
}

/**
 * `fast` as a program from (rhoL, uL, phL, rhoR, uR, phR) to (lambda1, lambda3), for a back end to
 * emit. An invalid state or a refused bound makes at least one output NaN or infinite.
 * It holds no `call` if `hasFormulas` is true of both closures.
 */
export function traceFast(left: Closure, right: Closure = left): Program {
  return trace(6, (math, inputs) => {
    const sides = sidesOf(math, left, right, inputs);
    const least = math.min(clearance(math, sides[0]), clearance(math, sides[1]));
    const [lambda1, lambda3] = fastFormula(math, ...sides);
    return [math.sub(lambda1, math.ifLess(least, 0, Infinity, 0)), lambda3];
  });
}

/** Evaluates directly at first, and as compiled code once the pair of closures is in heavy use. */
class Evaluator {
  readonly left: Closure;
  readonly right: Closure;
  run: CompiledProgram;

  constructor(left: Closure, right: Closure) {
    this.left = left;
    this.right = right;
    const formula = <T>(math: Calculator<T>, inputs: ArrayLike<T>) =>
      fastFormula(math, ...sidesOf(math, left, right, inputs));
    let calls = 0;
    this.run = (registers) => {
      if (++calls === CALLS_BEFORE_COMPILING) {
        this.run = compileToJavaScript(trace(6, formula)) ?? this.run;
      }
      registers.set(formula(numberCalculator, registers));
    };
  }
}

const evaluators = new WeakMap<Closure, WeakMap<Closure, Evaluator>>();
const registers = new Float64Array(6);
let latest: Evaluator | undefined;

function evaluatorFor(left: Closure, right: Closure): Evaluator {
  if (latest?.left === left && latest.right === right) return latest;
  const byRight = evaluators.get(left) ?? new WeakMap<Closure, Evaluator>();
  latest = byRight.get(right) ?? new Evaluator(left, right);
  evaluators.set(left, byRight.set(right, latest));
  return latest;
}

/** Finds out why the formula gave no finite bound. */
function refusal(left: ResolvedState, right: ResolvedState): WaveboundError {
  const inputs = [left, right].flatMap(({ rho, u, ph }) => [rho, u, ph]);
  const sides = sidesOf(numberCalculator, left.closure, right.closure, inputs);
  const heads = boundHeads(numberCalculator, ...sides);
  for (const [i, name] of (['left', 'right'] as const).entries()) {
    const { rho, v, ph, laws } = sides[i]!;
    const { speed, low, high } = heads[name];
    if (Number.isFinite(speed)) continue;
    const { domain, barotropic } = laws.closure;
    const beyond = [high, low].find((ratio) => brokenDomainRule(barotropic.domain, ratio * v));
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
  registers[0] = left.rho;
  registers[1] = left.u;
  registers[2] = left.ph;
  registers[3] = right.rho;
  registers[4] = right.u;
  registers[5] = right.ph;
  evaluatorFor(left.closure, right.closure).run(registers);
  const lambda1 = registers[0];
  const lambda3 = registers[1];
  const lambdaMax = Math.max(Math.abs(lambda1), Math.abs(lambda3));
  if (!(lambdaMax < Infinity)) throw refusal(left, right);
  return { method: 'fast', lambda1, lambda3, lambdaMax };
}
