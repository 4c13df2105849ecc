/**
 * The method `fast`, written once for every back end. Proof: docs/theory.md.
 *
 * Everything is scaled by the side's volume v, which keeps extreme densities in range: a flux Q
 * appears as the speed v Q, a pressure difference as v Δp, a volume change as the strain |Δv|/v.
 */
import type { Calculator } from '@ws/formula';
import type { FastSide } from './fast-laws.js';
import { LEAST_SPEED, ROUNDING, SPEED_MARGIN } from './rounding.js';
import { twoSidedPressure } from './two-sided.js';

/** Stands in for an unlimited expansion, so that formulas need not handle Infinity. */
const LARGEST_STRAIN = 1e30;

/** What is known about the outermost wave on one side. */
export interface HeadBound<T> {
  /** At least its speed relative to the fluid. Infinity or NaN if the bound must be refused. */
  readonly speed: T;
  /** The volumes that it can reach, over v. */
  readonly low: T;
  readonly high: T;
  readonly jumps: Jumps<T>;
}

/** Limits on the outermost wave, each >= 0: velocity jumps, and pressure jumps times v. */
export interface Jumps<T> {
  readonly collision: T;
  readonly separation: T;
  readonly rise: T;
  readonly drop: T;
}

/** @param starRise the rise to the two-sided estimate of the star pressure, if any. May be NaN. */
export function boundHead<T>(
  math: Calculator<T>,
  side: FastSide<T>,
  jumps: Jumps<T>,
  starRise?: T,
): HeadBound<T> {
  const { add, sub, mul, div, min, max, sqrt, ifLess, constant } = math;
  const { hydro, barotropic, hasBarotropic, hasWall, closure } = side.laws;
  const { collision, separation, rise, drop } = jumps;

  const oneSided = max(mul(hydro.shockSpeed(side, collision), collision), rise);
  const hydroRise = starRise === undefined ? oneSided : min(oneSided, starRise);
  const hydroShock = hydro.shockSpeedSquared(side, hydroRise);
  if (!hasBarotropic)
    return { speed: sqrt(hydroShock), low: constant(1), high: constant(1), jumps };

  // A leading shock has Q >= Z, so its strain is at most |Δu|/a or v|Δp|/a². Cold matter has
  // a = 0, and 0/0 then gives the limit.
  const hydroSound = hydro.soundSpeedSquared(side);
  const soundSquared = add(hydroSound, barotropic.soundSpeedSquared(side));
  const sound = sqrt(soundSquared);
  const compliance = div(1, soundSquared);
  const strainOf = (jump: T, pressureJump: T, limit: T | number) =>
    min(limit, mul(max(mul(jump, sound), pressureJump), compliance));
  const acoustic = strainOf(collision, rise, 1 - ROUNDING);
  const low = sub(1 - ROUNDING, min(acoustic, hydro.shockReach(hydroRise, collision, hydroShock)));
  const high = add(1 + ROUNDING, strainOf(separation, drop, LARGEST_STRAIN));

  const [compressed, expanded] = barotropic.maxSlopes(side, low, high);
  let compressive = add(hydroShock, compressed);
  let expansive = add(hydroSound, expanded);

  // The hydrodynamical law's own densest end is beyond its shock, and so beyond `low`.
  const { vMin } = closure.barotropic.domain;
  const { vMax } = closure.domain;
  const edge = mul(vMin, side.rho);
  if (vMin > 0 || hasWall) compressive = ifLess(edge, low, compressive, Infinity);
  if (vMax < Infinity) expansive = ifLess(high, mul(vMax, side.rho), expansive, Infinity);

  if (hasWall) {
    // For any strain η, a shock either stays within η, or has speed² <= max((Δu/η)², vΔp/η).
    // With 1/η = 1/acoustic + 1/room, η stops short of the wall however strong the wave.
    const inverse = add(div(1, max(acoustic, ROUNDING)), div(1, sub(1, edge)));
    const [nearer] = barotropic.maxSlopes(side, sub(1 - ROUNDING, div(1, inverse)), high);
    const speed = mul(collision, inverse);
    const beyond = max(mul(speed, speed), mul(rise, inverse));
    compressive = min(max(add(hydroShock, nearer), beyond), compressive);
  }

  // The larger of the two, in a form that passes on a NaN from either.
  const speedSquared = add(compressive, max(sub(expansive, compressive), 0));
  return { speed: sqrt(speedSquared), low, high, jumps };
}

type Limited<T> = Readonly<Record<'u' | 'v' | 'ph' | 'pb', T>>;

/**
 * Waves of one sense share the velocity jump, and waves of opposite sense the pressure jump.
 * @param error that of the barotropic pressures, beyond their last digits.
 */
export function limitsOf<T>(math: Calculator<T>, left: Limited<T>, right: Limited<T>, error?: T) {
  const { add, sub, mul, max, abs } = math;
  const lastDigits = mul(ROUNDING, add(abs(left.pb), abs(right.pb)));
  const slack = error === undefined ? lastDigits : add(lastDigits, error);
  const du = sub(left.u, right.u);
  const collision = max(du, 0);
  const separation = sub(collision, du);
  const dp = add(sub(right.ph, left.ph), sub(right.pb, left.pb));
  const rightAbove = max(add(dp, slack), 0);
  const leftAbove = max(sub(slack, dp), 0);
  const jumpsOf = (v: T, rise: T, drop: T): Jumps<T> => ({
    collision,
    separation,
    rise: mul(rise, v),
    drop: mul(drop, v),
  });
  const jumps = {
    left: jumpsOf(left.v, rightAbove, leftAbove),
    right: jumpsOf(right.v, leftAbove, rightAbove),
  };
  return { du, dp, slack, jumps };
}

/** Bounds both outermost waves. The states must be valid. */
export function boundHeads<T>(math: Calculator<T>, left: FastSide<T>, right: FastSide<T>) {
  const { add, sub, mul, max } = math;
  const limited = (side: FastSide<T>) => ({
    u: side.u,
    v: side.v,
    ph: side.ph,
    pb: side.laws.barotropic.pressure(side),
  });
  const { du, dp, slack, jumps } = limitsOf(math, limited(left), limited(right));
  const star = twoSidedPressure(math, left, right, du);
  const starRise = ({ v, ph, laws }: FastSide<T>) =>
    star === undefined ? star : mul(max(sub(star, add(ph, laws.closure.hydro.pInf)), 0), v);
  return {
    du,
    dp,
    slack,
    left: boundHead(math, left, jumps.left, starRise(left)),
    right: boundHead(math, right, jumps.right, starRise(right)),
  };
}

/** [lambda1, lambda3] from speeds relative to the fluid, widened for rounding. */
export function widened<T>(math: Calculator<T>, uL: T, speedL: T, uR: T, speedR: T): [T, T] {
  const { add, sub, mul, abs } = math;
  const widen = (speed: T, u: T) =>
    add(mul(speed, 1 + SPEED_MARGIN), add(mul(abs(u), Number.EPSILON), LEAST_SPEED));
  return [sub(uL, widen(speedL, uL)), add(uR, widen(speedR, uR))];
}

/** [lambda1, lambda3]. One that is not finite means that the bound must be refused. */
export function fastFormula<T>(math: Calculator<T>, left: FastSide<T>, right: FastSide<T>): [T, T] {
  const heads = boundHeads(math, left, right);
  return widened(math, left.u, heads.left.speed, right.u, heads.right.speed);
}
