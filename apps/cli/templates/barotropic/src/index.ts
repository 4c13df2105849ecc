import {
  ALL_VOLUMES,
  type Arithmetic,
  defineBarotropic,
  type FormulaState,
  monotoneBetween,
} from '@ws/core';

/**
 * The quadratic law p_b = K rho², with v = 1/rho. Put your own law here; `npm test` then says
 * which assumption or derivative fails, and where.
 */
export const myLaw = defineBarotropic({
  name: 'my-law',
  contract: 1,
  description: 'Pressure that grows with the square of the density',
  parameters: {
    K: { help: 'p_b/rho²', unit: 'pressure/density²', above: 0, default: 1 },
  },
  create({ K }) {
    const slope = (v: number) => (2 * K) / v ** 3;
    const curvature = (v: number) => (6 * K) / v ** 4;
    // The guarantee rests on these lists: give every volume at which the function turns.
    const slopes = monotoneBetween(slope, []);
    const curvatures = monotoneBetween(curvature, []);
    return {
      domain: ALL_VOLUMES,
      pressure: (v) => K / v ** 2,
      energy: (v) => K / v,
      slope,
      maxSlope: slopes.max,

      // Optional: tighter bounds.
      minSlope: slopes.min,
      curvature,
      minCurvature: curvatures.min,

      // Optional: puts the law on the SIMD path.
      formulas<T>({ mul, div }: Arithmetic<T>) {
        const soundSpeedSquared = ({ rho }: FormulaState<T>) => mul(2 * K, rho);
        return {
          pressure: ({ rho }: FormulaState<T>) => mul(mul(K, rho), rho),
          soundSpeedSquared,
          // v² max slope on [low v, v] and on [v, high v]. Each lies at the smaller volume.
          maxSlopes: (state: FormulaState<T>, low: T) => [
            div(soundSpeedSquared(state), mul(mul(low, low), low)),
            soundSpeedSquared(state),
          ],
        };
      },
    };
  },
});
