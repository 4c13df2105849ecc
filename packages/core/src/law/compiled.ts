import { type Calculator, type Executable, executable, type Term, trace } from '@ws/formula';

/** Makes a value when it is first asked for. */
export function lazily<Value>(make: () => Value): () => Value {
  let made: { value: Value } | undefined;
  return () => {
    made ??= { value: make() };
    return made.value;
  };
}

/** Makes one value for each key, and keeps it as long as the key lives. */
export function onceFor<Key extends object, Value>(make: (key: Key) => Value): (key: Key) => Value {
  const made = new WeakMap<Key, Value>();
  return (key) => {
    if (!made.has(key)) made.set(key, make(key));
    return made.get(key)!;
  };
}

/** A formula with its registers, traced on first use. */
export const compiledFormula = (inputs: number, formula: Parameters<typeof trace>[1]) =>
  lazily(() => executable(trace(inputs, formula)));

/** A formula of two numbers as a function, traced on first use. The next call overwrites its outputs. */
export function compiled(
  formula: (math: Calculator<Term>, first: Term, second: Term) => readonly Term[],
) {
  let code: Executable | undefined;
  return (first: number, second = 0): Float64Array => {
    code ??= executable(trace(2, (math, [a, b]) => formula(math, a!, b!)));
    const { registers } = code;
    registers[0] = first;
    registers[1] = second;
    code.run(registers);
    return registers;
  };
}
