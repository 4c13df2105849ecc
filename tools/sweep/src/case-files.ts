import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import type { TableData } from '@ws/core';
import type { Case } from './problem.js';
import type { Finding } from './tally.js';

/** Comments and a line of JSON are a YAML case file. */
export const caseText = (
  comment: string,
  item: Case,
  replacer?: (key: string, value: unknown) => unknown,
) => `${comment.replace(/^/gm, '# ')}\n${JSON.stringify(item, replacer)}`;

export const findingText = ({ kind, message, case: item }: Finding) =>
  caseText(`${kind}: ${message}`, item);

/** The density runs fastest in a grid. */
function csvOf(table: TableData): string {
  const columns = Object.entries(table) as [string, number[]][];
  const densities = table.rho.length;
  const rows = Array.from(table.p, (_, row) =>
    columns.map(([key, values]) =>
      key === 'T' ? values[Math.floor(row / densities)] : values[row % values.length],
    ),
  );
  return `${[columns.map(([key]) => key), ...rows].join('\n')}\n`;
}

/** Writes NAME.yaml, and beside it each table, which a case file cannot hold inline. */
export function saveCase(folder: string, comment: string, item: Case): void {
  mkdirSync(folder, { recursive: true });
  const name = item.name.replace(':', '-');
  let tables = 0;
  const text = caseText(comment, item, (_, value) => {
    if (typeof value !== 'object' || value === null || !('table' in value)) return value;
    const { table, ...rest } = value;
    const file = `${name}-${++tables}.csv`;
    writeFileSync(path.join(folder, file), csvOf(table as TableData));
    return { ...rest, file };
  });
  writeFileSync(path.join(folder, `${name}.yaml`), `${text}\n`);
}
