import { FormulaError, type Place } from '../errors.js';
import type { Expr } from '../graph/expr.js';
import type { Graph } from '../graph/graph.js';
import { LIMITS } from '../limits.js';
import { parse, type Syntax } from './parse.js';

type Rule = (graph: Graph, ...args: Expr[]) => Expr;

/** A function takes as many arguments as its rule names. */
const FUNCTIONS = new Map<string, Rule>([
  ['exp', (graph, a) => graph.exp(a)],
  ['log', (graph, a) => graph.log(a)],
  ['sqrt', (graph, a) => graph.power(a, graph.constant(0.5))],
  ['abs', (graph, a) => graph.abs(a)],
  ['tanh', (graph, a) => graph.tanh(a)],
  ['min', (graph, a, b) => graph.min(a, b)],
  ['max', (graph, a, b) => graph.max(a, b)],
]);

const OPERATORS = new Map<string, Rule>([
  ['+', (graph, a, b?) => (b ? graph.add(a, b) : a)],
  ['-', (graph, a, b?) => (b ? graph.sub(a, b) : graph.negate(a))],
  ['*', (graph, a, b) => graph.mul(a, b)],
  ['/', (graph, a, b) => graph.div(a, b)],
  ['^', (graph, a, b) => graph.power(a, b)],
  ['<', (graph, a, b, then, otherwise) => graph.ifLess(a, b, then, otherwise)],
  ['>', (graph, a, b, then, otherwise) => graph.ifLess(b, a, then, otherwise)],
  ['<=', (graph, a, b, then, otherwise) => graph.ifLess(b, a, otherwise, then)],
  ['>=', (graph, a, b, then, otherwise) => graph.ifLess(a, b, otherwise, then)],
]);

/** What the names in a formula mean. */
export interface Scope {
  readonly graph: Graph;
  readonly names: ReadonlyMap<string, Expr>;
  /** A sentence that follows "unknown name". By default it lists the known ones. */
  readonly advise?: (name: string, known: readonly string[]) => string;
}

function unknown(what: string, name: string, known: string[], place: Place, { advise }: Scope) {
  const advice = advise?.(name, known) ?? `Known: ${known.join(', ')}.`;
  return new FormulaError(`unknown ${what} ${JSON.stringify(name.slice(0, 60))}. ${advice}`, place);
}

function ruleOf(name: string, count: number, place: Place, scope: Scope): Rule {
  const rule = FUNCTIONS.get(name);
  if (rule?.length === count + 1) return rule;
  if (rule) {
    const wanted = rule.length === 2 ? 'one argument' : 'two arguments';
    throw new FormulaError(`${name} takes ${wanted}, not ${count}.`, place);
  }
  if (OPERATORS.has(name)) return OPERATORS.get(name)!;
  if (!scope.names.has(name))
    throw unknown('function', name, [...FUNCTIONS.keys(), 'if'], place, scope);
  throw new FormulaError(`${name} is no function. A product needs its *.`, place);
}

function build(syntax: Syntax, scope: Scope): Expr {
  const { graph, names } = scope;
  const { place } = syntax;
  if (syntax.kind === 'number') return graph.at(place, () => graph.constant(syntax.value));
  if (syntax.kind === 'name') {
    const meaning = names.get(syntax.name);
    if (meaning) return meaning;
    throw unknown('name', syntax.name, [...names.keys()], place, scope);
  }
  const rule = ruleOf(syntax.name, syntax.args.length, place, scope);
  const args = syntax.args.map((arg) => build(arg, scope));
  const expr = graph.at(place, () => rule(graph, ...args));
  if (graph.operations <= LIMITS.operations) return expr;
  throw new FormulaError(`the law has more than ${LIMITS.operations} operations by here.`, place);
}

/**
 * Adds a formula to the scope's graph. The text is only ever parsed: no name is looked up anywhere
 * but in the scope, and none of it reaches generated code.
 * @param field names the formula in messages.
 * @throws FormulaError
 */
export function readFormula(field: string, text: string, scope: Scope): Expr {
  return build(parse(field, text), scope);
}
