/** States and profiles are taken as they are. Their units can only be checked. */
import { type Closure, showValue } from '@ws/core';
import { unreadable } from '../errors.js';
import { tableReading } from '../tables/reading.js';
import type { DelimitedOptions, LabelledTable } from '../text/delimited.js';
import { type Claim, statedUnits } from './claims.js';
import { claimsInHeader, describeColumns } from './header-claims.js';
import type { Dimension } from './names.js';
import { isSameUnit, parseUnit } from './parse.js';

export interface StateOptions extends Omit<DelimitedOptions, 'header'> {
  /** Takes the warning that the header has units, which are not converted. */
  readonly note?: (message: string) => void;
}

const REMEDY = 'Units are not converted: use one consistent system.';

const describe = ({ column, unit }: Claim) => `${column.name} is in ${showValue(unit)}`;

function sizeOf(claim: Claim | undefined): number {
  const unit = claim && parseUnit(claim.unit);
  return unit && unit.dimension === claim.column.dimension ? unit.factor : Number.NaN;
}

/** A pressure is a density times a velocity squared, and an energy a velocity squared. */
function checkConsistency(stated: readonly Claim[], file: string): void {
  const first = (wanted: Dimension) => stated.find(({ column }) => column.dimension === wanted);
  for (const claim of stated) {
    const { dimension } = claim.column;
    const twin = dimension && first(dimension);
    if (!twin || isSameUnit(twin.unit, claim.unit)) continue;
    throw unreadable(file, claim.line, `${describe(twin)}, but ${describe(claim)}. ${REMEDY}`);
  }
  const [rho, u, p, e] = (['rho', 'u', 'p', 'e'] as const).map(first);
  for (const [claim, others, size] of [
    [p, [rho, u], sizeOf(rho) * sizeOf(u) ** 2],
    [p, [rho, e], sizeOf(rho) * sizeOf(e)],
    [e, [u], sizeOf(u) ** 2],
  ] as const) {
    if (!(Math.abs(sizeOf(claim) / size - 1) > 1e-9)) continue;
    const rest = others.map((other) => describe(other!)).join(' and ');
    throw unreadable(
      file,
      claim!.line,
      `${describe(claim!)}, but ${rest}, which make its unit ${Number(size.toPrecision(6))} in SI. ${REMEDY}`,
    );
  }
}

/** The law's constants fix the size of a degree, but its zero is the absolute one. */
function checkTemperatures(stated: readonly Claim[], file: string): void {
  for (const claim of stated) {
    if (claim.column.dimension !== 'T' || !parseUnit(claim.unit)?.offset) continue;
    const remedy = 'Units are not converted: give an absolute temperature, as in K.';
    throw unreadable(file, claim.line, `${describe(claim)}. ${remedy}`);
  }
}

function checkAgainstTables(stated: readonly Claim[], closures: readonly Closure[], file: string) {
  const inSI = closures
    .flatMap(({ hydro, parts }) => [hydro, ...parts].map(tableReading))
    .find((reading) => reading?.columns.some(({ quantity, unit }) => quantity !== 'T' && unit));
  const other = stated.find(
    (claim) => claim.column.dimension !== 'T' && sizeOf(claim) > 0 && sizeOf(claim) !== 1,
  );
  if (!inSI || !other) return;
  throw unreadable(
    file,
    other.line,
    `${describe(other)}, but the table ${inSI.file} puts the closure in SI. Units are not converted: give the values in SI.`,
  );
}

/**
 * The unit of each column that is read, or "".
 * @throws WaveboundError if the units contradict each other or a table of the closures.
 */
export function checkUnits(
  { header, preamble }: LabelledTable,
  dimensions: readonly (Dimension | undefined)[],
  closures: readonly Closure[],
  { file, note }: StateOptions,
): string[] {
  const columns = describeColumns(header, dimensions);
  const claims = claimsInHeader(header, preamble, columns);
  const stated = statedUnits(
    claims,
    header.columns.map((i) => columns[i]!),
    file,
  );
  const given = stated.filter((claim) => claim !== undefined);
  checkTemperatures(given, file);
  checkConsistency(given, file);
  checkAgainstTables(given, closures, file);

  const units = new Set(
    claims.flatMap(({ certainty, unit }) => (certainty === 'aside' ? [] : unit)),
  );
  if (units.size > 0) {
    note?.(
      `${file}: the units (${[...units].join(', ')}) are not converted; they must be consistent with each other and the closure.`,
    );
  }
  return stated.map((claim) => claim?.unit ?? '');
}
