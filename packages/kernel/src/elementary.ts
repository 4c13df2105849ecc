/**
 * exp and log in plain arithmetic, without branches or tables, for back ends that have neither.
 *
 * The reductions and minimax coefficients are those of Sun's fdlibm, whose error is below one unit
 * in the last place. V8's Math.exp and Math.log use them too, so the results nearly always have the
 * same bits. Overflow, underflow, zero, negative numbers and NaN give what Math gives.
 */
import { type Arithmetic, type Operand, type Program, type Term, trace } from '@ws/core';
import { type Loop, loopCallOf, loopOf, repeat } from '@ws/formula';

const double = new Float64Array(1);
const integer = new BigUint64Array(double.buffer);
export function toBits(x: number): bigint {
  double[0] = x;
  return integer[0]!;
}
function fromBits(bits: bigint): number {
  integer[0] = bits;
  return double[0]!;
}

/** What a back end must add to the arithmetic: three operations on the bits of a double. */
const BIT_OPERATIONS = {
  /** The lowest 12 bits become sign and exponent. */
  toExponent: (a: number) => fromBits(toBits(a) << 52n),
  /** Sign and exponent of `a` become the lowest bits of `base`. */
  fromExponent: (a: number, base: number) => fromBits((toBits(a) >> 52n) | toBits(base)),
  /** The fraction of `a` becomes that of `base`. */
  fraction: (a: number, base: number) => fromBits(BigInt.asUintN(52, toBits(a)) | toBits(base)),
};
type BitOperation = keyof typeof BIT_OPERATIONS;

/** An operation of a lowered program. */
export type Instruction =
  Exclude<Term['op'], 'constant' | 'input' | 'call' | 'exp' | 'log'> | BitOperation;

/** The operation of a term of a lowered program, other than a constant, an input or a loop. */
export function instructionOf(term: Term): Instruction {
  if (term.op !== 'call') return term.op as Instruction;
  const names = Object.keys(BIT_OPERATIONS) as BitOperation[];
  return names.find((name) => BIT_OPERATIONS[name] === term.callee)!;
}

type Tracer = Parameters<Parameters<typeof trace>[1]>[0];

/** ln 2 in two parts. The first has so few bits that its product with an exponent is exact. */
const [LN2_HIGH, LN2_LOW] = [0.6931471803691238, 1.9082149292705877e-10];
const EXP_SERIES = [
  0.16666666666666602, -0.0027777777777015593, 0.00006613756321437934, -0.0000016533902205465252,
  4.1381367970572385e-8,
];
const LOG_ODD = [0.6666666666666735, 0.2857142874366239, 0.1818357216161805, 0.14798198605116586];
const LOG_EVEN = [0.3999999999940942, 0.22222198432149784, 0.15313837699209373];
/** Added to a whole number, this leaves the biased exponent in the lowest bits. */
const BIASED = 2 ** 52 + 1023;
/** Adding and subtracting this rounds to a whole number. */
const ROUNDER = 1.5 * 2 ** 52;

function horner({ add, mul, constant }: Arithmetic<Term>, coefficients: number[], x: Term): Term {
  return coefficients.reduceRight((sum, c) => add(c, mul(x, sum)), constant(0));
}

/** With x = k ln 2 + r, exp(r) = 1 + r + r c/(2 - c), where c is a polynomial in r. */
function exp(math: Tracer, argument: Term): Term {
  const { add, sub, mul, div, min, max, call } = math;
  const x = min(max(argument, -746), 710);
  const k = sub(add(mul(x, Math.LOG2E), ROUNDER), ROUNDER);
  const high = sub(x, mul(k, LN2_HIGH));
  const low = mul(k, LN2_LOW);
  const r = sub(high, low);
  const c = sub(r, mul(mul(r, r), horner(math, EXP_SERIES, mul(r, r))));
  const y = sub(1, sub(sub(low, div(mul(r, c), sub(2, c))), high));
  // 2^k in two factors, of which only the second can round, overflow or underflow.
  const most = min(max(k, -1000), 1000);
  const power = (n: Term) => call(BIT_OPERATIONS.toExponent, add(n, BIASED));
  return mul(mul(y, power(most)), power(sub(k, most)));
}

/** With x = 2^k (1 + f) and s = f/(2 + f), ln(1 + f) = 2 s + s R, where R is a polynomial in s². */
function log(math: Tracer, x: Term): Term {
  const { add, sub, mul, div, ifLess, call } = math;
  const ifSubnormal = (then: Operand<Term>, otherwise: Operand<Term>) =>
    ifLess(x, 2 ** -1022, then, otherwise);
  const normal = ifSubnormal(mul(x, 2 ** 54), x);
  const mantissa = call(BIT_OPERATIONS.fraction, normal, 1);
  const halved = ifLess(mantissa, 1 + 0x6a09c / 2 ** 20, 0, 1);
  const biased = call(BIT_OPERATIONS.fromExponent, normal, 2 ** 52);
  const k = add(sub(biased, ifSubnormal(BIASED + 54, BIASED)), halved);
  const f = sub(mul(mantissa, sub(1, mul(0.5, halved))), 1);

  const s = div(f, add(2, f));
  const z = mul(s, s);
  const w = mul(z, z);
  const R = add(mul(z, horner(math, LOG_ODD, w)), mul(w, horner(math, LOG_EVEN, w)));
  // f - ln(1 + f), in a more careful form for the largest |f|.
  const half = mul(mul(0.5, f), f);
  const plain = sub(mul(s, sub(f, R)), mul(k, LN2_LOW));
  const careful = sub(half, add(mul(s, add(half, R)), mul(k, LN2_LOW)));
  const notTooLow = ifLess(mantissa, 1 + 0x6147a / 2 ** 20, plain, careful);
  const excess = ifLess(mantissa, 1 + 0x6b852 / 2 ** 20, notTooLow, plain);
  const value = sub(mul(k, LN2_HIGH), sub(excess, f));
  return ifLess(0, x, ifLess(x, Infinity, value, x), ifLess(x, 0, Number.NaN, sub(x, Infinity)));
}

/**
 * The same program without exp and log.
 * @param finish makes other outputs from the program's own.
 */
export function lowered(
  { inputCount, terms, outputs }: Program,
  finish = (_: Arithmetic<Term>, values: Term[]) => values,
): Program {
  const loops = new Map<Loop, Loop>();
  function loweredLoop(loop: Loop): Loop {
    if (!loops.has(loop)) loops.set(loop, loopOf(lowered(loop.body), loop.passes));
    return loops.get(loop)!;
  }
  return trace(inputCount, (math, inputs) => {
    const copies = new Map<Term, Term>();
    /** The last state of each loop, by its first value, which stands for the call that runs it. */
    const states = new Map<Term, Term[]>();
    function copy(term: Term, args: Term[]): Term {
      const loopCall = loopCallOf(term);
      if (loopCall && 'index' in loopCall) return states.get(args[0]!)![loopCall.index]!;
      if (loopCall) {
        const state = repeat(math, loweredLoop(loopCall.loop), args);
        states.set(state[0]!, state);
        return state[0]!;
      }
      if (term.op === 'constant') return math.constant(term.value);
      if (term.op === 'input') return inputs[term.index]!;
      if (term.op === 'call') throw new Error('A program with calls cannot leave JavaScript.');
      if (term.op === 'exp') return exp(math, args[0]!);
      if (term.op === 'log') return log(math, args[0]!);
      return (math[term.op] as (...operands: Term[]) => Term)(...args);
    }
    const copyOf = (term: Term) => copies.get(term)!;
    for (const term of terms) copies.set(term, copy(term, term.args.map(copyOf)));
    return finish(math, outputs.map(copyOf));
  });
}
