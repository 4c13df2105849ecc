/** A stated p_b(v) and its derivatives (-d/dv)^order: the slope is order 1, the curvature order 2. */
import { differentiator, type Expr, FormulaError, Graph, nodesOf } from '@ws/formula';
import type { StatedBarotropic } from '../stated.js';

/** The derivative of an order, or undefined if it needs more operations than a graph may have. */
export type Derivatives = (order: number) => Expr | undefined;

export interface Curve {
  readonly stated: StatedBarotropic;
  /** On the branch of each `if`, `min`, `max` and `abs` that is taken. */
  readonly taken: Derivatives;
  /** These have an infinite enclosure wherever the order below may jump. */
  readonly strict: Derivatives;
  /** rho dp_b/drho, which stays in range where the slope does not. Absent for a formula in v alone. */
  readonly modulus: Expr | undefined;
  /** The cells times operations that a walk along it may take. */
  readonly work: number;
}

/** A graph of its own keeps high orders from using up the operations that the bounds need. */
function copyInto(graph: Graph, expr: Expr): Expr {
  const copies = new Map<Expr, Expr>();
  function copy(node: Expr, args: Expr[]): Expr {
    if (node.op === 'variable') return graph.variable(node.name);
    if (node.op === 'constant') return graph.constant(node);
    if (node.op === 'integerPower') return graph.integerPower(args[0]!, node.n);
    if (node.op === 'power') return graph.realPower(args[0]!, node.exponent, node.shift);
    return (graph[node.op] as (...operands: Expr[]) => Expr)(...args);
  }
  for (const node of nodesOf(expr)) {
    const args = node.args.map((arg) => copies.get(arg)!);
    copies.set(node, copy(node, args));
  }
  return copies.get(expr)!;
}

function derivativesOf(pressure: Expr, isInRho: boolean, ignoresJumps: boolean) {
  const graph = new Graph();
  const [rho, v] = [graph.variable('rho'), graph.variable('v')];
  const rates: Record<string, Expr> = isInRho
    ? { rho, v: graph.negate(v) }
    : { v: graph.constant(-1) };
  const rateOf = differentiator(graph, rates, { ignoresJumps });
  const orders: (Expr | undefined)[] = [copyInto(graph, pressure)];
  function next(below: Expr): Expr | undefined {
    try {
      return isInRho ? graph.mul(rho, rateOf(below)) : rateOf(below);
    } catch (error) {
      if (error instanceof FormulaError) return undefined;
      throw error;
    }
  }
  const at: Derivatives = (order) => {
    for (let n = orders.length; n <= order; n++) orders[n] = orders[n - 1] && next(orders[n - 1]!);
    return orders[order];
  };
  return { at, modulus: isInRho ? rateOf(orders[0]!) : undefined };
}

export function curveOf(stated: StatedBarotropic, work = 15_000): Curve {
  const nodes = nodesOf(stated.pressure);
  const isInRho = nodes.some((node) => node.op === 'variable' && node.name === 'rho');
  const isSmooth = !nodes.some(({ op }) => ['ifLess', 'min', 'max', 'abs'].includes(op));
  const { at: taken, modulus } = derivativesOf(stated.pressure, isInRho, true);
  const strict = isSmooth ? taken : derivativesOf(stated.pressure, isInRho, false).at;
  return { stated, taken, strict, modulus, work };
}
