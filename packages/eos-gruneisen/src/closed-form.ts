/**
 * y(z) = ∫ exp(a (ζ - z)) (2 - a - (1 - a) ζ)/ζ³ dζ over [z, 1], for every z > 0, as one smooth
 * formula. With w = a z and the g_k of integral.ts, y = H(z) - exp(a - w) H(1), where
 *
 *     H = exp(-w) (g0/(2 z²) + g1/z - g2 ln z) - w (a (a - 1) f_1 + a² (2 - a) f_2),
 *     f_m = exp(-w) Σ_{j>0} w^(j-1)/(j (j + m)!).
 */

/**
 * f_1 and f_2 as quotients with one denominator, constants first: a least-squares fit of their
 * relative error on w > 0, which is below 2e-16 before the coefficients are rounded.
 */
const DENOMINATOR = [
  1.0, 0.7581132132377674, 0.28535164563024346, 0.07106958358434536, 0.013169874103533775,
  0.0019358106120786504, 0.00023495657447568838, 2.4204023318595377e-5, 2.158610975555045e-6,
  1.6915899194871277e-7, 1.178143243247703e-8, 7.356785339594698e-10, 4.149565560512369e-11,
  2.1183667337665592e-12, 9.988517070461912e-14, 4.0636932660059915e-15, 1.8418912382817757e-16,
  3.837620220199998e-18, 3.491211952754898e-19, -3.7505737583093374e-21, 5.597790300790527e-22,
  -8.60114885069021e-24, 2.917623661698541e-25,
];
const FIRST = [
  0.5, -0.037610060047782515, 0.007350872854935879, 4.760294752360329e-5, 3.9770589176554434e-5,
  2.312376198815913e-6, 2.0455835712789313e-7, 1.3467730409997284e-8, 8.357269823175237e-10,
  4.644311721310733e-11, 2.347749041527963e-12, 1.0925103162266828e-13, 4.463399733385551e-15,
  1.9393152244774257e-16, 4.525971808324782e-18, 3.4480730583516346e-19, -2.6756202944522882e-21,
  5.443273065746759e-22, -8.01762411835049e-24, 2.917623661698541e-25,
];
const SECOND = [
  0.16666666666666669, -0.019481131127039236, 0.0022782084523149553, -7.257185957045741e-5,
  7.033473118620306e-6, 9.683319540875246e-8, 1.7294262293309695e-8, 8.495007823125004e-10,
  4.994735306771868e-11, 2.474446214937244e-12, 1.1468608848918455e-13, 4.682957276666306e-15,
  1.9985312996418168e-16, 4.871199597441103e-18, 3.44175793460252e-19, -2.156944718880425e-21,
  5.374767319251147e-22, -7.725861752181661e-24, 2.9176236616985416e-25,
];

/** Beyond this w the polynomials overflow, and y is the first term of its asymptotic series. */
const ASYMPTOTIC = 1e13;

const valueAt = (polynomial: readonly number[], w: number) =>
  polynomial.reduceRight((sum, c) => sum * w + c);

const textOf = (polynomial: readonly number[]) =>
  polynomial.map(String).reduceRight((rest, c) => `${c} + w*(${rest})`);

export function closedForm(a: number) {
  const [g0, g1, g2] = [2 - a, (2 - a) * a + a - 1, ((2 - a) * a * a) / 2 + (a - 1) * a];
  const numerator = FIRST.map((c, k) => a * (a - 1) * c + a * a * (2 - a) * (SECOND[k] ?? 0));
  function primitive(z: number): number {
    const w = a * z;
    const rest = (w * valueAt(numerator, w)) / valueAt(DENOMINATOR, w);
    return Math.exp(-w) * ((g0 / 2 / z + g1) / z - g2 * Math.log(z)) - rest;
  }
  const offset = Math.exp(a) * primitive(1);
  return {
    value: (z: number) =>
      a * z < ASYMPTOTIC
        ? primitive(z) - offset * Math.exp(-a * z)
        : (1 - a - (2 - a) / z) / (a * z * z),
    /** Named terms in z, of which the last is y. */
    terms: {
      w: `${a}*z`,
      numerator: textOf(numerator),
      denominator: textOf(DENOMINATOR),
      y: `exp(-w)*(${g0 / 2}/z^2 + ${g1}/z - ${g2}*log(z) - ${offset}) - w*numerator/denominator`,
    },
  };
}
