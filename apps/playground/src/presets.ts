/** A first problem for each material, and first values for each model. */
import type { ModelDefinition } from '@ws/core';
import type { Material } from '@ws/materials';
import { closureDraft, type Draft, type Part } from './draft.js';
import { inForm } from './statement.js';

/** An entry of the list of cases. */
export interface Preset {
  readonly draft: Draft;
  /** What it is, and its units. */
  readonly about: string;
  readonly isSi?: boolean;
}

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

/** For laws that are an ideal gas at ambient states, a shock tube where they are not. */
const TUBES: Readonly<Record<string, Pick<Draft, 'left' | 'right'>>> = {
  'products-davis': { left: { rho: 2500, u: 0, p: 3e10 }, right: { rho: 1000, u: 0, p: 2e9 } },
  'monatomic-radiation': {
    left: { rho: 0.01, u: 0, T: 1.5e6 },
    right: { rho: 0.01, u: 0, T: 3e5 },
  },
};

/** A shock tube in a gas, and an impact in anything else, which a fan might pull apart. */
export function materialCase(material: Material): Draft {
  const { rho, ph } = ambientState(material);
  const key = material.barotropic ? 'ph' : 'p';
  const right = { rho, u: 0, [key]: ph };
  return {
    name: material.id,
    closure: closureDraft({ material: material.id }),
    left: isGas(material) ? { rho: 8 * rho, u: 0, [key]: 10 * ph } : { ...right, u: IMPACT_SPEED },
    right,
    ...structuredClone(TUBES[material.id]),
  };
}

export const materialPreset = (material: Material): Preset => ({
  draft: materialCase(material),
  about: `${material.description}. SI units.`,
  isSi: true,
});

export const ISOTHERMAL: Part = { model: 'formula', pressure: 'a^2*rho', constants: { a: 1 } };

/** A model with its examples. A parameter that has a default keeps it. */
export function examplePart({ name, role, parameters }: ModelDefinition): Part {
  if (name === 'formula' && role === 'hydro') return inForm('pressure');
  const examples = Object.entries(parameters).flatMap(([key, { example }]) =>
    example === undefined ? [] : [[key, example]],
  );
  return { model: name, ...Object.fromEntries(examples) };
}
