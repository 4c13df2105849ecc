/** Extrema of a derivative of p_b that hold however much its formula cancels. */
import { evaluator, intervalAlgebra } from '@ws/formula';
import { compiled, lazily } from '../compiled.js';
import type { Branch } from './branch.js';
import type { Curve } from './derivatives.js';
import { encloseAt, enclosuresOn, isAxisEnd } from './enclose.js';
import { type Bounds, I } from './intervals.js';
import { turningGaps } from './signs.js';

/**
 * Encloses the slope (order 1) or the curvature (2) between two volumes of a branch. Its extrema
 * lie at those volumes, or in the gaps between its monotone pieces, which are isolated once.
 */
export function rangeOf(
  curve: Curve,
  order: 1 | 2,
  branch: Branch | undefined,
): (low: number, high: number) => Bounds {
  // p_b is continuous on its branch, but its slope may jump.
  const expr = order === 1 ? curve.taken(1) : curve.strict(2);
  const direct = (low: number, high: number) => enclosuresOn(low, high)(curve.strict(order));
  if (!expr || !branch) return direct;
  const [vMin, vMax] = [branch.dense.v, branch.thin.v];
  const gaps = turningGaps(curve, order, vMin, branch.seed, vMax).map(({ low, high }) => ({
    low,
    high,
    whole: lazily(() => over(low, high)),
  }));
  const limits = [0, Infinity].map((end) => lazily(() => encloseAt(expr, end)));
  const traced = compiled((math, low, high) => {
    const intervals = intervalAlgebra(math);
    const v = intervals.between(low, high, 1);
    const bounds = evaluator(intervals, { v, rho: intervals.div(intervals.point(1), v) })(expr);
    return [bounds.low, bounds.high];
  });
  function over(low: number, high: number): Bounds {
    if (!isAxisEnd(low) && !isAxisEnd(high)) {
      const ends = traced(low, high);
      return I.between(ends[0]!, ends[1]!);
    }
    return low === high ? limits[low > 0 ? 1 : 0]!() : enclosuresOn(low, high)(expr);
  }

  return (low, high) => {
    // No piece is known to be monotone beyond the branch.
    if (!(vMin <= low && high <= vMax)) return direct(low, high);
    let range = I.hull(over(low, low), over(high, high));
    for (const gap of gaps) {
      if (gap.high < low || high < gap.low) continue;
      const isWithin = low <= gap.low && gap.high <= high;
      const part = isWithin ? gap.whole() : over(Math.max(low, gap.low), Math.min(high, gap.high));
      range = I.hull(range, part);
    }
    return range;
  };
}
