/** Streams a SESAME library, and keeps one material's tables 301 (total) and 306 (cold curve). */
import { unreadable } from '../errors.js';
import { LIMITS } from '../limits.js';
import { Comments } from '../text/comments.js';
import type { Lines } from '../text/lines.js';
import { convertFields, type Fields } from './fields.js';
import type { TableOptions } from './options.js';
import type { ReadResult } from './reading.js';
import type { Dialect, RecordHeader } from './sesame-dialects.js';
import { checkGridSize, scanWords } from './words.js';

const UNITS = { rho: 'g/cm3', T: 'K', p: 'GPa', e: 'MJ/kg' };
const [TOTAL, COLD] = [301, 306];
const MOST_LISTED = 20;

/** NR, NT, rho[], T[], P[], U[] and perhaps A[], which is not kept. */
class GridRecord {
  private values = new Float64Array(2);
  private count = 0;
  private hasMask?: boolean;

  constructor(
    readonly header: RecordHeader,
    private readonly headerLine: number,
    private readonly file: string,
  ) {
    if (header.words <= 4 * LIMITS.tableNodes + 3) return;
    throw unreadable(
      file,
      headerLine,
      `${this.claim}, which is above the limit of ${LIMITS.tableNodes} nodes.`,
    );
  }

  private get claim(): string {
    return `table ${this.header.table} claims ${this.header.words} words in line ${this.headerLine}`;
  }

  private allocate(line: number): void {
    const [densities = 0, rows = 0] = this.values;
    checkGridSize(densities, rows, this.file, line);
    const [two, three] = [2, 3].map((arrays) => 2 + densities + rows + arrays * densities * rows);
    if (this.header.words !== two && this.header.words !== three) {
      const needed = `its ${densities} × ${rows} nodes take ${two}, or ${three} with the free energy`;
      throw unreadable(this.file, line, `${this.claim}, but ${needed}.`);
    }
    this.values = new Float64Array(two!);
    this.values.set([densities, rows]);
  }

  read(text: string, line: number, mask?: RegExp): void {
    const tail = mask?.test(text.slice(-12)) ?? false;
    this.hasMask ??= tail;
    if (this.hasMask && !tail) {
      throw unreadable(this.file, line, 'the line lacks its five-digit mask. Is it truncated?');
    }
    // Writers may fill the last line up with zeros.
    const wasOpen = this.count < this.header.words;
    scanWords(tail ? text.slice(0, -5) : text, this.file, line, (value) => {
      if (this.count >= this.header.words) {
        if (wasOpen && value === 0) return;
        throw unreadable(this.file, line, `the numbers go on, but ${this.claim}.`);
      }
      if (this.count < this.values.length) this.values[this.count] = value;
      if (++this.count === 2) this.allocate(line);
    });
  }

  finish(line: number): Fields {
    if (this.count < Math.max(this.header.words, 2)) {
      const problem = `${this.claim}, but ends after ${this.count}. Is the file truncated?`;
      throw unreadable(this.file, line, problem);
    }
    const [densities = 0, rows = 0] = this.values;
    let end = 2;
    const next = (length: number) => {
      end += length;
      return this.values.subarray(end - length, end);
    };
    return {
      rho: next(densities),
      T: next(rows),
      p: next(densities * rows),
      e: next(densities * rows),
    };
  }
}

function listed(materials: ReadonlySet<number>): string {
  const more = materials.size > MOST_LISTED ? ` and ${materials.size - MOST_LISTED} more` : '';
  return [...materials].slice(0, MOST_LISTED).join(', ') + more;
}

async function readRecords(source: AsyncIterable<Lines>, dialect: Dialect, options: TableOptions) {
  const materials = new Set<number>();
  const tables = new Map<number, Fields>();
  const comments = new Comments();
  let isOwn = true;
  let { material } = options;
  let record: GridRecord | undefined;
  let line = 0;
  const close = () => {
    if (record) tables.set(record.header.table, record.finish(line));
    record = undefined;
  };
  for await (const { first, texts } of source) {
    for (let i = 0; i < texts.length; i++) {
      const text = texts[i]!.trimEnd();
      if (text === '') continue;
      line = first + i;
      const header = dialect.header(text);
      if (header || (dialect.mask && /^ ?2(?: {20,}2)?$/.test(text))) close();
      if (!header) {
        if (record) record.read(text, line, dialect.mask);
        else if (isOwn) comments.add(text, line);
        continue;
      }
      // The rest of a library is not read, once the material that was asked for has ended.
      const isPast = header.material !== material && materials.has(options.material ?? Number.NaN);
      if (isPast) return { materials, tables, comments };
      materials.add(header.material);
      material ??= header.material;
      isOwn = header.material === material;
      if (isOwn && [TOTAL, COLD].includes(header.table)) {
        record = new GridRecord(header, line, options.file);
      }
    }
  }
  close();
  return { materials, tables, comments };
}

export async function readSesame(
  source: AsyncIterable<Lines>,
  dialect: Dialect,
  options: TableOptions,
): Promise<ReadResult> {
  const { file, material, shape } = options;
  const { materials, tables, comments } = await readRecords(source, dialect, options);
  const fail = (problem: string) => unreadable(file, undefined, problem);
  if (materials.size === 0) throw fail('found no header of a record. Is the format right?');
  if (material === undefined ? materials.size > 1 : !materials.has(material)) {
    const problem =
      material === undefined ? 'the file has several materials' : `no material ${material}`;
    throw fail(`${problem}. Choose one of ${listed(materials)} with material: NUMBER.`);
  }
  const [total, coldCurve] = [TOTAL, COLD].map((table) => {
    const fields = tables.get(table);
    return fields && convertFields(fields, UNITS, comments.lines, options);
  });
  const coldTable = coldCurve?.table;
  const coldest = (values: Float64Array) => values.subarray(0, coldTable!.rho.length);
  const cold = coldTable && {
    rho: coldTable.rho,
    p: coldest(coldTable.p),
    e: coldest(coldTable.e),
  };
  if (cold && shape === 'curve')
    return { ...coldCurve, table: total ? { ...total.table, cold } : cold };
  if (total) return { ...total, table: { ...total.table, cold } };
  throw fail(
    `the material has no table ${TOTAL}, its total equation of state. Is the file truncated?`,
  );
}
