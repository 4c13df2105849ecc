import { showValue } from '@ws/core';
import { unreadable } from './errors.js';
import type { ByteChunks } from './text/decode.js';
import { type DelimitedOptions, openDelimited, type Table } from './text/delimited.js';
import { type HeaderMatcher, plainName } from './text/header.js';

export type ThermalKind = 'ph' | 'p' | 'e';

/** Its six columns are rho, u and the thermal variable on the left, then on the right. */
export interface StateTable extends Table {
  readonly leftKind: ThermalKind;
  readonly rightKind: ThermalKind;
}

const SLOTS = ['L', 'R'].flatMap((side) =>
  [['rho'], ['u'], ['ph', 'p', 'e']].map((quantities) => quantities.map((name) => name + side)),
);

/** "rhoL" for any of RHOL, rho_l, "rho left" and "ρL (kg/m³)". */
function canonicalName(label: string): string | undefined {
  const [, quantity, side] = /^(rho|u|ph|p|e)(l|r|left|right)$/.exec(plainName(label)) ?? [];
  return quantity && side && quantity + side[0]!.toUpperCase();
}

const STATE_HEADER: HeaderMatcher = {
  expected: 'the columns rhoL, uL, phL, rhoR, uR, phR, where p or e may take the place of ph',
  match(cells) {
    const names = cells.map(canonicalName);
    const found = SLOTS.map((slot) => names.flatMap((name, i) => (slot.includes(name!) ? i : [])));
    if (found.filter((positions) => positions.length > 0).length < 2) return undefined;

    const listed = (positions: number[]) => positions.slice(0, 6).map((i) => showValue(cells[i]));
    const problems = found.flatMap((positions, k) => {
      if (positions.length === 0) return `the column ${SLOTS[k]![0]} is missing`;
      const rivals = listed(positions).join(' and ');
      return positions.length > 1 ? `the columns ${rivals} are ambiguous: keep only one` : [];
    });
    if (problems.length === 0) return found.flat();
    const unknown = listed(names.flatMap((name, i) => (name ? [] : i)));
    const isShort = found.some((positions) => positions.length === 0) && unknown.length > 0;
    return `${problems.join('; ')}${isShort ? ` (not recognised: ${unknown.join(', ')})` : ''}.`;
  },
};

/** Streams a table of Riemann problems, one pair of states in each row. */
export async function openStates(
  chunks: ByteChunks,
  options: Omit<DelimitedOptions, 'header'>,
): Promise<StateTable> {
  const table = await openDelimited(chunks, { ...options, header: STATE_HEADER });
  const kindOf = (k: number) => canonicalName(table.columns[k]!.name)!.slice(0, -1) as ThermalKind;
  const [leftKind, rightKind] = [kindOf(2), kindOf(5)];
  for (const k of (leftKind === 'e') === (rightKind === 'e') ? [0, 1, 2] : [0, 1]) {
    const [left, right] = [table.columns[k]!, table.columns[k + 3]!];
    if (!left.unit || !right.unit || left.unit === right.unit) continue;
    throw unreadable(
      options.file,
      table.headerLine,
      `${left.name} is in ${showValue(left.unit)}, but ${right.name} is in ` +
        `${showValue(right.unit)}. Units are not converted: use one consistent system.`,
    );
  }
  return { ...table, leftKind, rightKind };
}
