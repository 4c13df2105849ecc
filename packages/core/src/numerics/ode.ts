import { WaveboundError } from '../errors.js';

// Dormand and Prince (1980), orders 5 and 4. The last row is also the weights of the solution.
const NODES = [1 / 5, 3 / 10, 4 / 5, 8 / 9, 1, 1];
const ROWS = [
  [1 / 5],
  [3 / 40, 9 / 40],
  [44 / 45, -56 / 15, 32 / 9],
  [19372 / 6561, -25360 / 2187, 64448 / 6561, -212 / 729],
  [9017 / 3168, -355 / 33, 46732 / 5247, 49 / 176, -5103 / 18656],
  [35 / 384, 0, 500 / 1113, 125 / 192, -2187 / 6784, 11 / 84],
];
const ERROR = [71 / 57600, 0, -71 / 16695, 71 / 1920, -17253 / 339200, 22 / 525, -1 / 40];
const MAX_STEPS = 20_000;

/**
 * Integrates y' = rate(t, y) from t = 0 to `end`, with adaptive steps.
 * @param tolerance the error allowed in one step: absolute up to |y| = 1, and relative beyond.
 * @param shortcut asked before each step: the result, if that is known already.
 */
export function integrate(
  rate: (t: number, y: readonly number[]) => readonly number[],
  start: readonly number[],
  end: number,
  tolerance: number,
  shortcut?: (t: number, y: readonly number[]) => readonly number[] | undefined,
): readonly number[] {
  let t = 0;
  let y = start;
  let firstRate = rate(t, y);
  let h = Math.sign(end) * 0.25;
  for (let step = 0; step < MAX_STEPS; step++) {
    if (t === end) return y;
    const known = shortcut?.(t, y);
    if (known) return known;
    // The steps collapse at a singularity.
    if (t + h === t) break;
    const isLast = Math.abs(h) >= Math.abs(end - t);
    if (isLast) h = end - t;

    const rates = [firstRate];
    const combine = (weights: readonly number[], i: number) =>
      h * weights.reduce((sum, weight, stage) => sum + weight * rates[stage]![i]!, 0);
    let next = y;
    for (const [stage, row] of ROWS.entries()) {
      next = y.map((value, i) => value + combine(row, i));
      rates.push(rate(t + NODES[stage]! * h, next));
    }

    const errors = y.map((value, i) => Math.abs(combine(ERROR, i)) / Math.max(1, Math.abs(value)));
    const error = Math.max(...errors) / tolerance;
    if (error <= 1) {
      t = isLast ? end : t + h;
      y = next;
      firstRate = rates.at(-1)!;
    }
    h *= Number.isNaN(error) ? 0.2 : Math.min(5, Math.max(0.2, 0.9 * error ** -0.2));
  }
  throw new WaveboundError('numerics', 'An isentrope was not resolved: it may break A.0.');
}
