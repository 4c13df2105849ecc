/** Slopes at the nodes, for cubic Hermite interpolation. */

/** The range of a monotone slope over the flatter secant. Up to 3 keeps a cubic monotone. */
const MONOTONE_RANGE = { least: 1 / 8, most: 2.75 };

function dividedDifferences(x: Float64Array, values: Float64Array, order: number): Float64Array {
  const result = new Float64Array(Math.max(values.length - 1, 0));
  for (let i = 0; i < result.length; i++) {
    result[i] = (values[i + 1]! - values[i]!) / (x[i + order]! - x[i]!);
  }
  return result;
}

/**
 * Blends the slopes of the two cubics through a node and its neighbours. Each is weighted by the
 * other's third difference, as in Akima's method: smooth data get at least third order, and a kink
 * does not spread beyond the cells that touch it. Takes three nodes or more.
 */
export function nodeSlopes(x: Float64Array, y: Float64Array): Float64Array {
  const first = dividedDifferences(x, y, 1);
  const second = dividedDifferences(x, first, 2);
  const third = dividedDifferences(x, second, 3);
  const last = x.length - 1;
  const slopes = new Float64Array(x.length);
  for (let i = 1; i < last; i++) {
    let cubic = third[i === 1 ? 0 : i - 2] ?? 0;
    if (i > 1 && i < last - 1) {
      const [left, right] = [cubic, third[i - 1]!];
      const weightLeft = (x[i + 2]! - x[i]!) * Math.abs(right);
      const weightRight = (x[i]! - x[i - 2]!) * Math.abs(left);
      cubic = left + (right - left) * (weightRight / (weightLeft + weightRight) || 0);
    }
    slopes[i] =
      first[i - 1]! + (x[i]! - x[i - 1]!) * (second[i - 1]! + cubic * (x[i]! - x[i + 1]!));
  }
  const atEnd = (end: number, inward: 1 | -1, at: 0 | -1) =>
    first.at(at)! +
    (x[end]! - x[end + inward]!) *
      (second.at(at)! + (third.at(at) ?? 0) * (x[end]! - x[end + 2 * inward]!));
  slopes[0] = atEnd(0, 1, 0);
  slopes[last] = atEnd(last, -1, -1);
  return slopes;
}

/** `nodeSlopes`, limited so that the interpolant is monotone wherever the data are (Hyman 1983). */
export function monotoneSlopes(x: Float64Array, y: Float64Array): Float64Array {
  const secants = dividedDifferences(x, y, 1);
  return nodeSlopes(x, y).map((slope, i) => {
    const left = secants[Math.max(i - 1, 0)]!;
    const right = secants[Math.min(i, secants.length - 1)]!;
    if (Math.sign(left) !== Math.sign(right) || left === 0) return 0;
    const flatter = Math.abs(left) < Math.abs(right) ? left : right;
    return flatter * Math.min(Math.max(slope / flatter, MONOTONE_RANGE.least), MONOTONE_RANGE.most);
  });
}
