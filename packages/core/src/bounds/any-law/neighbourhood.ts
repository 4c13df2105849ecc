/** A closure on a small box around a state, in balls. Notation as in weak.ts. */
import {
  type Ball,
  type BallAlgebra,
  ballAlgebra,
  type Calculator,
  type Expr,
  evaluator,
  intervalAlgebra,
  type Operand,
} from '@ws/formula';
import type { FormulaState } from '../../contracts.js';
import type { StatedBarotropic } from '../../law/stated.js';
import { THERMAL } from '../../law/statement.js';
import { encloseOpaque, volumesAt, type WholeLaw } from './whole-law.js';

/** A radius exceeds the true reach by this factor, which leaves the balls their share for rounding. */
export const SPARE = 1 + 2 ** -6;

export interface Thermal<T> {
  readonly theta: T;
  readonly radius: Operand<T>;
  /** The rate of theta along the tangent. */
  readonly tau: T;
}

/** The states within a strain of `reach` <= 1/2 and a radius of theta. */
export class Neighbourhood<T> {
  readonly balls: BallAlgebra<T>;
  readonly at: (expr: Expr) => Ball<T>;
  readonly v0: Ball<T>;
  private readonly parts: readonly StatedBarotropic[];

  constructor(
    math: Calculator<T>,
    law: WholeLaw,
    { rho, v }: FormulaState<T>,
    reach: Operand<T>,
    thermal?: Thermal<T>,
  ) {
    const { add, mul, constant } = math;
    const balls = ballAlgebra(math);
    // η/(1 - η) <= η (1 + 2 η) bounds the relative change of rho, and that of v too.
    const spread = mul(reach, add(SPARE, mul(2 * SPARE, reach)));
    const varying = (mid: T) => balls.around(mid, mul(mid, spread), true);
    this.balls = balls;
    this.parts = law.parts;
    this.v0 = balls.fixed(v, true);
    this.at = evaluator(balls, {
      v: varying(v),
      rho: varying(rho),
      ratio: varying(constant(1)),
      v0: this.v0,
      ...(thermal && {
        [THERMAL]: balls.around(thermal.theta, thermal.radius),
        tau: balls.fixed(thermal.tau),
      }),
    });
    // Related powers are made from the first of them, so every neighbourhood starts alike.
    if (thermal) this.at(law.hydro.pressure);
    this.barotropic(({ pressure }) => pressure);
  }

  /** The sum of one expression of each stated barotropic part, if there are any. */
  barotropic(pick: (part: StatedBarotropic) => Expr): Ball<T> | undefined {
    const terms = this.parts.map((part) => this.at(pick(part)));
    return terms.length > 0 ? terms.reduce(this.balls.add) : undefined;
  }

  /** v0 times a derivative of the pressure, summed over the stated constituents. */
  total(hydro: Expr, pick: (part: StatedBarotropic) => Expr): Ball<T> {
    const { add, mul } = this.balls;
    const barotropic = this.barotropic(pick);
    return mul(this.v0, barotropic ? add(this.at(hydro), barotropic) : this.at(hydro));
  }
}

/** p_b, and a bound on its rounding error. */
export function weakPressure<T>(math: Calculator<T>, law: WholeLaw, state: FormulaState<T>) {
  const { add, sub, mul, constant } = math;
  const ball = new Neighbourhood(math, law, state, 0).barotropic(({ pressure }) => pressure);
  // Behind a switch, only the whole radius is certain.
  const stated = ball
    ? { pb: ball.mid, error: mul(law.mayJump ? 1 : ball.share, ball.radius) }
    : { pb: constant(0), error: constant(0) };
  if (!law.opaque) return stated;
  const { low, high } = encloseOpaque(
    math,
    law.opaque,
    volumesAt(intervalAlgebra(math), state.rho),
  ).pressure;
  return { pb: add(stated.pb, low), error: add(stated.error, mul(2, sub(high, low))) };
}

/** v0² times the largest slope of the parts of contract 1, within these strains. */
export function steepestOpaque<T>(
  math: Calculator<T>,
  law: WholeLaw,
  { rho, v }: FormulaState<T>,
  compression: T,
  expansion: T,
): T {
  if (!law.opaque) return math.constant(0);
  const I = intervalAlgebra(math);
  const strains = I.between(
    math.mul(-SPARE, expansion),
    math.mul(SPARE, math.min(compression, 0.5)),
  );
  return math.mul(v, encloseOpaque(math, law.opaque, volumesAt(I, rho, strains)).strain.high);
}
