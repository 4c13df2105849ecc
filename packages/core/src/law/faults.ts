/** Why a state is outside a stated law's domain, with the place in its formula. */
import {
  dependsOn,
  differentiator,
  type Expr,
  nodesOf,
  numberArithmetic,
  pointAt,
} from '@ws/formula';
import { valuesAt } from './inverse.js';
import type { StatedBarotropic, StatedHydro } from './stated.js';
import { THERMAL } from './statement.js';

type Values = (expr: Expr) => number;

const at = (name: string, { place }: Expr, problem: string) =>
  `${name}: ${place ? pointAt(place, `${problem}.`) : problem}`;

/** The operation at which a value that is not finite first arises, on the branches that are taken. */
function origin(expr: Expr, value: Values): Expr {
  let [node, inner]: (Expr | undefined)[] = [expr, expr];
  while (inner) {
    node = inner;
    const [a, b, then, otherwise]: readonly Expr[] = node.args;
    const used: readonly Expr[] = then
      ? [a!, b!, value(a!) < value(b!) ? then : otherwise!]
      : node.args;
    inner = used.find((arg) => !Number.isFinite(value(arg)));
  }
  return node!;
}

function notFinite(
  name: string,
  formulas: readonly Expr[],
  slopes: readonly Expr[],
  value: Values,
) {
  const broken = [...formulas, ...slopes].find((expr) => !Number.isFinite(value(expr)));
  if (!broken) return undefined;
  const node = origin(broken, value);
  const subject = formulas.includes(broken) ? 'formula' : 'derivative of the formula';
  return at(name, node, `the ${subject} must be finite, but gives ${value(node)} here`);
}

/** The term of a sum that does most to make it fall with theta. */
function fallingTerm({ graph }: StatedHydro, sum: Expr, value: Values): Expr {
  const theta = graph.variable(THERMAL);
  const slopeOf = differentiator(graph, { [THERMAL]: graph.constant(1) }, { ignoresJumps: true });
  let [term, sign] = [sum, 1];
  for (const _ of nodesOf(sum)) {
    if (term.op !== 'add' && term.op !== 'sub') break;
    const signs = [sign, term.op === 'sub' ? -sign : sign];
    const [first = 0, second = 0] = term.args.map((arg, i) =>
      dependsOn(arg, theta) ? signs[i]! * value(slopeOf(arg)) : Infinity,
    );
    const worst = second < first ? 1 : 0;
    if (!term.args[worst]!.place) break;
    [term, sign] = [term.args[worst]!, signs[worst]!];
  }
  return term;
}

/** The rule that the law breaks at (rho, theta), if any. The interval of volumes is not tested. */
export function hydroFault(law: StatedHydro, rho: number, theta: number): string | undefined {
  const { name, thermal, pressure, energy, branchPartials } = law;
  const value = valuesAt(numberArithmetic, rho, 1 / rho, theta);
  const [low, high] = law.thermals;
  if (!(low < theta && theta < high)) {
    return `${name}: ${thermal} = ${theta} must lie between ${low} and ${high}, its domain`;
  }
  const fault = notFinite(name, [pressure, energy], Object.values(branchPartials), value);
  if (fault) return fault;
  for (const [symbol, expr, slope] of [
    ['p', pressure, value(branchPartials.pThermal)],
    ['e', energy, value(branchPartials.eThermal)],
  ] as const) {
    if (slope > 0) continue;
    const problem = `${symbol} must grow with ${thermal}, but d${symbol}/d${thermal} = ${slope} at ${thermal} = ${theta}`;
    return at(name, fallingTerm(law, expr, value), problem);
  }
  return undefined;
}

export function barotropicFault(law: StatedBarotropic, rho: number): string | undefined {
  const value = valuesAt(numberArithmetic, rho, 1 / rho, 0);
  return notFinite(law.name, [law.pressure], [law.branchStrain], value);
}
