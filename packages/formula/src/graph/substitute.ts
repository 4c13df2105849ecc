import type { Expr } from './expr.js';
import type { Graph } from './graph.js';

/**
 * Copies expressions into `graph`, with these in place of their variables. Places are kept.
 * @param replace may give the copy of a node itself, and is asked once for each.
 */
export function substitution(
  graph: Graph,
  variables: Readonly<Record<string, Expr>>,
  replace?: (expr: Expr) => Expr | undefined,
): (expr: Expr) => Expr {
  const known = new Map<Expr, Expr>();
  function rebuild(expr: Expr, args: Expr[]): Expr {
    if (expr.op === 'variable') return variables[expr.name] ?? graph.variable(expr.name);
    if (expr.op === 'constant') return graph.constant(expr);
    if (expr.op === 'integerPower') return graph.integerPower(args[0]!, expr.n);
    if (expr.op === 'power') return graph.realPower(args[0]!, expr.exponent, expr.shift);
    return (graph[expr.op] as (...operands: Expr[]) => Expr)(...args);
  }
  return function copy(expr: Expr): Expr {
    const replaced = known.has(expr) ? undefined : replace?.(expr);
    if (replaced) known.set(expr, replaced);
    if (!known.has(expr)) {
      const args = expr.args.map(copy);
      known.set(
        expr,
        graph.at(expr.place, () => rebuild(expr, args)),
      );
    }
    return known.get(expr)!;
  };
}
