/** What a sentence gives the unit of. */
import type { Column } from './claims.js';
import { dimensionNamed, plainName } from './names.js';

export interface Subject {
  /** None for a bare list, as in "units: g/cc, GPa". */
  readonly words: readonly string[];
  readonly columnNumber?: number;
  /** The unit is that of a single value, or one that the data had before. */
  readonly isAside: boolean;
}

const FILLERS = new Set(
  `the all and or note here is are in of for as units unit given expressed measured listed
  tabulated reported specified values columns column col respectively has have`.split(/\s+/),
);
/** "column 2", "$2" or the "2:" of a list. */
const COLUMN_NUMBER =
  /(?:\bcol(?:umn)?s?\.? ?#?|\$)(\d{1,3})\b|(?:^|[,;]) ?[([]?(\d{1,3})(?:[:)\]=]|\.? )(?= ?\p{L})/iu;
const CAPTION = /(?:^|[,;.(]) ?(?:the |all )?units\b(?: are)?[^\p{L}]*$/iu;

export const speaksOfFormerUnits = (lead: string) =>
  /\b(?:converted from|original(?:ly)?)\b(?!.*\b(?:to|now)\b)/i.test(lead);

/** @param lead the text before a unit. Its last clause counts. */
export function subjectOf(lead: string): Subject {
  const [, ...numbers] = COLUMN_NUMBER.exec(lead) ?? [];
  const columnNumber = numbers.find(Boolean);
  const clauses = lead
    .replace(/\[[^[\]]*\]|_units?\b/gi, '')
    .split(/[,;:(]|\. |\b(?:with|where|and)\b/i)
    .map((clause) => clause.match(/\p{L}[\p{L}\d]*(?:_(?!in_)[\p{L}\d]+)*/gu) ?? [])
    .map((words) => words.filter((word) => !FILLERS.has(word.toLowerCase())));
  return {
    words: CAPTION.test(lead) ? [] : (clauses.findLast((words) => words.length > 0) ?? []),
    columnNumber: columnNumber ? Number(columnNumber) : undefined,
    isAside: speaksOfFormerUnits(lead),
  };
}

/** A column's own name comes before that of its quantity. */
export function columnsCalled(name: string, columns: readonly Column[]): Column[] {
  const [plain, dimension] = [plainName(name), dimensionNamed(name)];
  const own = columns.filter((column) => plainName(column.name) === plain);
  if (own.length > 0 || !dimension) return own;
  return columns.filter((column) => column.dimension === dimension);
}

/** None unless every word names a column: "thermal pressure" may be something else. */
export function columnsNamed(words: readonly string[], columns: readonly Column[]): Column[] {
  const [first, ...rest] = words;
  if (!first) return [];
  if (/^(?:left|right)$/i.test(first)) {
    const side = new RegExp(`(?:${first[0]}|${first})$`, 'i');
    return columnsNamed(rest, columns).filter(({ name }) => side.test(name));
  }
  const whole = columnsCalled(words.join(' '), columns);
  const each = whole.length > 0 ? [whole] : words.map((word) => columnsCalled(word, columns));
  return each.every((found) => found.length > 0) ? [...new Set(each.flat())] : [];
}

export function columnsMeant({ words, columnNumber = 0 }: Subject, columns: readonly Column[]) {
  const numbered = columns[columnNumber - 1];
  return numbered ? [numbered] : columnsNamed(words, columns);
}
