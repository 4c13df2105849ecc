import type { ModelDefinition, Parameter, Statement } from '@ws/core';
import type { Material } from '@ws/materials';
import { type Command, Option } from 'commander';
import type { Context } from '../context.js';
import { formatTable, printable, toJson } from '../format.js';
import { writeText } from '../io/output.js';
import type { GlobalOptions } from '../options.js';

interface Options extends GlobalOptions {
  readonly json?: boolean;
  readonly schema?: boolean;
}

const MAPPINGS = {
  formula: '{ name: formula }',
  number: '{ name: number }',
  range: '{ variable: [low, high] }',
};

function ruleOf(parameter: Parameter): string {
  if (parameter.type === 'boolean') return 'true or false';
  if (parameter.type === 'choice') return parameter.choices.join(' | ');
  if (parameter.type === 'table') return '';
  if (parameter.type === 'formula') return 'a formula';
  if (parameter.type === 'mapping') return MAPPINGS[parameter.of];
  if (parameter.above !== undefined) return `> ${parameter.above}`;
  return parameter.atLeast === undefined ? '' : `>= ${parameter.atLeast}`;
}

/** The formula of a model of contract 2, a line for each definition, and then its domain. */
function describeStatement({ where = {}, constants = {}, domain = {}, ...formulas }: Statement) {
  const definitions = [formulas, where, constants].flatMap((group) => Object.entries(group));
  const limits = Object.entries(domain).map(([name, ends]) =>
    [ends?.[0], name, ends?.[1]].filter((term) => (term ?? null) !== null).join(' < '),
  );
  return [
    ...definitions.flatMap(([name, text]) => (text === undefined ? [] : `${name} = ${text}`)),
    ...limits,
  ].map((line) => `    ${printable(line.replace(/\s+/g, ' '))}`);
}

type Keys = Readonly<
  Record<string, { readonly description: string; readonly enum?: readonly string[] }>
>;

function describe(
  { name, role, description, parameters, statement = {} }: ModelDefinition,
  tableKeys: Keys,
): string {
  const rows = Object.entries(parameters).flatMap(([key, parameter]) => {
    if (parameter.type === 'table') {
      return Object.entries(tableKeys).map(([option, schema]) => [
        `  ${option}`,
        '',
        option === 'file' ? 'required' : 'optional',
        schema.enum ? `${schema.enum.join(' | ')}: ${schema.description}` : schema.description,
      ]);
    }
    const need = parameter.optional ? 'optional' : 'required';
    const unit = 'unit' in parameter && parameter.unit !== '1' ? ` [${parameter.unit}]` : '';
    return [
      [
        `  ${key}`,
        ruleOf(parameter),
        parameter.default === undefined ? need : `default ${parameter.default}`,
        parameter.help + unit,
      ],
    ];
  });
  const heading = `${name} (${role}): ${description}`;
  const lines = [heading, formatTable(rows), ...describeStatement(statement)];
  return `${lines.filter(Boolean).join('\n')}\n`;
}

function describePresets(materials: readonly Material[]): string {
  const rows = materials.map(({ id, description, rho0 }) => [
    `  ${id}`,
    rho0 === undefined ? '' : `rho0 = ${rho0}`,
    description,
  ]);
  const title =
    'Presets for closure: { material: ID }, in SI units. --json adds values and sources.';
  return `${title}\n${formatTable(rows)}\n`;
}

async function models(context: Context, options: Options): Promise<void> {
  const { loadRegistry } = await import('../plugins.js');
  const registry = await loadRegistry(options);
  const { materials } = await import('@ws/materials');
  const { caseSchema, TABLE_KEYS } = await import('@ws/problem');
  if (options.schema) {
    return writeText(context, toJson(caseSchema(registry, materials)));
  }
  const { definitions } = registry;
  return writeText(
    context,
    options.json
      ? toJson({ models: definitions, materials })
      : [
          ...definitions.map((model) => describe(model, TABLE_KEYS)),
          describePresets(materials),
        ].join('\n'),
  );
}

export function addModels(program: Command, context: Context): void {
  program
    .command('models')
    .description('list the models, their parameters and the presets')
    .option('--json', 'print JSON')
    .addOption(new Option('--schema', 'print the JSON Schema of case files').conflicts('json'))
    .action((_, command: Command) => models(context, command.optsWithGlobals()));
}
