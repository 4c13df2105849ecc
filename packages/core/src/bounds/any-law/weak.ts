/**
 * The head of a weak wave of any law, in straight-line code: a second-order expansion along the
 * tangent of the isentrope, whose remainder is enclosed by balls. Proof: docs/any-law.md.
 *
 * With the signed strain η of v = v0 (1 - η), the squared speed of a leading shock is
 *
 *     c² = a² + (η/2) (v0 p'' + γ (c² - e'')),    γ = v0 ∂p/∂e,
 *
 * where p'', e'' and γ are those of states within the reach of the wave.
 */
import {
  type Ball,
  type BallAlgebra,
  ballAlgebra,
  type Calculator,
  type Expr,
  evaluator,
  intervalAlgebra,
  LEAST_RADIUS,
  type Operand,
} from '@ws/formula';
import { guessThermal } from '../../law/inverse.js';
import { THERMAL } from '../../law/statement.js';
import type { Jumps } from '../fast-formula.js';
import { barotropicOf } from '../fast-laws.js';
import { encloseOpaque, ifBetween, volumesAt, type WholeLaw } from './whole-law.js';

/** A radius exceeds the true reach by this factor, which leaves the balls their share for rounding. */
const SPARE = 1 + 2 ** -6;
const LARGEST_SHARE = 2 ** -7;
/** The expansion is used up to this strain. */
const LARGEST_STRAIN = 0.25;
/** The error of the computed theta may be this share of its radius. */
const THETA_SHARE = 2 ** -6;
/** A bound is kept if its doubtful part is within this share of a², plus a quarter of c² - a². */
const DOUBT = 0.02;

export interface WeakState<T> {
  readonly rho: T;
  readonly v: T;
  readonly ph: T;
}

/** The balls of a law's graphs over strains up to `reach` and a radius of theta. */
function ballsOver<T>(
  math: Calculator<T>,
  { rho, v }: WeakState<T>,
  reach: Operand<T>,
  thermal?: { theta: T; radius: Operand<T>; tau: T },
) {
  const { add, mul, constant } = math;
  const balls = ballAlgebra(math);
  const { around } = balls;
  // η/(1 - η) <= η (1 + 2 η) bounds the relative change of rho, and of v too.
  const spread = mul(mul(SPARE, reach), add(1, mul(2, reach)));
  const positive = (mid: T, share: Operand<T>) => around(mid, mul(mid, share), true);
  return evaluator(balls, {
    v: positive(v, spread),
    rho: positive(rho, spread),
    ratio: positive(constant(1), spread),
    v0: positive(v, 0),
    ...(thermal && {
      [THERMAL]: around(thermal.theta, thermal.radius),
      tau: around(thermal.tau, 0),
    }),
  });
}

/** The sum of an expression of each stated barotropic part. */
function overParts<T>(
  balls: BallAlgebra<T>,
  law: WholeLaw,
  at: (expr: Expr) => Ball<T>,
  key: 'pressure' | 'pStrain' | 'pSecond' | 'branchStrain',
) {
  return law.parts.length > 0
    ? law.parts.map((part) => at(part[key])).reduce(balls.add)
    : undefined;
}

/** p_b, and a bound on its rounding error. */
export function weakPressure<T>(math: Calculator<T>, law: WholeLaw, state: WeakState<T>) {
  const { add, sub, mul, constant } = math;
  const ball = overParts(ballAlgebra(math), law, ballsOver(math, state, 0), 'pressure');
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

/** The tangent of the isentrope and the sound speed, as computed. Their errors are bounded later. */
function tangentOf<T>(math: Calculator<T>, law: WholeLaw, state: WeakState<T>) {
  const { add, sub, mul, div, constant } = math;
  const { hydro } = law;
  const { v, ph } = state;
  const theta = guessThermal(math, hydro, state.rho, ph);
  const midpoints = (tau: T) => ballsOver(math, state, 0, { theta, radius: 0, tau });
  const [eStrain, eThermal, pThermal] = (['eStrain', 'eThermal', 'pThermal'] as const).map(
    (key) => midpoints(constant(0))(hydro.partials[key]).mid,
  ) as [T, T, T];
  const tau = mul(sub(mul(v, ph), eStrain), div(1, eThermal));
  const at = midpoints(tau);
  const opaque = law.opaque ? barotropicOf(math, law.opaque).soundSpeedSquared(state) : constant(0);
  const stated = mul(v, overParts(ballAlgebra(math), law, at, 'pStrain')?.mid ?? 0);
  const barotropic = add(stated, opaque);
  return {
    theta,
    tau,
    eThermal,
    pThermal,
    opaque,
    barotropic,
    soundSquared: add(mul(v, at(hydro.line.pFirst).mid), barotropic),
  };
}

/** At least the squared speed of the head; NaN if the state is invalid or the wave too strong. */
export function weakHead<T>(
  math: Calculator<T>,
  law: WholeLaw,
  state: WeakState<T>,
  jumps: Jumps<T>,
): T {
  const { add, sub, mul, div, min, max, abs, sqrt, ifLess, constant } = math;
  const balls = ballAlgebra(math);
  const { hydro, domain } = law;
  const { v, ph } = state;
  const { theta, tau, soundSquared, ...tangent } = tangentOf(math, law, state);
  const upper = ({ size, radius }: Ball<T>) => add(size, radius);
  const lower = ({ mid, radius }: Ball<T>) => sub(mid, radius);

  // A head that is faster than sound has at most these strains, and the heat c² η²/2 <= a² reach²/2.
  const [sound, compliance] = [sqrt(soundSquared), div(1, soundSquared)];
  const strainOf = (jump: T, pressureJump: T) =>
    mul(max(pressureJump, mul(jump, sound)), compliance);
  const [compression, expansion] = [
    strainOf(jumps.collision, jumps.rise),
    strainOf(jumps.separation, jumps.drop),
  ];
  const reach = max(compression, expansion);
  const [square, alongLine] = [mul(reach, reach), mul(abs(tau), reach)];

  const heatGuess = mul(
    mul(square, add(soundSquared, mul(8, abs(tangent.barotropic)))),
    div(1, tangent.eThermal),
  );
  const leastRadius = mul(
    mul(LEAST_RADIUS, add(mul(soundSquared, state.rho), abs(ph))),
    div(1, tangent.pThermal),
  );
  const radius = add(add(mul(1.125, alongLine), mul(2, heatGuess)), leastRadius);
  const at = ballsOver(math, state, reach, { theta, radius, tau });
  const [p, pThermal, eThermal] = [
    hydro.pressure,
    hydro.partials.pThermal,
    hydro.partials.eThermal,
  ].map(at) as [Ball<T>, Ball<T>, Ball<T>];
  const [pFirst, eFirst] = [at(hydro.line.pFirst), at(hydro.line.eFirst)];
  const part = (key: Parameters<typeof overParts>[3]) => overParts(balls, law, at, key);
  const plus = (a: Ball<T>, b: Ball<T> | undefined) => (b ? balls.add(a, b) : a);
  const v0 = balls.around(v, 0, true);
  const gamma = balls.mul(v0, balls.div(pThermal, eThermal));
  const opaque = law.opaque
    ? mul(
        v,
        encloseOpaque(
          math,
          law.opaque,
          volumesAt(
            intervalAlgebra(math),
            state.rho,
            intervalAlgebra(math).between(
              mul(-SPARE, expansion),
              mul(SPARE, min(compression, 0.5)),
            ),
          ),
        ).strain.high,
      )
    : constant(0);

  // The exact theta of the front state, and that of every state behind the head, lie in the ball.
  const thetaRadius = add(radius, mul(LEAST_RADIUS, abs(theta)));
  const thetaShare = div(
    add(abs(sub(p.mid, ph)), mul(p.share, p.radius)),
    mul(lower(pThermal), thetaRadius),
  );
  const tilt = abs(sub(eFirst.mid, mul(v, ph)));
  const barotropicHeat = add(
    mul(mul(v, part('pressure')?.radius ?? 0), mul(2, reach)),
    mul(opaque, square),
  );
  const heat = add(
    add(mul(0.5, mul(soundSquared, square)), barotropicHeat),
    mul(reach, add(tilt, eFirst.radius)),
  );
  const room = mul(sub(mul(1 / SPARE - THETA_SHARE, thetaRadius), alongLine), lower(eThermal));

  // a², with the errors of theta and of the tangent.
  const slope = balls.mul(v0, plus(pFirst, part('pStrain')));
  const errorOf = (ball: Ball<T>) => mul(add(thetaShare, mul(2, ball.share)), ball.radius);
  const error = add(errorOf(slope), mul(upper(gamma), add(tilt, errorOf(eFirst))));
  const base = add(add(max(slope.mid, sub(soundSquared, tangent.opaque)), error), opaque);

  const stated = part('pStrain');
  let heating = balls.sub(balls.around(base, 0), at(hydro.line.eSecond));
  if (stated) heating = balls.sub(heating, balls.mul(v0, stated));
  if (law.opaque)
    heating = balls.sub(heating, balls.around(mul(0.5, opaque), mul(0.5 * SPARE, opaque)));
  const curvature = balls.add(
    balls.mul(v0, plus(at(hydro.line.pSecond), part('pSecond'))),
    balls.mul(gamma, heating),
  );
  // The first operand passes on a NaN.
  const steepest = max(
    max(
      mul(compression, add(curvature.radius, curvature.mid)),
      mul(expansion, sub(curvature.radius, curvature.mid)),
    ),
    0,
  );
  // 1/(1 - q) <= 1 + 2 q, for q = γ reach/2 <= 1/2.
  const feedback = mul(reach, upper(gamma));
  let excess = mul(mul(0.5, steepest), add(1, feedback));
  let doubt = min(excess, mul(mul(0.5, reach), curvature.radius));
  let bound = add(base, excess);
  let isStable = ifLess(add(error, error), soundSquared, 1, 0);
  let share = Math.max(curvature.share, slope.share, p.share, eFirst.share);

  if (law.hasKinks) {
    // At a kink there is no curvature, but by Lax's condition c is at most the sound speed behind.
    const stiffness = part('branchStrain');
    const behind = plus(at(hydro.soundSpeedSquared), stiffness && balls.mul(v0, stiffness));
    const ifSmooth = (then: T, otherwise: T) => ifLess(curvature.radius, Infinity, then, otherwise);
    bound = ifSmooth(bound, add(add(behind.mid, behind.radius), opaque));
    [excess, doubt] = [ifSmooth(excess, constant(0)), ifSmooth(doubt, behind.radius)];
    isStable = ifSmooth(isStable, ifLess(0, add(lower(behind), tangent.opaque), 1, 0));
    share = Math.max(share, behind.share);
  }
  if (share > LARGEST_SHARE) return constant(Number.NaN);

  const conditions: [less: Operand<T>, more: Operand<T>][] = [
    [reach, LARGEST_STRAIN],
    [feedback, 1],
    [0, lower(pThermal)],
    [0, lower(eThermal)],
    [thetaShare, THETA_SHARE],
    [heat, room],
    [0, isStable],
    [excess, soundSquared],
    [add(doubt, sub(opaque, tangent.opaque)), add(mul(DOUBT, soundSquared), mul(0.25, excess))],
  ];
  const inside = ifBetween(
    math,
    theta,
    ...hydro.thermals,
    ifBetween(math, v, domain.vMin, domain.vMax, max(bound, soundSquared)),
  );
  return conditions.reduce((kept, [less, more]) => ifLess(less, more, kept, Number.NaN), inside);
}
