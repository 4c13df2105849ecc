import type { Closure } from '../contracts.js';
import { type Calculator, type Program, trace } from '../formula/trace.js';
import { needsWatching } from '../hydro/assumptions.js';
import { boundHeads, fastFormula, type Jumps } from './fast-formula.js';
import { type FastSide, fastSides, hasFormulas } from './fast-laws.js';
import type { BoundOptions } from './results.js';
import { SHARP_TOLERANCE } from './sharp/sharp.js';
import { weakWaveFormula } from './sharp/weak-waves.js';

/** Negative if the state is outside its closure's domain, or within rounding of its ends. */
function clearance<T>({ add, sub, min }: Calculator<T>, { v, ph, laws }: FastSide<T>): T {
  const { hydro, domain } = laws.closure;
  const least = min(add(ph, hydro.pInf), sub(v, domain.vMin * (1 + Number.EPSILON) || 2 ** -1022));
  return domain.vMax < Infinity ? min(least, sub(domain.vMax * (1 - Number.EPSILON), v)) : least;
}

/** A watched law's waves may have this acoustic strain, and still be settled by one sample each. */
const WEAK_STRAIN = 0.05;
/** Shares of the drop and of the rise within a wave's reach. */
const SAMPLES = {
  weak: { drops: [1], rises: [1] },
  strong: { drops: [1, 1 / 2, 1 / 4, 1 / 8, 1 / 16, 1 / 32], rises: [1 / 27, 1 / 9, 1 / 3, 1] },
};

/**
 * Stands for the watch of the scalar path. Negative if Q_h falls from one sample to the next, which
 * A.0 forbids, and with `isWeakOnly` also for a wave that is not weak.
 */
function watch<T>(math: Calculator<T>, side: FastSide<T>, jumps: Jumps<T>, isWeakOnly: boolean): T {
  const { add, sub, mul, min, max, sqrt } = math;
  const { hydro, closure } = side.laws;
  const sound = hydro.soundSpeedSquared(side);
  const thermal = mul(add(side.ph, closure.hydro.pInf), side.v);
  const near = mul(1e-4, min(thermal, sound));
  const rise = max(mul(hydro.shockSpeed(side, jumps.collision), jumps.collision), jumps.rise);
  const fall = max(mul(sqrt(sound), jumps.separation), jumps.drop);
  const drop = min(fall, mul(0.5, thermal));
  const at = (scaledRise: T) => hydro.shockSpeedSquared(side, scaledRise);
  const { drops, rises } = isWeakOnly ? SAMPLES.weak : SAMPLES.strong;
  const speeds = [
    ...drops.map((share) => at(mul(-share, drop))),
    sound,
    at(near),
    ...rises.map((share) => at(add(near, mul(share, rise)))),
  ];
  const gains = speeds.slice(1).map((speed, i) => add(sub(speed, speeds[i]!), mul(1e-9, sound)));
  if (isWeakOnly) gains.push(sub(mul(WEAK_STRAIN, sound), max(rise, fall)));
  return gains.reduce((a, b) => min(a, b));
}

interface TraceOptions extends BoundOptions {
  /** The caller hands unsettled pairs to `waveSpeedBounds`, which watches strong waves more closely. */
  readonly hasFallback?: boolean;
}

/**
 * A method as straight-line code from (rhoL, uL, phL, rhoR, uR, phR) to (lambda1, lambda3), for a
 * back end to emit. At least one output is NaN or infinite for an invalid state, for a refused
 * bound, and for a pair that `sharp` cannot settle in closed form.
 * @returns undefined if the method has no such form, or a law has no formulas.
 */
export function traceBounds(
  left: Closure,
  right: Closure,
  { method = 'fast', tolerance = SHARP_TOLERANCE, hasFallback = false }: TraceOptions = {},
): Program | undefined {
  if (!(method === 'fast' || method === 'sharp')) return undefined;
  if (!hasFormulas(left) || !hasFormulas(right)) return undefined;
  return trace(6, (math, inputs) => {
    const { min, sub, ifLess } = math;
    const sides = fastSides(math, left, right, inputs);
    const formula = method === 'fast' ? fastFormula : weakWaveFormula;
    const [lambda1, lambda3, accuracy] = formula(math, ...sides);
    let least = min(clearance(math, sides[0]), clearance(math, sides[1]));
    const heads = boundHeads(math, ...sides);
    for (const [side, { jumps }] of [
      [sides[0], heads.left],
      [sides[1], heads.right],
    ] as const) {
      if (needsWatching(side.laws.closure.hydro))
        least = min(least, watch(math, side, jumps, hasFallback));
    }
    if (accuracy) least = ifLess(accuracy, tolerance, least, -1);
    return [sub(lambda1, ifLess(least, 0, Infinity, 0)), lambda3];
  });
}
