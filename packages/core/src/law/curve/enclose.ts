import { type Expr, evaluator } from '@ws/formula';
import { type Bounds, definedIntervals, I, UNDEFINED } from './intervals.js';
import { encloseLimit, encloseTail } from './tails.js';

export const isAxisEnd = (v: number) => v === 0 || v === Infinity;

/**
 * Encloses formulas, rounding included, between two volumes in either order. Those may be 0 or
 * Infinity. What the formulas share is evaluated once.
 */
export function enclosuresOn(from: number, to: number): (expr: Expr | undefined) => Bounds {
  const [low, high] = [Math.min(from, to), Math.max(from, to)];
  const v = I.between(low, high);
  const within = evaluator(definedIntervals, { v, rho: I.div(I.point(1), v) });
  return (expr) => {
    if (!expr) return UNDEFINED;
    if (expr.op === 'constant' || !(isAxisEnd(low) || isAxisEnd(high))) return within(expr);
    if (low === high) return encloseLimit(expr, low);
    if (high < Infinity) return encloseTail(expr, high, 0);
    if (low > 0) return encloseTail(expr, low, Infinity);
    return I.hull(encloseTail(expr, 1, 0), encloseTail(expr, 1, Infinity));
  };
}

/** Encloses the values at those volumes of a finite interval at which the formula has one. */
export function encloseValues(expr: Expr, from: number, to: number): Bounds {
  const v = I.between(Math.min(from, to), Math.max(from, to));
  return evaluator(I, { v, rho: I.div(I.point(1), v) })(expr);
}

export const encloseAt = (expr: Expr | undefined, v: number) => enclosuresOn(v, v)(expr);
