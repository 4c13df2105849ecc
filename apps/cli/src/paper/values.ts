/** How a recomputed value is held against a printed one. The paper drops trailing zeros. */
import { matchesPrinted } from '@ws/reference';

export interface Value {
  readonly quantity: string;
  readonly printed: string;
  /** A percentage is given in percent. */
  readonly computed: number | string;
  /** `corrected`: it differs, by no more than a known correction to the paper explains. */
  readonly status: 'match' | 'corrected' | 'mismatch';
}

export interface Table {
  readonly title: string;
  readonly rows: readonly { readonly name: string; readonly values: readonly Value[] }[];
}

const judged = (
  quantity: string,
  computed: number | string,
  printed: string,
  ok: boolean,
): Value => ({
  ...{ quantity, printed, computed },
  status: ok ? 'match' : 'mismatch',
});

/** One unit in the last of so many significant digits. */
const unitOf = (value: number, digits: number) =>
  10 ** (Math.floor(Math.log10(Math.abs(value))) - digits + 1);

/** A pattern or a count. */
export const identical = (quantity: string, computed: number | string, printed: number | string) =>
  judged(quantity, computed, String(printed), computed === printed);

/** A value printed to six digits, or to the digits shown. */
export const sixDigitValue = (quantity: string, computed: number, printed: string) =>
  judged(quantity, computed, printed, matchesPrinted(computed, printed));

/** The same for each of the named fields. */
export function sixDigits<Key extends string>(
  keys: readonly Key[],
  computed: Readonly<Record<NoInfer<Key>, number>>,
  printed: Readonly<Record<NoInfer<Key>, string>>,
): Value[] {
  return keys.map((key) => sixDigitValue(key, computed[key], printed[key]));
}

/** A value printed to fewer digits, within one unit of the last. */
export function fewDigits(quantity: string, computed: number, printed: string, digits: number) {
  const value = Number(printed);
  return judged(quantity, computed, printed, Math.abs(computed - value) <= unitOf(value, digits));
}

/** speed/exact - 1, printed to three digits and mostly to two decimals, or as "<0.01%". */
export function percentage(quantity: string, speed: number, exact: number, printed: string): Value {
  const percent = 100 * (speed / exact - 1);
  if (printed === '<0.01%') return judged(quantity, percent, printed, Math.abs(percent) < 0.01);
  const value = Number.parseFloat(printed);
  const unit = Math.max(unitOf(value, 3), /\.\d{3}/.test(printed) ? 0.001 : 0.01);
  return judged(quantity, percent, printed, Math.abs(percent - value) <= unit);
}

/** The lower pressure behind a fan is corrected (docs/theory.md), which moves these cut-offs. */
const CORRECTED_CUTOFFS = ['C3', 'C5', 'C11'];
const LARGEST_CORRECTION = 0.003;

export function cutoffValue(name: string, computed: number, printed: string): Value {
  const value = Number(printed);
  const result = judged('c0max', computed, printed, Number(computed.toPrecision(3)) === value);
  const isExplained =
    CORRECTED_CUTOFFS.includes(name) &&
    Math.abs(computed - value) <= LARGEST_CORRECTION * value + unitOf(value, 3) / 2;
  return result.status === 'mismatch' && isExplained ? { ...result, status: 'corrected' } : result;
}
