/**
 * The closed-form stage of `sharp`, which settles weak waves. Proof: docs/sharp.md.
 * Pressures are scaled as in `fast`. A step that does not apply gives NaN, and `fast` then stands.
 */
import type { Calculator } from '@ws/formula';
import { boundHeads, type HeadBound, widened } from '../fast-formula.js';
import type { FastSide } from '../fast-laws.js';
import { ROUNDING, SPEED_MARGIN } from '../rounding.js';

/** The window of strains exceeds the acoustic reach by this factor, to hold a slower tail. */
const WINDOW = 1.15;

/** Bounds on the slope of one side's wave, within a window of strains. */
function slopes<T>(math: Calculator<T>, side: FastSide<T>, head: HeadBound<T>) {
  const { add, sub, mul, div, min, max, sqrt, ifLess, constant } = math;
  const { hydro, barotropic, closure } = side.laws;
  const { collision, separation, rise, drop } = head.jumps;
  const speed = mul(head.speed, 1 + SPEED_MARGIN);
  const steepest = mul(speed, speed);
  const hydroSound = hydro.soundSpeedSquared(side);
  const sound = add(hydroSound, barotropic.soundSpeedSquared(side));
  const compliance = div(1, sound);

  const { vMin, vMax } = closure.domain;
  const roomIn = mul(0.5, sub(1, mul(vMin, side.rho)));
  const roomOut = vMax < Infinity ? min(0.5, mul(0.5, sub(mul(vMax, side.rho), 1))) : constant(0.5);
  const window = (jump: T, pressureJump: T, room: T) =>
    min(room, mul(max(mul(speed, jump), pressureJump), mul(WINDOW, compliance)));
  const inward = window(collision, rise, roomIn);
  const outward = window(separation, drop, roomOut);
  const least = barotropic.minSlope?.(side, sub(1, inward), add(1, outward)) ?? constant(0);

  // The hydrodynamical part of an expansion's chord: the Hugoniot's, less what heating can take.
  const thermal = mul(add(side.ph, closure.hydro.pInf), side.v);
  const hydroSteepest = sub(steepest, least);
  const hydroDrop = min(mul(0.5, thermal), mul(hydroSteepest, outward));
  const hugoniot = hydro.leastShockSpeedSquared(side, sub(0, hydroDrop));
  const twice = sub(mul(2, thermal), hydroDrop);
  const hydroChord = mul(
    hugoniot,
    div(sub(twice, mul(hydroSteepest, outward)), sub(twice, mul(hugoniot, outward))),
  );
  const fits = min(
    min(sub(roomIn, inward), sub(roomOut, outward)),
    sub(mul(0.5, thermal), hydroDrop),
  );
  const flattest = ifLess(0, fits, mul(add(least, hydroChord), 1 - SPEED_MARGIN), Number.NaN);
  return {
    ...{ side, head, steepest, flattest, least, hydroChord, hydroSound, sound, compliance },
    ...{ thermal, inward, outward },
    // A pressure change Δp moves the fluid by between Δp `stiff` and Δp `soft`.
    stiff: div(side.v, speed),
    soft: div(side.v, sqrt(flattest)),
  };
}

type Slopes<T> = ReturnType<typeof slopes<T>>;

/** p* - p_L, from above (sense 1) or from below: the root of piecewise linear wave curves. */
function starOffset<T>(
  math: Calculator<T>,
  l: Slopes<T>,
  r: Slopes<T>,
  du: T,
  dp: T,
  sense: 1 | -1,
) {
  const { add, sub, mul, div, min, max, ifLess } = math;
  const pick = sense > 0 ? min : max;
  // A side is compressed if the other alone, at this side's pressure, falls short of du.
  const admittance = (own: Slopes<T>, other: Slopes<T>, jump: T) => {
    const reached = pick(mul(jump, other.stiff), mul(jump, other.soft));
    return sense > 0
      ? ifLess(reached, du, own.stiff, own.soft)
      : ifLess(reached, du, own.soft, own.stiff);
  };
  const admitL = admittance(l, r, sub(0, dp));
  const admitR = admittance(r, l, dp);
  return div(add(du, mul(admitR, dp)), add(admitL, admitR));
}

/** Bounds on the squared speed of the head, given that v (p* - p) lies in [low, high]. */
function headRange<T>(math: Calculator<T>, own: Slopes<T>, low: T, high: T) {
  const { add, sub, mul, div, min, max, abs, ifLess } = math;
  const { side, steepest, hydroSound, compliance } = own;
  const { hydro, barotropic } = side.laws;
  const mostRise = max(0, high);
  const inward = min(own.inward, mul(mostRise, compliance));
  const outward = min(own.outward, mul(max(0, sub(0, low)), compliance));
  const bySense = (compressed: T, expanded: T) => ifLess(outward, inward, compressed, expanded);
  const strain = bySense(inward, outward);

  const pb = barotropic.pressure(side);
  const error = mul(2 * ROUNDING, add(mul(abs(pb), side.v), steepest));
  const barotropicJump = (w: T) => {
    const v = mul(side.v, bySense(sub(1, w), add(1, w)));
    return mul(abs(sub(barotropic.pressure({ rho: div(1, v), v, ph: side.ph }), pb)), side.v);
  };
  const maxSlopes = (share: number) =>
    barotropic.maxSlopes(
      side,
      sub(1 - ROUNDING, mul(share, inward)),
      add(1 + ROUNDING, mul(share, outward)),
    );

  // The mean slope of p_b over any shock: up to half the reach, and from there on.
  const [wholeIn, wholeOut] = maxSlopes(1);
  const half = bySense(...maxSlopes(0.5));
  const beyond = div(add(barotropicJump(mul(0.5, strain)), error), strain);
  const mean = max(add(beyond, mul(0.5, bySense(wholeIn, wholeOut))), half);
  const meanIn = bySense(min(wholeIn, mean), wholeIn);
  const meanOut = bySense(wholeOut, min(wholeOut, mean));

  const hydroRise = mul(mostRise, max(0, sub(1, div(own.least, steepest))));
  const excess = mul(sub(wholeIn, meanIn), div(hydroRise, add(mul(2, own.thermal), hydroRise)));
  const compressive = add(add(hydro.shockSpeedSquared(side, hydroRise), meanIn), excess);

  // The wave is at least this long, and its head at least as steep as the chord to there.
  const leastJump = max(0, max(low, sub(0, high)));
  const shortest = min(strain, div(leastJump, steepest));
  const chord = div(sub(barotropicJump(shortest), error), shortest);
  return {
    most: max(compressive, add(hydroSound, meanOut)),
    least: add(chord, bySense(hydroSound, own.hydroChord)),
    /** Not negative if the wave curve was used only within its window. */
    room: sub(mul(bySense(own.inward, own.outward), own.flattest), leastJump),
  };
}

/**
 * [lambda1, lambda3, accuracy, lowest and highest p* - p_L (NaN if unknown), and the two speeds
 * relative to the fluid]. A lambda that is not finite means that the bound must be refused.
 */
export function weakWaveFormula<T>(math: Calculator<T>, left: FastSide<T>, right: FastSide<T>) {
  const { add, sub, mul, div, min, max, abs, sqrt, ifLess } = math;
  const heads = boundHeads(math, left, right);
  const { du, dp, slack } = heads;
  const l = slopes(math, left, heads.left);
  const r = slopes(math, right, heads.right);

  const offset = (sense: 1 | -1) => {
    const root = starOffset(math, l, r, du, dp, sense);
    const error = add(mul(2, slack), mul(4 * ROUNDING, add(abs(root), abs(dp))));
    return add(root, mul(sense, error));
  };
  const [low, high] = [offset(-1), offset(1)];
  const rangeL = headRange(math, l, mul(low, left.v), mul(high, left.v));
  const rangeR = headRange(math, r, mul(sub(low, dp), right.v), mul(sub(high, dp), right.v));
  // 0 if every step applied, else NaN.
  const roomy = ifLess(min(rangeL.room, rangeR.room), 0, Number.NaN, 0);
  const doubt = add(roomy, sub(add(rangeL.room, rangeR.room), add(rangeL.room, rangeR.room)));
  const known = add(doubt, sub(sub(high, low), sub(high, low)));

  const settle = ({ head, sound }: Slopes<T>, range: typeof rangeL) => {
    const speed = min(head.speed, sqrt(add(range.most, known)));
    // max drops the NaN of 0/0: a speed of 0 is exact.
    return [speed, max(1, div(mul(speed, speed), max(sound, add(range.least, known))))] as const;
  };
  const [speedL, ratioL] = settle(l, rangeL);
  const [speedR, ratioR] = settle(r, rangeR);
  const accuracy = sub(mul(sqrt(max(ratioL, ratioR)), 1 + 2 * SPEED_MARGIN), 1);
  const lambdas = widened(math, left.u, speedL, right.u, speedR);
  return [...lambdas, accuracy, add(low, known), add(high, known), speedL, speedR] as const;
}
