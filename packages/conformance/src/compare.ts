/** Comparisons that know their own rounding and truncation errors. */
import { UNDECIDED, type Verdict } from './check.js';

/** The relative rounding error allowed in one evaluation of a law. */
export const ROUNDING = 64 * Number.EPSILON;

/** A tolerance above this would let anything pass, so the sample decides nothing. */
export const LOOSEST = 1e-2;

export type Named = readonly [name: string, value: number];

export function agree([name, value]: Named, [other, expected]: Named, slack: number): Verdict {
  const isClose = Number.isFinite(expected) && Math.abs(value - expected) <= slack;
  return value === expected || isClose
    ? undefined
    : `${name} is ${value}, but ${other} is ${expected}.`;
}

export function atLeast([name, value]: Named, [other, least]: Named, slack = 0): Verdict {
  return value >= least || value >= least - slack
    ? undefined
    : `${name} is ${value}, which is below ${other}, ${least}.`;
}

export function allFinite(values: Record<string, number>): Verdict {
  const found = Object.entries(values).find(([, value]) => !Number.isFinite(value));
  return found && `${found[0]} is ${found[1]}, but must be finite inside the domain.`;
}

/** The first verdict that is a failure. */
export function firstFailure(...verdicts: Verdict[]): Verdict {
  return verdicts.find((verdict) => typeof verdict === 'string');
}

/** A copy whose named methods throw if they return anything but a number. */
export function rejectingNaN<T extends object>(law: T, methods: readonly (keyof T & string)[]): T {
  const copy = { ...law };
  for (const name of methods) {
    const method = law[name];
    if (typeof method !== 'function') continue;
    Reflect.set(copy, name, (...args: number[]) => {
      const value = method(...args);
      if (typeof value === 'number' && !Number.isNaN(value)) return value;
      throw new Error(`${name}(${args.join(', ')}) returned ${value}.`);
    });
  }
  return copy;
}

export interface DerivativeClaim {
  readonly names: readonly [claimed: string, differenced: string];
  f(x: number): number;
  derivative(x: number): number;
  readonly x: number;
  /** A distance from x that stays inside the domain. */
  readonly room: number;
  /** The size of the terms that may cancel inside `f`. */
  readonly magnitude: number;
  admits?(x: number): boolean;
}

const DERIVATIVE_TOLERANCE = 1e-7;

/**
 * Compares the chord of f on [x - h, x + h] with Simpson's mean of the claimed derivative, for
 * ever smaller h. Truncation and kinks leave a gap that shrinks with h, and rounding or a narrow
 * peak in the stencil one that grows. Only a wrong derivative leaves the same gap three times.
 */
export function matchesDerivative(claim: DerivativeClaim): Verdict {
  const { names, f, derivative, x, room, magnitude, admits = () => true } = claim;
  const middle = derivative(x);
  let lastGap = Number.NaN;
  let repeats = 0;
  for (let h = room / 64, level = 0; level < 22; h /= 4, level++) {
    const [a, b] = [x - h, x + h];
    if (!(a < b && admits(a) && admits(b))) continue;
    const [fa, fb, da, db] = [f(a), f(b), derivative(a), derivative(b)];
    const chord = (fb - fa) / (b - a);
    const mean = (da + 4 * middle + db) / 6;
    const gap = chord - mean;
    const size = Math.max(Math.abs(da), Math.abs(middle), Math.abs(db));
    const noise = (ROUNDING * (Math.abs(fa) + Math.abs(fb) + magnitude + x * size)) / (b - a);
    if (Math.abs(gap) <= DERIVATIVE_TOLERANCE * size + noise) {
      return size === 0 || noise <= LOOSEST * size ? undefined : UNDECIDED;
    }
    const error = Math.abs(mean - middle) + Math.abs(gap - lastGap);
    repeats = 10 * error < Math.abs(gap) ? repeats + 1 : 0;
    if (repeats === 2) return `${names[0]} is ${middle}, but ${names[1]} is ${chord}.`;
    lastGap = gap;
  }
  return UNDECIDED;
}
