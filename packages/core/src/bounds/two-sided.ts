import type { Calculator } from '@ws/formula';
import type { FastSide } from './fast-laws.js';
import { ROUNDING } from './rounding.js';

/**
 * At least P* = p* + pInf, from both sides at once; NaN for cold matter. Gives undefined unless both
 * sides are hydrodynamical alone, share pInf and declare `fluxIsSublinear`. Proof: docs/theory.md.
 *
 * Above any trial pressure, a side's velocity change is at least y (P* - P)/sqrt(P*), with the
 * weight y taken at the trial. The sum of the two is a quadratic in sqrt(P*).
 */
export function twoSidedPressure<T>(
  math: Calculator<T>,
  left: FastSide<T>,
  right: FastSide<T>,
  du: T,
): T | undefined {
  const { add, sub, mul, div, max, abs, sqrt } = math;
  const { pInf } = left.laws.closure.hydro;
  const applies = ({ laws: { closure, hasBarotropic } }: FastSide<T>) =>
    !hasBarotropic && closure.hydro.fluxIsSublinear && closure.hydro.pInf === pInf;
  if (!applies(left) || !applies(right)) return undefined;

  const thermal = (side: FastSide<T>) => add(side.ph, pInf);
  const weighted = (weightL: T, weightR: T) =>
    add(mul(weightL, thermal(left)), mul(weightR, thermal(right)));

  // The trial is the acoustic estimate, which lies below P* since the wave curves are concave.
  const admittance = (side: FastSide<T>) =>
    div(side.v, sqrt(side.laws.hydro.soundSpeedSquared(side)));
  const [admitL, admitR] = [admittance(left), admittance(right)];
  const trial = max(0, div(add(weighted(admitL, admitR), du), add(admitL, admitR)));

  const weight = (side: FastSide<T>) => {
    const pressure = max(thermal(side), trial);
    const shock = side.laws.hydro.shockSpeedSquared(
      side,
      mul(sub(pressure, thermal(side)), side.v),
    );
    return sqrt(mul(side.v, div(mul(pressure, side.v), shock)));
  };
  const [weightL, weightR] = [weight(left), weight(right)];
  const twice = mul(2, add(weightL, weightR));
  const radical = sqrt(add(mul(du, du), mul(mul(2, twice), weighted(weightL, weightR))));
  const root = div(add(add(du, radical), mul(ROUNDING, abs(du))), twice);
  return mul(max(mul(root, root), trial), 1 + 8 * ROUNDING);
}
