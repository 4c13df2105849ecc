/** A value of a formula, or a constant. */
export type Operand<T> = T | number;

/**
 * The operations that a vector formula is written in. One formula then serves as a plain
 * computation, and as the source of straight-line JavaScript, WebAssembly or C.
 * Repeated subexpressions are computed once, also across the formulas of a law.
 */
export interface Arithmetic<T> {
  constant(value: number): T;
  add(a: Operand<T>, b: Operand<T>): T;
  sub(a: Operand<T>, b: Operand<T>): T;
  /** A factor that is the constant 0 removes the product, so unused parameters cost nothing. */
  mul(a: Operand<T>, b: Operand<T>): T;
  div(a: Operand<T>, b: Operand<T>): T;
  /** `b < a ? b : a`: if either is NaN, the result is `a`. */
  min(a: Operand<T>, b: Operand<T>): T;
  /** `a < b ? b : a`: if either is NaN, the result is `a`. */
  max(a: Operand<T>, b: Operand<T>): T;
  abs(a: Operand<T>): T;
  sqrt(a: Operand<T>): T;
  exp(a: Operand<T>): T;
  log(a: Operand<T>): T;
  /** `a < b ? then : otherwise`. Both branches are evaluated. */
  ifLess(a: Operand<T>, b: Operand<T>, then: Operand<T>, otherwise: Operand<T>): T;
}

/** Evaluates a formula at once, on plain numbers. */
export const numberArithmetic: Arithmetic<number> = {
  constant: (value) => value,
  add: (a, b) => a + b,
  sub: (a, b) => a - b,
  mul: (a, b) => a * b,
  div: (a, b) => a / b,
  min: (a, b) => (b < a ? b : a),
  max: (a, b) => (a < b ? b : a),
  abs: Math.abs,
  sqrt: Math.sqrt,
  exp: Math.exp,
  log: Math.log,
  ifLess: (a, b, then, otherwise) => (a < b ? then : otherwise),
};
