/** Embedded Runge-Kutta pairs whose last stage is the end of the step. */
export interface Tableau {
  /** For each stage after the first: its share of the step, and the weights of those before it. */
  readonly shares: readonly number[];
  readonly rows: readonly (readonly number[])[];
  /** The weights of the error estimate, and its order in the step. */
  readonly error: readonly number[];
  readonly order: number;
}

/** Bogacki and Shampine (1989), orders 3 and 2. */
export const QUICK: Tableau = {
  shares: [1 / 2, 3 / 4, 1],
  rows: [[1 / 2], [0, 3 / 4], [2 / 9, 1 / 3, 4 / 9]],
  error: [-5 / 72, 1 / 12, 1 / 9, -1 / 8],
  order: 3,
};

/** Cash and Karp (1990), orders 5 and 4. */
export const ACCURATE: Tableau = {
  shares: [1 / 5, 3 / 10, 3 / 5, 1, 7 / 8, 1],
  rows: [
    [1 / 5],
    [3 / 40, 9 / 40],
    [3 / 10, -9 / 10, 6 / 5],
    [-11 / 54, 5 / 2, -70 / 27, 35 / 27],
    [1631 / 55296, 175 / 512, 575 / 13824, 44275 / 110592, 253 / 4096],
    [37 / 378, 0, 250 / 621, 125 / 594, 0, 512 / 1771],
  ],
  error: [
    37 / 378 - 2825 / 27648,
    0,
    250 / 621 - 18575 / 48384,
    125 / 594 - 13525 / 55296,
    -277 / 14336,
    512 / 1771 - 1 / 4,
  ],
  order: 5,
};

export function weighted(weights: readonly number[], values: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < weights.length; i++) sum += weights[i]! * values[i]!;
  return sum;
}
