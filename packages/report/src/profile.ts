const COLUMNS = ['x', 'rho', 'u', 'p', 'ph', 'e'] as const;
const ROWS_PER_PIECE = 2048;

export type ProfileRow = Readonly<Record<(typeof COLUMNS)[number], number>>;

/** A profile as pieces of CSV, at full precision. A value that is not finite leaves its cell empty. */
export function* profileCsv(cells: number, rowAt: (cell: number) => ProfileRow): Generator<string> {
  yield `${COLUMNS.join(',')}\n`;
  for (let start = 0; start < cells; start += ROWS_PER_PIECE) {
    let text = '';
    for (let cell = start; cell < Math.min(cells, start + ROWS_PER_PIECE); cell++) {
      const row = rowAt(cell);
      text += `${COLUMNS.map((key) => (Number.isFinite(row[key]) ? row[key] : '')).join(',')}\n`;
    }
    yield text;
  }
}
