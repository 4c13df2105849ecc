/** Cuts a sentence into its units, each with what is said around it. */
import type { Column } from './claims.js';
import { findMentions, type Mention } from './mentions.js';
import type { Unit } from './parse.js';
import { columnsMeant, type Subject, subjectOf } from './subjects.js';

export interface Phrase {
  /** The unit, with the number before it. */
  readonly text: string;
  /** Absent for words that only stand where a unit would. */
  readonly unit?: Unit;
  /** The text before it, back to the unit before. */
  readonly lead: string;
  readonly subject: Subject;
  readonly endsClause: boolean;
  /** It may be an ordinary word, or a value, after all. */
  readonly isDoubtful: boolean;
}

/** How far before and after a unit its context is looked for. */
export const REACH = 120;

/** A number just before a unit: a value, or a scale. */
const NUMBER =
  /(?<![\p{L}\d.]|\bcol(?:umn)?\.? )(?:[x×*] ?)?(?:10 ?(?:\^|\*\*) ?[({]?[-+]?\d+[)}]?|\d[\d.]*(?:[ed][-+]?\d+)?(?:\(\d+\))?)[ *·-]?$/iu;
const ROUND_SCALE = /^(?:10\^|10\*\*|1e)\+?0?(?:3|6|9|12)\b/i;
/** As in "K0 = 76 [GPa]" and "Density (g/cc): 2.7". */
const VALUE_PRECEDES = /= ?[-+]?\d[\d.e+-]* ?[([]$/i;
const VALUE_FOLLOWS =
  /^[)\]}]? ?(?:[:=] ?[-+.]?\d[\d.e+-]*(?:$|[ ,;])|[,;]? ?[-+.]?\d[\d.e+-]*[ ,;]*$)/i;
/** The slashes of a path lead to none. */
const LEADS_TO_UNIT = /(?:\bin|(?<![a-z])units?(?: of| are| is)? ?[:=]?|[([{<_]|(?<!\/\S*)\/) ?$/i;
const ENDS_CLAUSE = /^[ ([]*$|^ ?(?:[,;.|/)\]}>"]|(?:and|or|units?)\b)/i;
const JOINS_LIST = /^(?:[ ,;/|()[\]{}]|and|or){0,9}$/;

/** One word in the place of a unit. */
const STRANGE_WORD =
  /(?:\bin (?:units of )?|(?<![a-z])units?(?: ?[:=] ?| of | are )|[([{] ?)([^\s,;()[\]{}]{1,40}?)(?= ?[,;)\]}]|\.?$|\. | and\b| units\b)/dgi;
/** Several, as in "thousands of psi", "G Pa" and "lb per square inch". */
const STRANGE_WORDS =
  /\bin ((?:(?:hundred|thousand|million|billion)s|[kmg] (?:pa|bar)\b|\w{1,12}(?: per |\/sq))[^,;()]{0,24})/dgi;

function mentionsIn(text: string): Mention[] {
  const known = findMentions(text);
  const strangers = (pattern: RegExp, unless: readonly Mention[]) => {
    const isTaken = new Uint8Array(text.length);
    for (const { start, end } of unless) isTaken.fill(1, start, end);
    return [...text.matchAll(pattern)]
      .map(({ indices }) => ({ start: indices![1]![0], end: indices![1]![1] }))
      .filter(({ start, end }) => !isTaken.subarray(start, end).includes(1));
  };
  const unmistakable = known.filter(({ unit }) => !unit.isWord);
  return [
    ...strangers(STRANGE_WORDS, unmistakable),
    ...strangers(STRANGE_WORD, known),
    ...known,
  ].sort((one, other) => one.start - other.start);
}

interface Context {
  readonly lead: string;
  readonly endsClause: boolean;
  /** A unit is due here: after "in", in brackets, or in a list. */
  readonly isDue: boolean;
  /** The subject is the name of a column. */
  readonly isOfColumn: boolean;
}

/** What a unit is taken for. `word` is no unit at all, and `value` the unit of a single number. */
type Sense = 'unit' | 'doubtful' | 'value' | 'word';

function senseOfWord(
  { factor }: Unit,
  isAlone: boolean,
  { lead, endsClause, isDue, isOfColumn }: Context,
): Sense {
  if (isOfColumn && endsClause) return isDue || /[:=,] ?$/.test(lead) ? 'unit' : 'doubtful';
  // "Barium (Ba)" and "waves in bar specimens".
  const isSymbol = Number.isNaN(factor) && lead.endsWith('(');
  if (isDue && (isOfColumn || (endsClause && !isSymbol))) return isOfColumn ? 'doubtful' : 'unit';
  return /\bin $/.test(lead) || isAlone ? 'value' : 'word';
}

function senseAfterNumber(number: string, { lead, endsClause, isDue, isOfColumn }: Context): Sense {
  if (!endsClause || /^1\W?$/.test(number)) return 'value';
  if (!isDue)
    return isOfColumn && ROUND_SCALE.test(number) && !/= ?$/.test(lead) ? 'doubtful' : 'value';
  return isOfColumn || /\^|\*/.test(number) || /units?\b/i.test(lead) || /^[, ]+$/.test(lead)
    ? 'unit'
    : 'value';
}

/** @param text a `plainText` with single blanks. */
export function* phrasesIn(text: string, columns: readonly Column[]): Generator<Phrase> {
  const mentions = mentionsIn(text);
  let previous: { end: number; subject: Subject } | undefined;
  for (const [i, { start, end, unit }] of mentions.entries()) {
    const before = text.slice(Math.max(previous?.end ?? 0, start - REACH), start);
    const after = text.slice(end, end + REACH);
    const number = (unit && NUMBER.exec(before)?.[0]) || '';
    const lead = before.slice(0, before.length - number.length);
    const next = mentions[i + 1];
    const endsClause = ENDS_CLAUSE.test(next?.unit ? after.slice(0, next.start - end) : after);
    const startsList = endsClause && next?.unit?.isWord === false && next.start - end <= 2;

    // The units of a list share their subject.
    const shared = JOINS_LIST.test(lead) ? previous?.subject : undefined;
    const own = shared ?? subjectOf(lead);
    const isDue = shared !== undefined || startsList || LEADS_TO_UNIT.test(lead);
    const context = { lead, endsClause, isDue, isOfColumn: columnsMeant(own, columns).length > 0 };
    let sense: Sense = 'unit';
    if (number) sense = senseAfterNumber(number, context);
    else if (unit?.isWord) sense = senseOfWord(unit, end - start === text.length, context);
    if (sense === 'word') continue;

    const isValue = sense === 'value' || VALUE_PRECEDES.test(lead) || VALUE_FOLLOWS.test(after);
    const subject = isValue ? { ...own, isAside: true } : own;
    const isDoubtful = sense === 'doubtful';
    yield { text: number + text.slice(start, end), unit, lead, subject, endsClause, isDoubtful };
    if (unit) previous = { end, subject };
  }
}
