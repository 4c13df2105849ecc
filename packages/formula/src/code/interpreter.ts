/** Runs a program without compiling it. The steps are integers, so no value is boxed between them. */
import type { Program, Term } from './trace.js';

/** The cases of `execute` are numbered by this list. */
const OPERATIONS: readonly string[] = [
  'add',
  'sub',
  'mul',
  'div',
  'min',
  'max',
  'ifLess',
  'abs',
  'sqrt',
  'exp',
  'log',
];
/** A step is its operation, the place of its result and those of four arguments. */
const STEP = 6;

type Call = Extract<Term, { op: 'call' }>;

function execute(steps: Int32Array, values: Float64Array, calls: readonly Call[]): void {
  let made = 0;
  for (let i = 0; i < steps.length; i += STEP) {
    const to = steps[i + 1]!;
    const a = values[steps[i + 2]!]!;
    const b = values[steps[i + 3]!]!;
    switch (steps[i]) {
      case 0:
        values[to] = a + b;
        break;
      case 1:
        values[to] = a - b;
        break;
      case 2:
        values[to] = a * b;
        break;
      case 3:
        values[to] = a / b;
        break;
      case 4:
        values[to] = b < a ? b : a;
        break;
      case 5:
        values[to] = a < b ? b : a;
        break;
      case 6:
        values[to] = values[steps[a < b ? i + 4 : i + 5]!]!;
        break;
      case 7:
        values[to] = Math.abs(a);
        break;
      case 8:
        values[to] = Math.sqrt(a);
        break;
      case 9:
        values[to] = Math.exp(a);
        break;
      case 10:
        values[to] = Math.log(a);
        break;
      default:
        values[to] = resultOf(calls[made++]!, values);
    }
  }
}

const resultOf = ({ callee, args }: Call, values: Float64Array) =>
  callee(...args.map(({ id }) => values[id]!));

export function interpreted({ terms, outputs }: Program): (registers: Float64Array) => void {
  const values = new Float64Array((terms.at(-1)?.id ?? 0) + 1);
  const computed = terms.filter(({ op }) => op !== 'constant' && op !== 'input');
  const steps = new Int32Array(STEP * computed.length);
  for (const [i, { op, id, args }] of computed.entries()) {
    steps[STEP * i] = OPERATIONS.indexOf(op);
    steps[STEP * i + 1] = id;
    for (let k = 0; k < Math.min(args.length, 4); k++) steps[STEP * i + 2 + k] = args[k]!.id;
  }
  for (const term of terms) if (term.op === 'constant') values[term.id] = term.value;
  const calls = terms.filter((term) => term.op === 'call');
  const inputs = terms.filter((term) => term.op === 'input');
  return (registers) => {
    for (const { id, index } of inputs) values[id] = registers[index]!;
    execute(steps, values, calls);
    for (let i = 0; i < outputs.length; i++) registers[i] = values[outputs[i]!.id]!;
  };
}
