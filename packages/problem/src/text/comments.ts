import { LIMITS } from '../limits.js';
import type { TextLine } from '../units/claims.js';

/** Keeps the comments of a file that have words, each once and up to a limit. */
export class Comments {
  private readonly firstLines = new Map<string, number>();

  add(text: string, line: number): void {
    const { firstLines } = this;
    if (firstLines.size >= LIMITS.linesAboveData || firstLines.has(text)) return;
    // The letter of an exponent is no word.
    if (/(?<![\d.])\p{L}|\p{L}{2}/u.test(text))
      firstLines.set(text.slice(0, LIMITS.lineLength), line);
  }

  get lines(): TextLine[] {
    return Array.from(this.firstLines, ([text, line]) => ({ text, line }));
  }
}
