const DIGITS = 7;

/** Text from a file, with the control characters that could steer a terminal made visible. */
export function printable(text: string): string {
  return text.replace(
    /\p{Cc}/gu,
    (char) => `\\x${char.charCodeAt(0).toString(16).padStart(2, '0')}`,
  );
}

/** A number to seven digits. Round a lower bound `down` and an upper bound `up`. */
export function formatNumber(value: number, direction?: 'down' | 'up'): string {
  let rounded = Number(value.toPrecision(DIGITS));
  const sign = direction === 'up' ? 1 : -1;
  if (direction && sign * rounded < sign * value) {
    const lastDigit = 10 ** (Number(value.toExponential().split('e')[1]) - DIGITS + 1);
    rounded = Number((rounded + sign * lastDigit).toPrecision(DIGITS));
  }
  // At the ends of the range of doubles there may be no shorter number on the safe side.
  if (!Number.isFinite(rounded) || (direction && sign * rounded < sign * value))
    return String(value);
  const size = Math.abs(rounded);
  return size >= 1e7 || (size > 0 && size < 1e-4) ? rounded.toExponential() : String(rounded);
}

/** Rows as left-aligned columns, without a final line break. */
export function formatTable(rows: readonly (readonly string[])[]): string {
  const cells = rows.map((row) => row.map(printable));
  const widths: number[] = [];
  for (const row of cells) {
    for (const [i, cell] of row.entries()) widths[i] = Math.max(widths[i] ?? 0, cell.length);
  }
  return cells
    .map((row) =>
      row
        .map((cell, i) => cell.padEnd(widths[i]!))
        .join('  ')
        .trimEnd(),
    )
    .join('\n');
}

export const toJson = (value: unknown) => `${JSON.stringify(value, null, 2)}\n`;
