/** The states that the head of a weak wave can reach, as a box around the tangent of the isentrope. */
import { type Ball, type Calculator, type Expr, LEAST_RADIUS, type Operand } from '@ws/formula';
import type { FormulaState } from '../../contracts.js';
import { guessThermal } from '../../law/inverse.js';
import { THERMAL } from '../../law/statement.js';
import type { Jumps } from '../fast-formula.js';
import { barotropicOf } from '../fast-laws.js';
import { Neighbourhood, SPARE, steepestOpaque } from './neighbourhood.js';
import type { WholeLaw } from './whole-law.js';

/** The error of the computed theta may be this share of its radius. */
const THETA_SHARE = 2 ** -6;
const LARGEST_STRAIN = 0.25;

/** What must hold for a result to count. */
export type Condition<T> = readonly [less: Operand<T>, more: Operand<T>];
export type Tangent<T> = ReturnType<typeof tangentOf<T>>;
export type Box<T> = ReturnType<typeof boxOf<T>>;

/** The tangent of the isentrope and the sound speed, as computed. Their errors are bounded later. */
export function tangentOf<T>(
  math: Calculator<T>,
  law: WholeLaw,
  state: FormulaState<T>,
  steps: number,
) {
  const { add, sub, mul, div, abs, constant } = math;
  const { partials, line } = law.hydro;
  // Only midpoints are read, and the tracer shares them with the balls that follow.
  const around = (theta: T, tau = constant(0)) =>
    new Neighbourhood(math, law, state, 0, { theta, radius: 0, tau });
  function midpoints(theta: T) {
    const { at } = around(theta);
    return (expr: Expr) => at(expr).mid;
  }
  const theta = law.isBarotropic
    ? constant(0)
    : guessThermal(math, law.hydro, midpoints, state.ph, steps);
  const { at } = around(theta);
  const [perEnergy, perPressure] = [
    div(1, at(partials.eThermal).mid),
    law.isBarotropic ? constant(0) : div(1, at(partials.pThermal).mid),
  ];
  const tau = mul(sub(mul(state.v, state.ph), at(partials.eStrain).mid), perEnergy);
  const near = around(theta, tau);
  const opaque = law.opaque ? barotropicOf(math, law.opaque).soundSpeedSquared(state) : constant(0);
  const barotropic = add(mul(state.v, near.barotropic(({ pStrain }) => pStrain)?.mid ?? 0), opaque);
  return {
    ...{ theta, tau, perEnergy, perPressure, opaque },
    atFront: at,
    // Generous for the second derivatives of the energies.
    bending: add(mul(8, abs(barotropic)), mul(1.5, abs(near.at(line.eSecond).mid))),
    soundSquared: add(near.total(line.pFirst, ({ pStrain }) => pStrain).mid, opaque),
  };
}

/** The box that holds the front state, and every state behind a head whose c² is above `trial`. */
export function boxOf<T>(
  math: Calculator<T>,
  law: WholeLaw,
  state: FormulaState<T>,
  jumps: Jumps<T>,
  tangent: Tangent<T>,
  trial: T,
) {
  const { add, sub, mul, div, min, max, abs, sqrt } = math;
  const { pressure, partials, line } = law.hydro;
  const { rho, v, ph } = state;
  const { theta, tau, soundSquared } = tangent;

  const [speed, inverse] = [sqrt(trial), div(1, trial)];
  const strainOf = (jump: T, pressureJump: T) => mul(max(pressureJump, mul(jump, speed)), inverse);
  const compression = strainOf(jumps.collision, jumps.rise);
  const expansion = strainOf(jumps.separation, jumps.drop);
  const reach = max(compression, expansion);
  const [square, alongTangent] = [mul(reach, reach), mul(abs(tau), reach)];

  // The radius of theta is a guess, which the conditions verify. It must dwarf the error of theta.
  const isT = law.hydro.thermal === 'T';
  const heatGuess = mul(
    mul(square, add(mul(isT ? 1.5 : 1, trial), tangent.bending)),
    tangent.perEnergy,
  );
  const pressureShare = isT ? LEAST_RADIUS : add(LEAST_RADIUS, mul(1 / 16, reach));
  const least = mul(mul(pressureShare, add(mul(soundSquared, rho), abs(ph))), tangent.perPressure);
  const guess = add(add(mul(1.125, alongTangent), heatGuess), least);
  const near = new Neighbourhood(math, law, state, reach, { theta, radius: guess, tau });
  const radius = near.at(law.hydro.graph.variable(THERMAL)).radius;
  const eFirst = near.at(line.eFirst);
  // The rounding of p can be read off the box, if that spans a share of the wave's pressure. A
  // temperature may hardly move the pressure, so there it takes a ball of its own.
  const p = (isT ? tangent.atFront : near.at)(pressure);
  const [pLeast, eLeast] = [partials.pThermal, partials.eThermal].map((expr) =>
    sub(near.at(expr).mid, near.at(expr).radius),
  ) as [T, T];
  const opaque = steepestOpaque(math, law, state, compression, expansion);

  // The exact theta of the front state is within this share of the radius.
  const thetaShare = law.isBarotropic
    ? math.constant(0)
    : div(add(abs(sub(p.mid, ph)), mul(p.share, p.radius)), mul(pLeast, radius));
  /** How far a midpoint may be from the exact value at the exact front state. */
  const errorOf = (ball: Ball<T>) => mul(add(thetaShare, 2 * ball.share), ball.radius);
  // The energy behind differs from the tangent's by the shock's heat, c² η²/2 <= trial reach²/2, by that
  // of the barotropic parts, and by what the tangent's own energy departs from e0 + v0 ph η.
  const tilt = abs(sub(eFirst.mid, mul(v, ph)));
  const eSecond = near.at(line.eSecond);
  const bent = add(errorOf(eFirst), mul(mul(0.5, reach), eSecond.outer));
  const departure = add(tilt, isT ? min(eFirst.radius, bent) : eFirst.radius);
  const pbRadius = near.barotropic((part) => part.pressure)?.radius ?? 0;
  const heat = add(
    mul(square, add(mul(0.5, trial), opaque)),
    mul(reach, add(departure, mul(mul(2, v), pbRadius))),
  );
  const room = mul(sub(mul(1 / SPARE - THETA_SHARE, radius), alongTangent), eLeast);
  const thermal: Condition<T>[] = [
    [0, pLeast],
    [0, eLeast],
    [thetaShare, THETA_SHARE],
    [heat, room],
    // Only derivatives of the energy are used, and they may have a value where it has none.
    ...(isT ? [[near.at(law.hydro.energy).size, Infinity] as const] : []),
  ];
  // A barotropic fluid has the same pressures outside the radius of theta, and only ph = 0.
  const conditions: Condition<T>[] = [
    [reach, LARGEST_STRAIN],
    ...(law.isBarotropic ? [[math.ifLess(0, abs(ph), 1, 0), 1] as const] : thermal),
  ];
  return {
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
