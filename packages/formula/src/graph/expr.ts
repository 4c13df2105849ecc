import type { Place } from '../errors.js';

/** A number, and an enclosure of the exact value of the constant expression that gave it. */
export interface Constant {
  readonly value: number;
  readonly low: number;
  readonly high: number;
}

/**
 * What the operations of a graph mean for values of one kind. `ifLess` and `jump` are both
 * `a < b ? then : otherwise`, but `jump` is also infinite where a = b: it is the derivative of
 * something that may be discontinuous there.
 */
export interface Algebra<V> {
  constant(constant: Constant): V;
  add(a: V, b: V): V;
  sub(a: V, b: V): V;
  mul(a: V, b: V): V;
  div(a: V, b: V): V;
  /** For a whole number n other than 0 and 1, and a base of any sign. */
  integerPower(base: V, n: number): V;
  /** base^(exponent + shift) for base >= 0. Derivatives differ in the whole number `shift` alone. */
  power(base: V, exponent: Constant, shift: number): V;
  exp(a: V): V;
  log(a: V): V;
  tanh(a: V): V;
  abs(a: V): V;
  min(a: V, b: V): V;
  max(a: V, b: V): V;
  ifLess(a: V, b: V, then: V, otherwise: V): V;
  jump(a: V, b: V, then: V, otherwise: V): V;
}

export type PlainOperation = Exclude<keyof Algebra<unknown>, 'constant' | 'integerPower' | 'power'>;

export type Node = { readonly args: readonly Expr[] } & (
  | ({ readonly op: 'constant' } & Constant)
  | { readonly op: 'variable'; readonly name: string }
  | { readonly op: 'integerPower'; readonly n: number }
  | { readonly op: 'power'; readonly exponent: Constant; readonly shift: number }
  | { readonly op: PlainOperation }
);

/** A node of a graph. Its arguments have smaller ids, and equal expressions are one object. */
export type Expr = Node & {
  readonly id: number;
  /** Where it was first written. A derivative has the place of what it was taken from. */
  readonly place: Place | undefined;
};

/** The value of a node, from those of its arguments. */
export function apply<V>(
  algebra: Algebra<V>,
  node: Exclude<Node, { op: 'variable' }>,
  args: V[],
): V {
  if (node.op === 'constant') return algebra.constant(node);
  if (node.op === 'integerPower') return algebra.integerPower(args[0]!, node.n);
  if (node.op === 'power') return algebra.power(args[0]!, node.exponent, node.shift);
  return (algebra[node.op] as (...values: V[]) => V)(...args);
}

/** Gives the value of any expression in these variables. What they share is evaluated once. */
export function evaluator<V>(algebra: Algebra<V>, variables: Readonly<Record<string, V>>) {
  const known = new Map<Expr, V>();
  function variable(name: string): V {
    if (Object.hasOwn(variables, name)) return variables[name]!;
    throw new Error(`The variable ${name} has no value.`);
  }
  return function evaluate(expr: Expr): V {
    if (!known.has(expr)) {
      known.set(
        expr,
        expr.op === 'variable'
          ? variable(expr.name)
          : apply(algebra, expr, expr.args.map(evaluate)),
      );
    }
    return known.get(expr)!;
  };
}

/** Every node that these expressions need, arguments first. */
export function nodesOf(...roots: readonly Expr[]): Expr[] {
  const found = new Set(roots);
  for (const { args } of found) for (const arg of args) found.add(arg);
  return [...found].sort((a, b) => a.id - b.id);
}

export const dependsOn = (expr: Expr, variable: Expr) => nodesOf(expr).includes(variable);

export const isExactly = (expr: Expr, value: number) =>
  expr.op === 'constant' && expr.low === value && expr.high === value;
