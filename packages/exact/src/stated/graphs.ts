/**
 * The derivatives that waves need, from the formulas of a closure. With v = v0 (1 - η), an isentrope
 * has dθ/dη = (v0 p_h - ∂e/∂η)/(∂e/∂θ). Along it and at v = v0, a² = v0 dp/dη and bend = v0 d²p/dη².
 * The graphs also have the variables v0 and ratio = v0/v.
 */
import {
  differentiator,
  type Expr,
  FormulaError,
  type Graph,
  nodesOf,
  substitution,
} from '@ws/formula';
import { notFound } from '../point.js';

/** In the variables rho, v and theta, which is e or T. */
export interface Formulas {
  readonly hydroPressure: Expr;
  readonly energy: Expr;
  /** Of each barotropic part that is stated. */
  readonly partPressures: readonly Expr[];
}

export const mapFormulas = (formulas: Formulas, map: (expr: Expr) => Expr): Formulas => ({
  hydroPressure: map(formulas.hydroPressure),
  energy: map(formulas.energy),
  partPressures: formulas.partPressures.map(map),
});

/** A denominator with more nodes than this may be so large that its fourth power overflows. */
const LONG_DENOMINATOR = 20;

/**
 * Copies formulas with each long quotient a/b as (s a)/(s b). The variable s is held at the value of
 * 1/b, which keeps the powers of the denominator in the derivatives near 1.
 */
export function withScaledQuotients(graph: Graph, formulas: Formulas) {
  const plain = substitution(graph, {});
  const scales: Record<string, Expr> = {};
  const copy = substitution(graph, {}, ({ op, args: [a, b] }) => {
    if (op !== 'div' || nodesOf(b!).length <= LONG_DENOMINATOR) return undefined;
    const name = `scale${Object.keys(scales).length}`;
    scales[name] = graph.div(1, plain(b!));
    const scaled = (expr: Expr) => graph.mul(graph.variable(name), copy(expr));
    return graph.div(scaled(a!), scaled(b!));
  });
  return { formulas: mapFormulas(formulas, copy), scales };
}

/** At a switch, these are the derivatives of the branch that is taken. */
export function derivativesOf(graph: Graph, { hydroPressure, energy, partPressures }: Formulas) {
  const [rho, v0, ratio] = [graph.variable('rho'), graph.variable('v0'), graph.variable('ratio')];
  const rates = { rho: graph.mul(rho, ratio), v: graph.negate(v0), ratio: graph.mul(ratio, ratio) };
  const options = { ignoresJumps: true };
  const byStrain = differentiator(graph, rates, options);
  const byThermal = differentiator(graph, { theta: graph.constant(1) }, options);
  const work = graph.sub(graph.mul(v0, hydroPressure), byStrain(energy));
  const heating = graph.div(work, byThermal(energy));
  const isentropic = (expr: Expr) => graph.add(byStrain(expr), graph.mul(heating, byThermal(expr)));
  const pressure = partPressures.reduce((sum, part) => graph.add(sum, part), hydroPressure);
  const soundSquared = graph.mul(v0, isentropic(pressure));
  const bend = isentropic(soundSquared);
  return { byStrain, byThermal, heating, soundSquared, bend };
}

/** Higher derivatives may outgrow a graph, although the law itself is accepted. */
export function withinLimits<Made>(derive: () => Made): Made {
  try {
    return derive();
  } catch (error) {
    throw error instanceof FormulaError ? notFound(error.message.replace(/\.$/, '')) : error;
  }
}
