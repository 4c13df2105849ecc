/** The three text forms of SESAME records. They differ in their headers. */

export interface RecordHeader {
  readonly material: number;
  readonly table: number;
  readonly words: number;
}

export interface Dialect {
  /** Given the first lines of a file. */
  recognises(head: readonly string[]): boolean;
  header(text: string): RecordHeader | undefined;
  /** What may follow the numbers of a line. */
  readonly mask?: RegExp;
}

const firstLine = (head: readonly string[]) => head.find((text) => text.trim() !== '') ?? '';

const headerOf = (material?: string, table?: string, words?: string) => ({
  material: Number(material),
  table: Number(table),
  words: Number(words),
});

/** Flag, material, table and word count, six wide and so perhaps touching; then an "r". */
function classicHeader(text: string): RecordHeader | undefined {
  const numbers = /^( {0,4}[01][ \d]{5,40})r\s/.exec(text)?.[1];
  if (!numbers) return undefined;
  const apart = numbers.trim().split(/ +/);
  const header =
    apart.length === 4
      ? headerOf(...apart.slice(1))
      : headerOf(numbers.slice(2, 8), numbers.slice(8, 14), numbers.slice(14));
  return header.material > 0 && header.table > 0 && header.words >= 0 ? header : undefined;
}

const ANEOS_HEADER = /^\s*RECORD\s+TYPE\s*=\s*(\d+)\.?\s+NWDS\s*=\s*(\d+)/;

export const DIALECTS = {
  sesame: {
    recognises: (head) => classicHeader(firstLine(head)) !== undefined,
    header: classicHeader,
    mask: /(?<=[ED][-+]\d{2,3}|\d[-+]\d{3}|\s)\d{5}$/i,
  },
  'sesame-ascii2': {
    recognises: (head) => /^\s*Version 2\.0\s*$/i.test(firstLine(head)),
    header(text) {
      const found = /^\s*\d+\s+(\d+)\s+([1-9]\d{2,4})\s+(\d+)(?:\s+\d+){3}\s*$/.exec(text);
      return found ? headerOf(...found.slice(1)) : undefined;
    },
  },
  aneos: {
    recognises: (head) => head.some((text) => ANEOS_HEADER.test(text)),
    header(text) {
      const found = ANEOS_HEADER.exec(text);
      return found ? headerOf('0', ...found.slice(1)) : undefined;
    },
  },
} as const satisfies Record<string, Dialect>;
