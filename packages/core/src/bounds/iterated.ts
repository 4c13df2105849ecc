/** Algorithm 3 of Favrie and Maier: the iteration for regular waves, with its corollary. */
import {
  generalBounds,
  generalSpeed,
  initialRange,
  largestVolume,
  pressuresOf,
  type RiseRange,
  theoremSpeed,
} from './general.js';
import { pressureForJump } from './hydro-problem.js';
import { assessRegularity, densestVolume, volumeRange } from './regular.js';
import type { BoundOptions, IteratedBounds } from './results.js';
import { ROUNDING } from './rounding.js';
import { type Side, scaledMaxSlope, speedsOf } from './side.js';

/** The range of p_b behind the wave, and how far f can lie above and below f_h. */
function deviations(side: Side, range: RiseRange) {
  const { v, ph, pb, thermal, hydro, barotropic } = side;
  const { vLow, vHigh } = volumeRange(side, range);
  const rounded = (pressure: number, direction: number) =>
    pressure + direction * ROUNDING * (Math.abs(pressure) + Math.abs(pb));
  const pbHigh = rounded(barotropic.pressure(vLow), 1);
  const pbLow = rounded(barotropic.pressure(vHigh), -1);
  const d = 2 * thermal;
  const halfOverImpedance = (volume: number, pressure: number) =>
    volume / (2 * Math.sqrt(hydro.soundSpeedSquared(volume, pressure)));
  const rise = pbHigh - pb;
  const drop = pb - pbLow;
  return {
    pbHigh,
    pbLow,
    etaShock: rise > 0 ? halfOverImpedance(v, ph) * ((d + range.high) / (d - rise)) * rise : 0,
    etaFan: drop > 0 ? halfOverImpedance(vHigh, ph + range.low) * drop : 0,
  };
}

/** The corollary: a range on one side of ph settles the type of the wave. */
function closingSpeed(side: Side, { low, high }: RiseRange): number {
  const { v, ph, pb, hydro, barotropic, curves } = side;
  if (high < 0) return Math.sqrt(hydro.soundSpeedSquared(v, ph) + scaledMaxSlope(side, v, v));
  const vLow = densestVolume(side, high);
  const hydroShock = curves.shockSpeedSquared(v, ph, high);
  if (low <= 0) return theoremSpeed(side, hydroShock, vLow, largestVolume(side, low, 0));
  // Q² <= Q_h² + slope alone, by the proof of `fast`. The paper's term in theta comes on top.
  const theta = Math.max(barotropic.pressure(vLow) - pb, 0) / low;
  const slope = scaledMaxSlope(side, vLow, v);
  return Math.sqrt(hydroShock + slope + Math.min(theta * hydroShock, slope));
}

function narrowed(side: Side, range: RiseRange, phLow: number, phHigh: number): RiseRange {
  const slack = ROUNDING * (Math.abs(phLow) + Math.abs(phHigh) + Math.abs(side.ph));
  return {
    low: Math.max(range.low, phLow - slack - side.ph),
    high: Math.min(range.high, phHigh + slack - side.ph),
  };
}

/** Measured from -pInf, so that a shift of the pressure scale changes nothing. */
function relativeChange({ thermal }: Side, before: RiseRange, after: RiseRange): number {
  return Math.max(
    (after.low - before.low) / (thermal + before.low),
    (before.high - after.high) / (thermal + before.high),
  );
}

function fallBack(left: Side, right: Side, failedCriterion: string): IteratedBounds {
  const fallback = { iterations: 0, regular: false, failedCriterion };
  return { ...generalBounds(left, right), method: 'iterated', ...fallback };
}

export function iteratedBounds(left: Side, right: Side, options: BoundOptions): IteratedBounds {
  const { tolerance = 1e-6, maxIterations = 100 } = options;
  let { l, r, failed } = assessRegularity(left, right);
  if (failed) return fallBack(left, right, failed);

  const sides = [left, right];
  const du = left.u - right.u;
  const leastPi = Math.min(pressureForJump(sides, du, -1).low, left.ph, right.ph);
  const mostPi = Math.max(pressureForJump(sides, du, 1).high, left.ph, right.ph);

  let iterations = 0;
  for (let change = Infinity; iterations < maxIterations && change >= tolerance; iterations++) {
    const devL = deviations(left, l);
    const devR = deviations(right, r);
    // ph*R - ph*L = p_b(v*L) - p_b(v*R) lies in [-leftAbove, rightAbove].
    const rightAbove = Math.max(devL.pbHigh - devR.pbLow, 0);
    const leftAbove = Math.max(devR.pbHigh - devL.pbLow, 0);
    const phiLow = pressureForJump(sides, du - devL.etaShock - devR.etaShock, -1).low;
    const phiHigh = pressureForJump(sides, du + devL.etaFan + devR.etaFan, 1).high;
    const piLow = Math.max(leastPi, phiLow);
    const piHigh = Math.min(mostPi, phiHigh);

    const nextL = narrowed(left, l, piLow - rightAbove, piHigh + leftAbove);
    const nextR = narrowed(right, r, piLow - leftAbove, piHigh + rightAbove);
    if (!(nextL.low <= nextL.high && nextR.low <= nextR.high)) {
      return fallBack(left, right, 'pressure bounds that do not cross: check the laws');
    }
    change = Math.max(relativeChange(left, l, nextL), relativeChange(right, r, nextR));
    l = nextL;
    r = nextR;
  }

  // A weaker shock can be denser than the strongest, which alone counts for `general`.
  const speed = (side: Side, other: Side, range: RiseRange) =>
    Math.min(
      closingSpeed(side, range),
      generalSpeed(side, other, du, initialRange(side, other, du)),
    );
  return {
    method: 'iterated',
    ...speedsOf(left, speed(left, right, l), right, speed(right, left, r)),
    ...pressuresOf(left, l, right, r),
    iterations,
    regular: true,
  };
}
