/** How results are widened, so that rounding cannot break a guarantee. See docs/theory.md. */

/** Relative widening of a speed relative to the fluid: 2.3e-13, or 1,024 units in the last place. */
export const SPEED_MARGIN = 2 ** -42;

/** The relative error allowed for in a single value: a barotropic pressure, a volume, a sum. */
export const ROUNDING = 4 * Number.EPSILON;

/** Added to every speed: a smaller one has a square that underflows. */
export const LEAST_SPEED = 1e-160;

/** v² slope, for a slope that may have underflowed at an extreme density. */
export function scaleSlope(slope: number, v: number): number {
  return (slope < 1e-300 ? slope + 4 * Number.MIN_VALUE : slope) * v * v;
}
