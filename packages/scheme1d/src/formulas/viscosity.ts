import type { Arithmetic } from '@ws/core';
import type { Neighbourhood } from './neighbourhood.js';

/** Viscosities as fractions of rho lambda h. The graph viscosity amounts to 1/2. */
const COMPRESSION_VISCOSITY = 0.2;
const BAROTROPIC_VISCOSITY = 0.5;

/** The sensor is saturated once the second differences of u reach a third of the first ones. */
const SENSOR_GAIN = 3;

/** Half the barotropic viscosity applies where p_b changes this many times as much as p_h. */
const THERMAL_WEIGHT = 4;

/** How much p_b takes part in a wave, in [0, 1]: its change against that of p_h, and against p_h. */
function barotropicPart<T>(
  { add, sub, mul, div, min, abs, ifLess }: Arithmetic<T>,
  { p, ph, pInf }: Neighbourhood<T>,
  face: number,
): T {
  const thermalChange = sub(ph(face + 2), ph(face - 3));
  const change = abs(sub(sub(p(face + 2), p(face - 3)), thermalChange));
  const ofChange = div(change, add(change, mul(THERMAL_WEIGHT, abs(thermalChange))));
  const ofPressure = div(change, abs(add(add(ph(face - 1), ph(face)), mul(2, pInf))));
  return ifLess(0, change, min(1, add(ofChange, ofPressure)), 0);
}

/**
 * A bulk viscosity at kinks and jumps of the velocity. With it a shock has the profile of a viscous
 * gas, which exists just when the Oleinik-Liu chord condition holds. Dissipation of higher order,
 * or diffusion of mass, admits other shocks if the closure is not convex. Only p_b makes it so;
 * hence expansions get viscosity too, and compressions more, as far as p_b takes part in them.
 * In smooth flow the squared sensor is O(h²), and the viscous flux O(h³).
 */
export function shockViscosity<T>(math: Arithmetic<T>, near: Neighbourhood<T>, face: number): T {
  const { add, sub, mul, div, max, abs, ifLess } = math;
  const jumpAt = (k: number) => sub(near.u(face + k), near.u(face + k - 1));
  const [before, jump, after] = [jumpAt(-1), jumpAt(0), jumpAt(1)];
  const barotropic = mul(
    BAROTROPIC_VISCOSITY,
    max(barotropicPart(math, near, face), near.nonconvex),
  );
  const full = ifLess(jump, 0, max(barotropic, COMPRESSION_VISCOSITY), barotropic);

  const bend = mul(SENSOR_GAIN, add(abs(sub(before, jump)), abs(sub(after, jump))));
  const jumps = add(add(abs(before), abs(after)), mul(2, abs(jump)));
  const slope = add(jumps, mul(near.ripple, near.speed(face)));
  const sensor = ifLess(bend, slope, div(bend, slope), 1);
  return mul(mul(full, sensor), sensor);
}
