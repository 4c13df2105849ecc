/** `fast` for pairs outside the paper's class, as programs from (rhoL, uL, phL, rhoR, uR, phR). */
import type { Calculator } from '@ws/formula';
import type { Closure } from '../../contracts.js';
import { boundHead, type Jumps, limitsOf, widened } from '../fast-formula.js';
import { type FastSide, fastSide } from '../fast-laws.js';
import { enclosedPressure, marchedHead } from './march.js';
import { weakHead, weakPressure } from './weak.js';
import { wholeLaw } from './whole-law.js';

/** In order of cost. Only `march` has loops, and it settles every valid pair. */
export const ANY_LAW_STAGES = ['weak', 'march'] as const;
export type AnyLawStage = (typeof ANY_LAW_STAGES)[number];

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
  const [pressure, head] =
    stage === 'weak' ? [weakPressure, weakHead] : [enclosedPressure, marchedHead];
  return {
    u,
    ...state,
    ...pressure(math, law, state),
    speed: (jumps) => math.sqrt(head(math, law, state, jumps)),
  };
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
