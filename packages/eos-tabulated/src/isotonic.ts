/** Consecutive values that share their weighted mean. */
export interface Pool {
  readonly start: number;
  readonly end: number;
  readonly weight: number;
  readonly mean: number;
}

/** The nondecreasing least-squares fit, by pooling adjacent violators. */
export function isotonicPools(values: ArrayLike<number>, weights: ArrayLike<number>): Pool[] {
  const pools: Pool[] = [];
  for (let i = 0; i < values.length; i++) {
    let pool: Pool = { start: i, end: i + 1, weight: weights[i]!, mean: values[i]! };
    while (pools.length > 0 && pools.at(-1)!.mean > pool.mean) {
      const before = pools.pop()!;
      const weight = before.weight + pool.weight;
      const mean = before.mean + (pool.mean - before.mean) * (pool.weight / weight);
      pool = { start: before.start, end: pool.end, weight, mean };
    }
    pools.push(pool);
  }
  return pools;
}
