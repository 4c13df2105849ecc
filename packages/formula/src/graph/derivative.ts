import { type Expr, isExactly, nodesOf } from './expr.js';
import type { Graph } from './graph.js';

export interface DerivativeOptions {
  /**
   * Leaves out that an `if` may jump, which gives the derivative of the branch that is taken.
   * Otherwise an enclosure over a box in which an `if` switches is infinite.
   */
  readonly ignoresJumps?: boolean;
}

/**
 * The derivative along a direction, as a function that shares its work among its calls.
 * @param rates the derivative of each variable; 0 for those that are left out.
 */
export function differentiator(
  graph: Graph,
  rates: Readonly<Record<string, Expr>>,
  { ignoresJumps = false }: DerivativeOptions = {},
): (expr: Expr) => Expr {
  const zero = graph.constant(0);
  const known = new Map<Expr, Expr>();
  const isStill = (expr: Expr) => isExactly(known.get(expr)!, 0);

  /** (x y) y = x y², so that the two halves of d(x y²) meet. */
  function times(product: Expr, y: Expr): Expr {
    if (product.op !== 'mul' || y.op === 'constant' || !product.args.includes(y))
      return graph.mul(product, y);
    return graph.mul(product.args.find((x) => x !== y)!, graph.integerPower(y, 2));
  }

  /** The constant k of d base = k base, if there is one. Then d(base^n) = n k base^n. */
  function growthOf(base: Expr): Expr | undefined {
    const rate = known.get(base)!;
    if (rate === base) return graph.constant(1);
    const [factor, rest] = rate.args;
    return rate.op === 'mul' && factor!.op === 'constant' && rest === base ? factor : undefined;
  }

  /** d(base^n) = n base^(n - 1) d base, which has the base once and so encloses well. */
  function ofIntegerPower(base: Expr, n: number): Expr {
    const growth = growthOf(base);
    if (growth) return graph.mul(graph.mul(n, growth), graph.integerPower(base, n));
    return graph.mul(graph.mul(n, known.get(base)!), graph.integerPower(base, n - 1));
  }

  function ofReciprocal(b: Expr): Expr {
    if (isStill(b)) return zero;
    // An exponential spans the whole range of doubles, and its square twice that.
    if (b.op !== 'integerPower' && nodesOf(b).some(({ op }) => op === 'exp')) {
      return graph.negate(graph.div(graph.div(known.get(b)!, b), b));
    }
    return b.op === 'integerPower' ? ofIntegerPower(b.args[0]!, -b.n) : ofIntegerPower(b, -1);
  }

  function derive(expr: Expr): Expr {
    if (expr.op === 'variable') return Object.hasOwn(rates, expr.name) ? rates[expr.name]! : zero;
    if (expr.op === 'constant') return zero;
    // What is infinite at a switch stays so in every derivative.
    if (expr.op !== 'jump' && expr.args.every(isStill)) return zero;
    const [a = zero, b = zero] = expr.args;
    const [da = zero, db = zero, dThen = zero, dOtherwise = zero] = expr.args.map((arg) =>
      known.get(arg),
    );
    switch (expr.op) {
      case 'add':
        return graph.add(da, db);
      case 'sub':
        return graph.sub(da, db);
      case 'mul':
        return graph.add(times(da, b), times(db, a));
      case 'div':
        return graph.add(graph.div(da, b), graph.mul(a, ofReciprocal(b)));
      case 'integerPower':
        return ofIntegerPower(a, expr.n);
      case 'power': {
        const factor = graph.add(graph.constant(expr.exponent), expr.shift);
        const growth = growthOf(a);
        if (growth) return graph.mul(graph.mul(factor, growth), expr);
        return graph.mul(graph.mul(factor, da), graph.realPower(a, expr.exponent, expr.shift - 1));
      }
      case 'exp':
        return graph.mul(da, expr);
      case 'log':
        return graph.div(da, a);
      case 'tanh':
        return graph.mul(da, graph.sub(1, graph.integerPower(expr, 2)));
      case 'abs':
        return graph.ifLess(a, zero, graph.negate(da), da);
      case 'min':
        return graph.ifLess(b, a, db, da);
      case 'max':
        return graph.ifLess(a, b, db, da);
      case 'ifLess':
        return ignoresJumps || (isStill(a) && isStill(b))
          ? graph.ifLess(a, b, dThen, dOtherwise)
          : graph.jump(a, b, dThen, dOtherwise);
      case 'jump':
        return graph.jump(a, b, dThen, dOtherwise);
    }
  }

  return (root) => {
    for (const expr of known.has(root) ? [] : nodesOf(root)) {
      if (!known.has(expr))
        known.set(
          expr,
          graph.at(expr.place, () => derive(expr)),
        );
    }
    return known.get(root)!;
  };
}
