/** Units, as headers spell them, and their conversion to SI. */
import { showValue } from '@ws/core';
import { unreadable } from '../errors.js';
import type { Quantity } from './options.js';

/** The SI value is factor × (value + offset). */
export interface Unit {
  readonly factor: number;
  readonly offset?: number;
}

type Factors = Readonly<Record<string, number>>;

const [POUND, FOOT] = [0.45359237, 0.3048];
const PSI = (POUND * 9.80665) / (FOOT / 12) ** 2;
/** 1 eV over Boltzmann's constant. */
const ELECTRONVOLT = 1.602176634e-19 / 1.380649e-23;

const MASS: Factors = { kg: 1, g: 1e-3, gm: 1e-3, Mg: 1e3, mg: 1e-6, lb: POUND, lbm: POUND };
const VOLUME: Factors = {
  m3: 1,
  dm3: 1e-3,
  L: 1e-3,
  cm3: 1e-6,
  cc: 1e-6,
  mL: 1e-6,
  ft3: FOOT ** 3,
};
const ENERGY: Factors = {
  J: 1,
  kJ: 1e3,
  MJ: 1e6,
  GJ: 1e9,
  erg: 1e-7,
  ergs: 1e-7,
  Btu: 1055.05585262,
};
const PRESSURE: Factors = {
  ...{ Pa: 1, hPa: 1e2, kPa: 1e3, MPa: 1e6, GPa: 1e9, TPa: 1e12, mPa: 1e-3, 'N/m2': 1 },
  ...{ bar: 1e5, kbar: 1e8, Mbar: 1e11, mbar: 1e2, atm: 101325, psi: PSI, psia: PSI },
  ...{ 'dyn/cm2': 0.1, 'dyne/cm2': 0.1, 'erg/cm3': 0.1, 'erg/cc': 0.1 },
};

/** Rounded to 15 digits, which makes a power of ten exact. */
const quotients = (above: Factors, below: Factors): Factors =>
  Object.fromEntries(
    Object.entries(above).flatMap(([a, x]) =>
      Object.entries(below).map(([b, y]) => [`${a}/${b}`, Number((x / y).toPrecision(15))]),
    ),
  );
const scaled = (factors: Factors) =>
  Object.entries(factors).map(([name, factor]): [string, Unit] => [name, { factor }]);

const UNITS: Record<Quantity, readonly (readonly [string, Unit])[]> = {
  rho: scaled(quotients(MASS, VOLUME)),
  v: scaled(quotients(VOLUME, MASS)),
  p: scaled(PRESSURE),
  e: scaled({
    ...quotients(ENERGY, MASS),
    'm2/s2': 1,
    'km2/s2': 1e6,
    'Mbarcc/g': 1e8,
    'Mbarcm3/g': 1e8,
  }),
  T: [
    ...scaled({ K: 1, kK: 1e3, eV: ELECTRONVOLT, keV: 1e3 * ELECTRONVOLT, R: 5 / 9 }),
    ['C', { factor: 1, offset: 273.15 }],
    ['F', { factor: 5 / 9, offset: 459.67 }],
  ],
};

const EXAMPLES: Record<Quantity, string> = {
  rho: 'kg/m^3, g/cm^3, lb/ft^3',
  v: 'm^3/kg, cm^3/g',
  p: 'Pa, kPa, MPa, GPa, TPa, bar, kbar, Mbar, atm, psi, dyn/cm^2',
  e: 'J/kg, kJ/kg, MJ/kg, kJ/g, erg/g',
  T: 'K, eV, keV, °C, °F',
};

/** "g/cm3" for any of g/cm³, g/cm^3, g_cm3, "g cm-3" and "g per cm**3". */
function plainSpelling(text: string): string {
  return text
    .normalize('NFKC')
    .replace(/\^|\*\*|[{}]|°|deg\s*/g, '')
    .replace(
      /[\s.·*]+([a-z]+)[-−](\d)$/i,
      (_, name, power) => `/${name}${power === '1' ? '' : power}`,
    )
    .replace(/[\s_]+per[\s_]+|_/g, '/')
    .replace(/[\s.·*-]/g, '');
}

/** Letter case counts only where it tells units apart, as for Mbar and mbar. */
export function findUnit(quantity: Quantity, text: string): Unit | undefined {
  const name = plainSpelling(text);
  const known = UNITS[quantity];
  const alike = known.filter(([other]) => other.toLowerCase() === name.toLowerCase());
  return (alike.length === 1 ? alike[0] : alike.find(([other]) => other === name))?.[1];
}

/** @returns undefined for no unit, or for that of a pure number. */
export function readUnit(quantity: Quantity, text: string, file: string, line?: number) {
  if (/^[-1]?$/.test(text.trim())) return undefined;
  const unit = findUnit(quantity, text);
  if (unit) return unit;
  throw unreadable(
    file,
    line,
    `the unit ${showValue(text)} of ${quantity} is unknown. Known are, among others, ` +
      `${EXAMPLES[quantity]}. Give one with units: { ${quantity}: … }, or "1" for none.`,
  );
}

/** Converts in place. */
export function toSI(values: Float64Array, unit: Unit | undefined): Float64Array {
  const { factor = 1, offset = 0 } = unit ?? {};
  for (let i = 0; i < values.length; i++) values[i] = factor * (values[i]! + offset);
  return values;
}
