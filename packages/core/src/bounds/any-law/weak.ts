/**
 * The head of a weak wave of any law, in straight-line code: an expansion along the tangent of the
 * isentrope, whose remainder is enclosed by balls. Proof: docs/any-law.md.
 *
 * With the signed strain η of v = v0 (1 - η), the squared speed of a leading shock is
 *
 *     c² = a² + (η/2) C,    C = v0 p'' + γ (c² - e''),    γ = v0 ∂p/∂e,
 *
 * where p'', e'' and γ are those of states within the reach of the wave.
 */
import { type Ball, type Calculator, LEAST_RADIUS, type Operand } from '@ws/formula';
import type { FormulaState } from '../../contracts.js';
import { guessThermal } from '../../law/inverse.js';
import { THERMAL } from '../../law/statement.js';
import type { Jumps } from '../fast-formula.js';
import { barotropicOf } from '../fast-laws.js';
import { Neighbourhood, SPARE, steepestOpaque } from './neighbourhood.js';
import { insideDomain, type WholeLaw } from './whole-law.js';

/** The balls may need this share of their radii for rounding, and the error of theta the second. */
const [LARGEST_SHARE, THETA_SHARE] = [2 ** -7, 2 ** -6];
/** The expansion is used up to this strain. */
const LARGEST_STRAIN = 0.25;

export interface Expansion {
  /** The derivative that is enclosed. The third costs twice as much, and is far tighter. */
  readonly order: 2 | 3;
  /** Of Newton's method, for a law that is not linear in theta. */
  readonly steps: number;
  /** A bound is kept if its doubtful part is within this share of a², plus a quarter of c² - a². */
  readonly doubt: number;
}

type Condition<T> = readonly [less: Operand<T>, more: Operand<T>];

/** The tangent of the isentrope and the sound speed, as computed. Their errors are bounded later. */
function tangentOf<T>(math: Calculator<T>, law: WholeLaw, state: FormulaState<T>, steps: number) {
  const { add, sub, mul, div, constant } = math;
  const { partials, line } = law.hydro;
  const theta = guessThermal(math, law.hydro, state.rho, state.ph, steps);
  // Only midpoints are read, and the tracer shares them with the balls that follow.
  const along = (tau: T) => new Neighbourhood(math, law, state, 0, { theta, radius: 0, tau });
  const { at } = along(constant(0));
  const [perEnergy, perPressure] = [
    div(1, at(partials.eThermal).mid),
    div(1, at(partials.pThermal).mid),
  ];
  const tau = mul(sub(mul(state.v, state.ph), at(partials.eStrain).mid), perEnergy);
  const near = along(tau);
  const opaque = law.opaque ? barotropicOf(math, law.opaque).soundSpeedSquared(state) : constant(0);
  return {
    ...{ theta, tau, perEnergy, perPressure, opaque },
    barotropic: add(mul(state.v, near.barotropic(({ pStrain }) => pStrain)?.mid ?? 0), opaque),
    soundSquared: add(near.total(line.pFirst, ({ pStrain }) => pStrain).mid, opaque),
  };
}

/** The box that holds the front state and every state behind a head that is faster than sound. */
function boxOf<T>(
  math: Calculator<T>,
  law: WholeLaw,
  state: FormulaState<T>,
  jumps: Jumps<T>,
  steps: number,
) {
  const { add, sub, mul, div, min, max, abs, sqrt } = math;
  const { pressure, partials, line } = law.hydro;
  const { rho, v, ph } = state;
  const tangent = tangentOf(math, law, state, steps);
  const { theta, tau, soundSquared } = tangent;

  const [sound, compliance] = [sqrt(soundSquared), div(1, soundSquared)];
  const strainOf = (jump: T, pressureJump: T) =>
    mul(max(pressureJump, mul(jump, sound)), compliance);
  const compression = strainOf(jumps.collision, jumps.rise);
  const expansion = strainOf(jumps.separation, jumps.drop);
  const reach = max(compression, expansion);
  const [square, alongTangent] = [mul(reach, reach), mul(abs(tau), reach)];

  // The radius of theta is a guess, which the conditions verify. It must dwarf the error of theta
  // even where the tangent is level, so it also spans a sixteenth of the wave's pressure.
  const heatGuess = mul(
    mul(square, add(soundSquared, mul(8, abs(tangent.barotropic)))),
    tangent.perEnergy,
  );
  const least = mul(
    mul(add(LEAST_RADIUS, mul(1 / 16, reach)), add(mul(soundSquared, rho), abs(ph))),
    tangent.perPressure,
  );
  const guess = add(
    add(mul(1.125, alongTangent), mul(law.hydro.thermal === 'T' ? 8 : 1, heatGuess)),
    least,
  );
  const near = new Neighbourhood(math, law, state, reach, { theta, radius: guess, tau });
  const radius = near.at(law.hydro.graph.variable(THERMAL)).radius;
  const [p, eFirst] = [near.at(pressure), near.at(line.eFirst)];
  const [pLeast, eLeast] = [partials.pThermal, partials.eThermal].map((expr) =>
    sub(near.at(expr).mid, near.at(expr).radius),
  ) as [T, T];
  const opaque = steepestOpaque(math, law, state, compression, expansion);

  // The exact theta of the front state is within this share of the radius.
  const thetaShare = div(add(abs(sub(p.mid, ph)), mul(p.share, p.radius)), mul(pLeast, radius));
  /** How far a midpoint may be from the exact value at the exact front state. */
  const errorOf = (ball: Ball<T>) => mul(add(thetaShare, 2 * ball.share), ball.radius);
  // The energy behind differs from the tangent's by the shock's heat, c² η²/2 <= a² reach²/2, by that
  // of the barotropic parts, and by what the tangent's own energy departs from e0 + v0 ph η.
  const tilt = abs(sub(eFirst.mid, mul(v, ph)));
  const eSecond = near.at(line.eSecond);
  const bent = add(errorOf(eFirst), mul(mul(0.5, reach), add(eSecond.size, eSecond.radius)));
  const departure = add(tilt, law.hydro.thermal === 'T' ? min(eFirst.radius, bent) : eFirst.radius);
  const pbRadius = near.barotropic((part) => part.pressure)?.radius ?? 0;
  const heat = add(
    mul(square, add(mul(0.5, soundSquared), opaque)),
    mul(reach, add(departure, mul(mul(2, v), pbRadius))),
  );
  const room = mul(sub(mul(1 / SPARE - THETA_SHARE, radius), alongTangent), eLeast);
  const conditions: Condition<T>[] = [
    [reach, LARGEST_STRAIN],
    [0, pLeast],
    [0, eLeast],
    [thetaShare, THETA_SHARE],
    [heat, room],
  ];
  return {
    tangent,
    compression,
    expansion,
    reach,
    near,
    opaque,
    tilt,
    errorOf,
    conditions,
    share: Math.max(p.share, eFirst.share),
  };
}

type Box<T> = ReturnType<typeof boxOf<T>>;

/** Encloses C, with `base` in place of c². */
function curvatureOf<T>(
  math: Calculator<T>,
  law: WholeLaw,
  box: Box<T>,
  gamma: Ball<T>,
  base: T,
  order: 2 | 3,
): Ball<T> {
  const { add, mul } = math;
  const { near, reach, opaque } = box;
  const { balls } = near;
  const { line, along } = law.hydro;
  /** By Taylor's theorem, f'' at its mean point is f''(0) + (η/3) f'''. */
  function narrowed(second: Ball<T>, third: () => Ball<T>): Ball<T> {
    if (order === 2) return second;
    const { size, radius, share } = third();
    const ball = balls.around(
      second.mid,
      mul(SPARE, add(box.errorOf(second), mul(mul(reach, 1 / 3), add(size, radius)))),
    );
    return { ...ball, share: Math.max(share, second.share) };
  }
  const pSecond = narrowed(
    near.total(line.pSecond, (part) => part.pSecond),
    () => near.total(along(line.pSecond), (part) => part.along(part.pSecond)),
  );
  let heating = balls.sub(
    balls.around(base, 0),
    narrowed(near.at(line.eSecond), () => near.at(along(line.eSecond))),
  );
  // The barotropic energy has the slope of p_b for its second derivative.
  const slope = near.barotropic((part) => part.pStrain);
  if (slope) heating = balls.sub(heating, balls.mul(near.v0, slope));
  if (law.opaque)
    heating = balls.sub(heating, balls.around(mul(0.5, opaque), mul(0.5 * SPARE, opaque)));
  return balls.add(pSecond, balls.mul(gamma, heating));
}

/** At least the squared speed of the head; NaN if the state is invalid or the wave too strong. */
export function weakHead<T>(
  math: Calculator<T>,
  law: WholeLaw,
  state: FormulaState<T>,
  jumps: Jumps<T>,
  { order, steps, doubt: allowed }: Expansion,
): T {
  const { add, sub, mul, min, max, ifLess, constant } = math;
  const { partials, line } = law.hydro;
  const box = boxOf(math, law, state, jumps, steps);
  const { near, reach, opaque, tangent, errorOf } = box;
  const { soundSquared } = tangent;

  const gamma = near.balls.mul(
    near.v0,
    near.balls.div(near.at(partials.pThermal), near.at(partials.eThermal)),
  );
  const largestGamma = add(gamma.size, gamma.radius);
  // a², with the errors of theta and of the tangent's direction.
  const slope = near.total(line.pFirst, (part) => part.pStrain);
  const error = add(
    errorOf(slope),
    mul(largestGamma, add(box.tilt, errorOf(near.at(line.eFirst)))),
  );
  const base = add(add(slope.mid, error), opaque);

  const curvature = curvatureOf(math, law, box, gamma, base, order);
  const [compressive, expansive] = [
    add(curvature.radius, curvature.mid),
    sub(curvature.radius, curvature.mid),
  ];
  // The first operand passes on a NaN.
  const steepest = max(max(mul(box.compression, compressive), mul(box.expansion, expansive)), 0);
  // c² - a² comes back in C, times q = γ η/2; and 1/(1 - q) <= 1 + 2 q for q <= 1/2.
  const feedback = mul(reach, largestGamma);
  let excess = mul(mul(0.5, steepest), add(1, feedback));
  let doubt = min(excess, mul(mul(0.5, reach), curvature.radius));
  let [bound, leastSound] = [add(base, excess), sub(soundSquared, error)];
  let share = Math.max(box.share, curvature.share, slope.share);

  if (law.hasKinks) {
    // At a kink there is no curvature, but by Lax's condition c is at most the sound speed behind.
    const stiffness = near.barotropic((part) => part.branchStrain);
    let behind = near.at(law.hydro.soundSpeedSquared);
    if (stiffness) behind = near.balls.add(behind, near.balls.mul(near.v0, stiffness));
    const ifSmooth = (then: T, otherwise: Operand<T>) =>
      ifLess(curvature.radius, Infinity, then, otherwise);
    bound = ifSmooth(bound, max(add(add(behind.mid, behind.radius), opaque), soundSquared));
    leastSound = ifSmooth(leastSound, add(sub(behind.mid, behind.radius), tangent.opaque));
    [excess, doubt] = [ifSmooth(excess, 0), ifSmooth(doubt, behind.radius)];
    share = Math.max(share, behind.share);
  }
  if (share > LARGEST_SHARE) return constant(Number.NaN);

  const conditions: Condition<T>[] = [
    ...box.conditions,
    [feedback, 1],
    [0, leastSound],
    // These two only send a loose bound on to the next stage.
    [excess, soundSquared],
    [add(doubt, sub(opaque, tangent.opaque)), add(mul(allowed, soundSquared), mul(0.25, excess))],
  ];
  const kept = conditions.reduce(
    (value, [less, more]) => ifLess(less, more, value, Number.NaN),
    bound,
  );
  return insideDomain(math, law, state.v, tangent.theta, kept);
}
