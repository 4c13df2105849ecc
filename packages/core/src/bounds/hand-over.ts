/** The answer of a method that needs the paper's assumptions, where they are not certain to hold. */
import { totals } from '../state.js';
import { pressuresOf } from './general.js';
import type { Bounds, FastBounds, Method } from './results.js';
import { ROUNDING, SPEED_MARGIN } from './rounding.js';
import { pressureJump, type Side } from './side.js';

/**
 * The range by which each whole wave changes the total pressure, for any law: at most Q |du| if both
 * are of one sense, and else at most |dp|.
 */
export function wavesOf(left: Side, right: Side, { lambda1, lambda3 }: FastBounds) {
  function wave(side: Side, other: Side, speed: number) {
    const rise = side.rho * speed * (left.u - right.u) * (1 + SPEED_MARGIN);
    const dp = pressureJump(side, other);
    return { side, speed, low: Math.min(rise, dp, 0), high: Math.max(rise, dp, 0) };
  }
  return [wave(left, right, left.u - lambda1), wave(right, left, lambda3 - right.u)] as const;
}

/** @param reason a sentence without its full stop. */
export function handOver(
  method: Exclude<Method, 'fast'>,
  left: Side,
  right: Side,
  fast: FastBounds,
  reason: string,
): Bounds {
  const note = `${reason}; lambda1 and lambda3 from the method fast.`;
  const [l, r] = wavesOf(left, right, fast);
  if (method === 'sharp') {
    const [pL, pR] = [left.ph + left.pb, right.ph + right.pb];
    const [low, high] = [Math.max(pL + l.low, pR + r.low), Math.min(pL + l.high, pR + r.high)];
    const error =
      SPEED_MARGIN *
      (Math.abs(left.ph) + Math.abs(left.pb) + Math.abs(right.ph) + Math.abs(right.pb));
    // No head is slower than sound.
    const excess = [l, r].map(({ side, speed }) => speed / totals(side).soundSpeed - 1);
    const accuracy = Math.max(...excess.map((value) => (value >= 0 ? value + ROUNDING : Infinity)));
    return {
      ...fast,
      method,
      pStarLow: low - error,
      pStarHigh: high + error,
      accuracy,
      iterations: 0,
      note,
    };
  }
  const general = { ...fast, ...pressuresOf(left, l, right, r), note };
  if (method === 'general') return { ...general, method };
  return {
    ...general,
    method,
    iterations: 0,
    regular: false,
    failedCriterion: "the paper's assumptions A.0-A.2",
  };
}
