import type { Barotropic, BarotropicLaw, Hydro, HydroLaw, Role } from './contracts.js';
import { showValue, WaveboundError } from './errors.js';
import { lawFrom, type Refinement } from './law/define.js';
import { FORMULA_FIELDS, type Statement } from './law/statement.js';
import {
  checkParameters,
  type ParameterInput,
  type ParameterTable,
  type ParameterValues,
} from './parameters.js';

/** The contracts that this package implements. A registry refuses models of any other. */
export const CONTRACT_VERSIONS: readonly number[] = [1, 2];

/** The one description of a model, from which validation, help, schemas and controls derive. */
export interface ModelDefinition<R extends Role = Role, Table = ParameterTable> {
  /** As written after `model:` in a case file. */
  readonly name: string;
  readonly role: R;
  /** The contract version that the model was written against. Write the number itself. */
  readonly contract: number;
  readonly description: string;
  readonly parameters: Table;
  /** The formula of a model of contract 2, unless it depends on the parameters. */
  readonly statement?: Statement;
}

export type ConstituentOf<R extends Role> = R extends 'hydro' ? Hydro : Barotropic;

/** A factory of constituents, such as `nasg`, that carries its definition. */
export interface Model<R extends Role, Table> {
  (parameters: ParameterInput<Table>): ConstituentOf<R>;
  readonly definition: ModelDefinition<R, Table>;
}

/** A model whose parameters are known only at run time. */
export interface AnyModel {
  (parameters: never): Hydro | Barotropic;
  readonly definition: ModelDefinition;
}

type Described<Table> = Omit<ModelDefinition<Role, Table>, 'role' | 'statement'>;

/** Contract 1: a definition, and the function that makes the law from checked parameters. */
export interface ModelSource<Table, Law> extends Described<Table> {
  create(parameters: ParameterValues<Table>): Law;
}

/** Contract 2: a definition and a formula, in which each parameter that is a number is a constant. */
export interface FormulaSource<Table, Law> extends Described<Table>, Statement {
  /** Gives fields that depend on the parameters, and may refuse those by throwing. */
  create?(parameters: ParameterValues<Table>): Refinement<Law>;
}

type Source<Table, Law> = ModelSource<Table, Law> | FormulaSource<Table, Law>;

const numbersIn = (table: ParameterTable, values: object) =>
  Object.fromEntries(
    Object.entries(values).filter(([key]) => (table[key]?.type ?? 'number') === 'number'),
  );

function define<R extends Role, Table extends ParameterTable>(
  role: R,
  source: Source<Table, HydroLaw | BarotropicLaw>,
): Model<R, Table> {
  const { create, pressure, energy, helmholtz, where, constants, domain, ...described } =
    source as FormulaSource<Table, HydroLaw | BarotropicLaw>;
  const statement = { pressure, energy, helmholtz, where, constants, domain };
  const { name, contract } = described;

  function factory(input: unknown = {}) {
    const parameters = checkParameters(name, described.parameters, input);
    const made = create?.(parameters as ParameterValues<Table>);
    const identity = { role, name, parameters };
    if (contract !== 2 && made) return { ...made, ...identity };
    if (contract !== 2 || typeof made?.pressure === 'function') {
      throw new WaveboundError(
        'input',
        `${name}: a model of contract 1 makes its methods in create(), and one of contract 2 ` +
          `gives a formula as text. This one says contract ${showValue(contract)}.`,
      );
    }
    const { law, stated } = lawFrom(role, name, {
      ...statement,
      ...made,
      constants: {
        ...numbersIn(described.parameters, parameters),
        ...constants,
        ...made?.constants,
      },
    });
    Object.assign(stated, { isRefined: Boolean(made?.overrides ?? made?.smooth) });
    // A copy with other methods is another law, so a spread must leave the formula behind.
    return Object.defineProperty({ ...law, ...identity }, 'stated', { value: stated });
  }
  const isStated = FORMULA_FIELDS.some((field) => statement[field] !== undefined);
  const definition = { ...described, role, ...(isStated && { statement }) };
  return Object.assign(factory, { definition }) as unknown as Model<R, Table>;
}

export function defineHydro<const Table extends ParameterTable>(
  source: ModelSource<Table, HydroLaw>,
): Model<'hydro', Table>;
export function defineHydro<const Table extends ParameterTable>(
  source: FormulaSource<Table, HydroLaw>,
): Model<'hydro', Table>;
export function defineHydro<Table extends ParameterTable>(source: Source<Table, HydroLaw>) {
  return define('hydro', source);
}

export function defineBarotropic<const Table extends ParameterTable>(
  source: ModelSource<Table, BarotropicLaw>,
): Model<'barotropic', Table>;
export function defineBarotropic<const Table extends ParameterTable>(
  source: FormulaSource<Table, BarotropicLaw>,
): Model<'barotropic', Table>;
export function defineBarotropic<Table extends ParameterTable>(
  source: Source<Table, BarotropicLaw>,
) {
  return define('barotropic', source);
}

/** Tells a model from a module's other exports. */
export function isModel(value: unknown): value is AnyModel {
  if (typeof value !== 'function' || !('definition' in value)) return false;
  const { name, role } = (value.definition ?? {}) as Partial<ModelDefinition>;
  return typeof name === 'string' && (role === 'hydro' || role === 'barotropic');
}
