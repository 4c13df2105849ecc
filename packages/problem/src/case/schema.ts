import type { ModelDefinition, Parameter, Registry, Role } from '@ws/core';
import { BOUNDARIES, IGNORED_KEYS, THERMAL_KEYS } from './keys.js';
import type { Preset } from './material.js';
import { TABLE_KEYS } from './tables.js';

type Schema = Record<string, unknown>;

const ref = (name: string) => ({ $ref: `#/definitions/${name}` });
const number = (description: string) => ({ type: 'number', description });

function mapping(properties: Record<string, Schema>, required: string[] = []): Schema {
  const ignored = Object.fromEntries(IGNORED_KEYS.map((key) => [key, true]));
  return {
    type: 'object',
    properties: { ...ignored, ...properties },
    ...(required.length > 0 && { required }),
    additionalProperties: false,
  };
}

/** The sizes here are the limits of @ws/formula. */
const FORMULA = { type: ['string', 'number'], minLength: 1, maxLength: 4000 };

/** No key is ignored here: `name` and `source` are names like any other. */
function mappingSchema(of: Extract<Parameter, { type: 'mapping' }>['of'], role: Role): Schema {
  const variables = role === 'hydro' ? ['rho', 'v', 'e', 'T'] : ['rho', 'v'];
  const type = ['object', 'null'];
  if (of === 'range') {
    const range = {
      description: 'an open interval; an end is a number, a formula in the constants, or null',
      type: 'array',
      items: { ...FORMULA, type: [...FORMULA.type, 'null'] },
      minItems: 2,
      maxItems: 2,
    };
    const properties = Object.fromEntries(variables.map((name) => [name, range]));
    return { type, properties, additionalProperties: false };
  }
  return {
    type,
    maxProperties: 100,
    // Not every validator knows \p{L}, so all that is not ASCII passes for a letter.
    propertyNames: {
      pattern: '^([A-Za-z_]|[^ -~])([A-Za-z0-9_]|[^ -~])*$',
      maxLength: 60,
      not: { enum: ['if', 'rho', 'v'] },
    },
    additionalProperties: of === 'formula' ? FORMULA : { type: 'number' },
  };
}

function parameterSchemas(key: string, parameter: Parameter, role: Role): [string, Schema][] {
  return parameter.type === 'table'
    ? Object.entries(TABLE_KEYS)
    : [[key, valueSchema(parameter, role)]];
}

function valueSchema(parameter: Exclude<Parameter, { type: 'table' }>, role: Role): Schema {
  const { help, example } = parameter;
  const common = {
    description: help,
    default: parameter.default,
    examples: example === undefined ? undefined : [example],
  };
  if (parameter.type === 'boolean') return { type: 'boolean', ...common };
  if (parameter.type === 'choice') return { enum: parameter.choices, ...common };
  if (parameter.type === 'formula') return { ...FORMULA, ...common };
  if (parameter.type === 'mapping') return { ...mappingSchema(parameter.of, role), ...common };
  const { unit, above, atLeast } = parameter;
  const description = unit === '1' ? help : `${help} [${unit}]`;
  return { type: 'number', ...common, description, exclusiveMinimum: above, minimum: atLeast };
}

function modelSchema({ name, role, description, parameters }: ModelDefinition): Schema {
  const entries = Object.entries(parameters);
  const properties = Object.fromEntries(
    entries.flatMap(([key, value]) => parameterSchemas(key, value, role)),
  );
  const required = entries.filter(([, value]) => value.default === undefined && !value.optional);
  return {
    description,
    ...mapping({ model: { const: name }, ...properties }, [
      'model',
      ...required.map(([key, { type }]) => (type === 'table' ? 'file' : key)),
    ]),
  };
}

function closureSchema(materials: readonly Preset[]): Schema {
  const parts = [ref('barotropic'), { type: 'array', items: ref('barotropic') }, { type: 'null' }];
  const description = 'One part, or a list that is summed';
  const composed = {
    ...mapping({ hydro: ref('hydro'), barotropic: { description, anyOf: parts } }),
    anyOf: [{ required: ['hydro'] }, { required: ['barotropic'] }],
  };
  if (materials.length === 0) return composed;
  const changes = {
    description: "Parameters that replace the preset's",
    type: 'object',
    not: { required: ['model'] },
  };
  const preset = {
    material: { description: 'A preset, in SI units', enum: materials.map(({ id }) => id) },
    hydro: { anyOf: [ref('hydro'), changes] },
    barotropic: { anyOf: [...parts, changes] },
  };
  return { anyOf: [composed, mapping(preset, ['material'])] };
}

const EACH_THERMAL = THERMAL_KEYS.map((key) => ({ required: [key] }));
/** A state of a barotropic fluid needs none. */
const AT_MOST_ONE_THERMAL = { oneOf: [...EACH_THERMAL, { not: { anyOf: EACH_THERMAL } }] };
const HAS_THERMAL = { anyOf: [...EACH_THERMAL, { properties: { rho: { const: 0 } } }] };
const HAS_HYDRO = {
  required: ['closure'],
  properties: { closure: { anyOf: [{ required: ['hydro'] }, { required: ['material'] }] } },
};

/** Holds `schema` against a mapping whose closure has a hydro law. */
const withHydro = (schema: Schema) => ({ anyOf: [{ not: HAS_HYDRO }, schema] });

function setupSchemas(): Record<string, Schema> {
  const values = Object.fromEntries(
    ['u', ...THERMAL_KEYS].map((key) => [key, ref(`state/properties/${key}`)]),
  );
  const rho = { ...number('density'), exclusiveMinimum: 0 };
  const piece = mapping({ until: number('the x where it ends'), rho, ...values }, ['rho', 'u']);
  const end = { enum: BOUNDARIES };
  return {
    pieces: {
      description: 'For simulate: constant states from left to right',
      type: 'array',
      minItems: 1,
      items: { ...piece, ...AT_MOST_ONE_THERMAL },
    },
    domain: {
      description: 'For simulate: the range of x',
      type: 'array',
      items: { type: 'number' },
      minItems: 2,
      maxItems: 2,
    },
    boundaries: {
      description: 'For simulate: the kind of both ends, or of each',
      anyOf: [end, mapping({ left: end, right: end })],
    },
  };
}

/** The JSON Schema (draft 7) of case files with these models and presets, for `JSON.stringify`. */
export function caseSchema({ definitions }: Registry, materials: readonly Preset[] = []): Schema {
  const modelOf = (role: Role) => {
    const models = definitions.filter((definition) => definition.role === role).map(modelSchema);
    return models.length > 0 ? { anyOf: models } : false;
  };
  const sides = {
    closure: ref('closure'),
    left: ref('state'),
    right: ref('state'),
    pieces: ref('pieces'),
    profile: { description: 'For simulate: a CSV file with x, rho, u and ph', type: 'string' },
    domain: ref('domain'),
    boundaries: ref('boundaries'),
  };
  const side = { anyOf: [{ required: ['closure'] }, HAS_THERMAL] };
  const thermals = withHydro({
    properties: { left: side, right: side, pieces: { items: HAS_THERMAL } },
  });
  return {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: 'wavebound case file',
    ...mapping({
      ...sides,
      cases: { type: 'array', minItems: 1, items: { ...mapping(sides), ...thermals } },
      plugins: {
        description: 'Modules with more models. They load only with --allow-plugins.',
        type: 'array',
        items: { type: 'string' },
      },
    }),
    anyOf: [{ required: ['closure'] }, { required: ['left', 'right'] }, { required: ['cases'] }],
    allOf: [thermals],
    dependencies: { cases: { properties: { left: false, right: false } } },
    definitions: {
      closure: closureSchema(materials),
      state: {
        ...mapping({
          rho: { ...number('density; 0 is a vacuum, for exact and compare'), minimum: 0 },
          u: number('velocity'),
          ph: number('hydrodynamical pressure'),
          p: number('total pressure'),
          e: number('total specific internal energy'),
          T: { ...number('temperature, for a law that is stated in it'), exclusiveMinimum: 0 },
          closure: ref('closure'),
        }),
        ...withHydro(HAS_THERMAL),
        // A side may give its closure alone, for use with a table of states.
        dependencies: {
          rho: {
            anyOf: [
              {
                required: ['u'],
                properties: { rho: { exclusiveMinimum: 0 } },
                ...AT_MOST_ONE_THERMAL,
              },
              { properties: { rho: { const: 0 }, p: { const: 0 }, ph: { const: 0 } } },
            ],
          },
          ...Object.fromEntries(['u', ...THERMAL_KEYS].map((key) => [key, ['rho']])),
        },
      },
      ...setupSchemas(),
      hydro: modelOf('hydro'),
      barotropic: modelOf('barotropic'),
    },
  };
}
