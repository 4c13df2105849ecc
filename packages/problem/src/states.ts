import { type Closure, showValue } from '@ws/core';
import type { ByteChunks } from './text/decode.js';
import { namesRead, type Table, withHeader, withUnits } from './text/delimited.js';
import type { HeaderMatcher } from './text/header.js';
import { splitLabel } from './units/labels.js';
import { plainName } from './units/names.js';
import { checkUnits, type StateOptions } from './units/unconverted.js';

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
  const [, quantity, side] =
    /^(rho|u|ph|p|e)(l|r|left|right)$/.exec(plainName(splitLabel(label).name)) ?? [];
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

/**
 * Streams a table of Riemann problems, one pair of states in each row. Units are not converted:
 * they must be consistent, and SI if one of the `closures` has a table with units.
 */
export function openStates(
  chunks: ByteChunks,
  options: StateOptions & { readonly closures?: readonly Closure[] },
): Promise<StateTable> {
  return withHeader(chunks, { ...options, header: STATE_HEADER }, (table) => {
    const kinds = namesRead(table.header).map(
      (name) => canonicalName(name)!.slice(0, -1) as ThermalKind | 'rho' | 'u',
    );
    const dimensions = kinds.map((kind) => (kind === 'ph' ? 'p' : kind));
    const units = checkUnits(table, dimensions, options.closures ?? [], options);
    return {
      ...withUnits(table, units),
      leftKind: kinds[2] as ThermalKind,
      rightKind: kinds[5] as ThermalKind,
    };
  });
}
