/** Enclosures that also know what intervals pass over: strict signs, and points without a value. */
import { numberArithmetic } from '../code/arithmetic.js';
import { apply, type Expr } from '../graph/expr.js';
import { type Interval, intervalAlgebra } from '../graph/intervals.js';
import type { Box } from './boxes.js';

export const intervals = intervalAlgebra(numberArithmetic);

/** An operation that may have no value somewhere in a box. */
export interface Hazard {
  readonly node: Expr;
  /** At a pole the operand is 0. Outside the range of a root or a logarithm it is negative. */
  readonly kind: 'pole' | 'range';
  readonly operand: Expr;
  /** Whether the operation is on a branch that is taken throughout the box. */
  readonly isTaken: boolean;
}

export interface Enclosure extends Interval<number> {
  /** No exact value is 0, although an end may be, as at an open end or after an underflow. */
  readonly isNonzero: boolean;
  readonly hazard: Hazard | undefined;
}

export type Enclose = (expr: Expr) => Enclosure;

export interface EncloseOptions {
  /** The variables whose range is open at 0. */
  readonly nonzero?: ReadonlySet<string>;
  /** The hazards to report; by default all. */
  readonly counts?: (hazard: Hazard) => boolean;
}

function keepsNonzero({ op }: Expr, args: readonly Enclosure[]): boolean {
  const [a, b] = args as [Enclosure, Enclosure];
  if (op === 'exp') return true;
  if (op === 'mul' || op === 'min' || op === 'max') return a.isNonzero && b.isNonzero;
  if (op === 'add' || op === 'sub')
    return a.sign * b.sign === (op === 'add' ? 1 : -1) && (a.isNonzero || b.isNonzero);
  if (op === 'ifLess') return args[2]!.isNonzero && args[3]!.isNonzero;
  return op !== 'constant' && op !== 'log' && op !== 'jump' && a.isNonzero;
}

/** The factor of a product or a power that may vanish. Only that one shows a change of sign. */
function vanishing(expr: Expr, enclose: Enclose): Expr {
  const count = expr.op === 'mul' ? 2 : 1;
  const isProduct = ['mul', 'div', 'integerPower', 'power', 'abs'].includes(expr.op);
  const factor = isProduct && expr.args.slice(0, count).find((arg) => !enclose(arg).isNonzero);
  return factor ? vanishing(factor, enclose) : expr;
}

function hazardsOf(node: Expr, enclose: Enclose): Hazard[] {
  const { op } = node;
  const isRoot = op === 'log' || op === 'power';
  const divides =
    op === 'div' ||
    op === 'log' ||
    (op === 'integerPower' && node.n < 0) ||
    (op === 'power' && node.exponent.low + node.shift < 0);
  if (!(isRoot || divides)) return [];
  const operand = node.args.at(-1)!;
  const { low, isNonzero } = enclose(operand);
  const found: Hazard[] = [];
  if (isRoot && low < 0) found.push({ node, kind: 'range', operand, isTaken: true });
  if (divides && !isNonzero)
    found.push({ node, kind: 'pole', operand: vanishing(operand, enclose), isTaken: true });
  return found;
}

/** Encloses any expression over a box. A branch that is taken nowhere in it is not evaluated. */
export function encloser(box: Box, { nonzero, counts }: EncloseOptions = {}): Enclose {
  const known = new Map<Expr, Enclosure>();
  const make = ({ low, high, sign }: Interval<number>, isNonzero: boolean, hazard?: Hazard) => ({
    low,
    high,
    sign,
    isNonzero: isNonzero || low > 0 || high < 0,
    hazard,
  });

  function compute(expr: Expr): Enclosure {
    if (expr.op === 'variable') {
      const range = box[expr.name];
      if (!range) throw new Error(`The variable ${expr.name} has no range.`);
      return make(intervals.between(...range), nonzero?.has(expr.name) ?? false);
    }
    if (expr.op === 'ifLess' || expr.op === 'jump') {
      const [a, b] = [enclose(expr.args[0]!), enclose(expr.args[1]!)];
      if (a.high < b.low || b.high < a.low) {
        const taken = enclose(expr.args[a.high < b.low ? 2 : 3]!);
        return make(taken, taken.isNonzero, a.hazard ?? b.hazard ?? taken.hazard);
      }
    }
    const args = expr.args.map(enclose);
    const first = args.findIndex(({ hazard }) => hazard);
    let hazard = args[first]?.hazard ?? hazardsOf(expr, enclose).find(counts ?? Boolean);
    // The third and fourth arguments are the branches of a comparison that may go either way.
    if (hazard && first >= 2) hazard = { ...hazard, isTaken: false };
    return make(apply<Interval<number>>(intervals, expr, args), keepsNonzero(expr, args), hazard);
  }

  function enclose(expr: Expr): Enclosure {
    let value = known.get(expr);
    if (!value) {
      value = compute(expr);
      known.set(expr, value);
    }
    return value;
  }
  return enclose;
}
