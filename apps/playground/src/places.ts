/** Where in a formula the loader's message points. */

export interface Place {
  /** The part, as in "right.closure.barotropic[0]". A message about a state does not name it. */
  readonly part?: string;
  /** "pressure", "where.x" or "domain.rho[1]". */
  readonly field: string;
  readonly start: number;
  readonly end: number;
  readonly problem: string;
  /** Whether the message quotes this text. */
  quotes(text: string): boolean;
}

const POINTER = /^(.*?)([\w.[\]]+), column (\d+): (.*)\n {2}(…?)(.*?)…?\n {2}( *)(\^+)$/gm;

export function placesIn(message: string): Place[] {
  return [...message.matchAll(POINTER)].map((found) => {
    const [
      ,
      lead = '',
      field = '',
      column,
      problem = '',
      cut = '',
      quote = '',
      gap = '',
      marks = '',
    ] = found;
    const start = Number(column) - 1;
    const from = start - gap.length + cut.length;
    const blanked = (text: string) => text.replace(/[\p{C}\p{Z}]/gu, (c) => ' '.repeat(c.length));
    return {
      ...{ field, start, end: start + marks.length, problem },
      part: /^((?:right\.)?closure\.\S+): /.exec(lead)?.[1],
      quotes: (text) => blanked(text).startsWith(quote, from),
    };
  });
}
