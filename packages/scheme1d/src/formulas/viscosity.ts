import type { Arithmetic } from '@ws/core';
import type { Neighbourhood } from './neighbourhood.js';

/** Viscosities as fractions of rho lambda h. The graph viscosity amounts to 1/2. */
const COMPRESSION_VISCOSITY = 0.2;
const NONCONVEX_VISCOSITY = 0.5;

/** The sensor is saturated once the second differences of u reach a third of the first ones. */
const SENSOR_GAIN = 3;

/** Half the nonconvex viscosity applies where p_b changes this many times as much as p_h. */
const THERMAL_WEIGHT = 4;

/** How much of the ripple counts as a jump again, where the change of p_b exceeds p_h. */
const RIPPLE_CUT = 0.9;

/** How much p_b takes part in a wave, in [0, 1]: its change against p_h, and also against that of p_h. */
function barotropicPart<T>(
  { add, sub, mul, div, min, abs, ifLess }: Arithmetic<T>,
  { p, ph, pInf }: Neighbourhood<T>,
  face: number,
): { readonly ofPressure: T; readonly part: T } {
  const thermalChange = sub(ph(face + 2), ph(face - 3));
  const change = abs(sub(sub(p(face + 2), p(face - 3)), thermalChange));
  const ofChange = div(change, add(change, mul(THERMAL_WEIGHT, abs(thermalChange))));
  const ofPressure = div(change, abs(add(add(ph(face - 1), ph(face)), mul(2, pInf))));
  const share = (ratio: T) => ifLess(0, change, min(1, ratio), 0);
  return { ofPressure: share(ofPressure), part: share(add(ofChange, ofPressure)) };
}

/**
 * A bulk viscosity at kinks and jumps of the velocity. With it a shock has the profile of a viscous
 * gas, which exists just when the Oleinik-Liu chord condition holds. Dissipation of higher order,
 * or diffusion of mass, admits other shocks if the closure is not convex. Hence expansions get
 * viscosity too, and compressions more: as far as p_b takes part in them, or always if p_h itself
 * may be nonconvex.
 * In smooth flow the squared sensor is O(h²), and the viscous flux O(h³).
 */
export function shockViscosity<T>(math: Arithmetic<T>, near: Neighbourhood<T>, face: number): T {
  const { add, sub, mul, div, max, abs, ifLess } = math;
  const jumpAt = (k: number) => sub(near.u(face + k), near.u(face + k - 1));
  const [before, jump, after] = [jumpAt(-1), jumpAt(0), jumpAt(1)];
  const { part, ofPressure } = barotropicPart(math, near, face);
  const nonconvex = mul(NONCONVEX_VISCOSITY, max(part, near.nonconvex));
  const full = ifLess(jump, 0, max(nonconvex, COMPRESSION_VISCOSITY), nonconvex);

  const bend = mul(SENSOR_GAIN, add(abs(sub(before, jump)), abs(sub(after, jump))));
  const jumps = add(add(abs(before), abs(after)), mul(2, abs(jump)));
  // Across a steep p_b, lambda is so far above the flow's speeds that a shock could pass for a ripple.
  const ripple = mul(near.ripple, sub(1, mul(RIPPLE_CUT, ofPressure)));
  const slope = add(jumps, mul(ripple, near.speed(face)));
  const sensor = ifLess(bend, slope, div(bend, slope), 1);
  return mul(mul(full, sensor), sensor);
}
