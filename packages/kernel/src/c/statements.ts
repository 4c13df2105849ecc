import type { Program, Term } from '@ws/core';
import { instructionOf, toBits } from '../elementary.js';
import type { Helper } from './operations.js';

/** A double as its bits. A decimal would be a float under -fsingle-precision-constant. */
export function literal(value: number): string {
  // The bits of a computed NaN depend on the machine.
  const bits = Number.isNaN(value) ? 0x7ff8n << 48n : toBits(value);
  return `0x${bits.toString(16)}u /* ${value} */`;
}

/** A lowered program as C statements from the array `in` to `out`, and the helpers that they call. */
export function statementsOf({ terms, outputs }: Program, prefix: string) {
  const helpers = new Set<Helper>();
  const call = (helper: Helper, args: readonly string[]) => {
    helpers.add(helper);
    return `${prefix}_op_${helper}(${args.join(', ')})`;
  };
  /** The variable of each expression. The compiler cannot share what it cannot see through. */
  const variables = new Map<string, string>();
  function variableFor(expression: string): string {
    if (!variables.has(expression)) variables.set(expression, `t${variables.size}`);
    return variables.get(expression)!;
  }
  const names = new Map<Term, string>();
  const nameOf = (term: Term) => names.get(term)!;

  function expressionOf(term: Term): string {
    if (term.op === 'constant') return call('splat', [literal(term.value)]);
    if (term.op === 'input') return `in[${term.index}]`;
    const [instruction, args] = [instructionOf(term), term.args.map(nameOf)];
    if (instruction !== 'ifLess') return call(instruction, args);
    return call('choose', [variableFor(call('less', args.slice(0, 2))), ...args.slice(2)]);
  }

  for (const term of terms) names.set(term, variableFor(expressionOf(term)));
  const lines = [
    ...[...variables].map(([expression, name]) => `const ${prefix}_real ${name} = ${expression};`),
    ...outputs.map((term, i) => `out[${i}] = ${nameOf(term)};`),
  ];
  return { body: lines.map((line) => `  ${line}`).join('\n'), helpers };
}
