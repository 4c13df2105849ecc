/** The arrays of a SESAME, ANEOS or SWIFT file, whose format sets their units. */
import type { TextLine } from '../units/claims.js';
import { claimsInProse } from '../units/prose.js';
import type { TableOptions } from './options.js';
import { describeColumn, settleUnits, toSI } from './units.js';

const KEYS = ['rho', 'T', 'p', 'e'] as const;

export type Fields = Readonly<Record<(typeof KEYS)[number], Float64Array>>;

/**
 * Converts in place, from the format's own units unless the options give others.
 * @throws WaveboundError if a comment contradicts the format.
 */
export function convertFields(
  fields: Fields,
  formatUnits: Record<keyof Fields, string>,
  comments: readonly TextLine[],
  options: TableOptions,
) {
  const described = KEYS.map((key) => ({ name: key, dimension: key, isRead: true }));
  const claims = comments.flatMap((comment) => claimsInProse(comment, described));
  const units = settleUnits(KEYS, { claims, formatUnits }, options);
  const columns = KEYS.map((key, k) => describeColumn(fields[key], units[k]!));
  for (const [k, key] of KEYS.entries()) toSI(fields[key], units[k]!);
  return { table: fields, columns, warnings: units.flatMap(({ warnings }) => warnings) };
}
