/** Numbers as Fortran writes them, in a stream of lines. */
import { showValue } from '@ws/core';
import { unreadable } from '../errors.js';
import { LIMITS } from '../limits.js';
import { parseCommonNumber, parseNumber } from '../text/numbers.js';

/** One number of several that touch. An exponent of three digits may lack its letter. */
const TOUCHING =
  /[-+]?(?:\d+\.\d*|\.\d+|\d+)(?:[ED][-+]?\d{1,3}(?!\.)|[-+]\d{3}(?![.\d]))?(?=[-+]|\d\.|$)/iy;
const LONGEST_RUN = 4096;

const notFinite = (word: string, file: string, line: number) =>
  unreadable(file, line, `${showValue(word)} is not a finite number.`);

export function readWord(word: string, file: string, line: number): number {
  const common = parseCommonNumber(word, 'point');
  const value = Number.isFinite(common) || word.includes(',') ? common : parseNumber(word);
  if (value === undefined || !Number.isFinite(value)) throw notFinite(word, file, line);
  return value;
}

/** Calls `take` with each number of a line. */
export function scanWords(text: string, file: string, line: number, take: (value: number) => void) {
  for (const word of text.split(/\s+/)) {
    if (word === '') continue;
    const whole = parseCommonNumber(word, 'point');
    if (Number.isFinite(whole)) {
      take(whole);
      continue;
    }
    for (let at = 0; at < word.length; at = TOUCHING.lastIndex) {
      TOUCHING.lastIndex = at;
      const piece = word.length <= LONGEST_RUN ? TOUCHING.exec(word)?.[0] : undefined;
      if (piece === undefined) throw notFinite(word.slice(at), file, line);
      take(readWord(piece, file, line));
    }
  }
}

/** Refuses the size that a header claims, before anything is allocated for it. */
export function checkGridSize(densities: number, rows: number, file: string, line: number): void {
  const size = `the header claims ${densities} × ${rows} nodes`;
  if (![densities, rows].every((count) => Number.isInteger(count) && count > 0)) {
    throw unreadable(file, line, `${size}, but both counts must be positive whole numbers.`);
  }
  if (densities * rows > LIMITS.tableNodes) {
    throw unreadable(file, line, `${size}, which is above the limit of ${LIMITS.tableNodes}.`);
  }
}
