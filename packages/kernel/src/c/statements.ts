import type { Program, Term } from '@ws/core';
import { instructionOf } from '../elementary.js';
import { OPERATORS } from './operations.js';

/** The shortest decimal that reads back as the same double. Older C++ has no hexadecimal floats. */
function literal(value: number): string {
  if (Number.isNaN(value)) return 'NAN';
  if (!Number.isFinite(value)) return value > 0 ? 'HUGE_VAL' : '-HUGE_VAL';
  return /^-?\d+$/.test(`${value}`) ? `${value}.0` : `${value}`;
}

/** A lowered program as C statements from the array `in` to `out`, and the helpers that they call. */
export function statementsOf({ terms, outputs }: Program, prefix: string) {
  const helpers = new Set<string>();
  const call = (helper: string, args: readonly string[]) => {
    helpers.add(helper);
    return `${prefix}_op_${helper}(${args.join(', ')})`;
  };
  const numbers = new Map(terms.map((term, i) => [term, i]));
  const nameOf = (term: Term) => `t${numbers.get(term)}`;

  function expression(term: Term): string {
    if (term.op === 'constant') return call('splat', [literal(term.value)]);
    if (term.op === 'input') return `in[${term.index}]`;
    const [instruction, args] = [instructionOf(term), term.args.map(nameOf)];
    if (!(instruction in OPERATORS)) return call(instruction, args);
    return args.join(` ${OPERATORS[instruction as keyof typeof OPERATORS]} `);
  }

  const lines = [
    ...terms.map((term) => `const ${prefix}_real ${nameOf(term)} = ${expression(term)};`),
    ...outputs.map((term, i) => `out[${i}] = ${nameOf(term)};`),
  ];
  return { body: lines.map((line) => `  ${line}`).join('\n'), helpers };
}
