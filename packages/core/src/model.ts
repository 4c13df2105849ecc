import type { Barotropic, BarotropicLaw, Hydro, HydroLaw, Role } from './contracts.js';
import {
  checkParameters,
  type ParameterInput,
  type ParameterTable,
  type ParameterValues,
} from './parameters.js';

/** The version of the contracts in this package. A registry refuses models of any other. */
export const CONTRACT_VERSION = 1;

/** The one description of a model, from which validation, help, schemas and controls derive. */
export interface ModelDefinition<R extends Role = Role, Table = ParameterTable> {
  /** As written after `model:` in a case file. */
  readonly name: string;
  readonly role: R;
  /** The contract version that the model was written against. Write the number itself. */
  readonly contract: number;
  readonly description: string;
  readonly parameters: Table;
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

/** A definition, and the function that makes the law from checked parameters. */
export interface ModelSource<Table, Law> extends Omit<ModelDefinition<Role, Table>, 'role'> {
  create(parameters: ParameterValues<Table>): Law;
}

function define<R extends Role, Table extends ParameterTable>(
  role: R,
  { create, ...described }: ModelSource<Table, HydroLaw | BarotropicLaw>,
): Model<R, Table> {
  const { name } = described;
  const factory = (input: unknown = {}) => {
    const parameters = checkParameters(name, described.parameters, input);
    const law = create(parameters as ParameterValues<Table>);
    return { ...law, role, name, parameters } as unknown as ConstituentOf<R>;
  };
  return Object.assign(factory, { definition: { ...described, role } });
}

export function defineHydro<const Table extends ParameterTable>(
  source: ModelSource<Table, HydroLaw>,
): Model<'hydro', Table> {
  return define('hydro', source);
}

export function defineBarotropic<const Table extends ParameterTable>(
  source: ModelSource<Table, BarotropicLaw>,
): Model<'barotropic', Table> {
  return define('barotropic', source);
}

/** Tells a model from a module's other exports. */
export function isModel(value: unknown): value is AnyModel {
  if (typeof value !== 'function' || !('definition' in value)) return false;
  const { name, role } = (value.definition ?? {}) as Partial<ModelDefinition>;
  return typeof name === 'string' && (role === 'hydro' || role === 'barotropic');
}
