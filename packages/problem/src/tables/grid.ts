/** Rows in any order to a grid. */
import { unreadable } from '../errors.js';

export interface RowAxis {
  readonly name: string;
  /** One for each row. */
  readonly values: Float64Array;
}

export const distinct = (values: Float64Array) => Float64Array.from(new Set(values)).sort();

/**
 * The axes, and the fields with the first axis fastest.
 * @throws WaveboundError that names a node which is missing, or given twice with other values.
 */
export function arrange(
  [first, second]: readonly [RowAxis, RowAxis],
  fields: readonly Float64Array[],
  { file, lines }: { file: string; lines: Float64Array },
) {
  const [xs, ys] = [distinct(first.values), distinct(second.values)];
  const size = `${xs.length} values of ${first.name} and ${ys.length} of ${second.name}`;
  if (xs.length * ys.length > 4 * lines.length) {
    const problem = `the ${lines.length} rows are no grid: they have ${size}.`;
    throw unreadable(file, undefined, `${problem} Give a row for each pair of them.`);
  }
  const indexIn = (axis: Float64Array) => new Map(Array.from(axis, (value, i) => [value, i]));
  const [columnOf, rowOf] = [indexIn(xs), indexIn(ys)];
  const describe = (node: number) =>
    `${first.name} = ${xs[node % xs.length]}, ${second.name} = ${ys[Math.floor(node / xs.length)]}`;

  const rowAt = new Int32Array(xs.length * ys.length).fill(-1);
  for (let row = 0; row < lines.length; row++) {
    const node = rowOf.get(second.values[row]!)! * xs.length + columnOf.get(first.values[row]!)!;
    const earlier = rowAt[node]!;
    if (earlier >= 0 && fields.some((field) => field[row] !== field[earlier])) {
      const problem = `the node ${describe(node)} has other values in line ${lines[earlier]}.`;
      throw unreadable(file, lines[row], `${problem} Keep one of the two.`);
    }
    rowAt[node] = row;
  }
  const missing = rowAt.indexOf(-1);
  if (missing >= 0) {
    const count = rowAt.reduce((sum, row) => sum + (row < 0 ? 1 : 0), 0);
    throw unreadable(
      file,
      lines[rowAt[missing - 1] ?? rowAt.find((row) => row >= 0)!],
      `the node ${describe(missing)} is missing near this line${count > 1 ? `, and so are ${count - 1} more` : ''}. ` +
        `A grid needs a row for each pair of its ${size}.`,
    );
  }
  const arranged = (field: Float64Array) => new Float64Array(rowAt).map((row) => field[row]!);
  return { xs, ys, fields: fields.map(arranged) };
}
