import { type Closure, showValue } from '@ws/core';
import { THERMAL_KEYS } from './case/keys.js';
import type { ByteChunks } from './text/decode.js';
import { namesRead, type Table, withHeader, withUnits } from './text/delimited.js';
import type { HeaderMatcher } from './text/header.js';
import { hasTemperature, NO_TEMPERATURE, type ThermalKind } from './thermal.js';
import { splitLabel } from './units/labels.js';
import { plainName } from './units/names.js';
import { checkUnits, type StateOptions } from './units/unconverted.js';

/**
 * Its six columns are rho, u and the thermal variable on the left, then on the right. A barotropic
 * fluid needs no thermal variable in the file, and then gets a column of ph = 0.
 */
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
    'the columns rhoL, uL, phL, rhoR, uR, phR, where p or e may take the place of ph, or T if the law has a temperature; a barotropic fluid needs only rho and u',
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
    const isMissing = (positions: number[], k: number) =>
      positions.length === 0 && !(k % 3 === 2 && closures.at(k === 2 ? 0 : -1)?.isBarotropic);
    const problems = found.flatMap((positions, k) => {
      if (isMissing(positions, k)) return `the column ${SLOTS[k]![0]} is missing`;
      const rivals = listed(positions).join(' and ');
      return positions.length > 1 ? `the columns ${rivals} are ambiguous: keep only one` : [];
    });
    if (problems.length === 0) return found.flat();
    if (lacksTemperature) problems.push(NO_TEMPERATURE);
    const unknown = listed(names.flatMap((name, i) => (name ? [] : i)));
    const isShort = found.some(isMissing) && unknown.length > 0;
    return `${problems.join('; ')}${isShort ? ` (not recognised: ${unknown.join(', ')})` : ''}.`;
  },
});

/** Puts a column ph = 0 at each of these slots, in rising order. */
function withZeros(table: Table, slots: readonly number[]): Table {
  if (slots.length === 0) return table;
  const filled = <T>(columns: readonly T[], make: (slot: number) => T) =>
    slots.reduce((all, slot) => all.toSpliced(slot, 0, make(slot)), [...columns]);
  async function* blocks() {
    for await (const { lines, columns } of table.blocks)
      yield { lines, columns: filled(columns, () => new Float64Array(lines.length)) };
  }
  const columns = filled(table.columns, (slot) => ({ name: SLOTS[slot]![0]!, unit: '' }));
  return { ...table, columns, blocks: blocks() };
}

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
    const names = namesRead(table.header).map((name) => canonicalName(name)!);
    const kinds = names.map((name) => name.slice(0, -1) as ThermalKind | 'rho' | 'u');
    const dimensions = kinds.map((kind) => (kind === 'ph' ? 'p' : kind));
    const units = checkUnits(table, dimensions, closures, options);
    const thermalOf = (side: string) => THERMAL_KEYS.find((kind) => names.includes(kind + side));
    const [left, right] = [thermalOf('L'), thermalOf('R')];
    return {
      ...withZeros(withUnits(table, units), [left ? [] : 2, right ? [] : 5].flat()),
      leftKind: left ?? 'ph',
      rightKind: right ?? 'ph',
    };
  });
}
