/** Algorithm 2 of Favrie and Maier: volume bounds, and the criteria for regular waves. */
import { NO_BAROTROPIC } from '../barotropic-sum.js';
import { curveAccuracy } from '../hydro/curves.js';
import { initialRange, type RiseRange } from './general.js';
import { leastStrain, mostStrain } from './hugoniot-strains.js';
import { pressureForJump } from './hydro-problem.js';
import { ROUNDING } from './rounding.js';
import { pressureSlack, type Side, scaledMaxSlope } from './side.js';

/**
 * The theorem's lower pressure comes from the continued Hugoniot and can lie above the star
 * pressure behind a fan. The root of f_h^R = du never does, so the smaller one starts the iteration.
 */
export function startingRange(side: Side, other: Side, du: number): RiseRange {
  const { low, high } = initialRange(side, other, du);
  const behindFan = du < 0 ? pressureForJump([side], du, -1).low - side.ph : 0;
  const slack = pressureSlack(side, other);
  return { low: Math.min(low - slack, behindFan), high: high + slack };
}

/** At most the volume behind any hydrodynamical shock up to this rise. */
export function densestVolume(side: Side, rise: number): number {
  return rise > 0 ? side.v * (1 - mostStrain(side, 0, rise)) : side.v;
}

/** 4 v m / d, with m the largest slope down to that volume and d = 2 (ph + pInf). */
function smallness(side: Side, rise: number): number {
  const slope = scaledMaxSlope(side, densestVolume(side, rise), side.v);
  return slope === 0 ? 0 : (2 * slope) / (side.thermal * side.v);
}

/** The volumes that a regular wave can reach with a star pressure in the range, rounded outward. */
export function volumeRange(side: Side, { low, high }: RiseRange) {
  const { v, ph, hydro, curves } = side;
  const ratio = smallness(side, high);
  const behindFan = (rise: number, sign: number) =>
    curves.isentropeVolume(v, ph, ph + rise) * (1 + sign * curveAccuracy(hydro, 'isentropeVolume'));
  const behindShock = (strain: number, sign: number) =>
    v * (1 - (2 * strain) / (1 + Math.sqrt(1 + sign * ratio * strain)) + sign * ROUNDING);
  return {
    vLow:
      high < 0 ? behindFan(high, -1) : behindShock(mostStrain(side, Math.max(low, 0), high), -1),
    vHigh: low < 0 ? behindFan(low, 1) : behindShock(leastStrain(side, low, high), 1),
  };
}

/** The first criterion that does not hold; undefined if the wave is certified regular. */
function failedCriterion(side: Side, range: RiseRange): string | undefined {
  const { ph, pb, thermal, hydro, barotropic, curves, domain } = side;
  const ratio = smallness(side, range.high);
  if (!(ratio <= 1)) return `smallness, 4 v m <= d: the ratio is ${ratio}`;
  if (!(thermal + range.low > 0)) {
    return `no vacuum, ph > -pInf: the lower pressure is ${ph + range.low}`;
  }

  const { vLow, vHigh } = volumeRange(side, range);
  if (!(vLow > domain.vMin && vHigh < domain.vMax)) {
    return `volume bounds within the domain: they are ${vLow} and ${vHigh}`;
  }
  const rise = barotropic.pressure(vLow) - pb;
  if (!(rise < 2 * thermal)) return `smallness, Delta_b+ < d: ${rise} against ${2 * thermal}`;

  if (barotropic === NO_BAROTROPIC) return undefined;
  if (!barotropic.minCurvature)
    return 'convexity, kappa > 0: a barotropic part has no minCurvature';
  // A.0 alone makes the hydrodynamical term positive, so a sum of 0 still passes.
  const hydroCurvature = hydro.curvatureDecreases ? curves.curvature(vHigh, ph + range.low) : 0;
  const kappa = hydroCurvature + barotropic.minCurvature(vLow, vHigh);
  return kappa >= 0 ? undefined : `convexity, kappa > 0: kappa is ${kappa}`;
}

/** The starting ranges of both sides, and the first criterion that fails on either. */
export function assessRegularity(left: Side, right: Side) {
  const du = left.u - right.u;
  const l = startingRange(left, right, du);
  const r = startingRange(right, left, du);
  const failedL = failedCriterion(left, l);
  const failed = failedL ?? failedCriterion(right, r);
  return { l, r, failed: failed && `${failedL ? 'left' : 'right'} wave, ${failed}` };
}
