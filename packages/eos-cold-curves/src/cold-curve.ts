import type { Arithmetic, FormulaState, SmoothCurve } from '@ws/core';
import { formulaAt, positiveZeros, shiftedByOne, valueAt } from './polynomial.js';
import {
  derivativeOf,
  envelope,
  formulaOf,
  functionOf,
  type PowerForm,
  trimmed,
} from './power-form.js';

/** p_b = p0 + a power form whose polynomial is given in w - 1, so that it does not cancel at rho0. */
export interface ColdCurve extends Partial<Pick<PowerForm, 'step' | 'decay'>> {
  readonly rho0: number;
  readonly p0?: number;
  readonly power: number;
  readonly polynomial: readonly number[];
  /** rho0 e_b, as a function of t = ln(rho/rho0). */
  energy(t: number): number;
}

/** Within this |ln w|, w - 1 is found without forming w. */
const NEAR = 0.5;
/** (e^y - 1)/y = Σ y^k/(k + 1)!, to 2e-18 for |y| < NEAR. */
const EXPM1_SERIES = Array.from({ length: 15 }, (_, k) => 1 / factorial(k + 1));
/** Stands in for t = ±Infinity, where 0·t and t - t would be NaN. */
const FARTHEST = 1e200;

export function factorial(n: number): number {
  return n > 1 ? n * factorial(n - 1) : 1;
}

/** ∫ x^(n-1) dt from rho0, the share of x^n in rho0 e_b. It is t itself for n = 1. */
export function powerEnergy(n: number, t: number): number {
  return n === 1 ? t : Math.expm1((n - 1) * t) / (n - 1);
}

/** t = ln(v0/v). Near 1, the rounding of the quotient is found from the exact v0 - v and undone. */
function logCompression<T>(math: Arithmetic<T>, { rho, v }: FormulaState<T>, rho0: number): T {
  const { add, sub, mul, abs, log, ifLess } = math;
  const x = mul(rho, 1 / rho0);
  const excess = mul(sub(1 / rho0, v), rho);
  const correction = mul(sub(excess, sub(x, 1)), mul(v, rho0));
  return add(log(x), ifLess(abs(excess), 0.25, correction, 0));
}

export function smoothCurve(curve: ColdCurve): SmoothCurve {
  const { rho0, p0 = 0, power, step = 0, decay = 0 } = curve;
  const v0 = 1 / rho0;
  const near: PowerForm = { power, step, decay, polynomial: curve.polynomial };
  const pressure = trimmed({ ...near, polynomial: shiftedByOne(near.polynomial) });
  const slope = derivativeOf(pressure, rho0);
  const curvature = derivativeOf(slope, rho0);
  const zerosOf = ({ polynomial }: PowerForm) =>
    positiveZeros(polynomial).map((w) => v0 * w ** (-1 / step));

  const ofVolume = (f: (t: number) => number) => (v: number) => {
    const t = v < 2 * v0 ? Math.log1p((v0 - v) / v) : Math.log(v0 / v);
    return f(Math.min(Math.max(t, -FARTHEST), FARTHEST));
  };
  const farPressure = functionOf(pressure);
  function pressureAt(t: number): number {
    if (!(Math.abs(step * t) < NEAR)) return p0 + farPressure(t);
    const excess = Math.expm1(step * t);
    return p0 + Math.exp(power * t - decay * excess) * valueAt(near.polynomial, excess);
  }

  return {
    reference: v0,
    pressure: ofVolume(pressureAt),
    energy: ofVolume((t) => curve.energy(t) * v0),
    slope: ofVolume(functionOf(slope)),
    curvature: ofVolume(functionOf(curvature)),
    zeros: [zerosOf(slope), zerosOf(curvature), zerosOf(derivativeOf(curvature, rho0))],
    formulas(math) {
      const { add, sub, mul, abs, log, ifLess } = math;
      return {
        pressure(state) {
          const t = logCompression(math, state, rho0);
          const far = formulaOf(math, pressure, t);
          if (step === 0) return add(p0, far);
          const y = mul(step, t);
          const excess = mul(y, formulaAt(math, EXPM1_SERIES, y));
          const close = mul(envelope(math, near, t, 0), formulaAt(math, near.polynomial, excess));
          return add(p0, ifLess(abs(y), NEAR, close, far));
        },
        // v² = v0² exp(-2 t) goes into the exponent, which keeps extreme densities in range.
        slope(state, ratio) {
          const t = logCompression(math, state, rho0);
          return mul(formulaOf(math, slope, sub(t, log(ratio)), mul(-2, t)), v0 * v0);
        },
      };
    },
  };
}
