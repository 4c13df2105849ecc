import { formatOvershoot } from '@ws/compare';
import { formatNumber, formatTable } from '../format.js';
import type { Table, Value } from './values.js';

const MARKS = { match: '', corrected: ' ~', mismatch: ' !' } as const;

export function summarise(tables: readonly Table[]) {
  const values = tables.flatMap(({ rows }) => rows.flatMap((row) => row.values));
  const count = (wanted: Value['status']) =>
    values.filter(({ status }) => status === wanted).length;
  return {
    ok: count('mismatch') === 0,
    total: values.length,
    matched: count('match'),
    corrected: count('corrected'),
    mismatched: count('mismatch'),
    tables,
  };
}

function computedText({ computed, printed, status }: Value): string {
  if (typeof computed === 'string') return computed + MARKS[status];
  const text = printed.endsWith('%')
    ? formatOvershoot(computed / 100)
    : formatNumber(Number(computed.toPrecision(6)));
  return text + MARKS[status];
}

function describeTable({ title, rows }: Table): string {
  const columns = [
    ...new Set(rows.flatMap(({ values }) => values.map(({ quantity }) => quantity))),
  ];
  const lines = rows.flatMap(({ name, values }) => {
    const cells = columns.map((column) => values.find(({ quantity }) => quantity === column));
    return [
      [name, 'computed', ...cells.map((value) => (value ? computedText(value) : ''))],
      ['', 'printed', ...cells.map((value) => value?.printed ?? '')],
    ];
  });
  return `${title}\n\n${formatTable([['', '', ...columns], ...lines])}`;
}

export function describeReport(report: ReturnType<typeof summarise>): string {
  const { tables, total, matched, corrected, mismatched } = report;
  const verdict = [
    `${matched} of ${total} values match the printed ones.`,
    corrected > 0 &&
      `${corrected} (~) differ as expected: the paper's lower pressure is no bound behind a fan, and correcting it moves c0max by up to 0.3%.`,
    mismatched > 0 && `${mismatched} (!) do not match.`,
  ];
  return `${[...tables.map(describeTable), verdict.filter(Boolean).join('\n')].join('\n\n')}\n`;
}
