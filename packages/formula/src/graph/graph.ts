import { FormulaError, type Place } from '../errors.js';
import { LIMITS } from '../limits.js';
import { exactly, folded } from './constants.js';
import { type Constant, type Expr, isExactly, type Node, type PlainOperation } from './expr.js';

/** A larger exponent is taken as a real one, and then needs a base >= 0. */
const LARGEST_WHOLE_EXPONENT = 1024;

type Operand = Expr | number;

const isConstant = (expr: Expr): expr is Expr & { op: 'constant' } => expr.op === 'constant';
const isOrdinary = (x: number) => Math.abs(x) > 1e-300 && Math.abs(x) < 1e300;
const keyOf = ({ value, low, high }: Constant) => `${value} ${low} ${high}`;

/** Makes expressions, with constants folded, repeats shared and trivial operations dropped. */
export class Graph {
  private readonly known = new Map<string, Expr>();
  private place: Place | undefined;
  /** The number of nodes other than constants and variables. */
  operations = 0;

  /** Gives the nodes that `make` adds this place. */
  at(place: Place | undefined, make: () => Expr): Expr {
    const outer = this.place;
    this.place = place;
    try {
      return make();
    } finally {
      this.place = outer;
    }
  }

  variable(name: string): Expr {
    return this.intern(name, { op: 'variable', name, args: [] });
  }

  constant(given: number | Constant): Expr {
    const { value, low, high } = typeof given === 'number' ? exactly(given) : given;
    const constant = { value, low, high };
    return this.intern(keyOf(constant), { op: 'constant', ...constant, args: [] });
  }

  add(first: Operand, second: Operand): Expr {
    const [a, b] = this.ordered(first, second);
    if (isExactly(a, 0)) return b;
    if (isExactly(b, 0)) return a;
    return a === b ? this.mul(2, a) : this.plain('add', a, b);
  }

  sub(first: Operand, second: Operand): Expr {
    const [a, b] = [this.lift(first), this.lift(second)];
    if (isExactly(b, 0)) return a;
    return isExactly(a, 0) ? this.negate(b) : this.plain('sub', a, b);
  }

  negate(a: Expr): Expr {
    return this.mul(-1, a);
  }

  /** A factor that is exactly 0 removes the product, so a term that is switched off costs nothing. */
  mul(first: Operand, second: Operand): Expr {
    const [a, b] = this.ordered(first, second);
    if (isExactly(a, 0) || isExactly(b, 1)) return a;
    if (isExactly(a, 1) || isExactly(b, 0)) return b;
    if (a === b) return this.integerPower(a, 2);
    if (isConstant(a) && b.op === 'mul' && isConstant(b.args[0]!)) {
      if (isOrdinary(a.value * b.args[0].value))
        return this.mul(this.mul(a, b.args[0]), b.args[1]!);
    }
    return this.plain('mul', a, b);
  }

  div(first: Operand, second: Operand): Expr {
    const [a, b] = [this.lift(first), this.lift(second)];
    if (isExactly(b, 1) || (isExactly(a, 0) && !isConstant(b))) return a;
    return this.plain('div', a, b);
  }

  integerPower(base: Expr, n: number): Expr {
    if (n === 0) return this.constant(1);
    if (n === 1) return base;
    // With both negative, the merged power would be finite where the inner one is not.
    if (base.op === 'integerPower' && (n > 0 || base.n > 0)) {
      if (Math.abs(n * base.n) <= LARGEST_WHOLE_EXPONENT)
        return this.integerPower(base.args[0]!, n * base.n);
    }
    return this.operation(`${n}`, { op: 'integerPower', n, args: [base] });
  }

  realPower(base: Expr, exponent: Constant, shift: number): Expr {
    const node = { op: 'power', exponent, shift, args: [base] } as const;
    return this.operation(`${keyOf(exponent)} ${shift}`, node);
  }

  power(base: Expr, exponent: Expr): Expr {
    if (!isConstant(exponent)) return this.exp(this.mul(exponent, this.log(base)));
    const { value, low, high } = exponent;
    if (!Number.isFinite(value)) return exponent;
    const isWhole = low === high && Number.isInteger(value);
    if (isWhole && Math.abs(value) <= LARGEST_WHOLE_EXPONENT) return this.integerPower(base, value);
    const raised = (x: Expr) => this.realPower(x, { value, low, high }, 0);
    // As a power of max(0, x), the derivatives on the flat side would be 0·Infinity.
    const zero = this.constant(0);
    const x =
      base.op === 'max' && base.args.includes(zero) && base.args.find((arg) => arg !== zero);
    return x && low > 0 ? this.ifLess(zero, x, raised(x), zero) : raised(base);
  }

  exp(a: Expr): Expr {
    return this.plain('exp', a);
  }

  log(a: Expr): Expr {
    return this.plain('log', a);
  }

  tanh(a: Expr): Expr {
    return this.plain('tanh', a);
  }

  abs(a: Expr): Expr {
    return this.plain('abs', a);
  }

  min(a: Expr, b: Expr): Expr {
    return a === b ? a : this.plain('min', a, b);
  }

  max(a: Expr, b: Expr): Expr {
    return a === b ? a : this.plain('max', a, b);
  }

  /** A comparison of constants picks its branch at once, by their rounded values. */
  ifLess(a: Expr, b: Expr, then: Expr, otherwise: Expr): Expr {
    if (isConstant(a) && isConstant(b)) {
      if (Number.isNaN(a.value) || Number.isNaN(b.value)) return Number.isNaN(a.value) ? a : b;
      return a.value < b.value ? then : otherwise;
    }
    return then === otherwise ? then : this.plain('ifLess', a, b, then, otherwise);
  }

  jump(a: Expr, b: Expr, then: Expr, otherwise: Expr): Expr {
    return this.plain('jump', a, b, then, otherwise);
  }

  private lift(operand: Operand): Expr {
    return typeof operand === 'number' ? this.constant(operand) : operand;
  }

  /** A constant comes first, and otherwise the older node. */
  private ordered(first: Operand, second: Operand): [Expr, Expr] {
    const [a, b] = [this.lift(first), this.lift(second)];
    const staysFirst = isConstant(a) === isConstant(b) ? a.id <= b.id : isConstant(a);
    return staysFirst ? [a, b] : [b, a];
  }

  private plain(op: PlainOperation, ...args: Expr[]): Expr {
    return this.operation('', { op, args });
  }

  private operation(detail: string, node: Exclude<Node, { op: 'variable' | 'constant' }>): Expr {
    const { args } = node;
    if (args.every(isConstant)) return this.constant(folded(node, args));
    return this.intern(`${args.map(({ id }) => id)} ${detail}`, node);
  }

  private intern(detail: string, node: Node): Expr {
    const key = `${node.op} ${detail}`;
    const found = this.known.get(key);
    if (found) return found;
    if (node.args.length > 0 && ++this.operations > LIMITS.derivedOperations) {
      throw new FormulaError(
        `the derivatives of the law need more than ${LIMITS.derivedOperations} operations.`,
        this.place,
      );
    }
    const expr = { ...node, id: this.known.size, place: this.place };
    this.known.set(key, expr);
    return expr;
  }
}
