/** Contract 2: a law as text, and how that becomes a graph. */
import {
  type Expr,
  FormulaError,
  Graph,
  isName,
  LIMITS,
  nodesOf,
  readFormula,
  type Scope,
} from '@ws/formula';
import { showValue, WaveboundError } from '../errors.js';
import { suggest } from '../suggest.js';

/** A number, or a formula in the constants. `null` leaves the end unlimited. */
export type DomainEnd = number | string | null;

/**
 * A hydrodynamical law gives `pressure` in rho, v and e; or `pressure` and `energy` in rho, v and T;
 * or `helmholtz` in rho, v and T. A barotropic one gives `pressure`, `energy` or both, in rho and v.
 */
export interface Statement {
  readonly pressure?: string;
  readonly energy?: string;
  readonly helmholtz?: string;
  /** Named terms. Each may use the earlier ones. */
  readonly where?: Readonly<Record<string, string | number>>;
  readonly constants?: Readonly<Record<string, number>>;
  /** Open intervals, as [low, high]. */
  readonly domain?: {
    readonly [Name in 'rho' | 'v' | 'e' | 'T']?: readonly DomainEnd[];
  };
}

export const FORMULA_FIELDS = ['pressure', 'energy', 'helmholtz'] as const;
export type FormulaField = (typeof FORMULA_FIELDS)[number];

export type Range = readonly [low: number, high: number];

/** A statement that has been read. */
export interface Reading {
  readonly graph: Graph;
  readonly formulas: Partial<Record<FormulaField, Expr>>;
  readonly volumes: Range;
  /** Of the thermal variable. */
  readonly thermals: Range;
}

/** The graph's name for e or T, whichever the law has. */
export const THERMAL = 'theta';

/** Runs `work`, and turns a mistake in a formula into an error of this law. */
export function forLaw<Result>(name: string, work: () => Result): Result {
  try {
    return work();
  } catch (cause) {
    if (!(cause instanceof FormulaError)) throw cause;
    throw new WaveboundError('input', `${name}: ${cause.message}`, { cause });
  }
}

function entriesOf(field: string, mapping: unknown): [string, unknown][] {
  if (mapping === undefined) return [];
  if (typeof mapping !== 'object' || mapping === null || Array.isArray(mapping)) {
    throw new FormulaError(`${field} = ${showValue(mapping)} must be a mapping of names.`);
  }
  const entries = Object.entries(mapping);
  if (entries.length <= LIMITS.names) return entries;
  throw new FormulaError(
    `${field} has ${entries.length} names, but may have at most ${LIMITS.names}.`,
  );
}

function readText(field: string, text: unknown, scope: Scope): Expr {
  if (typeof text === 'string') return readFormula(field, text, scope);
  if (typeof text === 'number' && Number.isFinite(text))
    return readFormula(field, `${text}`, scope);
  throw new FormulaError(`${field} = ${showValue(text)} must be a formula, as text.`);
}

/** A constant that is infinite or NaN is a mistake only if a formula needs it. */
function checkConstants(formula: Expr): void {
  const broken = nodesOf(formula).find(
    (node) => node.op === 'constant' && !Number.isFinite(node.value),
  );
  if (broken?.op !== 'constant') return;
  throw new FormulaError(`with these constants, the value here is ${broken.value}.`, broken.place);
}

function readRange(field: string, ends: unknown, scope: Scope): Range {
  if (!Array.isArray(ends) || ends.length !== 2) {
    throw new FormulaError(
      `${field} = ${showValue(ends)} must be a list of two ends, as in [0, 3].`,
    );
  }
  const [low = 0, high = 0] = ends.map((end: unknown, i) => {
    if (end === null) return i === 0 ? -Infinity : Infinity;
    if (typeof end === 'number') return end;
    const expr = readText(`${field}[${i}]`, end, scope);
    if (expr.op === 'constant') return expr.value;
    throw new FormulaError('an end of the domain may depend on constants alone.', expr.place);
  });
  if (low < high) return [low, high];
  throw new FormulaError(`${field} = [${low}, ${high}] must have its lower end first.`);
}

function readDomain(domain: unknown, thermal: 'e' | 'T' | undefined, scope: Scope) {
  const known = ['rho', 'v', ...(thermal ? [thermal] : [])];
  let volumes: Range = [0, Infinity];
  let thermals: Range = [thermal === 'T' ? 0 : -Infinity, Infinity];
  const within = (a: Range, b: Range): Range => [Math.max(a[0], b[0]), Math.min(a[1], b[1])];
  for (const [name, ends] of entriesOf('domain', domain)) {
    if (!known.includes(name)) {
      throw new FormulaError(
        `domain: ${showValue(name)} is no variable of this law. ${suggest(name, known)}`,
      );
    }
    const [low, high] = readRange(`domain.${name}`, ends, scope);
    if (name === thermal) thermals = within(thermals, [low, high]);
    else if (name === 'v') volumes = within(volumes, [low, high]);
    else volumes = within(volumes, [1 / Math.max(high, 0), 1 / Math.max(low, 0)]);
    if (!(volumes[0] < volumes[1] && thermals[0] < thermals[1])) {
      throw new FormulaError(
        `domain.${name} = [${low}, ${high}] leaves no state; rho, v and T are positive.`,
      );
    }
  }
  return { volumes, thermals };
}

/** What to say of a variable that belongs to another form of law. */
function adviceOn(thermal: 'e' | 'T' | undefined): Scope['advise'] {
  return (name, known) => {
    if (name !== 'e' && name !== 'T') return suggest(name, known);
    if (!thermal) return 'A barotropic part depends on rho and v alone.';
    return name === 'T'
      ? 'A law in T gives its energy too, or helmholtz.'
      : 'With energy or helmholtz, the variables are rho, v and T. Write exp(x) for e^x.';
  };
}

/** @throws FormulaError */
export function readStatement(statement: Statement, thermal: 'e' | 'T' | undefined): Reading {
  const graph = new Graph();
  const names = new Map(['rho', 'v'].map((name) => [name, graph.variable(name)]));
  if (thermal) names.set(thermal, graph.variable(THERMAL));
  const scope = { graph, names, advise: adviceOn(thermal) };

  function declare(field: string, name: string, meaning: (label: string) => Expr): void {
    if (!isName(name) || name === 'if' || name.length > 60) {
      throw new FormulaError(
        `${field}: ${showValue(name)} must be a name other than "if": a letter, then up to 59 letters, digits or _.`,
      );
    }
    if (names.has(name)) {
      const taken = names.get(name)?.op === 'variable' ? 'is a variable' : 'is defined twice';
      throw new FormulaError(`${field}: ${showValue(name)} ${taken}. Choose another name.`);
    }
    names.set(name, meaning(`${field}.${name}`));
  }
  for (const [name, value] of entriesOf('constants', statement.constants)) {
    declare('constants', name, (label) => {
      if (typeof value === 'number' && Number.isFinite(value)) return graph.constant(value);
      throw new FormulaError(
        `${label} = ${showValue(value)} must be a finite number. A formula belongs in "where".`,
      );
    });
  }
  for (const [name, text] of entriesOf('where', statement.where)) {
    declare('where', name, (label) => readText(label, text, scope));
  }

  const formulas: Reading['formulas'] = {};
  for (const field of FORMULA_FIELDS) {
    if (statement[field] === undefined) continue;
    formulas[field] = readText(field, statement[field], scope);
    checkConstants(formulas[field]);
  }
  return { graph, formulas, ...readDomain(statement.domain, thermal, scope) };
}
