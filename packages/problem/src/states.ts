import { type Closure, showValue } from '@ws/core';
import type { ByteChunks } from './text/decode.js';
import { namesRead, type Table, withHeader, withUnits } from './text/delimited.js';
import type { HeaderMatcher } from './text/header.js';
import { hasTemperature, NO_TEMPERATURE, type ThermalKind } from './thermal.js';
import { splitLabel } from './units/labels.js';
import { plainName } from './units/names.js';
import { checkUnits, type StateOptions } from './units/unconverted.js';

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
    /^(rho|u|ph|p|e|t)(l|r|left|right)$/.exec(plainName(splitLabel(label).name)) ?? [];
  return quantity && side && (quantity === 't' ? 'T' : quantity) + side[0]!.toUpperCase();
}

/** A column T is read only where the side's law has a temperature, and nothing else fixes the state. */
const stateHeader = (closures: readonly Closure[]): HeaderMatcher => ({
  expected:
    'the columns rhoL, uL, phL, rhoR, uR, phR, where p or e may take the place of ph, or T if the law has a temperature',
  match(cells) {
    const names = cells.map(canonicalName);
    const positionsOf = (slot: string[]) =>
      names.flatMap((name, i) => (slot.includes(name!) ? i : []));
    const found = SLOTS.map(positionsOf);
    let lacksTemperature = false;
    for (const [slot, name, closure] of [
      [2, 'TL', closures[0]],
      [5, 'TR', closures.at(-1)],
    ] as const) {
      if (found[slot]!.length > 0 || !names.includes(name)) continue;
      if (hasTemperature(closure)) found[slot] = positionsOf([name]);
      else lacksTemperature = true;
    }
    if (found.filter((positions) => positions.length > 0).length < 2) return undefined;

    const listed = (positions: number[]) => positions.slice(0, 6).map((i) => showValue(cells[i]));
    const problems = found.flatMap((positions, k) => {
      if (positions.length === 0) return `the column ${SLOTS[k]![0]} is missing`;
      const rivals = listed(positions).join(' and ');
      return positions.length > 1 ? `the columns ${rivals} are ambiguous: keep only one` : [];
    });
    if (problems.length === 0) return found.flat();
    if (lacksTemperature) problems.push(NO_TEMPERATURE);
    const unknown = listed(names.flatMap((name, i) => (name ? [] : i)));
    const isShort = found.some((positions) => positions.length === 0) && unknown.length > 0;
    return `${problems.join('; ')}${isShort ? ` (not recognised: ${unknown.join(', ')})` : ''}.`;
  },
});

/**
 * Streams a table of Riemann problems, one pair of states in each row. Units are not converted:
 * they must be consistent, and SI if one of the `closures` has a table with units.
 * @param options.closures of the left and the right side, or one for both.
 */
export function openStates(
  chunks: ByteChunks,
  options: StateOptions & { readonly closures?: readonly Closure[] },
): Promise<StateTable> {
  const { closures = [] } = options;
  return withHeader(chunks, { ...options, header: stateHeader(closures) }, (table) => {
    const kinds = namesRead(table.header).map(
      (name) => canonicalName(name)!.slice(0, -1) as ThermalKind | 'rho' | 'u',
    );
    const dimensions = kinds.map((kind) => (kind === 'ph' ? 'p' : kind));
    const units = checkUnits(table, dimensions, closures, options);
    return {
      ...withUnits(table, units),
      leftKind: kinds[2] as ThermalKind,
      rightKind: kinds[5] as ThermalKind,
    };
  });
}
