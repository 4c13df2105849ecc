/** The units in a comment or a title, and the columns that they are said of. */
import type { Certainty, Claim, Column, TextLine } from './claims.js';
import { findMentions, type Mention } from './mentions.js';
import { dimensionNamed } from './names.js';
import { plainText, SCALE, type Unit } from './parse.js';
import {
  columnsCalled,
  columnsMeant,
  columnsNamed,
  type Subject,
  speaksOfFormerUnits,
  subjectOf,
} from './subjects.js';

/** How far before and after a unit its context is looked for. */
const REACH = 120;

/** A number just before a unit: a value, or a scale. */
const NUMBER =
  /(?<![\p{L}\d.]|\bcol(?:umn)?\.? )(?:[x×*] ?)?(?:10 ?(?:\^|\*\*) ?[({]?[-+]?\d+[)}]?|\d[\d.]*(?:[ed][-+]?\d+)?(?:\(\d+\))?)[ *·-]?$/iu;
/** As after "Density (g/cc)" in "Density (g/cc): 2.7". */
const VALUE_FOLLOWS =
  /^[)\]}]? ?(?:[:=] ?[-+.]?\d[\d.e+-]*(?:$|[ ,;])|[,;]? ?[-+.]?\d[\d.e+-]*[ ,;]*$)/i;
const LEADS_TO_UNIT = /(?:\bin|\bunits?(?: of| are| is)? ?[:=]?|[([{</_]) ?$/i;
const ENDS_CLAUSE = /^[ ([]*$|^ ?(?:[,;.|/)\]}>"]|(?:and|or|units?)\b)/i;

/** A word in the place of a unit. */
const STRANGER =
  /(?:\bin (?:units of )?|\bunits?(?: ?[:=] ?| of | are )|[([{] ?)([^\s,;()[\]{}]{1,40}?)(?= ?[,;)\]}]|\.?$|\. | and\b| units\b)/dgi;
const NO_UNIT =
  /^(?:-|(?!10+$)\d+|[ijkn]|num.*|si|mks|none|reduced|arbitrary|consistent|code|(?:non-?)?dimension(?:al|less)|normali[sz]ed)$/i;
const OTHER_SYSTEM =
  /\b(?:cgs|c\.g\.s|cm-g-[uμ]s|g-cm-[uμ]s|(?:atomic|hartree|rydberg|imperial|english|customary|metal) units|units metal)\b/i;
/** "divided by 1e9" or "P x 1000". */
const RESCALING = new RegExp(
  `(?:\\b(?:multipl|divid|scal)\\w{0,5}\\b[^,;]{0,40}?[ :=]|(?<=\\p{L} )[x×*/] ?)(?!1\\b(?!\\.))(?:${SCALE.source})(?![\\w^]|\\.\\d| ?\\p{L}(?!o\\b))`,
  'iu',
);

/** A mention, in its sentence. */
interface Phrase {
  /** With the number before it. */
  readonly text: string;
  readonly unit?: Unit;
  readonly lead: string;
  readonly subject: Subject;
  readonly endsClause: boolean;
}

type Verdict = readonly [columns: readonly Column[], certainty: Certainty];

function mentionsIn(text: string): Mention[] {
  const known = findMentions(text);
  const isTaken = new Uint8Array(text.length);
  for (const { start, end } of known) isTaken.fill(1, start, end);
  const strangers = [...text.matchAll(STRANGER)]
    .map(({ indices }) => ({ start: indices![1]![0], end: indices![1]![1] }))
    .filter(({ start, end }) => !isTaken.subarray(start, end).includes(1));
  return [...known, ...strangers].sort((one, other) => one.start - other.start);
}

/** Leaves out "bar" and its like, where they are ordinary words. */
function* phrasesIn(
  text: string,
  mentions: readonly Mention[],
  columns: readonly Column[],
): Generator<Phrase> {
  let previous: { end: number; subject: Subject } | undefined;
  for (const [i, { start, end, unit }] of mentions.entries()) {
    const before = text.slice(Math.max(previous?.end ?? 0, start - REACH), start);
    const after = text.slice(end, end + REACH);
    const number = (unit && NUMBER.exec(before)?.[0]) || '';
    const lead = before.slice(0, before.length - number.length);
    const next = mentions[i + 1];
    const endsClause = ENDS_CLAUSE.test(next?.unit ? after.slice(0, next.start - end) : after);

    // The units of a list share their subject.
    const listed = /^(?:[ ,;/|()[\]{}]|and|or){0,9}$/.test(lead) ? previous?.subject : undefined;
    const subject = listed ?? subjectOf(lead);
    const isOfColumn = columnsMeant(subject, columns).length > 0;
    const isExpected = listed !== undefined || LEADS_TO_UNIT.test(lead);
    const isScale =
      isExpected &&
      endsClause &&
      (isOfColumn || subject.words.length === 0 || /\^|\*/.test(number));
    const isValue = (number !== '' && !isScale) || VALUE_FOLLOWS.test(after);
    const startsList = endsClause && next?.unit?.isWord === false && next.start - end <= 2;
    const isCued = isExpected
      ? endsClause || isOfColumn
      : startsList || (isOfColumn && endsClause && /[:=,] ?$/.test(lead));
    if (unit?.isWord && number === '' && !isCued) continue;

    const phrase = { text: number + text.slice(start, end), unit, lead, endsClause };
    const judged = isValue ? { ...subject, isAside: true } : subject;
    yield { ...phrase, subject: judged };
    if (unit) previous = { end, subject: judged };
  }
}

function judgeUnit(
  { subject, endsClause }: Phrase,
  unit: Unit,
  columns: readonly Column[],
): Verdict {
  const fits = (column: Column) =>
    unit.dimension !== undefined && column.dimension === unit.dimension;
  const fitting = columns.filter((column) => column.isRead && fits(column));
  if (subject.isAside) return [fitting, 'aside'];
  const meant = columnsMeant(subject, columns);
  if (meant.some((column) => column.isRead && fits(column))) return [meant.filter(fits), 'stated'];
  if (meant.length > 0 && !meant.some(({ isRead }) => isRead)) {
    // Columns may have been counted from 0.
    const isMiscounted = subject.columnNumber && columnsNamed(subject.words, fitting).length > 0;
    return [fitting, isMiscounted ? 'possible' : 'aside'];
  }
  // As in "energy in eV".
  if (meant.length === 1 && fitting.length === 0) return [meant, 'possible'];
  const hasRival = columns.some((column) => !column.isRead && (!column.dimension || fits(column)));
  const isBareList = endsClause && subject.words.length === 0 && !subject.columnNumber;
  return [fitting, isBareList && !hasRival ? 'stated' : 'possible'];
}

function judgeStranger(
  { text, lead, subject }: Phrase,
  isAmongUnits: boolean,
  columns: readonly Column[],
): Verdict {
  if (NO_UNIT.test(text) || dimensionNamed(text) || subject.isAside) return [[], 'aside'];
  const saysUnit = /\bunits?\b/i.test(lead);
  if (subject.words.length === 0 && !subject.columnNumber)
    return [saysUnit ? columns : [], 'possible'];
  const isLikely =
    saysUnit || isAmongUnits || /[[{] ?$/.test(lead) || /[/^]|^1[e0]|\..+\./i.test(text);
  return [columnsMeant(subject, columns), isLikely ? 'possible' : 'aside'];
}

/** A system of units or a factor concerns the columns that the line names, or else all. */
function sweepingClaims(text: string, line: number, columns: readonly Column[]): Claim[] {
  return [OTHER_SYSTEM, RESCALING].flatMap((pattern) => {
    const found = pattern.exec(text);
    if (!found || speaksOfFormerUnits(text.slice(Math.max(0, found.index - REACH), found.index)))
      return [];
    const words = [...new Set(text.match(/\p{L}+/gu))];
    const named = words.flatMap((word) => columnsCalled(word, columns));
    const isAboutAll =
      pattern === OTHER_SYSTEM ||
      (named.length === 0 && /\b(?:values|data|col|columns?|factor)\b/i.test(text));
    return (isAboutAll ? columns : named).map((column) => ({
      column,
      certainty: 'possible' as const,
      unit: found[0],
      line,
    }));
  });
}

/** @param columns all those of the file, in order. Claims are made for those that are read. */
export function claimsInProse(
  { text: written, line }: TextLine,
  columns: readonly Column[],
): Claim[] {
  const text = plainText(written).replace(/\s+/g, ' ').trim();
  const mentions = mentionsIn(text);
  const isAmongUnits = mentions.some(({ unit }) => unit?.isWord === false);
  const claims = [...phrasesIn(text, mentions, columns)].flatMap((phrase) => {
    const [meant, certainty] = phrase.unit
      ? judgeUnit(phrase, phrase.unit, columns)
      : judgeStranger(phrase, isAmongUnits, columns);
    return meant.map((column) => ({ column, certainty, unit: phrase.text, line }));
  });
  return [...claims, ...sweepingClaims(text, line, columns)].filter(({ column }) => column.isRead);
}
