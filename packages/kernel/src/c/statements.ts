import type { Program, Term } from '@ws/core';
import { type Loop, loopCallOf } from '@ws/formula';
import { instructionOf, toBits } from '../elementary.js';
import type { Helper } from './operations.js';

/** A double as its bits. A decimal would be a float under -fsingle-precision-constant. */
export function literal(value: number): string {
  // The bits of a computed NaN depend on the machine.
  const bits = Number.isNaN(value) ? 0x7ff8n << 48n : toBits(value);
  return `0x${bits.toString(16)}u /* ${value} */`;
}

/** Writes lowered programs as C statements from the array `in` to `out`. */
export class Statements {
  /** The helpers that the statements so far call. */
  readonly helpers = new Set<Helper>();
  /** The function that each loop's body has become. */
  readonly loops = new Map<Loop, { readonly name: string; readonly body: string }>();
  private readonly prefix: string;

  constructor(prefix: string) {
    this.prefix = prefix;
  }

  /** A program with loops must have the same value in every lane. */
  of({ terms, outputs }: Program): string {
    const real = `${this.prefix}_real`;
    const lines: string[] = [];
    /** The variable of each expression. The compiler cannot share what it cannot see through. */
    const variables = new Map<string, string>();
    function variableFor(expression: string): string {
      if (!variables.has(expression)) {
        variables.set(expression, `t${variables.size}`);
        lines.push(`const ${real} ${variables.get(expression)} = ${expression};`);
      }
      return variables.get(expression)!;
    }

    const names = new Map<Term, string>();
    for (const term of terms) {
      const args = term.args.map((arg) => names.get(arg)!);
      const loopCall = loopCallOf(term);
      if (loopCall && 'loop' in loopCall) {
        const state = `state${term.id}`;
        lines.push(`${real} ${state}[] = {${args.join(', ')}};`, this.run(loopCall.loop, state));
        names.set(term, state);
      } else {
        names.set(
          term,
          variableFor(
            loopCall ? `${args[0]}[${loopCall.index}]` : this.expression(term, args, variableFor),
          ),
        );
      }
    }
    lines.push(...outputs.map((term, i) => `out[${i}] = ${names.get(term)};`));
    return lines.map((line) => `  ${line}`).join('\n');
  }

  private expression(term: Term, args: string[], variableFor: (text: string) => string): string {
    if (term.op === 'constant') return this.call('splat', [literal(term.value)]);
    if (term.op === 'input') return `in[${term.index}]`;
    const instruction = instructionOf(term);
    if (instruction !== 'ifLess') return this.call(instruction, args);
    return this.call('choose', [
      variableFor(this.call('less', args.slice(0, 2))),
      ...args.slice(2),
    ]);
  }

  /** The state's first value is 0 or 1, and only 0 has no bit set. */
  private run(loop: Loop, state: string): string {
    if (!this.loops.has(loop)) {
      const body = this.of(loop.body);
      this.loops.set(loop, { name: `${this.prefix}_pass${this.loops.size}`, body });
    }
    const goesOn = `pass < ${loop.passes} && ${this.prefix}_first(${state})`;
    return `for (int pass = 0; ${goesOn}; pass++) ${this.loops.get(loop)!.name}(${state}, ${state});`;
  }

  private call(helper: Helper, args: readonly string[]): string {
    this.helpers.add(helper);
    return `${this.prefix}_op_${helper}(${args.join(', ')})`;
  }
}
