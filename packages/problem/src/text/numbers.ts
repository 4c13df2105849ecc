export type DecimalMark = 'point' | 'comma';

const PLAIN = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const GROUPED = {
  point: /^[+-]?[1-9]\d{0,2}([, '’])\d{3}(?:\1\d{3})*(?:\.\d*)?$/,
  comma: /^[+-]?[1-9]\d{0,2}([. '’])\d{3}(?:\1\d{3})*(?:,\d*)?$/,
};
const AMBIGUOUS = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;

/** Plain spaces and minus signs, and `e` for Fortran's exponents 1.0D+03 and 1.0-100. */
function normalise(text: string): string {
  return text
    .trim()
    .replace(/\s/g, ' ')
    .replace(/[−–‐‑]/g, '-')
    .replace(/d/i, 'e')
    .replace(/^([+-]?\d?[.,]\d+)([+-]\d{3})$/, '$1e$2');
}

/** True for 1,234 and 1.234, which are numbers with either decimal mark, but not the same one. */
export const isAmbiguous = (text: string) => AMBIGUOUS.test(normalise(text));

/** A finite number in decimal notation; undefined for anything else, such as "", 0x10 or NaN. */
export function parseNumber(text: string, mark: DecimalMark = 'point'): number | undefined {
  let digits = normalise(text);
  const separator = GROUPED[mark].exec(digits)?.[1];
  if (separator) digits = digits.replaceAll(separator, '');
  if (mark === 'comma') digits = digits.includes('.') ? '' : digits.replace(',', '.');
  const value = PLAIN.test(digits) ? Number(digits) : Number.NaN;
  return Number.isFinite(value) ? value : undefined;
}

export const isNumber = (text: string) =>
  (parseNumber(text) ?? parseNumber(text, 'comma')) !== undefined;

/** The decimal mark that a number proves: 0,95 does, but neither 12 nor 1,234. */
export function markProvedBy(text: string): DecimalMark | undefined {
  if (!/[.,]/.test(text)) return undefined;
  const withPoint = parseNumber(text) !== undefined;
  if (withPoint === (parseNumber(text, 'comma') !== undefined)) return undefined;
  return withPoint ? 'point' : 'comma';
}

const EXACT_DIGITS = 15;
const POWERS_OF_TEN = Float64Array.from({ length: EXACT_DIGITS + 1 }, (_, k) => Number(`1e${k}`));

/** Up to 15 digits and a power of ten are both exact, so their quotient is correctly rounded. */
function parseShortNumber(text: string, markCode: number): number {
  const start = text.charCodeAt(0) === 45 /* - */ ? 1 : 0;
  if (text.length - start > EXACT_DIGITS) return Number.NaN;
  let digits = 0;
  let markAt = -1;
  for (let i = start; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code >= 48 && code <= 57) digits = digits * 10 + (code - 48);
    else if (code === markCode && markAt < 0) markAt = i;
    else return Number.NaN;
  }
  if (text.length - start === (markAt < 0 ? 0 : 1)) return Number.NaN;
  const value = markAt < 0 ? digits : digits / POWERS_OF_TEN[text.length - 1 - markAt]!;
  return start ? -value : value;
}

/** A shortcut of `parseNumber` for the common spellings. NaN means that it cannot tell. */
export function parseCommonNumber(text: string, mark: DecimalMark): number {
  const short = parseShortNumber(text, mark === 'comma' ? 44 : 46);
  if (!Number.isNaN(short)) return short;
  if (mark === 'comma' && text.includes('.')) return Number.NaN;
  const value = Number(mark === 'comma' ? text.replace(',', '.') : text);
  // Number() also takes Infinity, blank text as 0, and the integers 0x…, 0o… and 0b….
  if (value !== Math.floor(value)) return value;
  return Number.isFinite(value) && /^\s*[-+.\d][-+.,\deE]*\s*$/.test(text) ? value : Number.NaN;
}
