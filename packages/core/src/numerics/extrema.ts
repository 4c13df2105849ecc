export interface IntervalExtrema {
  min(low: number, high: number): number;
  max(low: number, high: number): number;
}

/**
 * Exact extrema of a function that is monotone between the given points: they lie at the ends of
 * the interval or at those points. `f` must give its limits at 0 and Infinity, if those can occur.
 */
export function monotoneBetween(
  f: (x: number) => number,
  turningPoints: readonly number[],
): IntervalExtrema {
  const values = turningPoints.map((x) => f(x));
  const extremum = (sign: number) => (low: number, high: number) => {
    let best = Math.max(sign * f(low), sign * f(high));
    for (let i = 0; i < values.length; i++) {
      const x = turningPoints[i]!;
      if (low < x && x < high) best = Math.max(best, sign * values[i]!);
    }
    return sign * best;
  };
  return { min: extremum(-1), max: extremum(1) };
}
