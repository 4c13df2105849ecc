import { interpreted } from './interpreter.js';
import type { Operation, Program, Term } from './trace.js';

/** Reads its inputs from the array and overwrites them with its outputs, so nothing is boxed. */
export type CompiledProgram = (registers: Float64Array) => void;

/** Engines do not optimise a function that is much longer. */
const TERMS_PER_FUNCTION = 1500;
/** Compiling costs about as much as this many interpreted runs. Both give the same bits. */
export const RUNS_BEFORE_COMPILING = 100;

const SOURCE: Record<Operation, (...args: string[]) => string> = {
  add: (a, b) => `${a} + ${b}`,
  sub: (a, b) => `${a} - ${b}`,
  mul: (a, b) => `${a} * ${b}`,
  div: (a, b) => `${a} / ${b}`,
  min: (a, b) => `${b} < ${a} ? ${b} : ${a}`,
  max: (a, b) => `${a} < ${b} ? ${b} : ${a}`,
  abs: (a) => `Math.abs(${a})`,
  sqrt: (a) => `Math.sqrt(${a})`,
  exp: (a) => `Math.exp(${a})`,
  log: (a) => `Math.log(${a})`,
  ifLess: (a, b, then, otherwise) => `${a} < ${b} ? ${then} : ${otherwise}`,
};

function expression(term: Term): string {
  const args = term.args.map(({ id }) => `t${id}`);
  if (term.op === 'constant') return `${Number(term.value)}`;
  if (term.op === 'input') return `registers[${term.index}]`;
  return term.op === 'call' ? `f${term.id}(${args})` : SOURCE[term.op](...args);
}

/** The bodies of functions that run in turn, and hand values on in `carried`. */
function piecesOf({ terms, outputs }: Program) {
  const count = Math.max(Math.ceil(terms.length / TERMS_PER_FUNCTION), 1);
  const pieces = Array.from({ length: count }, (_, i) => {
    const own = new Set(terms.slice(i * TERMS_PER_FUNCTION, (i + 1) * TERMS_PER_FUNCTION));
    const used = [...[...own].flatMap(({ args }) => args), ...(i === count - 1 ? outputs : [])];
    return { own, borrowed: [...new Set(used)].filter((term) => !own.has(term)) };
  });
  const handedOn = new Set(
    pieces.flatMap(({ borrowed }) => borrowed.filter(({ args }) => args.length > 0)),
  );
  const slots = new Map([...handedOn].map((term, slot) => [term, `carried[${slot}]`]));
  const bodies = pieces.map(({ own, borrowed }) =>
    [
      ...borrowed.map((term) => `const t${term.id} = ${slots.get(term) ?? expression(term)};`),
      ...[...own].map((term) => {
        const store = slots.has(term) ? ` ${slots.get(term)} = t${term.id};` : '';
        return `const t${term.id} = ${expression(term)};${store}`;
      }),
    ].join('\n'),
  );
  bodies[count - 1] += outputs.map(({ id }, index) => `\nregisters[${index}] = t${id};`).join('');
  return { bodies, carried: new Float64Array(slots.size) };
}

/**
 * Turns a program into a function of its own, whose speed does not depend on which other closures
 * have run. The source holds only numbers and generated names. Gives undefined where a content
 * security policy forbids compiling.
 */
export function compileToJavaScript(program: Program): CompiledProgram | undefined {
  const calls = program.terms.filter((term) => term.op === 'call');
  const { bodies, carried } = piecesOf(program);
  const last = bodies.pop();
  const source = [
    ...bodies.map((body, i) => `const piece${i} = (registers) => {${body}};`),
    `return (registers) => {${bodies.map((_, i) => `piece${i}(registers);`).join('')}${last}}`,
  ].join('\n');
  try {
    const link = new Function('carried', ...calls.map(({ id }) => `f${id}`), source);
    return link(carried, ...calls.map(({ callee }) => callee));
  } catch (error) {
    if (error instanceof EvalError) return undefined;
    throw error;
  }
}

/** A program with its own registers. It is interpreted at first, and compiled once it is in heavy use. */
export interface Executable {
  readonly registers: Float64Array;
  run: CompiledProgram;
}

export function executable(program: Program): Executable {
  const interpret = interpreted(program);
  let runs = 0;
  const made: Executable = {
    registers: new Float64Array(Math.max(program.inputCount, program.outputs.length)),
    run(registers) {
      if (++runs === RUNS_BEFORE_COMPILING) made.run = compileToJavaScript(program) ?? interpret;
      interpret(registers);
    },
  };
  return made;
}
