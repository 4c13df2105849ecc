import type { Operation, Program, Term } from './trace.js';

/** Reads its inputs from the array and overwrites them with its outputs, so nothing is boxed. */
export type CompiledProgram = (registers: Float64Array) => void;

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

/**
 * Turns a program into a function of its own, whose speed does not depend on which other closures
 * have run. The source holds only numbers and generated names. Gives undefined where a content
 * security policy forbids compiling.
 */
export function compileToJavaScript({ terms, outputs }: Program): CompiledProgram | undefined {
  const calls = terms.filter((term) => term.op === 'call');
  const body = [
    ...terms.map((term) => `const t${term.id} = ${expression(term)};`),
    ...outputs.map(({ id }, index) => `registers[${index}] = t${id};`),
  ].join('\n');
  try {
    const link = new Function(
      ...calls.map(({ id }) => `f${id}`),
      `return (registers) => {${body}}`,
    );
    return link(...calls.map(({ callee }) => callee));
  } catch (error) {
    if (error instanceof EvalError) return undefined;
    throw error;
  }
}
