import { type Arithmetic, numberArithmetic, type Operand } from './arithmetic.js';

export type Operation = Exclude<keyof Arithmetic<unknown>, 'constant'>;
export type ScalarFunction = (...args: number[]) => number;

/** One value of a traced formula. Its arguments always come earlier in the program. */
export type Term = { readonly id: number; readonly args: readonly Term[] } & (
  | { readonly op: Operation }
  | { readonly op: 'constant'; readonly value: number }
  | { readonly op: 'input'; readonly index: number }
  | { readonly op: 'call'; readonly callee: ScalarFunction }
);

/** Straight-line code, from which a back end emits source. */
export interface Program {
  readonly inputCount: number;
  /** Every term that an output needs, in order of evaluation. */
  readonly terms: readonly Term[];
  readonly outputs: readonly Term[];
}

/** Arithmetic that can also call a law which has no formulas. Only JavaScript can run a call. */
export interface Calculator<T> extends Arithmetic<T> {
  call(callee: ScalarFunction, ...args: Operand<T>[]): T;
}

export const numberCalculator: Calculator<number> = {
  ...numberArithmetic,
  call: (callee, ...args) => callee(...args),
};

const isConstant = (term: Term | undefined, value: number) =>
  term?.op === 'constant' && term.value === value;

/** Drops x + 0, x - 0, x·1, x/1 and x·0, none of which changes a finite result. */
function simplified(op: Operation, [a, b]: readonly Term[]): Term | undefined {
  if ((op === 'add' || op === 'sub') && isConstant(b, 0)) return a;
  if ((op === 'mul' || op === 'div') && isConstant(b, 1)) return a;
  if (op === 'add' && isConstant(a, 0)) return b;
  if (op !== 'mul') return undefined;
  if (isConstant(a, 1) || isConstant(b, 0)) return b;
  return isConstant(a, 0) ? a : undefined;
}

/** Records a formula, with constants folded, repeats shared and unused terms dropped. */
export function trace(
  inputCount: number,
  formula: (math: Calculator<Term>, inputs: readonly Term[]) => readonly Term[],
): Program {
  const known = new Map<string, Term>();
  function intern(key: string, make: (id: number) => Term): Term {
    if (!known.has(key)) known.set(key, make(known.size));
    return known.get(key)!;
  }
  const constant = (value: number) =>
    intern(`${value}`, (id) => ({ id, op: 'constant', value, args: [] }));
  const lift = (operands: readonly Operand<Term>[]) =>
    operands.map((operand) => (typeof operand === 'number' ? constant(operand) : operand));

  const record =
    (op: Operation) =>
    (...operands: Operand<Term>[]): Term => {
      const args = lift(operands);
      const values = args.flatMap((arg) => (arg.op === 'constant' ? [arg.value] : []));
      if (values.length === args.length) {
        return constant((numberArithmetic[op] as ScalarFunction)(...values));
      }
      const ids = args.map(({ id }) => id);
      if (op === 'add' || op === 'mul') ids.sort();
      return simplified(op, args) ?? intern(`${op} ${ids}`, (id) => ({ id, op, args }));
    };

  const math = {
    ...Object.fromEntries(Object.keys(numberArithmetic).map((op) => [op, record(op as Operation)])),
    constant,
    call(callee, ...operands) {
      const args = lift(operands);
      return intern(`call ${known.size}`, (id) => ({ id, op: 'call', callee, args }));
    },
  } as Calculator<Term>;

  const inputs = Array.from({ length: inputCount }, (_, index) =>
    intern(`input ${index}`, (id) => ({ id, op: 'input', index, args: [] })),
  );
  const outputs = formula(math, inputs);

  const needed = new Set(outputs);
  for (const term of [...known.values()].reverse()) {
    if (needed.has(term)) for (const arg of term.args) needed.add(arg);
  }
  return { inputCount, terms: [...needed].sort((a, b) => a.id - b.id), outputs };
}
