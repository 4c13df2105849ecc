/** Which column of delimited text holds which quantity. */
import { showValue } from '@ws/core';
import { type HeaderMatcher, splitUnit } from '../text/header.js';
import { isNumber } from '../text/numbers.js';
import { QUANTITIES, type Quantity, type TableOptions } from './options.js';
import { findUnit } from './units.js';

const NAMES: Record<Quantity, RegExp> = {
  rho: /^(rho|ρ|d|dmass|rhomass|dens|(mass)?density)$/,
  v: /^(v|vol|(specific)?volume)$/,
  T: /^(t|temp|temperature)$/,
  p: /^(p[bch]?|pres|press|(cold|total)?pressure|pcold)$/,
  e: /^(e|eh|u|umass|eint|sie|(specific)?(int|internal)?energy)$/,
};
const MOST_LISTED = 24;

const plain = (name: string) => name.toLowerCase().replace(/[\s_.-]/g, '');
const quantityNamed = (name: string) => QUANTITIES.find((key) => NAMES[key].test(plain(name)));

/** Also separates "rho_g_cc" and "p / MPa". What follows the name must then look like a unit. */
export function splitLabel(cell: string): { name: string; unit: string } {
  const label = cell.normalize('NFKC');
  const bracketed = splitUnit(label);
  if (bracketed.unit || quantityNamed(label)) return bracketed;
  const cuts = [...label.matchAll(/\s*[_/,]\s*|\s+(?:in\s+)?/g)].slice(0, 8).map((cut) => ({
    name: label.slice(0, cut.index),
    unit: label.slice(cut.index + cut[0].length),
  }));
  const isKnown = (unit: string) => QUANTITIES.some((key) => findUnit(key, unit));
  return (
    cuts.find(({ unit }) => isKnown(unit)) ??
    cuts.find(({ name }) => quantityNamed(name) && label.includes('/')) ??
    bracketed
  );
}

/** The columns with a name of the quantity; if there are none, those in one of its units. */
function candidates(quantity: Quantity, cells: readonly string[]): number[] {
  const labels = cells.map(splitLabel);
  const named = labels.flatMap(({ name }, i) => (quantityNamed(name) === quantity ? i : []));
  if (named.length > 0 || quantity !== 'p') return named;
  const isError = (name: string) => /\b(err|error|sigma|uncertainty)\b/i.test(name);
  return labels.flatMap(({ name, unit }, i) => (findUnit('p', unit) && !isError(name) ? i : []));
}

function chosen(wanted: string | number, cells: readonly string[]): number[] {
  if (typeof wanted === 'number') return wanted <= cells.length ? [wanted - 1] : [];
  const spellings = [
    (cell: string) => cell === wanted,
    (cell: string) => splitLabel(cell).name === wanted,
    (cell: string) => [cell, splitLabel(cell).name].map(plain).includes(plain(wanted)),
  ];
  const found = spellings.map((isIt) => cells.flatMap((cell, i) => (isIt(cell) ? i : [])));
  return found.find((positions) => positions.length > 0) ?? [];
}

/** Finds the header of a table, and remembers what it found there. */
export class TableHeader implements HeaderMatcher {
  readonly expected: string;
  /** Of the latest match, in the order of its columns. */
  quantities: readonly Quantity[] = [];
  labels: readonly string[] = [];

  constructor(private readonly options: Pick<TableOptions, 'shape' | 'columns'>) {
    const isCurve = options.shape === 'curve';
    const example = isCurve ? '{ rho: 1, p: 2 }' : '{ rho: 1, T: 2, p: 3, e: 4 }';
    this.expected =
      `the columns ${isCurve ? 'rho (or v) and p' : 'rho (or v), p, e and perhaps T'}; ` +
      `choose them by name or by number, as in columns: ${example}`;
  }

  private choose(cells: readonly string[], isDetected: boolean): readonly number[] | string {
    const { shape, columns = {} } = this.options;
    const find = (quantity: Quantity) => {
      const wanted = columns[quantity];
      if (wanted !== undefined) return chosen(wanted, cells);
      const taken = Object.values(columns).flatMap((other) => chosen(other, cells));
      return isDetected ? candidates(quantity, cells).filter((i) => !taken.includes(i)) : [];
    };
    const has = (quantity: Quantity) => quantity in columns || find(quantity).length > 0;
    const first = 'v' in columns || (!has('rho') && has('v')) ? 'v' : 'rho';
    const quantities: Quantity[] = [first, 'p'];
    if (shape === 'grid') quantities.push('e', ...(has('T') ? (['T'] as const) : []));

    const found = quantities.map(find);
    const problems = quantities.flatMap((quantity, k) => {
      const positions = found[k]!;
      if (positions.length > 1) {
        const rivals = positions.slice(0, MOST_LISTED).map((i) => showValue(cells[i]));
        return `${quantity} is ambiguous: it may be ${rivals.join(' or ')}`;
      }
      if (positions.length === 1) {
        const twin = found.findIndex((other) => other.length === 1 && other[0] === positions[0]);
        return twin < k ? `${quantities[twin]} and ${quantity} are the same column` : [];
      }
      const wanted = columns[quantity];
      return `there is no column ${wanted === undefined ? '' : `${showValue(wanted)} `}for ${quantity}`;
    });
    if (problems.length > 0) {
      const listed = cells.slice(0, MOST_LISTED).map((cell, i) => `${i + 1} ${showValue(cell)}`);
      return `${problems.join('; ')}. The columns are ${listed.join(', ')}.`;
    }
    this.quantities = quantities;
    this.labels = found.map(([i]) => cells[i!]!);
    return found.flat();
  }

  match(cells: readonly string[]): readonly number[] | string | undefined {
    const names = Object.values(this.options.columns ?? {}).filter(
      (key) => typeof key === 'string',
    );
    const isKnown = (cell: string) =>
      quantityNamed(splitLabel(cell).name) || names.some((name) => chosen(name, [cell]).length > 0);
    // Between wrong delimiters, a cell holds several labels.
    const isRunOn = (cell: string) => /[)\]]\s+\w.*[([]/.test(cell);
    if (cells.length < 2 || cells.some(isNumber) || cells.some(isRunOn)) return undefined;
    return cells.some(isKnown) ? this.choose(cells, true) : undefined;
  }

  withoutHeader(cells: readonly string[]): readonly number[] | string | undefined {
    const numbers = Object.values(this.options.columns ?? {}).filter(Number.isInteger);
    return numbers.length > 1 ? this.choose(cells, false) : undefined;
  }
}
