import type { Role } from './contracts.js';
import { showValue, WaveboundError } from './errors.js';
import {
  type AnyModel,
  CONTRACT_VERSIONS,
  type ConstituentOf,
  isModel,
  type ModelDefinition,
} from './model.js';
import { suggest } from './suggest.js';

/** An immutable set of models. A name is unique within its role. */
export interface Registry {
  readonly definitions: readonly ModelDefinition[];
  definition(role: Role, name: string): ModelDefinition;
  /** Makes a constituent from parameters that have not been checked yet. */
  create<R extends Role>(role: R, name: string, parameters: unknown): ConstituentOf<R>;
  /** A new registry that also holds these models. */
  with(...models: readonly AnyModel[]): Registry;
}

function checkModel(model: unknown, earlier: readonly AnyModel[]): void {
  if (!isModel(model)) {
    throw new WaveboundError(
      'input',
      `A registry holds models made by defineHydro or defineBarotropic, not ${showValue(model)}.`,
    );
  }
  const { name, role, contract } = model.definition;
  if (!CONTRACT_VERSIONS.includes(contract)) {
    throw new WaveboundError(
      'input',
      `The model "${name}" is written for contract version ${showValue(contract)}, but @ws/core ` +
        `implements versions ${CONTRACT_VERSIONS.join(' and ')}. Install releases that match.`,
    );
  }
  if (earlier.some(({ definition }) => definition.name === name && definition.role === role)) {
    throw new WaveboundError(
      'input',
      `A ${role} model named "${name}" is already registered. Rename one, or load it only once.`,
    );
  }
}

export function createRegistry(models: readonly AnyModel[] = []): Registry {
  const held: AnyModel[] = [];
  for (const model of models) {
    checkModel(model, held);
    held.push(model);
  }

  function find(role: Role, name: string): AnyModel {
    const ofRole = held.filter(({ definition }) => definition.role === role);
    const model = ofRole.find(({ definition }) => definition.name === name);
    if (model) return model;
    const other = held.find(({ definition }) => definition.name === name)?.definition;
    const names = ofRole.map(({ definition }) => definition.name);
    const problem = other
      ? `"${name}" is a ${other.role} model, but a ${role} model is needed here.`
      : `Unknown ${role} model ${showValue(name)}.`;
    throw new WaveboundError('input', `${problem} ${suggest(String(name), names)}`);
  }

  return {
    definitions: held.map(({ definition }) => definition),
    definition: (role, name) => find(role, name).definition,
    create: <R extends Role>(role: R, name: string, parameters: unknown) =>
      find(role, name)(parameters as never) as ConstituentOf<R>,
    with: (...more) => createRegistry([...held, ...more]),
  };
}
