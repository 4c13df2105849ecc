import {
  BELOW_SPINODAL,
  defineBarotropic,
  findRoot,
  type SmoothCurve,
  WaveboundError,
} from '@ws/core';
import { closedForm } from './closed-form.js';
import { LARGEST_RATE, LARGEST_Z, meanIntegral } from './integral.js';
import { LINEAR_HUGONIOT, REFERENCE_STATE } from './parameters.js';

/** Stands in for the pole z = 0 when signs are compared. */
const LEAST_Z = 1e-40;

/**
 * In terms of η = 1 - rho0 v, z = 1 - s η and a = Gamma0/s, the Hugoniot is Us = c0 + s up exactly
 * if P = p_b/(rho0 c0²) solves dP/dη = Gamma0 P + (2 - a - (1 - a) z)/z³ with P = 0 at η = 0.
 * The spinodal in tension lies at z < 2, where it is for Gamma0 = 0.
 * @param far s P, for the z beyond the series.
 */
function isentrope(
  rho0: number,
  c0: number,
  s: number,
  Gamma0: number,
  far: (z: number) => number,
): SmoothCurve {
  const [v0, a, modulus] = [1 / rho0, Gamma0 / s, rho0 * c0 * c0];
  const pole = v0 * (1 - 1 / s);
  const pressures = meanIntegral(a, [2 - a, a - 1]);
  // The energy solves the same equation, with the source η (1 - Gamma0 η/2)/z².
  const energies = meanIntegral(a, [0, (1 - a / 2) / s, (a - 1) / s, -a / 2 / s]);
  const strainOf = (v: number) => (v0 - v) * rho0;
  const zOf = (v: number) => s * rho0 * (v - pole);

  /** Order n of P in s η obeys D_n = a D_(n-1) + (first - second z)/z^(n+2). */
  const sources = [1, 2, 3, 4].map((n) => {
    const factorial = [1, 2, 6, 24][n - 1]!;
    return { first: ((2 - a) * factorial * (n + 1)) / 2, second: (1 - a) * factorial };
  });
  /** s times the derivative of P in s η. */
  function derivative(order: number, z: number): number {
    let value = z > LARGEST_Z ? far(z) : (1 - z) * pressures.value(z);
    let power = z * z;
    for (let n = 0; n < order; n++) {
      power *= z;
      value = a * value + (sources[n]!.first - sources[n]!.second * z) / power;
    }
    return value;
  }

  /** exp(a z) D_n is monotone wherever the next source keeps its sign, which changes once at most. */
  function zerosOf(order: number): number[] {
    const { first, second } = sources[order]!;
    const ends = [
      LEAST_Z,
      ...[first / second].filter((z) => z > LEAST_Z && z < LARGEST_Z),
      LARGEST_Z,
    ];
    const f = (z: number) => derivative(order, z);
    return ends.slice(1).flatMap((high, i) => {
      if (f(ends[i]!) < 0 === f(high) < 0) return [];
      return [pole + (v0 / s) * findRoot(f, ends[i]!, high).low];
    });
  }

  // At the pole these are the limits for a <= 2. For a > 2 a spinodal comes first.
  const ofVolume = (f: (z: number, v: number) => number) => (v: number) =>
    v > pole ? f(zOf(v), v) : Infinity;
  return {
    reference: v0,
    pole: Math.max(pole, 0),
    pressure: ofVolume((z, v) =>
      z > LARGEST_Z ? (modulus / s) * far(z) : modulus * strainOf(v) * pressures.value(z),
    ),
    energy: ofVolume((z, v) => {
      const strain = strainOf(v);
      if (z <= LARGEST_Z) return c0 * c0 * strain * energies.value(z);
      return ((c0 * c0) / Gamma0) * (far(z) / s - (strain / z) * ((1 - (Gamma0 * strain) / 2) / z));
    }),
    slope: ofVolume((z) => modulus * rho0 * derivative(1, z)),
    curvature: ofVolume((z) => modulus * rho0 * rho0 * s * derivative(2, z)),
    zeros: [zerosOf(1), zerosOf(2), zerosOf(3)],
    formulas(math) {
      const { add, sub, mul, div } = math;
      const zAt = (v: Parameters<typeof mul>[0]) => mul(s * rho0, sub(v, pole));
      return {
        pressure: ({ v }) => mul(mul(modulus * rho0, sub(v0, v)), pressures.formula(math, zAt(v))),
        slope({ v }, ratio) {
          const z = zAt(mul(v, ratio));
          const inverse = div(1, z);
          const source = mul(add(mul(2 - a, inverse), a - 1), mul(inverse, inverse));
          const slope = add(mul(mul(a, sub(1, z)), pressures.formula(math, z)), source);
          return mul(mul(mul(modulus * rho0, slope), v), v);
        },
      };
    },
  };
}

/**
 * The isentrope through (rho0, p = 0, e = 0) of the Mie-Grüneisen model whose Hugoniot from that
 * state is Us = c0 + s up. That model is this plus `gruneisen` with the same rho0 and Gamma0.
 */
export const usUp = defineBarotropic({
  name: 'us-up',
  contract: 2,
  description: 'With gruneisen of the same rho0 and Gamma0, gives the Hugoniot Us = c0 + s up',
  parameters: {
    ...LINEAR_HUGONIOT,
    ...REFERENCE_STATE,
    belowSpinodal: BELOW_SPINODAL,
  },
  create({ rho0, c0, s, Gamma0, belowSpinodal }) {
    if (Gamma0 > LARGEST_RATE * s || Gamma0 < 1e-6 * s) {
      throw new WaveboundError(
        'input',
        `us-up: Gamma0 = ${Gamma0} with s = ${s} must give 1e-6 <= Gamma0/s <= ${LARGEST_RATE}.`,
      );
    }
    const { value, terms } = closedForm(Gamma0 / s);
    return {
      pressure: 'rho0*c0^2/s*y',
      // The model is p = p_H + rho0 Gamma0 (e - e_H), which holds on its isentrope too.
      energy: 'c0^2/Gamma0*(y/s - eta*(1 - Gamma0*eta/2)/z^2)',
      where: { pole: '(1 - 1/s)/rho0', z: 's*rho0*(v - pole)', eta: '1 - rho0*v', ...terms },
      domain: { v: ['pole', null] },
      // Up to the spinodal a series keeps the digits next to rho0, and takes fewer operations.
      smooth: { rho0, belowSpinodal, curve: isentrope(rho0, c0, s, Gamma0, value) },
    };
  },
});
