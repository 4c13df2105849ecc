/**
 * Multiplies out and collects like terms. Intervals cannot see that the logarithms in f - T df/dT
 * cancel, so they are cancelled here.
 */
import { dependsOn, type Expr, isExactly } from './expr.js';
import type { Graph } from './graph.js';

/** A product that would have more terms is left as it is. */
const MOST_TERMS = 64;

/** A constant times whole powers of expressions that are not taken apart. */
interface Monomial {
  readonly coefficient: Expr;
  readonly factors: ReadonlyMap<Expr, number>;
}

type Polynomial = readonly Monomial[];

const keyOf = ({ factors }: Monomial) =>
  [...factors]
    .map(([{ id }, n]) => `${id}^${n}`)
    .sort()
    .join();

/**
 * The same function wherever `root` has a value. It may have one elsewhere too.
 * @param variable only sums that depend on it are multiplied out.
 */
export function collect(graph: Graph, root: Expr, variable: Expr): Expr {
  const one = graph.constant(1);
  const atom = (expr: Expr, n = 1): Polynomial => [
    { coefficient: one, factors: new Map([[expr, n]]) },
  ];

  function sum(terms: Polynomial): Polynomial {
    const alike = new Map<string, Monomial>();
    for (const term of terms) {
      const coefficient = graph.add(alike.get(keyOf(term))?.coefficient ?? 0, term.coefficient);
      alike.set(keyOf(term), { ...term, coefficient });
    }
    return [...alike.values()].filter(({ coefficient }) => !isExactly(coefficient, 0));
  }

  function times(a: Monomial, b: Monomial): Monomial {
    const factors = new Map(a.factors);
    for (const [base, n] of b.factors) factors.set(base, (factors.get(base) ?? 0) + n);
    for (const [base, n] of factors) if (n === 0) factors.delete(base);
    return { coefficient: graph.mul(a.coefficient, b.coefficient), factors };
  }

  const product = (a: Polynomial, b: Polynomial) =>
    a.length * b.length > MOST_TERMS ? undefined : sum(a.flatMap((x) => b.map((y) => times(x, y))));

  function raised(base: Expr, n: number): Polynomial {
    const [only, ...others] = expanded(base);
    if (!only || others.length > 0) return atom(base, n);
    const factors = new Map([...only.factors].map(([factor, m]) => [factor, m * n]));
    return [{ coefficient: graph.integerPower(only.coefficient, n), factors }];
  }

  function expand(expr: Expr): Polynomial | undefined {
    const [a = one, b = one] = expr.args;
    switch (expr.op) {
      case 'constant':
        return [{ coefficient: expr, factors: new Map() }];
      case 'add':
      case 'sub':
        if (!dependsOn(expr, variable)) return undefined;
        return sum([...expanded(a), ...expanded(expr.op === 'sub' ? graph.negate(b) : b)]);
      case 'mul':
        return product(expanded(a), expanded(b));
      case 'div':
        return product(expanded(a), raised(b, -1));
      case 'integerPower':
        return raised(a, expr.n);
      case 'power':
        return expr.shift === 0
          ? undefined
          : product(atom(graph.realPower(a, expr.exponent, 0)), raised(a, expr.shift));
      default:
        return undefined;
    }
  }

  const known = new Map<Expr, Polynomial>();
  function expanded(expr: Expr): Polynomial {
    if (!known.has(expr)) known.set(expr, expand(expr) ?? atom(expr));
    return known.get(expr)!;
  }

  /** A whole power of x goes back into a real one, so that x occurs once. */
  function rebuilt({ coefficient, factors }: Monomial): Expr {
    const rest = new Map(factors);
    for (const [factor, n] of factors) {
      const [base = one] = factor.args;
      if (factor.op !== 'power' || n !== 1 || !rest.has(base)) continue;
      rest.set(graph.realPower(base, factor.exponent, rest.get(base)!), 1);
      rest.delete(factor);
      rest.delete(base);
    }
    const powers = [...rest].map(([base, n]) =>
      graph.at(base.place, () => graph.integerPower(base, n)),
    );
    return graph.mul(
      coefficient,
      powers.reduce((all, factor) => graph.mul(all, factor), one),
    );
  }

  return graph.at(root.place, () =>
    expanded(root).reduce((total, term) => graph.add(total, rebuilt(term)), graph.constant(0)),
  );
}
