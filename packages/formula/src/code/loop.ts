/** Bounded loops within straight-line code. To a tracer they are calls, which a back end can look into. */
import type { Operand } from './arithmetic.js';
import { executable } from './javascript.js';
import { type Calculator, type Program, type ScalarFunction, type Term, trace } from './trace.js';

/**
 * `body` maps a state to the next. It runs while the first value of the state is positive, and at
 * most `passes` times.
 */
export interface Loop {
  readonly body: Program;
  readonly passes: number;
  /** Runs the loop on a state, and gives the array that holds the last one until the next run. */
  run(state: readonly number[]): Float64Array;
}

/** A call that runs a loop on its arguments, or one that reads a value of its last state. */
export type LoopCall = { readonly loop: Loop } | { readonly index: number };

export const loopCallOf = (term: Term) =>
  term.op === 'call' ? (term.callee as { loopCall?: LoopCall }).loopCall : undefined;

export function loopOf(body: Program, passes: number): Loop {
  let code: ReturnType<typeof executable> | undefined;
  function run(state: readonly number[]): Float64Array {
    code ??= executable(body);
    const { registers } = code;
    for (let i = 0; i < state.length; i++) registers[i] = state[i]!;
    for (let pass = 0; pass < passes && registers[0]! > 0; pass++) code.run(registers);
    return registers;
  }
  return { body, passes, run };
}

/** The last state of a loop. */
export function repeat<T>(math: Calculator<T>, loop: Loop, state: readonly Operand<T>[]): T[] {
  const last = new Float64Array(state.length);
  const marked = (callee: ScalarFunction, loopCall: LoopCall) =>
    Object.assign(callee, { loopCall });
  const runLoop = (...values: number[]) => {
    last.set(loop.run(values));
    return 0;
  };
  const ran = math.call(marked(runLoop, { loop }), ...state);
  return state.map((_, index) =>
    math.call(
      marked(() => last[index]!, { index }),
      ran,
    ),
  );
}

/** A state with named values. `goesOn` is 1 until the loop is done, and then 0. */
export type LoopState<Name extends string, T> = Record<Name | 'goesOn', T>;

/**
 * A loop over named values, as a function of its first state.
 * @param step gives the values that change.
 */
export function defineLoop<const Name extends string>(
  names: readonly Name[],
  passes: number,
  step: (math: Calculator<Term>, state: LoopState<Name, Term>) => Partial<LoopState<Name, Term>>,
) {
  const all = ['goesOn', ...names] as const;
  const named = <T>(values: readonly T[]) =>
    Object.fromEntries(all.map((name, i) => [name, values[i]])) as LoopState<Name, T>;
  const body = trace(all.length, (math, inputs) => {
    const next = step(math, named(inputs));
    return all.map((name, i) => next[name] ?? inputs[i]!);
  });
  const loop = loopOf(body, passes);
  return <T>(math: Calculator<T>, first: LoopState<Name, Operand<T>>): LoopState<Name, T> =>
    named<T>(
      repeat<T>(
        math,
        loop,
        all.map((name) => first[name]),
      ),
    );
}
