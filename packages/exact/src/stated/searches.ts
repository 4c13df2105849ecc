/** The thermal variable of a stated law: along an isentrope, and at a given energy. */
import { notFound } from '../point.js';
import type { Values } from './programs.js';

/** For the last but one extrapolation. The value that is kept is better. */
const TOLERANCE = 1e-13;
const COLUMNS = 7;
const MOST_ATTEMPTS = 400;
const MOST_ITERATIONS = 200;

const row = new Float64Array(COLUMNS);

/**
 * The change of theta over a step in ln rho, by Gragg's midpoint rule, extrapolated in the square
 * of its substep. Undefined if that does not converge.
 */
function extrapolate(heating: Values, v: number, theta: number, step: number, scale: number) {
  const first = heating(v, theta)[0]!;
  const tolerance = TOLERANCE * (Math.abs(theta) + Math.abs(step) * (Math.abs(first) + scale));
  for (let k = 0; k < COLUMNS; k++) {
    const count = 2 * (k + 1);
    const h = step / count;
    let before = 0;
    let change = h * first;
    for (let i = 1; i < count; i++) {
      const next = before + 2 * h * heating(v * Math.exp(-i * h), theta + change)[0]!;
      before = change;
      change = next;
    }
    let value = (before + change + h * heating(v * Math.exp(-step), theta + change)[0]!) / 2;
    if (!Number.isFinite(value)) return Number.NaN;
    let correction = Infinity;
    for (let j = 0; j < k; j++) {
      correction = (value - row[j]!) / (((k + 1) / (k - j)) ** 2 - 1);
      row[j] = value;
      value += correction;
    }
    row[k] = value;
    if (Math.abs(correction) <= tolerance) return value;
  }
  return undefined;
}

/**
 * theta on the isentrope at `vEnd`; NaN if the formulas have no value on the way.
 * @param scale the size of the terms of `heating`, which is dθ/d(ln rho).
 */
export function followIsentrope(
  heating: Values,
  from: { readonly v: number; readonly theta: number },
  vEnd: number,
  scale: number,
): number {
  const length = Math.log1p((from.v - vEnd) / vEnd);
  let { theta } = from;
  // Shares of the length, which halving keeps exact.
  let done = 0;
  let share = 1;
  for (let attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
    const v = from.v * Math.exp(-done * length);
    const change = extrapolate(heating, v, theta, share * length, scale);
    if (change === undefined) {
      share /= 2;
      continue;
    }
    theta += change;
    done += share;
    if (done >= 1 || Number.isNaN(theta)) return theta;
    share = Math.min(2 * share, 1 - done);
  }
  throw notFound(`the isentrope from rho = ${1 / from.v} to rho = ${1 / vEnd} is not resolved`);
}

/**
 * The temperature with the energy e, by Newton's method in a bracket; NaN if none is found. A
 * temperature at which the law is not sound ends the bracket on its side of the guess.
 * @param caloric gives e, ∂e/∂T and ∂p/∂T.
 */
export function findTemperature(
  caloric: Values,
  [least, most]: readonly [number, number],
  v: number,
  e: number,
  guess: number,
): number {
  let [low, high] = [least, most];
  let T = guess;
  let lastStep = Infinity;
  for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
    const values = caloric(v, T);
    const step = values[1]! > 0 && values[2]! > 0 ? (e - values[0]!) / values[1]! : Number.NaN;
    const noise = 4 * Number.EPSILON * (Math.abs(T) + Math.abs(e / values[1]!));
    if (Math.abs(step) <= noise) return T + step;
    if (Number.isNaN(step) ? T <= guess : step > 0) low = T;
    else high = T;
    if (high - low <= 4 * Number.EPSILON * Math.abs(T))
      return Math.abs(step) <= 1e3 * noise ? T : Number.NaN;
    const converges = high === Infinity || Math.abs(step) < lastStep / 2;
    const split = high === Infinity ? 2 * T : low > 0 ? Math.sqrt(low * high) : (low + high) / 2;
    const next = converges && low < T + step && T + step < high ? T + step : split;
    lastStep = Math.abs(next - T);
    T = next;
  }
  return Number.NaN;
}
