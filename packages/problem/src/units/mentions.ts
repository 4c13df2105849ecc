/** Finds units in running text. */
import { parseUnit, type Unit } from './parse.js';

export interface Mention {
  readonly start: number;
  readonly end: number;
  /** Absent for a word that only stands where a unit would. */
  readonly unit?: Unit;
}

const WORD = /°?\p{L}+(?:(?:\^|\*\*)?\{?-?\d(?!\.?\d)\}?)?/gu;
const MOST_WORDS = 5;

/** A blank joins the words of "kg m-3" and "Mbar cc/g", but parts those of "K g/cc". */
function areJoined(first: string, gap: string, second: string): boolean {
  if (gap !== ' ') return /^(?: ?\/ ?\(?|[_*·⋅.-])$/.test(gap);
  return (
    /-\d/.test(second) ||
    [first, second].some((word) => /^(?:per|cubic|deg|degrees?)$/i.test(word)) ||
    (/^Mbar$/i.test(first) && /^(?:cc|cm\^?3)$/.test(second))
  );
}

/** The units in a `plainText`, each as long as it can be. Some may be ordinary words. */
export function findMentions(text: string): Required<Mention>[] {
  const words = [...text.matchAll(WORD)];
  const endOf = (i: number) => words[i]!.index + words[i]![0].length;
  const joinsNext = (i: number) =>
    i + 1 < words.length &&
    areJoined(words[i]![0], text.slice(endOf(i), words[i + 1]!.index), words[i + 1]![0]);

  const mentions: Required<Mention>[] = [];
  for (const [first, { index: start }] of words.entries()) {
    if (start < (mentions.at(-1)?.end ?? 0)) continue;
    let last = first;
    while (last - first < MOST_WORDS - 1 && joinsNext(last)) last++;
    for (; last >= first; last--) {
      let end = endOf(last);
      if (text.slice(start, end).includes('(')) {
        end += /^[^()]{0,8}\)/.exec(text.slice(end, end + 9))?.[0].length ?? 0;
      }
      const unit = parseUnit(text.slice(start, end));
      if (!unit) continue;
      mentions.push({ start, end, unit });
      break;
    }
  }
  return mentions;
}
