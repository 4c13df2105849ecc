/**
 * A law of contract 2 as graphs: its formulas, and the derivatives that the engines need.
 *
 * Volumes are differentiated by the strain η of v = v0 (1 - η), which keeps extreme densities in
 * range. So the graphs have the variables rho, v and theta (e or T), and also v0, ratio = v0/v, and
 * tau, the rate at which theta changes with η along a line.
 */
import {
  collect,
  type DerivativeOptions,
  dependsOn,
  differentiator,
  type Expr,
  FormulaError,
  type Graph,
  isExactly,
} from '@ws/formula';
import {
  FORMULA_FIELDS,
  forLaw,
  type Range,
  readStatement,
  type Statement,
  THERMAL,
} from './statement.js';

interface Stated {
  /** The model's name, for messages. */
  readonly name: string;
  /** The fields that state it, such as "pressure and energy". */
  readonly given: string;
  readonly graph: Graph;
  /** The size of the graph, with the derivatives that are listed here. */
  readonly operations: number;
  readonly pressure: Expr;
  /** The open interval of the stated domain. */
  readonly volumes: Range;
  /** The derivative by η with jumps; for a hydrodynamical law, along the line with the rate tau. */
  along(expr: Expr): Expr;
}

/** The partial derivatives of p and e. */
export type Partials = Readonly<Record<'pStrain' | 'pThermal' | 'eStrain' | 'eThermal', Expr>>;

export interface StatedHydro extends Stated {
  readonly thermal: 'e' | 'T';
  readonly thermals: Range;
  readonly energy: Expr;
  /** These are infinite on a box in which an `if` switches, since p or e may jump there. */
  readonly partials: Partials;
  /** Those of the branch that is taken. */
  readonly branchPartials: Partials;
  /** The first and second derivatives along the line with the rate tau, with jumps. */
  readonly line: Readonly<Record<'pFirst' | 'pSecond' | 'eFirst' | 'eSecond', Expr>>;
  /** v0² Z² on the branch that is taken. With v0 = v, that is the squared sound speed. */
  readonly soundSpeedSquared: Expr;
}

export interface StatedBarotropic extends Stated {
  /** Absent if only the pressure was given. */
  readonly energy: Expr | undefined;
  /** dp/dη and d²p/dη², with jumps. */
  readonly pStrain: Expr;
  readonly pSecond: Expr;
  /** dp/dη on the branch that is taken. */
  readonly branchStrain: Expr;
}

const BRANCH = { ignoresJumps: true };

function strainRates(graph: Graph): Record<string, Expr> {
  const ratio = graph.variable('ratio');
  return {
    v: graph.negate(graph.variable('v0')),
    rho: graph.mul(graph.variable('rho'), ratio),
    ratio: graph.integerPower(ratio, 2),
  };
}

const byThermal = (graph: Graph, options?: DerivativeOptions) =>
  differentiator(graph, { [THERMAL]: graph.constant(1) }, options);

/** The derivative by η with jumps, along the line on which theta changes at the rate tau. */
export const alongLine = (graph: Graph) =>
  differentiator(graph, { ...strainRates(graph), [THERMAL]: graph.variable('tau') });

/** p = -d(energy)/dv, as rho times the derivative by ln rho. */
function pressureFrom(graph: Graph, energy: Expr): Expr {
  const [rho, v] = [graph.variable('rho'), graph.variable('v')];
  return graph.mul(rho, differentiator(graph, { rho, v: graph.negate(v) }, BRANCH)(energy));
}

const givenIn = (statement: Statement) =>
  FORMULA_FIELDS.filter((field) => statement[field] !== undefined).join(' and ') || 'nothing';

function readHydro(name: string, statement: Statement): StatedHydro {
  const given = givenIn(statement);
  if (!['pressure', 'pressure and energy', 'helmholtz'].includes(given)) {
    throw new FormulaError(
      'a hydro law gives pressure in rho, v and e; or pressure and energy in rho, v and T; or ' +
        `helmholtz in rho, v and T. This one gives ${given}.`,
    );
  }
  const thermal = given === 'pressure' ? 'e' : 'T';
  const { graph, formulas, volumes, thermals } = readStatement(statement, thermal);
  const { helmholtz } = formulas;
  const [theta, v0, tau] = [THERMAL, 'v0', 'tau'].map((key) => graph.variable(key)) as [
    Expr,
    Expr,
    Expr,
  ];
  const pressure = formulas.pressure ?? collect(graph, pressureFrom(graph, helmholtz!), theta);
  // e = f - T df/dT.
  const energy = helmholtz
    ? collect(
        graph,
        graph.sub(helmholtz, graph.mul(theta, byThermal(graph, BRANCH)(helmholtz))),
        theta,
      )
    : (formulas.energy ?? theta);

  function partialsWith(options?: DerivativeOptions): Partials {
    const [strain, heat] = [
      differentiator(graph, strainRates(graph), options),
      byThermal(graph, options),
    ];
    return {
      pStrain: strain(pressure),
      pThermal: heat(pressure),
      eStrain: strain(energy),
      eThermal: heat(energy),
    };
  }
  const [partials, branchPartials] = [partialsWith(), partialsWith(BRANCH)];
  for (const [field, expr, slope] of [
    ['pressure', pressure, branchPartials.pThermal],
    ['energy', energy, branchPartials.eThermal],
  ] as const) {
    if (!isExactly(slope, 0)) continue;
    const remedy = field === 'pressure' ? ' A function of rho alone is a barotropic part.' : '';
    throw new FormulaError(
      `the ${field} must grow with ${thermal}, but does not depend on it.${remedy}`,
      expr.place,
    );
  }

  const along = alongLine(graph);
  const pFirst = along(pressure);
  const eFirst = graph.add(partials.eStrain, graph.mul(tau, partials.eThermal));
  const { pStrain, pThermal, eStrain, eThermal } = branchPartials;
  const heating = graph.div(graph.sub(graph.mul(v0, pressure), eStrain), eThermal);
  return {
    ...{
      name,
      given,
      graph,
      thermal,
      volumes,
      thermals,
      pressure,
      energy,
      partials,
      branchPartials,
    },
    along,
    line: { pFirst, pSecond: along(pFirst), eFirst, eSecond: along(eFirst) },
    soundSpeedSquared: graph.mul(v0, graph.add(pStrain, graph.mul(pThermal, heating))),
    operations: graph.operations,
  };
}

function readBarotropic(name: string, statement: Statement): StatedBarotropic {
  const given = givenIn(statement);
  if (given === 'nothing' || statement.helmholtz !== undefined) {
    throw new FormulaError(
      `a barotropic part gives pressure, energy or both. This one gives ${given}.`,
    );
  }
  const { graph, formulas, volumes } = readStatement(statement, undefined);
  const { energy, pressure = pressureFrom(graph, energy!) } = formulas;
  const strain = differentiator(graph, strainRates(graph));
  return {
    ...{ name, given, graph, volumes, pressure, energy },
    along: strain,
    pStrain: strain(pressure),
    pSecond: strain(strain(pressure)),
    branchStrain: differentiator(graph, strainRates(graph), BRANCH)(pressure),
    operations: graph.operations,
  };
}

export const statedHydro = (name: string, statement: Statement) =>
  forLaw(name, () => readHydro(name, statement));

export const statedBarotropic = (name: string, statement: Statement) =>
  forLaw(name, () => readBarotropic(name, statement));

/** Whether an expression changes with the thermal variable. */
export const isThermal = ({ graph }: Stated, expr: Expr) =>
  dependsOn(expr, graph.variable(THERMAL));

/** The variables of a graph at one state, which is its own reference. */
export const variablesAt = <V>(one: V, rho: V, v: V, theta: V = one) => ({
  rho,
  v,
  v0: v,
  ratio: one,
  [THERMAL]: theta,
});
