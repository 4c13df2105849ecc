/** From the entries of a case file to the plain values that a model takes. The model judges them. */
import { type Parameter, showValue } from '@ws/core';
import { type Entry, isCutAtComma, QUOTE_FORMULA } from './document.js';
import { asNumber, type Fields, type Findings, slipInKey } from './findings.js';

type Written = Exclude<Parameter, { type: 'table' }>;

const INFINITE = /^([-+]?)(?:\.?inf|infinity)$/i;

/** In a formula 1.5-100 is a difference, and not Fortran's spelling of 1.5e-100. */
const asTerm = (value: unknown) => {
  const number = asNumber(value);
  return number !== value && /\d[-+−]/.test(value as string) ? value : number;
};

function asEnd({ value }: Entry): unknown {
  const sign = typeof value === 'string' ? INFINITE.exec(value)?.[1] : undefined;
  return sign === undefined ? asTerm(value) : Number(`${sign}Infinity`);
}

const ITEMS = {
  formula: asTerm,
  number: asNumber,
  range: (ends: unknown) => (Array.isArray(ends) ? ends.map(asEnd) : ends),
};

export function readParameter(parameter: Written, value: unknown): unknown {
  if (parameter.type !== 'mapping') {
    return (parameter.type ?? 'number') === 'number' ? asNumber(value) : value;
  }
  if (!(value instanceof Map)) return value ?? undefined;
  const read = ITEMS[parameter.of];
  // Unlike an assignment, this makes __proto__ a name like any other.
  return Object.fromEntries([...(value as Fields)].map(([name, item]) => [name, read(item.value)]));
}

/** A value of `readParameter` in the form in which `Made` compares it. */
export const comparable = (value: unknown) =>
  value && Object.getPrototypeOf(value) === Object.prototype
    ? [Object, Object.entries(value)]
    : value;

/** The first formula that YAML has ended at a comma, leaving the rest as keys or items. */
function cutFormula(fields: Fields): [key: string, entry: Entry] | undefined {
  const pairs = [...fields];
  for (const [i, [key, entry]] of pairs.entries()) {
    const { value } = entry;
    if (pairs[i + 1]?.[1].value === null && isCutAtComma(value)) return [key, entry];
    const ends: Entry[] = Array.isArray(value) && value.length > 2 ? value : [];
    const end = ends.slice(0, 2).find((item) => isCutAtComma(item.value));
    if (end) return [key, end];
  }
  return undefined;
}

/**
 * Reports where YAML has read the formulas of a model otherwise than they were meant. The model's
 * own complaints about the pieces would only mislead.
 * @returns whether there was such a place.
 */
export function reportMisreadings(
  fields: Fields,
  parameters: readonly (readonly [string, Written])[],
  path: string,
  findings: Findings,
): boolean {
  const before = findings.count;
  function reportCut(within: Fields, prefix: string): boolean {
    const [key, cut] = cutFormula(within) ?? [];
    if (cut) {
      const problem = `${prefix}: ${showValue(key)} is cut short at ${showValue(cut.value)}.`;
      findings.add(cut.line, `${problem} ${QUOTE_FORMULA}`);
    }
    return cut !== undefined;
  }
  if (parameters.some(([, { type }]) => type === 'formula')) reportCut(fields, path);
  for (const [key, { type }] of parameters) {
    const mapping = fields.get(key)?.value;
    if (type !== 'mapping' || !(mapping instanceof Map)) continue;
    if (reportCut(mapping, `${path}.${key}`)) continue;
    for (const [name, item] of mapping as Fields) {
      const slip = slipInKey(name, item);
      if (slip) findings.add(item.line, `${path}.${key}: ${showValue(name)} has no value. ${slip}`);
    }
  }
  return findings.count > before;
}
