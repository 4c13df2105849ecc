import type { Arithmetic } from '@ws/core';

/** The largest `a` that is taken. The terms of the series cancel more as it grows. */
export const LARGEST_RATE = 10;

/** The series serves for 0 < z <= this. */
export const LARGEST_Z = 2;

/**
 * The function z ↦ ∫ exp(a (ζ - z)) n(ζ)/ζ³ dζ over [z, 1], divided by 1 - z, for a polynomial n.
 *
 * With exp(a ζ) n(ζ) = Σ g_k ζ^k, each power integrates in closed form and has the factor 1 - z:
 * g0 (1 + z)/(2 z²) + g1/z + g2 ln(z)/(z - 1) + Σ_{k>2} g_k (1 + z + … + z^(k-3))/(k - 2).
 * This is the series of the exponential integral, cut where its tail is below 2^-60 exp(a z).
 */
export function meanIntegral(a: number, numerator: readonly number[]) {
  const exponential = [1];
  for (
    let k = 1;
    k < 2 * a * LARGEST_Z + 3 || exponential[k - 1]! * LARGEST_Z ** k > 2 ** -60;
    k++
  ) {
    exponential.push((exponential[k - 1]! * a) / k);
  }
  const [g0 = 0, g1 = 0, g2 = 0, ...rest] = [...exponential, 0].map((_, k) =>
    numerator.reduce((sum, c, j) => sum + c * (exponential[k - j] ?? 0), 0),
  );
  let tail = 0;
  const descending = rest
    .map((g, i) => g / (i + 1))
    .reverse()
    .map((term) => (tail += term));

  const value = (z: number): number => {
    let series = 0;
    for (const coefficient of descending) series = series * z + coefficient;
    const logarithm = z === 1 ? 1 : Math.log(z) / (z - 1);
    return Math.exp(-a * z) * ((g0 / 2 / z + (g0 / 2 + g1)) / z + g2 * logarithm + series);
  };
  const formula = <T>(math: Arithmetic<T>, z: T): T => {
    const { add, sub, mul, div, abs, exp, log, ifLess } = math;
    const series = descending.reduce((sum, c) => add(mul(sum, z), c), math.constant(0));
    const logarithm = ifLess(0, abs(sub(z, 1)), div(log(z), sub(z, 1)), 1);
    const poles = mul(add(mul(g0 / 2, div(1, z)), g0 / 2 + g1), div(1, z));
    return mul(exp(mul(-a, z)), add(add(poles, mul(g2, logarithm)), series));
  };
  return { value, formula };
}
