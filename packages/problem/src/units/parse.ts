/** Units, as headers spell them. */
import type { Dimension } from './names.js';

export interface Unit {
  /** Absent for a unit of something that is never read, such as an entropy. */
  readonly dimension?: Dimension;
  /** The SI value is factor × (value + offset). NaN if the unit cannot be converted. */
  readonly factor: number;
  readonly offset?: number;
  /** It is also an ordinary word or symbol, as "bar" and "K" are. */
  readonly isWord: boolean;
}

/** The powers of mass, length, time and temperature. */
type Powers = readonly number[];

const [POUND, FOOT, GRAVITY] = [0.45359237, 0.3048, 9.80665];
const PSI = (POUND * GRAVITY) / (FOOT / 12) ** 2;
/** 1 eV over Boltzmann's constant. */
const ELECTRONVOLT = 1.602176634e-19 / 1.380649e-23;

const unconvertible = (names: string) =>
  Object.fromEntries(names.split(' ').map((name) => [name, Number.NaN]));

const FAMILIES: readonly (readonly [Powers, Record<string, number>])[] = [
  [[1, 0, 0, 0], { kg: 1, g: 1e-3, gm: 1e-3, gr: 1e-3, Mg: 1e3, mg: 1e-6, lb: POUND, lbm: POUND }],
  // An amount of substance stands in for a mass.
  [[1, 0, 0, 0], { t: 1e3, ...unconvertible('mol kmol mole atom atoms at amu slug') }],
  [[0, 1, 0, 0], { m: 1, km: 1e3, dm: 0.1, cm: 0.01, mm: 1e-3, ft: FOOT, in: FOOT / 12 }],
  [[0, 1, 0, 0], unconvertible('nm Å A Ang angstrom bohr')],
  [[0, 3, 0, 0], { L: 1e-3, cc: 1e-6, mL: 1e-6 }],
  [[0, 0, 1, 0], { s: 1, sec: 1, ms: 1e-3, us: 1e-6, μs: 1e-6, ns: 1e-9 }],
  [[0, 0, 0, 1], { K: 1 }],
  [[1, 1, -2, 0], { N: 1, kN: 1e3, MN: 1e6, GN: 1e9, dyn: 1e-5, dyne: 1e-5, dynes: 1e-5 }],
  [[1, 1, -2, 0], { kgf: GRAVITY, lbf: POUND * GRAVITY }],
  [[1, 2, -2, 0], { J: 1, mJ: 1e-3, kJ: 1e3, MJ: 1e6, GJ: 1e9, erg: 1e-7, ergs: 1e-7 }],
  [[1, 2, -2, 0], { Btu: 1055.05585262, ...unconvertible('eV cal kcal Ry Ha hartree rydberg') }],
  [[1, -1, -2, 0], { Pa: 1, hPa: 1e2, kPa: 1e3, MPa: 1e6, GPa: 1e9, TPa: 1e12, mPa: 1e-3 }],
  [[1, -1, -2, 0], { bar: 1e5, kbar: 1e8, Mbar: 1e11, Gbar: 1e14, mbar: 1e2, atm: 101325 }],
  [[1, -1, -2, 0], { psi: PSI, psia: PSI, ksi: 1e3 * PSI, Torr: 101325 / 760 }],
  [[1, -1, -2, 0], unconvertible('psig psf barg bara mmHg inHg Ba barye kb Mb')],
];

const ATOMS = new Map(
  FAMILIES.flatMap(([powers, factors]) =>
    Object.entries(factors).map(([name, factor]) => [name, { powers, factor }] as const),
  ),
);

/** Letter case counts only where it tells units apart: "mpa" is a pressure of unknown size. */
const ATOMS_IN_ANY_CASE = new Map<string, { powers: Powers; factor: number }>();
for (const [name, atom] of ATOMS) {
  if (['t', 'A', 'mJ'].includes(name)) continue;
  const key = name.toLowerCase();
  ATOMS_IN_ANY_CASE.set(key, ATOMS_IN_ANY_CASE.has(key) ? { ...atom, factor: Number.NaN } : atom);
}

const TEMPERATURES = new Map<string, Pick<Unit, 'factor' | 'offset'>>([
  ['k', { factor: 1 }],
  ['kk', { factor: 1e3 }],
  ['ev', { factor: ELECTRONVOLT }],
  ['kev', { factor: 1e3 * ELECTRONVOLT }],
  ['r', { factor: 5 / 9 }],
  ['c', { factor: 1, offset: 273.15 }],
  ['f', { factor: 5 / 9, offset: 459.67 }],
]);

const DIMENSIONS: Readonly<Record<string, Dimension>> = {
  '1,-3,0,0': 'rho',
  '-1,3,0,0': 'v',
  '1,-1,-2,0': 'p',
  '0,2,-2,0': 'e',
  '0,1,-1,0': 'u',
};

/** What people mean by cm^-3, Å^3, lb/in^2 and Ry, which lack a mass or an acceleration. */
const INCOMPLETE: Readonly<Record<string, Dimension>> = {
  '0,-3,0,0': 'rho',
  '0,3,0,0': 'v',
  '1,-2,0,0': 'p',
  '1,2,-2,0': 'e',
};

const SYMBOLS: Readonly<Record<string, string>> = {
  ...{ tera: 'T', giga: 'G', mega: 'M', kilo: 'k', hecto: 'h', centi: 'c', milli: 'm' },
  ...{ pascal: 'Pa', bar: 'bar', atmosphere: 'atm', gram: 'g', joule: 'J', second: 's' },
  ...{ metre: 'm', meter: 'm', litre: 'L', liter: 'L', kelvin: 'K', celsius: 'C' },
};
const SPELLED_OUT =
  /(?<![a-z])(tera|giga|mega|kilo|hecto|centi|milli|[km](?=bars))?-?(pascal|bar|atmosphere|gram|joule|second|met(?:re|er)|lit(?:re|er)|kelvin|celsius)s?(?![a-z])/gi;

/** A factor that cannot be misread. "109" may be a 10⁹ that lost its superscript, and so may "10e9". */
export const SCALE =
  /10 ?(?:\^|\*\*) ?[({]?[-+]?\d{1,2}[)}]?|\d(?:\.\d{0,17})?[ed][-+]?\d{1,3}|10{0,15}|0\.0{0,15}1/i;
const SCALED = new RegExp(`^(${SCALE.source})[ *·_]{0,3}(?=\\p{L})`, 'iu');
const UNMISTAKABLE = /^(?:[hkmgt]pa|[kmg]bar|psi[ag]|ksi|torr|mmhg)$/i;
const LONGEST_UNIT = 60;

/** Plain characters. Superscripts stay powers: 10⁹ is 10^9. */
export const plainText = (text: string) =>
  text
    .replace(/[⁰¹²³⁴-⁹⁺⁻]+/g, '^$&')
    .normalize('NFKC')
    .replace(/[−–]/g, '-');

function withSymbols(text: string): string {
  return text
    .replace(/\\(?:mathrm|text|rm|,)|\^|\*\*|[{}$°]|deg(?:rees?)?\s*/g, '')
    .replace(SPELLED_OUT, (_, prefix = '', name) =>
      [prefix, name].map((word) => SYMBOLS[word.toLowerCase()] ?? word).join(''),
    )
    .replace(/cubic (\w+)/i, '$13')
    .replace(/[ _]per[ _]|_/g, '/')
    .replace(/^(k?g)[ .-]?(c?m-?3|cc)$/i, '$1/$2')
    .replace(/^(Mbar)(?=c[cm])/i, '$1 ');
}

function atomOf(text: string) {
  const [, name = '', power = '1'] = /^(\p{L}+)(-?[1-4])?$/u.exec(text) ?? [];
  const atom = ATOMS.get(name) ?? ATOMS_IN_ANY_CASE.get(name.toLowerCase());
  return atom && { ...atom, power: Number(power) };
}

/** The factors of "kg m-3" or "J/(kg K)". */
function atomsOf(symbols: string) {
  return symbols.split('/').flatMap((part, i) => {
    const pieces = part.split(/[ .·⋅*()]+|-(?!\d)/).filter(Boolean);
    const whole = atomOf(pieces.join(''));
    const atoms = whole || pieces.length === 0 ? [whole] : pieces.map(atomOf);
    return i === 0 ? atoms : atoms.map((atom) => atom && { ...atom, power: -Math.abs(atom.power) });
  });
}

/** To 15 digits, which makes a power of ten exact. */
const rounded = (value: number) => Number(value.toPrecision(15));

function parseUnscaled(text: string): Unit | undefined {
  const symbols = withSymbols(text).trim();
  const temperature = TEMPERATURES.get(symbols.replace(/[ .]/g, '').toLowerCase());
  if (temperature) return { dimension: 'T', ...temperature, isWord: true };

  const atoms = atomsOf(symbols);
  if (!atoms.every((atom) => atom !== undefined)) return undefined;
  const powers = [0, 1, 2, 3].map((k) =>
    atoms.reduce((sum, atom) => sum + atom.power * atom.powers[k]!, 0),
  );
  const product = atoms.reduce((all, atom) => all * atom.factor ** atom.power, 1);
  const isWord = atoms.length === 1 && !UNMISTAKABLE.test(symbols);
  const dimension = DIMENSIONS[`${powers}`];
  if (dimension)
    return { dimension, factor: atoms.length > 1 ? rounded(product) : product, isWord };
  const meant = INCOMPLETE[`${powers}`];
  const isPerKelvin = powers[3]! < 0 && !text.includes(' / ');
  return meant || isPerKelvin ? { dimension: meant, factor: Number.NaN, isWord } : undefined;
}

/** Reads any of g/cm³, g/cm^3, g_cm3, "g cm-3", "grams per cm**3" and "10^3 kg/m3". */
export function parseUnit(written: string): Unit | undefined {
  if (written.length > LONGEST_UNIT) return undefined;
  const text = plainText(written).trim().replace(/\s+/g, ' ');
  const [prefix = '', scale] = SCALED.exec(text) ?? [];
  const unit = parseUnscaled(text.slice(prefix.length));
  if (!unit || !scale) return unit;
  const size = Number(
    scale
      .replace(/[ (){}]/g, '')
      .replace(/10(?:\^|\*\*)|d/i, (form) => (form.length > 1 ? '1e' : 'e')),
  );
  const factor = rounded(size * unit.factor);
  return {
    ...unit,
    factor: unit.offset || !(factor > 0 && factor < Infinity) ? Number.NaN : factor,
  };
}

/** Whether two spellings are of one unit. */
export function isSameUnit(first: string, second: string): boolean {
  const [one, other] = [parseUnit(first), parseUnit(second)];
  if (!one || !other) return first === second;
  const isSameSize = rounded(one.factor) === rounded(other.factor) && one.offset === other.offset;
  return first === second || (one.dimension === other.dimension && isSameSize);
}
