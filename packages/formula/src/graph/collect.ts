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

/** An extreme scale may be what keeps its term in range, and so stays with it. */
const isOrdinary = (expr: Expr) =>
  expr.op === 'constant' && Math.abs(expr.value) > 1e-60 && Math.abs(expr.value) < 1e60;

/** @param variable only sums that depend on it are multiplied out. */
function polynomials(graph: Graph, variable?: Expr) {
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

  function product(a: Polynomial, b: Polynomial): Polynomial | undefined {
    if (a.length * b.length > MOST_TERMS) return undefined;
    const terms = a.flatMap((x) => b.map((y) => times(x, y)));
    return terms.every(({ coefficient }) => isOrdinary(coefficient)) ? sum(terms) : undefined;
  }

  function raised(base: Expr, n: number): Polynomial {
    const [only, ...others] = expanded(base);
    if (!only || others.length > 0) return atom(base, n);
    const factors = new Map([...only.factors].map(([factor, m]) => [factor, m * n]));
    const coefficient = graph.integerPower(only.coefficient, n);
    return isOrdinary(coefficient) || factors.size === 0
      ? [{ coefficient, factors }]
      : atom(base, n);
  }

  function expand(expr: Expr): Polynomial | undefined {
    const [a = one, b = one] = expr.args;
    switch (expr.op) {
      case 'constant':
        return [{ coefficient: expr, factors: new Map() }];
      case 'add':
      case 'sub':
        if (!variable || !dependsOn(expr, variable)) return undefined;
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
      if (factor.op !== 'power' || n !== 1 || !rest.has(base) || !rest.has(factor)) continue;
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

  const written = (terms: Polynomial) =>
    terms.reduce((total, term) => graph.add(total, rebuilt(term)), graph.constant(0));
  return { expanded, raised, sum, times, rebuilt, written };
}

/**
 * The same function wherever `root` has a value. It may have one elsewhere too.
 * @param variable only sums that depend on it are multiplied out.
 */
export function collect(graph: Graph, root: Expr, variable: Expr): Expr {
  const { expanded, written } = polynomials(graph, variable);
  return graph.at(root.place, () => written(expanded(root)));
}

/**
 * a/b, in a form that has the variable less often, and so encloses better. Common factors cancel; or
 * else it is m + (a - m b)/b, with the monomial m that leaves the fewest terms with the variable.
 */
export function collectQuotient(graph: Graph, a: Expr, b: Expr, variable: Expr): Expr {
  const factored = polynomials(graph);
  const plain = graph.div(a, b);
  const cancelled = factored.written(factored.expanded(plain));
  if (!dependsOn(cancelled, variable)) return cancelled;

  const { expanded, sum, times, rebuilt, written } = polynomials(graph, variable);
  const [above, below] = [expanded(a), expanded(b)];
  const varies = ({ factors }: Monomial) =>
    [...factors.keys()].some((factor) => dependsOn(factor, variable));
  // What rounding leaves of a term that cancels is kept, but does not count.
  const counts = (term: Monomial) =>
    varies(term) &&
    term.coefficient.op === 'constant' &&
    term.coefficient.low * term.coefficient.high > 0;
  const leading = above.find(varies);
  let best = { quotient: plain, count: above.filter(counts).length };
  for (const { coefficient, factors } of leading ? below : []) {
    if (!isOrdinary(coefficient)) continue;
    const inverse = new Map([...factors].map(([factor, n]) => [factor, -n]));
    const m = times(leading!, { coefficient: graph.div(1, coefficient), factors: inverse });
    if (varies(m)) continue;
    const negated = { ...m, coefficient: graph.negate(m.coefficient) };
    const rest = sum([...above, ...below.map((term) => times(term, negated))]);
    const count = rest.filter(counts).length;
    if (count < best.count)
      best = { quotient: graph.add(rebuilt(m), graph.div(written(rest), b)), count };
  }
  return best.quotient;
}
