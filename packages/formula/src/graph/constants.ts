/** Folds operations on constants, and keeps track of what their rounding may have lost. */
import { numberArithmetic } from '../code/arithmetic.js';
import { apply, type Constant, type Node } from './expr.js';
import { intervalAlgebra } from './intervals.js';
import { pointAlgebra } from './points.js';

const points = pointAlgebra(numberArithmetic);
const intervals = intervalAlgebra(numberArithmetic);

export const exactly = (value: number): Constant => ({ value, low: value, high: value });

/** Two numbers of 24 bits have a product that is a double. */
const isShort = (x: number) => Math.fround(x) === x;

const isPowerOfTwo = (x: number) => 2 ** Math.round(Math.log2(Math.abs(x))) === Math.abs(x);

/** Whether exact arguments gave an exact result. That keeps `x^(n - 1)` a whole power. */
function isExact(node: Node, [a = 0, b = 0]: number[], result: number): boolean {
  switch (node.op) {
    // Of the two differences, the one with the larger term is exact.
    case 'add':
      return result - a === b && result - b === a;
    case 'sub':
      return a - result === b && result + b === a;
    case 'mul':
      return (isShort(a) && isShort(b)) || ([a, b].some(isPowerOfTwo) && Math.abs(result) > 1e-300);
    case 'div':
      return isShort(result) && isShort(b) && result * b === a;
    case 'integerPower':
      return Number.isInteger(a) && node.n > 0 && Number.isSafeInteger(result);
    default:
      return node.op === 'abs' || node.op === 'min' || node.op === 'max';
  }
}

export function folded(
  node: Exclude<Node, { op: 'variable' }>,
  args: readonly Constant[],
): Constant {
  const values = args.map(({ value }) => value);
  const value = apply(points, node, values);
  const areExact = args.every(({ low, high }) => low === high);
  if (!Number.isFinite(value) || (areExact && isExact(node, values, value))) return exactly(value);
  const { low, high } = apply(intervals, node, args.map(intervals.constant));
  return { value, low, high };
}
