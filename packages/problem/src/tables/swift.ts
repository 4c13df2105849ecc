/** SWIFT and WoMa: comments, a date, the two counts, the two axes, then `u P c s` for each node. */
import { unreadable } from '../errors.js';
import { Comments } from '../text/comments.js';
import type { Lines } from '../text/lines.js';
import { convertFields, type Fields } from './fields.js';
import type { TableOptions } from './options.js';
import type { ReadResult } from './reading.js';
import { checkGridSize, readWord, scanWords } from './words.js';

const UNITS = { rho: 'kg/m3', T: 'K', p: 'Pa', e: 'J/kg' };

const isContent = (text: string) => !/^\s*(#|$)/.test(text);

export function looksLikeSwift(head: readonly string[]): boolean {
  const [first = '', second = ''] = head.filter(isContent).map((text) => text.trim());
  const isCounts = (text: string) => /^\d+\s+\d+$/.test(text);
  // Early files have no date.
  return /^\d+$/.test(first) ? isCounts(second) : isCounts(first) && second.split(/\s+/).length > 2;
}

export async function readSwift(
  source: AsyncIterable<Lines>,
  options: TableOptions,
): Promise<ReadResult> {
  const { file } = options;
  const comments = new Comments();
  let fields: Fields | undefined;
  let [line, countsLine, onAxes, rows] = [0, 0, 0, 0];
  const claim = () => `line ${countsLine} claims ${fields?.rho.length} × ${fields?.T.length} nodes`;

  function readCounts(text: string): void {
    const counts: number[] = [];
    scanWords(text, file, line, (value) => counts.push(value));
    if (counts.length === 1 && countsLine++ === 0) return;
    if (counts.length !== 2) throw unreadable(file, line, 'expected the counts num_rho and num_T.');
    const [densities, temperatures] = counts as [number, number];
    checkGridSize(densities, temperatures, file, line);
    const nodes = () => new Float64Array(densities * temperatures);
    fields = {
      rho: new Float64Array(densities),
      T: new Float64Array(temperatures),
      p: nodes(),
      e: nodes(),
    };
    countsLine = line;
  }

  function readAxes(text: string, { rho, T }: Fields): void {
    const [axis, name, start] =
      onAxes < rho.length ? [rho, 'densities', 0] : [T, 'temperatures', rho.length];
    scanWords(text, file, line, (value) => {
      const i = onAxes++ - start;
      if (i < axis.length && !(value <= axis[i - 1]!)) axis[i] = value;
      else {
        const problem = i < axis.length ? `stop ascending after ${i}` : `go on after ${i}`;
        throw unreadable(file, line, `the ${name} ${problem} values, but ${claim()}.`);
      }
    });
  }

  function readRow(text: string, { p, e }: Fields): void {
    if (rows === p.length) throw unreadable(file, line, `the rows go on, but ${claim()}.`);
    const words = text.trim().split(/\s+/);
    if (words.length !== 4) {
      throw unreadable(file, line, `the row has ${words.length} values, but needs four: u P c s.`);
    }
    // The sound speed and the entropy are not used, so whatever stands there may stay.
    e[rows] = readWord(words[0]!, file, line);
    p[rows] = readWord(words[1]!, file, line);
    rows++;
  }

  for await (const { first, texts } of source) {
    for (const [i, text] of texts.entries()) {
      if (!isContent(text)) {
        comments.add(text.replace('#', ''), first + i);
        continue;
      }
      line = first + i;
      if (!fields) readCounts(text);
      else if (onAxes < fields.rho.length + fields.T.length) readAxes(text, fields);
      else readRow(text, fields);
    }
  }
  if (!fields)
    throw unreadable(file, undefined, 'the file ends before the counts num_rho and num_T.');
  if (rows < fields.p.length) {
    throw unreadable(
      file,
      line,
      `the file ends after ${rows} rows, but ${claim()}. Is it truncated?`,
    );
  }
  return convertFields(fields, UNITS, comments.lines, options);
}
