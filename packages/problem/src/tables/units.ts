/** Settles the unit of each quantity of a table, and converts to SI. */
import { showValue } from '@ws/core';
import { unreadable } from '../errors.js';
import { type Claim, statedUnit } from '../units/claims.js';
import { isSameUnit, parseUnit, type Unit } from '../units/parse.js';
import type { ByQuantity, Quantity, TableOptions } from './options.js';
import type { ColumnReading } from './reading.js';

type Conversion = Pick<Unit, 'factor' | 'offset'>;

export interface SettledUnit
  extends Pick<ColumnReading, 'quantity' | 'unit' | 'unitFrom' | 'unitLine'> {
  readonly conversion: Conversion;
  readonly warnings: readonly string[];
}

/** What a file says, and what its format does. */
export interface Evidence {
  readonly claims: readonly Claim[];
  /** The first row of data. A later line cannot set a unit for the rows above it. */
  readonly dataLine?: number;
  readonly formatUnits?: ByQuantity<string>;
}

const SI: Record<Quantity, string> = { rho: 'kg/m3', v: 'm3/kg', p: 'Pa', e: 'J/kg', T: 'K' };

const EXAMPLES: Record<Quantity, string> = {
  rho: 'kg/m^3, g/cm^3, lb/ft^3',
  v: 'm^3/kg, cm^3/g',
  p: 'Pa, kPa, MPa, GPa, TPa, bar, kbar, Mbar, atm, psi, dyn/cm^2, 10^9 Pa',
  e: 'J/kg, kJ/kg, MJ/kg, kJ/g, erg/g',
  T: 'K, eV, keV, °C, °F',
};

/** Milli where mega is as likely, had the header lost its capitals. */
const MAY_BE_MEGA = /(?<![a-z])m(?=bar|Pa|J\/kg|g[ /._]m(?!L))/;

export function findUnit(quantity: Quantity, text: string): Conversion | undefined {
  const { dimension, factor = Number.NaN, offset } = parseUnit(text) ?? {};
  if (dimension !== quantity || Number.isNaN(factor)) return undefined;
  return offset ? { factor, offset } : { factor };
}

const isNone = (unit: string) => /^[-1]?$/.test(unit.trim());

function conversionOf(quantity: Quantity, text: string, file: string, line?: number): Conversion {
  const conversion = isNone(text) ? { factor: 1 } : findUnit(quantity, text);
  if (conversion) return conversion;
  throw unreadable(
    file,
    line,
    `the unit ${showValue(text)} of ${quantity} is unknown. Known are, among others, ` +
      `${EXAMPLES[quantity]}. Give one with units: { ${quantity}: … }, or "1" for none.`,
  );
}

/** The option `units` settles every question, but what it overrules is reported. */
function fromOption(
  quantity: Quantity,
  unit: string,
  claims: readonly Claim[],
  file: string,
): SettledUnit {
  const stated = claims.filter(
    (claim) => claim.certainty === 'stated' && findUnit(quantity, claim.unit),
  );
  const warnings = stated.some((claim) => isSameUnit(claim.unit, unit))
    ? []
    : stated
        .slice(0, 1)
        .map(
          (claim) =>
            `${file}:${claim.line}: ${quantity} is in ${showValue(claim.unit)} here, but units: { ${quantity}: ${unit} } replaces that.`,
        );
  const conversion = conversionOf(quantity, unit, file);
  return { quantity, unit: isNone(unit) ? null : unit, unitFrom: 'units', conversion, warnings };
}

function fromHeader(
  quantity: Quantity,
  { unit, line }: Claim,
  claims: readonly Claim[],
  file: string,
): SettledUnit {
  const conversion = conversionOf(quantity, unit, file, line);
  const reading = `${quantity} is read in ${showValue(unit)}`;
  const warnings: string[] = [];
  if (MAY_BE_MEGA.test(unit)) {
    const mega = unit.replace(MAY_BE_MEGA, 'M');
    warnings.push(
      `${file}:${line}: ${reading}, with m for milli, but ${mega} is as likely and 1e9 times as much. ` +
        `Say which with units: { ${quantity}: ${mega} } or units: { ${quantity}: ${unit} }.`,
    );
  }
  const rival = claims.find(
    (claim) =>
      claim.certainty === 'possible' &&
      quantity !== 'T' &&
      (parseUnit(claim.unit) || /\d/.test(claim.unit)) &&
      !isSameUnit(claim.unit, unit),
  );
  // As in "pressure in GPa, scaled by 1e3".
  if (rival?.line === line && !parseUnit(rival.unit)) {
    const problem = `${quantity} may be in ${showValue(unit)}, but ${showValue(rival.unit)} stands here too.`;
    throw unreadable(file, line, `${problem} Say which it is with units: { ${quantity}: … }.`);
  }
  if (rival) {
    warnings.push(
      `${file}:${rival.line}: ${showValue(rival.unit)} stands here, but ${reading}, as line ${line} says. ` +
        `Confirm or change that with units: { ${quantity}: … }.`,
    );
  }
  return {
    quantity,
    unit: isNone(unit) ? null : unit,
    unitFrom: 'header',
    unitLine: line,
    conversion,
    warnings,
  };
}

function settle(
  quantity: Quantity,
  evidence: Evidence,
  { file, units }: TableOptions,
): SettledUnit {
  const claims = evidence.claims.filter(({ column }) => column.dimension === quantity);
  const given = units?.[quantity];
  if (given !== undefined) return fromOption(quantity, given, claims, file);

  const option = `units: { ${quantity}: … }`;
  const stated = statedUnit(claims, file, `Say which is right with ${option}.`);
  const own = evidence.formatUnits?.[quantity];
  if (stated && !own && stated.line < (evidence.dataLine ?? Infinity))
    return fromHeader(quantity, stated, claims, file);

  // Temperatures only label the rows, so a doubt about their unit has no bearing on a result.
  const others = claims.filter(
    ({ unit, certainty }) =>
      !isSameUnit(unit, own ?? SI[quantity]) && (quantity !== 'T' || certainty === 'stated'),
  );
  const doubt = others.find(({ certainty }) => certainty === (stated ? 'stated' : 'possible'));
  if (doubt) {
    const otherwise = own ? `the format has it in ${own}` : 'its column has none';
    throw unreadable(
      file,
      doubt.line,
      `${showValue(doubt.unit)} may give the unit of ${quantity}, but ${otherwise}. Say which it is with ${option}${own ? '' : ', or "1" for none'}.`,
    );
  }
  if (own)
    return {
      quantity,
      unit: own,
      unitFrom: 'format',
      conversion: findUnit(quantity, own)!,
      warnings: [],
    };
  const warnings = others
    .slice(0, 1)
    .map(
      ({ unit, line }) =>
        `${file}:${line}: ${showValue(unit)} stands here, but ${quantity} has no unit and is taken as it is. Confirm or change that with ${option}, or "1" for none.`,
    );
  return { quantity, unit: null, conversion: { factor: 1 }, warnings };
}

/** @throws WaveboundError that asks for `units`, if the file leaves one in doubt. */
export function settleUnits(
  quantities: readonly Quantity[],
  evidence: Evidence,
  options: TableOptions,
): SettledUnit[] {
  const settled = quantities.map((quantity) => settle(quantity, evidence, options));
  const mechanical = settled.filter(({ quantity }) => quantity !== 'T');
  const converted = mechanical.find(({ conversion }) => conversion.factor !== 1);
  const bare = mechanical.find(({ unitFrom }) => !unitFrom)?.quantity;
  if (!converted || !bare) return settled;
  throw unreadable(
    options.file,
    converted.unitLine,
    `${converted.quantity} has a unit, ${showValue(converted.unit)}, and is converted to SI, but ${bare} has none. Add units: { ${bare}: … }.`,
  );
}

/** Converts in place. */
export function toSI(values: Float64Array, { conversion }: SettledUnit): Float64Array {
  const { factor, offset = 0 } = conversion;
  for (let i = 0; i < values.length; i++) values[i] = factor * (values[i]! + offset);
  return values;
}

/** @param values as they are written. */
export function describeColumn(values: Float64Array, settled: SettledUnit): ColumnReading {
  const { conversion: _, warnings: __, ...unit } = settled;
  const range = [
    values.reduce((least, value) => Math.min(least, value), Infinity),
    values.reduce((most, value) => Math.max(most, value), -Infinity),
  ] as const;
  const [low, high] = toSI(Float64Array.from(range), settled);
  return { ...unit, range, convertedRange: [low!, high!] };
}
