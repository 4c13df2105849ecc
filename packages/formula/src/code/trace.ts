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

/** Equal for equal arguments, and for a sum or a product also if they are swapped. */
function keyOf(op: Operation, args: readonly Term[]): number | string {
  if (args.length > 2) return args.map(({ id }) => id).join();
  const [a, b] = [args[0]!.id, args[1]?.id ?? 0];
  return (op === 'add' || op === 'mul') && b < a ? b * 2 ** 26 + a : a * 2 ** 26 + b;
}

/** Records a formula, with constants folded, repeats shared and unused terms dropped. */
export function trace(
  inputCount: number,
  formula: (math: Calculator<Term>, inputs: readonly Term[]) => readonly Term[],
): Program {
  const all: Term[] = [];
  const added = (term: Term) => all[all.push(term) - 1]!;

  const constants = new Map<number, Term>();
  function constant(value: number): Term {
    if (!constants.has(value))
      constants.set(value, added({ id: all.length, op: 'constant', value, args: [] }));
    return constants.get(value)!;
  }
  const lift = (operand: Operand<Term>) =>
    typeof operand === 'number' ? constant(operand) : operand;

  function record(op: Operation) {
    const known = new Map<number | string, Term>();
    return (...operands: Operand<Term>[]): Term => {
      const args = operands.map(lift);
      if (args.every((arg) => arg.op === 'constant')) {
        return constant(
          (numberArithmetic[op] as ScalarFunction)(...args.map(({ value }) => value)),
        );
      }
      const key = keyOf(op, args);
      const found = simplified(op, args) ?? known.get(key);
      if (found) return found;
      const term = added({ id: all.length, op, args });
      known.set(key, term);
      return term;
    };
  }

  const math = {
    ...Object.fromEntries(Object.keys(numberArithmetic).map((op) => [op, record(op as Operation)])),
    constant,
    call(callee, ...operands) {
      const args = operands.map(lift);
      return added({ id: all.length, op: 'call', callee, args });
    },
  } as Calculator<Term>;

  const inputs = Array.from({ length: inputCount }, (_, index) =>
    added({ id: all.length, op: 'input', index, args: [] }),
  );
  const outputs = formula(math, inputs);

  const needed = new Set(outputs);
  for (const term of all.toReversed()) {
    if (needed.has(term)) for (const arg of term.args) needed.add(arg);
  }
  return { inputCount, terms: [...needed].sort((a, b) => a.id - b.id), outputs };
}
