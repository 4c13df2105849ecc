/** Which column of delimited text holds which quantity. */
import { showValue } from '@ws/core';
import type { HeaderMatcher } from '../text/header.js';
import { isNumber } from '../text/numbers.js';
import { type Label, splitLabel } from '../units/labels.js';
import { plainName, quantityNamed } from '../units/names.js';
import { parseUnit } from '../units/parse.js';
import type { Quantity, TableOptions } from './options.js';

const MOST_LISTED = 24;

const UNCERTAINTY = /(?<![a-z])(err|error|unc|uncertainty|std)(?![a-z])|\bsigma\b|^(dp|±|\+\/?-)$/i;
/** Names that stand beside a pressure, and never for one. */
const NO_PRESSURE =
  /^(phase|id|index|i|n|no|row|point|step|shot|run|exp|label|name|notes?|comments?|ref|reference|source|u[sp]|cs?|s|entropy|time|gamma|strain|rho0|v0)$/;
/** Names of what has the unit of a pressure, and is something else. */
const LIKE_PRESSURE = /^([kbg][ts0]?|y|mu|c\d\d)$|modul|bulk|shear|young|yield|strength|^l(og|n)/;

function mayBePressure({ name, unit }: Label): boolean {
  const dimension = parseUnit(unit)?.dimension;
  if (UNCERTAINTY.test(name) || quantityNamed(name)) return false;
  if (dimension) return dimension === 'p';
  return name !== '' && !NO_PRESSURE.test(plainName(name));
}

/**
 * The columns with a name of the quantity. A pressure under another name is known by its unit,
 * but then every column that may be the pressure is a candidate.
 */
function candidates(quantity: Quantity, cells: readonly string[], taken: readonly number[]) {
  const labels = cells.map(splitLabel);
  const where = (isIt: (label: Label) => boolean) =>
    labels.flatMap((label, i) => (isIt(label) && !taken.includes(i) ? i : []));
  const named = where(({ name }) => quantityNamed(name) === quantity);
  if (named.length > 0 || quantity !== 'p') return named;
  const found = where(mayBePressure);
  const inUnit = found.filter((i) => parseUnit(labels[i]!.unit)?.dimension === 'p');
  if (inUnit.length === 0) return [];
  return found.length > 1
    ? found
    : found.filter((i) => !LIKE_PRESSURE.test(plainName(labels[i]!.name)));
}

function chosen(wanted: string | number, cells: readonly string[]): number[] {
  if (typeof wanted === 'number') return wanted <= cells.length ? [wanted - 1] : [];
  const spellings = [
    (cell: string) => cell === wanted,
    (cell: string) => splitLabel(cell).name === wanted,
    (cell: string) => [cell, splitLabel(cell).name].map(plainName).includes(plainName(wanted)),
  ];
  const found = spellings.map((isIt) => cells.flatMap((cell, i) => (isIt(cell) ? i : [])));
  return found.find((positions) => positions.length > 0) ?? [];
}

/** Finds the header of a table. */
export class TableHeader implements HeaderMatcher {
  readonly expected: string;

  constructor(private readonly options: Pick<TableOptions, 'shape' | 'columns'>) {
    const isCurve = options.shape === 'curve';
    const example = isCurve ? '{ rho: 1, p: 2 }' : '{ rho: 1, T: 2, p: 3, e: 4 }';
    this.expected =
      `the columns ${isCurve ? 'rho (or v) and p' : 'rho (or v), p, e and perhaps T'}; ` +
      `choose them by name or by number, as in columns: ${example}`;
  }

  private find(quantity: Quantity, cells: readonly string[]): number[] {
    const { columns = {} } = this.options;
    const wanted = columns[quantity];
    if (wanted !== undefined) return chosen(wanted, cells);
    const taken = Object.values(columns).flatMap((other) => chosen(other, cells));
    return candidates(quantity, cells, taken);
  }

  /** What is read under these labels, in the order of a match. */
  quantitiesIn(cells: readonly string[]): Quantity[] {
    const { shape, columns = {} } = this.options;
    const has = (quantity: Quantity) =>
      quantity in columns || this.find(quantity, cells).length > 0;
    const first = 'v' in columns || (!has('rho') && has('v')) ? 'v' : 'rho';
    if (shape === 'curve') return [first, 'p'];
    return has('T') ? [first, 'p', 'e', 'T'] : [first, 'p', 'e'];
  }

  private choose(cells: readonly string[]): readonly number[] | string {
    const { columns = {} } = this.options;
    const quantities = this.quantitiesIn(cells);
    const found = quantities.map((quantity) => this.find(quantity, cells));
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
    return cells.some(isKnown) ? this.choose(cells) : undefined;
  }

  withoutHeader(cells: readonly string[]): readonly number[] | string | undefined {
    const numbers = Object.values(this.options.columns ?? {}).filter(Number.isInteger);
    return numbers.length > 1 ? this.choose(cells) : undefined;
  }
}
