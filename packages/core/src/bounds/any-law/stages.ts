/** `fast` for pairs outside the paper's class, as programs from (rhoL, uL, phL, rhoR, uR, phR). */
import type { Calculator } from '@ws/formula';
import type { Closure } from '../../contracts.js';
import { boundHead, type Jumps, limitsOf, widened } from '../fast-formula.js';
import { type FastSide, fastSide } from '../fast-laws.js';
import { startsWithPaper } from '../paper-class.js';
import { enclosedPressure, marchedHead } from './march.js';
import { weakPressure } from './neighbourhood.js';
import { type Expansion, weakHead } from './weak.js';
import { SMALL_LAW, type WholeLaw, wholeLaw } from './whole-law.js';

export type AnyLawStage = Expansion | 'march';

const isSmall = ({ hydro, parts }: WholeLaw) =>
  [hydro, ...parts].every(({ operations }) => operations <= SMALL_LAW);

/**
 * In order of cost. Only the march has loops, and a pair that it cannot settle is refused. It
 * costs as much as a hundred expansions, so the last of those keeps a looser bound.
 */
export function anyLawStages(left: Closure, right: Closure): AnyLawStage[] {
  const hasThird = [left, right].every(
    (closure) => !closure.hydro.stated || isSmall(wholeLaw(closure)),
  );
  // Behind the paper's theorem few pairs are left, and exported code stays shorter.
  return hasThird && !(startsWithPaper(left) && startsWithPaper(right))
    ? [{ order: 2, steps: 5, doubt: 0.02 }, { order: 3, steps: 9, doubt: 0.15 }, 'march']
    : [{ order: 2, steps: 6, doubt: 0.1 }, 'march'];
}

/** Negative if a side that the paper's theorem bounds must be refused. */
export type Guard<T> = (side: FastSide<T>, jumps: Jumps<T>) => T;

interface Head<T> {
  readonly u: T;
  readonly v: T;
  readonly ph: T;
  readonly pb: T;
  /** Of pb, beyond its last digits. */
  readonly error: T;
  speed(jumps: Jumps<T>): T;
}

function statedHead<T>(
  math: Calculator<T>,
  stage: AnyLawStage,
  closure: Closure,
  [rho, u, ph]: readonly [T, T, T],
): Head<T> {
  const law = wholeLaw(closure);
  const state = { rho, v: math.div(1, rho), ph };
  const head = (jumps: Jumps<T>) =>
    stage === 'march'
      ? marchedHead(math, law, state, jumps)
      : weakHead(math, law, state, jumps, stage);
  const pressure = (stage === 'march' ? enclosedPressure : weakPressure)(math, law, state);
  return { u, ...state, ...pressure, speed: (jumps) => math.sqrt(head(jumps)) };
}

/** A hydrodynamical law of contract 1 has only the paper's assumptions to offer. */
function opaqueHead<T>(math: Calculator<T>, side: FastSide<T>, guard?: Guard<T>): Head<T> {
  function speed(jumps: Jumps<T>): T {
    const found = boundHead(math, side, jumps).speed;
    return guard ? math.ifLess(guard(side, jumps), 0, Infinity, found) : found;
  }
  return { ...side, pb: side.laws.barotropic.pressure(side), error: math.constant(0), speed };
}

/** [lambda1, lambda3]. One that is not finite means that this stage has not settled the pair. */
export function anyLawFormula<T>(
  math: Calculator<T>,
  stage: AnyLawStage,
  closures: readonly [Closure, Closure],
  inputs: readonly T[],
  guard?: Guard<T>,
): [T, T] {
  const [left, right] = closures.map((closure, i) => {
    const state = inputs.slice(3 * i, 3 * i + 3) as [T, T, T];
    return closure.hydro.stated
      ? statedHead(math, stage, closure, state)
      : opaqueHead(math, fastSide(math, closure, ...state), guard);
  }) as [Head<T>, Head<T>];
  const { dp, jumps } = limitsOf(math, left, right, math.add(left.error, right.error));
  // A head passes over limits that are NaN, as they are beside an invalid state.
  const zeroIfFinite = math.sub(dp, dp);
  const speeds = [
    math.add(left.speed(jumps.left), zeroIfFinite),
    right.speed(jumps.right),
  ] as const;
  return widened(math, left.u, speeds[0], right.u, speeds[1]);
}
