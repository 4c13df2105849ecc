import { showValue, WaveboundError } from './errors.js';
import type { Statement } from './law/statement.js';
import { suggest } from './suggest.js';

interface ParameterOf<Value> {
  readonly help: string;
  /** A parameter with no default is required, unless it is `optional`. */
  readonly default?: Value;
  readonly optional?: boolean;
  /** A typical value for a required parameter: templates, controls and checks start from it. */
  readonly example?: Value;
}

/** A finite number. */
export interface NumberParameter extends ParameterOf<number> {
  readonly type?: 'number';
  /** The dimension in words, such as "pressure"; "1" if there is none. */
  readonly unit: string;
  readonly above?: number;
  readonly atLeast?: number;
}

export interface BooleanParameter extends ParameterOf<boolean> {
  readonly type: 'boolean';
}

export interface ChoiceParameter extends ParameterOf<string> {
  readonly type: 'choice';
  readonly choices: readonly string[];
}

/**
 * Tabulated values as plain arrays. A curve has a `p` for each `rho`. A grid has the ascending axes
 * `rho` and `T`, with `p` and `e` at every node, density fastest; without `T`, `e` is the axis.
 */
export interface TableData {
  readonly rho: ArrayLike<number>;
  readonly p: ArrayLike<number>;
  readonly T?: ArrayLike<number>;
  readonly e?: ArrayLike<number>;
  /** A grid's cold curve, with the energy at each point. */
  readonly cold?: { readonly [Key in 'rho' | 'p' | 'e']: ArrayLike<number> };
}

/** In a case file, the key `file` and its options stand in for it. A model has at most one. */
export interface TableParameter extends ParameterOf<never> {
  readonly type: 'table';
  /** What delimited text is read as. The other formats always hold a grid. */
  readonly shape: 'curve' | 'grid';
}

/** Text in the language of formulas. */
export interface FormulaParameter extends ParameterOf<string> {
  readonly type: 'formula';
}

/** Names with a value each, as in the fields `where`, `constants` and `domain` of a statement. */
export interface MappingParameter extends ParameterOf<never> {
  readonly type: 'mapping';
  readonly of: keyof Mappings;
}

interface Mappings {
  formula: NonNullable<Statement['where']>;
  number: NonNullable<Statement['constants']>;
  range: NonNullable<Statement['domain']>;
}

export type Parameter =
  | NumberParameter
  | BooleanParameter
  | ChoiceParameter
  | TableParameter
  | FormulaParameter
  | MappingParameter;
export type ParameterTable = Readonly<Record<string, Parameter>>;

type ValueOf<P> = P extends { type: 'boolean' }
  ? boolean
  : P extends { choices: readonly (infer Choice)[] }
    ? Choice
    : P extends { type: 'table' }
      ? TableData
      : P extends { type: 'formula' }
        ? string
        : P extends { of: keyof Mappings }
          ? Mappings[P['of']]
          : number;

type KeysWith<Table, Trait> = {
  [Key in keyof Table]: Table[Key] extends Trait ? Key : never;
}[keyof Table];

type ValuesWithOptional<Table, Optional extends keyof Table> = {
  readonly [Key in Exclude<keyof Table, Optional>]: ValueOf<Table[Key]>;
} & { readonly [Key in Optional]?: ValueOf<Table[Key]> };

/** What a user passes to a model's factory. */
export type ParameterInput<Table> = ValuesWithOptional<
  Table,
  KeysWith<Table, { default: unknown } | { optional: true }>
>;

/** What a model's `create` receives: checked, with defaults filled in. */
export type ParameterValues<Table> = ValuesWithOptional<Table, KeysWith<Table, { optional: true }>>;

function brokenRule(parameter: Parameter, value: unknown): string | undefined {
  if (parameter.type === 'boolean') {
    return typeof value === 'boolean' ? undefined : 'must be true or false';
  }
  if (parameter.type === 'choice') {
    const isKnown = parameter.choices.includes(value as string);
    return isKnown ? undefined : `must be one of ${parameter.choices.join(', ')}`;
  }
  // What they hold is checked when the statement is read.
  if (parameter.type === 'formula') {
    return typeof value === 'string' || Number.isFinite(value)
      ? undefined
      : 'must be a formula, as text';
  }
  if (parameter.type === 'mapping') {
    const isMapping = typeof value === 'object' && value !== null && !Array.isArray(value);
    return isMapping ? undefined : 'must be a mapping of names to values';
  }
  if (parameter.type === 'table') {
    const { rho, p } = (value ?? {}) as Partial<TableData>;
    return [rho, p].every((array) => typeof array === 'object' && array?.length >= 0)
      ? undefined
      : 'must hold the arrays rho and p';
  }
  if (typeof value !== 'number' || !Number.isFinite(value)) return 'must be a finite number';
  const { above = -Infinity, atLeast = -Infinity } = parameter;
  if (value <= above) return `must be > ${above}`;
  return value < atLeast ? `must be >= ${atLeast}` : undefined;
}

/** Checks a model's input and fills in defaults. One error reports every problem. */
export function checkParameters(
  model: string,
  table: ParameterTable,
  input: unknown,
): Record<string, unknown> {
  if (typeof input !== 'object' || input === null || Array.isArray(input)) {
    throw new WaveboundError(
      'input',
      `${model}: the parameters must be a mapping of names to values, not ${showValue(input)}.`,
    );
  }
  const given = new Map(Object.entries(input));
  const problems = [...given.keys()]
    .filter((key) => !Object.hasOwn(table, key))
    .map((key) => `unknown parameter ${showValue(key)}. ${suggest(key, Object.keys(table))}`);

  const values: Record<string, unknown> = {};
  for (const [key, parameter] of Object.entries(table)) {
    const value = given.get(key) === undefined ? parameter.default : given.get(key);
    if (value === undefined) {
      if (!parameter.optional) problems.push(`${key} is required (${parameter.help}).`);
      continue;
    }
    const rule = brokenRule(parameter, value);
    if (rule) problems.push(`${key} = ${showValue(value)} ${rule}.`);
    values[key] = value;
  }
  if (problems.length > 0) {
    throw new WaveboundError('input', problems.map((text) => `${model}: ${text}`).join('\n'));
  }
  return values;
}
