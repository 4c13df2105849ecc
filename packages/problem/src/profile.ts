import { type Closure, resolveState } from '@ws/core';
import { THERMAL_KEYS } from './case/keys.js';
import { unreadable } from './errors.js';
import { LIMITS } from './limits.js';
import type { ByteChunks } from './text/decode.js';
import { namesRead, withHeader } from './text/delimited.js';
import type { HeaderMatcher } from './text/header.js';
import { hasTemperature, NO_TEMPERATURE } from './thermal.js';
import { splitLabel } from './units/labels.js';
import { plainName } from './units/names.js';
import { checkUnits, type StateOptions } from './units/unconverted.js';

/** Valid states at points x that never decrease. */
export type ProfileTable = Readonly<Record<'x' | 'rho' | 'u' | 'ph', readonly number[]>>;

const keyOf = (name: string) => plainName(name).replace(/^t$/, 'T');

/** A written profile has all of ph, p and e. The first of them that is there counts, and T last. */
const profileHeader = (closure: Closure): HeaderMatcher => ({
  expected:
    'the columns x, rho, u and ph, where p or e may take the place of ph, or T if the law has a temperature; a barotropic fluid needs only x, rho and u',
  match(cells) {
    const names = cells.map((cell) => keyOf(splitLabel(cell).name));
    const thermal = THERMAL_KEYS.find((key) => names.includes(key)) ?? 'ph';
    const lacksTemperature = thermal === 'T' && !hasTemperature(closure);
    const wanted = ['x', 'rho', 'u', lacksTemperature ? 'ph' : thermal];
    if (closure.isBarotropic && (lacksTemperature || !names.includes(thermal))) wanted.pop();
    if (wanted.filter((name) => names.includes(name)).length < 2) return undefined;
    const problems = wanted.flatMap((name) => {
      if (!names.includes(name)) return `the column ${name} is missing`;
      return names.indexOf(name) < names.lastIndexOf(name)
        ? `the column ${name} is there twice`
        : [];
    });
    if (lacksTemperature && !closure.isBarotropic) problems.push(NO_TEMPERATURE);
    return problems.length > 0
      ? `${problems.join('; ')}.`
      : wanted.map((name) => names.indexOf(name));
  },
});

/** Reads initial data from delimited text, and checks its units and each row against the closure. */
export async function readProfile(
  chunks: ByteChunks,
  closure: Closure,
  options: StateOptions,
): Promise<ProfileTable> {
  const { file } = options;
  const { blocks, thermal } = await withHeader(
    chunks,
    { ...options, header: profileHeader(closure) },
    (table) => {
      const thermal = keyOf(namesRead(table.header)[3] ?? 'ph');
      const dimension = thermal === 'e' || thermal === 'T' ? thermal : 'p';
      const dimensions = [undefined, 'rho', 'u', dimension] as const;
      checkUnits(table, dimensions.slice(0, table.header.columns.length), [closure], options);
      return { blocks: table.blocks, thermal };
    },
  );
  const profile: Record<keyof ProfileTable, number[]> = { x: [], rho: [], u: [], ph: [] };

  function addRow(line: number, [x, rho, u, value]: readonly number[]): void {
    if (profile.x.length === LIMITS.profileRows) {
      throw unreadable(file, line, `a profile has at most ${LIMITS.profileRows} rows.`);
    }
    const before = profile.x.at(-1) ?? -Infinity;
    if (x! < before) {
      throw unreadable(
        file,
        line,
        `x = ${x} comes after x = ${before}. Sort the rows by rising x.`,
      );
    }
    profile.ph.push(
      resolveState(closure, { rho: rho!, u: u!, [thermal]: value }, `${file}:${line}`).ph,
    );
    profile.x.push(x!);
    profile.rho.push(rho!);
    profile.u.push(u!);
  }

  for await (const { lines, columns } of blocks) {
    for (const [row, line] of lines.entries())
      addRow(
        line,
        columns.map((column) => column[row]!),
      );
  }
  if (profile.x.length < 2) throw unreadable(file, undefined, 'a profile needs at least two rows.');
  return profile;
}
