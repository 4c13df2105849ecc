/**
 * The derivatives that waves need, from the formulas of a closure. With x = ln rho, an isentrope
 * has dθ/dx = (v p_h - ∂e/∂x)/(∂e/∂θ). Along it a² = v dp/dx, and v³ ∂²p/∂v² = 2 a² + d(a²)/dx.
 */
import { differentiator, type Expr, FormulaError, type Graph } from '@ws/formula';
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

/** At a switch, these are the derivatives of the branch that is taken. */
export function derivativesOf(graph: Graph, { hydroPressure, energy, partPressures }: Formulas) {
  const [rho, v] = [graph.variable('rho'), graph.variable('v')];
  const options = { ignoresJumps: true };
  const byDensity = differentiator(graph, { rho, v: graph.negate(v) }, options);
  const byThermal = differentiator(graph, { theta: graph.constant(1) }, options);
  const work = graph.sub(graph.mul(v, hydroPressure), byDensity(energy));
  const heating = graph.div(work, byThermal(energy));
  const isentropic = (expr: Expr) =>
    graph.add(byDensity(expr), graph.mul(heating, byThermal(expr)));
  const pressure = partPressures.reduce((sum, part) => graph.add(sum, part), hydroPressure);
  const soundSquared = graph.mul(v, isentropic(pressure));
  const bend = graph.add(graph.mul(2, soundSquared), isentropic(soundSquared));
  return { byDensity, byThermal, heating, soundSquared, bend };
}

/** Higher derivatives may outgrow a graph, although the law itself is accepted. */
export function withinLimits<Made>(derive: () => Made): Made {
  try {
    return derive();
  } catch (error) {
    throw error instanceof FormulaError ? notFound(error.message.replace(/\.$/, '')) : error;
  }
}
