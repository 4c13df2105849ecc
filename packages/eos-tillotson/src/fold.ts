type Parameters = Readonly<
  Record<'rho0' | 'a' | 'b' | 'A' | 'B' | 'e0' | 'eIV' | 'eCV' | 'alpha' | 'beta', number>
>;

/** nu = rho0/rho - 1 is sampled in steps of 1%, from 1e-8 to 1e9. */
const [FIRST, RATIO, SAMPLES] = [1e-8, 1.01, 3934];

/** Gamma must stay above this share of the terms that cancel in it, to cover what lies between samples. */
const MARGIN = 0.01;

/**
 * The rho/rho0 down to which p grows with e at every energy; 0 if it always does.
 *
 * Only the blend can fold. With chi = 1/(1 + e/(e0 x²)), E = exp(-alpha nu²) and the vapour's weight w,
 * its Gamma is a + b chi² (1 - w + w E) + (vapour - condensed)/(rho (eCV - eIV)). Both terms fall with e,
 * so it is least at eCV.
 */
export function leastCompression({ rho0, a, b, A, B, e0, eIV, eCV, alpha, beta }: Parameters) {
  let sound = 1;
  for (let i = 0, nu = FIRST; i < SAMPLES; i++, nu *= RATIO) {
    const x = 1 / (1 + nu);
    const [chi, decay] = [1 / (1 + eCV / (e0 * x * x)), Math.exp(-alpha * nu * nu)];
    const held = Math.max(x - 1, -A / Math.max(2 * B, A));
    const cold = A * (x - 1) * Math.exp(-beta * nu) * decay - held * (A + B * held);
    const blending = (b * eCV * chi * (decay - 1) + cold / (rho0 * x)) / (eCV - eIV);
    if (blending < (MARGIN - 1) * (a + b * chi * chi * decay)) return sound;
    sound = x;
  }
  return 0;
}
