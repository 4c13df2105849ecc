import type { Context } from '../context.js';
import { type Destination, withOutput } from './output.js';

const COLUMNS = ['x', 'rho', 'u', 'p', 'ph', 'e'] as const;
const ROWS_PER_WRITE = 2048;

export type ProfileRow = Readonly<Record<(typeof COLUMNS)[number], number>>;

/** Streams a profile as CSV, at full precision. A value that is not finite leaves its cell empty. */
export function writeProfile(
  context: Context,
  destination: Destination,
  cells: number,
  rowAt: (cell: number) => ProfileRow,
): Promise<void> {
  return withOutput(context, destination, async (write) => {
    await write(`${COLUMNS.join(',')}\n`);
    for (let start = 0; start < cells; start += ROWS_PER_WRITE) {
      let text = '';
      for (let cell = start; cell < Math.min(cells, start + ROWS_PER_WRITE); cell++) {
        const row = rowAt(cell);
        text += `${COLUMNS.map((key) => (Number.isFinite(row[key]) ? row[key] : '')).join(',')}\n`;
      }
      await write(text);
    }
  });
}
