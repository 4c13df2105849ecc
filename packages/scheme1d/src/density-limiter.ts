/** Local bounds on the density, and the share of each face's correction that keeps them. */
import type { Domain } from '@ws/core';
import { createColumn, type Fields, type Span } from './fields.js';

export class DensityLimiter {
  private readonly least: Float64Array;
  private readonly most: Float64Array;

  /** @param relaxation the largest relative widening of a bound. */
  constructor(
    cells: number,
    private readonly domain: Domain,
    private readonly relaxation: number,
  ) {
    this.least = createColumn(cells);
    this.most = createColumn(cells);
  }

  /**
   * The extremes of a cell, its neighbours and its two bar states, of which the first-order update
   * is a convex combination. They are widened by the second difference where three of those agree
   * in sign, which holds at a smooth extremum and fails at a jump or a wiggle.
   */
  setBounds({ rho, momentum }: Fields, speed: Float64Array, { first, end }: Span): void {
    const { least, most, relaxation } = this;
    const densest = 1 / this.domain.vMin;
    const thinnest = 1 / this.domain.vMax;
    let leftBar = barDensity(rho, momentum, speed, first);
    for (let i = first; i < end; i++) {
      const before = rho[i - 1]!;
      const here = rho[i]!;
      const after = rho[i + 1]!;
      const rightBar = barDensity(rho, momentum, speed, i + 1);
      const low = min(min(min(before, after), here), min(leftBar, rightBar));
      const high = max(max(max(before, after), here), max(leftBar, rightBar));
      leftBar = rightBar;

      const bendBefore = rho[i - 2]! + here - 2 * before;
      const bend = before + after - 2 * here;
      const bendAfter = here + rho[i + 2]! - 2 * after;
      const valley = max(min(min(bendBefore, bendAfter), bend), 0);
      const crest = max(-max(max(bendBefore, bendAfter), bend), 0);
      least[i] = low - min(valley, relaxation * (low - thinnest));
      most[i] = high + min(crest, relaxation * min(high, densest - high));
    }
  }

  /**
   * Zalesak's limiter: lowers each face's share until what flows into a cell, and what flows out,
   * each fit between its first-order density and its bound. Any smaller shares then fit too.
   */
  limit(lowRho: Float64Array, correction: Float64Array, share: Float64Array, span: Span): void {
    const { least, most } = this;
    for (let i = span.first; i < span.end; i++) {
      const fromLeft = correction[i]!;
      const fromRight = -correction[i + 1]!;
      const gain = max(fromLeft, 0) + max(fromRight, 0);
      const loss = min(fromLeft, 0) + min(fromRight, 0);
      const above = max(most[i]! - lowRho[i]!, 0);
      const below = min(least[i]! - lowRho[i]!, 0);
      if (gain <= above && loss >= below) continue;
      const gainShare = gain > above ? above / gain : 1;
      const lossShare = loss < below ? below / loss : 1;
      if (fromLeft !== 0) share[i] = min(share[i]!, fromLeft > 0 ? gainShare : lossShare);
      if (fromRight !== 0) share[i + 1] = min(share[i + 1]!, fromRight > 0 ? gainShare : lossShare);
    }
  }

  /** The number of cells whose density is beyond its bounds by more than `allowance` of it. */
  countViolations(rho: Float64Array, { first, end }: Span, allowance: number): number {
    const { least, most } = this;
    let count = 0;
    for (let i = first; i < end; i++) {
      const slack = allowance * most[i]!;
      if (!(rho[i]! >= least[i]! - slack && rho[i]! <= most[i]! + slack)) count++;
    }
    return count;
  }
}

const min = (a: number, b: number) => (b < a ? b : a);
const max = (a: number, b: number) => (a < b ? b : a);

/** The mean density of the Riemann fan at a face, if its speed bounds the waves. */
function barDensity(rho: Float64Array, momentum: Float64Array, speed: Float64Array, face: number) {
  const outflow = momentum[face]! - momentum[face - 1]!;
  return 0.5 * (rho[face - 1]! + rho[face]! - (outflow === 0 ? 0 : outflow / speed[face]!));
}
