/** A stretch of a formula's text. */
export interface Place {
  /** The formula's name in messages: "pressure", "where.x". */
  readonly field: string;
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

/** The characters that are shown before a place, and in all. */
const [LEAD, WIDTH] = [50, 90];

/** The problem, then the text around the place, and a line that marks it. */
export function pointAt({ field, text, start, end }: Place, problem: string): string {
  const from = Math.max(start - LEAD, 0);
  const shown = text
    .slice(from, from + WIDTH)
    .replace(/[\p{C}\p{Z}]/gu, (c) => ' '.repeat(c.length));
  const [before, after] = [from > 0 ? '…' : '', from + WIDTH < text.length ? '…' : ''];
  const marks = '^'.repeat(Math.max(Math.min(end, from + WIDTH) - start, 1));
  return (
    `${field}, column ${start + 1}: ${problem}\n  ${before}${shown}${after}\n` +
    `  ${' '.repeat(before.length + start - from)}${marks}`
  );
}

/** A mistake in a formula, or a formula beyond the limits. */
export class FormulaError extends Error {
  override readonly name = 'FormulaError';
  readonly place: Place | undefined;

  constructor(problem: string, place?: Place) {
    super(place ? pointAt(place, problem) : problem);
    this.place = place;
  }
}
