/** The units in a comment or a title, and the columns that they are said of. */
import type { Certainty, Claim, Column, TextLine } from './claims.js';
import { dimensionNamed } from './names.js';
import { plainText, SCALE, type Unit } from './parse.js';
import { type Phrase, phrasesIn, REACH } from './phrases.js';
import { columnsCalled, columnsMeant, columnsNamed, speaksOfFormerUnits } from './subjects.js';

/** What stands in the place of a unit and says that there is none, or is an index or a source. */
const NO_UNIT =
  /^(?:-|(?!10+$)\d+|\D+\d{4}.?|[ijkn]|num.*|si|mks|none|reduced|arbitrary|consistent|code|(?:non-?)?dimension(?:al|less)|normali[sz]ed)$/i;
const OTHER_SYSTEM =
  /\b(?:cgs|c\.g\.s|cm-g-[uμ]s|g-cm-[uμ]s|(?:atomic|hartree|rydberg|imperial|english|customary|metal) units|units metal)\b/i;
/** "divided by 1e9" or "P x 1000". */
const RESCALING = new RegExp(
  `(?:\\b(?:multipl|divid|scal)\\w{0,5}\\b[^,;]{0,40}?[ :=]|(?<=\\p{L} )[x×*/] ?)(?!1\\b(?!\\.))(?:${SCALE.source})(?![\\w^]|\\.\\d| ?\\p{L}(?!o\\b))`,
  'iu',
);

type Verdict = readonly [columns: readonly Column[], certainty: Certainty];

function judgeUnit(
  { subject, endsClause, isDoubtful }: Phrase,
  unit: Unit,
  columns: readonly Column[],
): Verdict {
  const fits = (column: Column) =>
    unit.dimension !== undefined && column.dimension === unit.dimension;
  const fitting = columns.filter((column) => column.isRead && fits(column));
  if (subject.isAside) return [fitting, 'aside'];
  const meant = columnsMeant(subject, columns);
  if (meant.some((column) => column.isRead && fits(column))) {
    return [meant.filter(fits), isDoubtful ? 'possible' : 'stated'];
  }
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
  const saysUnit = /units?(?: ?[:=] ?| of | are )$|units ?[([]$/i.test(lead);
  if (subject.words.length === 0 && !subject.columnNumber)
    return [saysUnit ? columns : [], 'possible'];
  const isLikely =
    saysUnit || isAmongUnits || /[[{] ?$/.test(lead) || /[/^ ]|^1[e0]|\w\.\w/i.test(text);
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
  const text = plainText(written)
    .replace(/(?:\s|https?:\S*)+/g, ' ')
    .trim();
  const phrases = [...phrasesIn(text, columns)];
  const isAmongUnits = phrases.some(
    ({ unit, subject }) => unit?.isWord === false && !subject.isAside,
  );
  const claims = phrases.flatMap((phrase) => {
    const [meant, certainty] = phrase.unit
      ? judgeUnit(phrase, phrase.unit, columns)
      : judgeStranger(phrase, isAmongUnits, columns);
    return meant.map((column) => ({ column, certainty, unit: phrase.text, line }));
  });
  return [...claims, ...sweepingClaims(text, line, columns)].filter(({ column }) => column.isRead);
}
