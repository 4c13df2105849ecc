import type { Arithmetic } from '@ws/core';
import { formulaAt, type Polynomial, valueAt } from './polynomial.js';

/**
 * x^power · polynomial(w) · exp(decay (1 - w)), with x = rho/rho0 = exp(t) and w = x^step.
 * Every curve of this package has this form, and so have all its derivatives.
 */
export interface PowerForm {
  readonly power: number;
  readonly step: number;
  readonly decay: number;
  readonly polynomial: Polynomial;
}

/** Drops zero coefficients at both ends, so that the outer ones set the limits. */
export function trimmed(form: PowerForm): PowerForm {
  const first = form.polynomial.findIndex((c) => c !== 0);
  if (first < 0) return { power: 0, step: 0, decay: 0, polynomial: [0] };
  const last = form.polynomial.findLastIndex((c) => c !== 0);
  const polynomial = form.polynomial.slice(first, last + 1);
  return { ...form, power: form.power + first * form.step, polynomial };
}

/** -d/dv = rho0 x d/dt. */
export function derivativeOf(form: PowerForm, rho0: number): PowerForm {
  const { power, step, decay } = form;
  const polynomial = [...form.polynomial, 0].map(
    (c, k, all) => rho0 * ((power + k * step) * c - decay * step * (all[k - 1] ?? 0)),
  );
  return trimmed({ power: power + 1, step, decay, polynomial });
}

/** The form as a function of t. The dominant power is factored out, so no sum overflows. */
export function functionOf({ power, step, decay, polynomial }: PowerForm): (t: number) => number {
  const reversed = polynomial.toReversed();
  const highest = power + (polynomial.length - 1) * step;
  return (t) => {
    const w = Math.exp(step * t);
    const damping = decay && decay * (1 - w);
    return w > 1
      ? Math.exp(highest * t + damping) * valueAt(reversed, 1 / w)
      : Math.exp(power * t + damping) * valueAt(polynomial, w);
  };
}

/** The factor in front of the polynomial, times exp(shift). */
export function envelope<T>(math: Arithmetic<T>, form: PowerForm, t: T, shift: T | 0): T {
  const { add, sub, mul, exp } = math;
  const damping = form.decay && mul(form.decay, sub(1, exp(mul(form.step, t))));
  return exp(add(add(mul(form.power, t), shift), damping));
}

/** The form at t, times exp(shift). */
export function formulaOf<T>(math: Arithmetic<T>, form: PowerForm, t: T, shift: T | 0 = 0): T {
  const w = math.exp(math.mul(form.step, t));
  return math.mul(envelope(math, form, t, shift), formulaAt(math, form.polynomial, w));
}
