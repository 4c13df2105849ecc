/** In the order in which they are tried. A blank stands for any run of white space. */
export const DELIMITERS = [';', ',', '\t', '|', ' '];

/** A spreadsheet may have quoted a comment. Its error values, such as #N/A, are not comments. */
const COMMENT_MARK = /^\s*"?(?:#(?!N\/A|NV\b|[A-Z]+(?:\/0)?[!?])#*|\/\/+|%+|!+|```)/;

/** The text of a comment line, or undefined for any other line. */
export function commentIn(line: string): string | undefined {
  const mark = COMMENT_MARK.exec(line);
  return mark ? line.slice(mark[0].length) : undefined;
}

/** True for a line with no content, which includes a spreadsheet's `;;;`. */
export const isEmptyRow = (line: string) => /^[\s,;|"]*$/.test(line);

function splitPlain(line: string, delimiter: string): string[] {
  const cells: string[] = [];
  let start = 0;
  for (let end = line.indexOf(delimiter); end >= 0; end = line.indexOf(delimiter, start)) {
    cells.push(line.slice(start, end));
    start = end + 1;
  }
  cells.push(line.slice(start));
  return cells;
}

function splitQuoted(line: string, delimiter: string): string[] | undefined {
  const cells: string[] = [];
  let cell = '';
  let state: 'start' | 'plain' | 'quoted' = 'start';
  for (let i = 0; i < line.length; i++) {
    const char = line[i]!;
    if (state === 'quoted') {
      if (char !== '"') cell += char;
      else if (line[i + 1] === '"') cell += line[++i];
      else state = 'plain';
    } else if (delimiter === ' ' ? /\s/.test(char) : char === delimiter) {
      if (delimiter !== ' ' || state === 'plain') cells.push(cell);
      cell = '';
      state = 'start';
    } else if (state === 'start' && char === '"') {
      state = 'quoted';
    } else if (state === 'plain' || char !== ' ') {
      cell += char;
      state = 'plain';
    }
  }
  return state === 'quoted' ? undefined : [...cells, cell];
}

/** The cells of a row, quoted as in RFC 4180 and not trimmed; undefined if a quote stays open. */
export function splitCells(line: string, delimiter: string): string[] | undefined {
  const text = delimiter === ' ' ? line.trim() : line;
  if (text.includes('"')) return splitQuoted(text, delimiter);
  return delimiter === ' ' ? text.split(/\s+/) : splitPlain(text, delimiter);
}

/** Drops the empty cells beyond `width` that a delimiter at the end of a row leaves. */
export function dropEmptyTail(cells: string[], width = 0): string[] {
  while (cells.length > width && cells.at(-1)!.trim() === '') cells.pop();
  return cells;
}
