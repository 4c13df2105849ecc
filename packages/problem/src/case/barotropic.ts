/** A hydro law whose pressure does not depend on e was meant as a barotropic fluid. */
import { internal, type ModelDefinition, type Registry, type Statement } from '@ws/core';

/** What to write in place of a refused hydro law, if that is why it was refused. */
export function barotropicRemedy(
  { name, statement, parameters: table }: ModelDefinition,
  given: Readonly<Record<string, unknown>>,
  { definitions }: Registry,
): string | undefined {
  const numbers = Object.entries(table).flatMap(([key, parameter]) =>
    (parameter.type ?? 'number') === 'number' ? [[key, given[key] ?? parameter.default]] : [],
  );
  // A model without a statement of its own, such as `formula`, may take one as its parameters.
  const law: Statement = statement ?? given;
  const constants = { ...Object.fromEntries(numbers), ...law.constants };
  if (!internal.ignoresEnergy({ ...law, constants })) return undefined;

  const hasTwin = definitions.some((other) => other.name === name && other.role === 'barotropic');
  const remedy = hasTwin
    ? 'write barotropic in place of hydro'
    : 'leave hydro out and give barotropic alone, as in barotropic: { model: formula, pressure: a^2*rho, constants: { a: 340 } } for an isothermal gas';
  return `for a barotropic fluid, whose pressure does not depend on e, ${remedy}. Its states are rho and u.`;
}
