import { type Closure, showValue, WaveboundError } from '@ws/core';

export const INPUTS = ['rhoL', 'uL', 'phL', 'rhoR', 'uR', 'phR'] as const;
export const OUTPUTS = ['lambda1', 'lambda3'] as const;

/** A prefix that is valid in C, C++ and Fortran, with room for the longest suffix. */
export function checkedPrefix(prefix = 'wavebound'): string {
  if (typeof prefix === 'string' && prefix.length <= 32 && /^[a-z](_?[a-z\d])*$/i.test(prefix)) {
    return prefix;
  }
  throw new WaveboundError(
    'input',
    `prefix = ${showValue(prefix)} must start with a letter, and hold at most 32 letters, ` +
      'digits and single inner underscores.',
  );
}

/** Leaves nothing that could end a comment or a line, or form a trigraph. */
const inert = (text: unknown) =>
  String(text)
    .slice(0, 60)
    .replace(/[^\w.+-]/g, '_');

/** A mapping of numbers, such as the constants of a formula, is spelled out. */
function describeValue(value: unknown): string {
  if (typeof value !== 'object' || value === null) return inert(value);
  const entries = Object.entries(value).slice(0, 100);
  return `{${entries.map(([key, inner]) => `${inert(key)} = ${inert(inner)}`).join(', ')}}`;
}

/** One line for each constituent, fit for a comment. */
export function describeClosure({ hydro, parts }: Closure): string[] {
  return [hydro, ...parts].map(({ name, parameters }) => {
    const values = Object.entries(parameters ?? {}).map(
      ([key, value]) => `${inert(key)} = ${describeValue(value)}`,
    );
    return `${inert(name)}: ${values.join(', ')}`;
  });
}
