/** A first problem for each material, and first values for each model. */
import type { ModelDefinition } from '@ws/core';
import type { Material } from '@ws/materials';
import { closureDraft, type Draft, type Part } from './draft.js';

const AMBIENT_PRESSURE = 1e5;
/** Where a source gives no density. */
const DENSITY = { gas: 1, liquid: 900 };
const IMPACT_SPEED = 500;

const isGas = ({ hydro, barotropic }: Material) => !barotropic && !hydro.pInf && !hydro.rho0;

/** A material at rest, in SI units. */
export const ambientState = (material: Material) => ({
  rho: material.rho0 ?? DENSITY[isGas(material) ? 'gas' : 'liquid'],
  u: 0,
  ph: AMBIENT_PRESSURE,
});

/** A shock tube in a gas, and an impact in anything else, which a fan might pull apart. */
export function materialCase(material: Material): Draft {
  const right = ambientState(material);
  return {
    name: material.id,
    closure: closureDraft({ material: material.id }),
    left: isGas(material)
      ? { rho: 8 * right.rho, u: 0, ph: 10 * right.ph }
      : { ...right, u: IMPACT_SPEED },
    right,
  };
}

/** A model with its examples. A parameter that has a default keeps it. */
export function examplePart({ name, parameters }: ModelDefinition): Part {
  const examples = Object.entries(parameters).flatMap(([key, { example }]) =>
    example === undefined ? [] : [[key, example]],
  );
  return { model: name, ...Object.fromEntries(examples) };
}
