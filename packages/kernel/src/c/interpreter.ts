/** Programs as C functions that interpret tables. Those with loops need one pair in all lanes. */
import type { Program } from '@ws/core';
import type { Loop } from '@ws/formula';
import { bytecodeOf, type Opcode, Vocabulary } from './bytecode.js';
import type { Helper } from './operations.js';
import { literal } from './statements.js';

const NUMBERS_PER_LINE = 32;

/** Never inlined, and no warning where a file includes the header without calling it. */
const APART = '#ifdef __GNUC__\n__attribute__((__noinline__, __unused__))\n#endif\nstatic';

function lines(items: readonly unknown[], each: number): string {
  const count = Math.ceil(items.length / each);
  return Array.from({ length: count }, (_, i) => `  ${items.slice(i * each, (i + 1) * each)}`).join(
    ',\n',
  );
}

function defineInterpreter(
  prefix: string,
  { arities, constants }: Vocabulary,
  helpers: Set<Helper>,
): string {
  function call(helper: Helper, ...args: string[]): string {
    helpers.add(helper);
    return `${prefix}_op_${helper}(${args.join(', ')})`;
  }
  function expression(opcode: Opcode, arity: number): string {
    const args = Array.from({ length: arity }, (_, i) => `slot[code[${i + 1}]]`);
    if (opcode === 'constant') return call('splat', `${prefix}_constants[code[1]]`);
    if (opcode === 'copy') return args[0]!;
    if (opcode !== 'ifLess') return call(opcode, ...args);
    return call('choose', call('less', ...args.slice(0, 2)), ...args.slice(2));
  }
  const cases = [...arities].map(
    ([opcode, arity], i) =>
      `    case ${i + 1}: for (; count > 0; count--, code += ${arity + 1}) slot[code[0]] = ${expression(opcode, arity)}; break;`,
  );
  return `static const uint64_t ${prefix}_constants[] = {
${lines([...constants.keys()].map(literal), 2)}
};

/* A table lists runs: an operation, a count, and the slots of each result and its arguments. */
${APART} void ${prefix}_run(const uint16_t *code, ${prefix}_real *slot)
{
  while (code[0]) {
    const unsigned operation = code[0];
    unsigned count = code[1];
    code += 2;
    switch (operation) {
${cases.join('\n')}
    default: return;
    }
  }
}`;
}

/**
 * Defines `PREFIX_stage1` and so on, from the array `in` to `out`, and `PREFIX_first`.
 * @param helpers gains those that the code calls.
 */
export function defineInterpreted(
  stages: readonly Program[],
  prefix: string,
  helpers: Set<Helper>,
): string {
  const vocabulary = new Vocabulary();
  const tables: (readonly number[])[] = [];
  const named = (table: readonly number[]) => `${prefix}_table${tables.push(table) - 1}`;
  const bodies = new Map<Loop, { name: string; slotCount: number }>();
  function bodyOf(loop: Loop) {
    if (!bodies.has(loop)) {
      const {
        tables: [table],
        slotCount,
      } = bytecodeOf(loop.body, vocabulary);
      bodies.set(loop, { name: named(table!), slotCount });
    }
    return bodies.get(loop)!;
  }

  const functions = stages.map((stage, index) => {
    const { tables: pieces, loops, slotCount } = bytecodeOf(stage, vocabulary);
    const state = `slot + ${slotCount}`;
    const steps = pieces.flatMap((table, i) => {
      const [run, loop] = [`${prefix}_run(${named(table)}, slot);`, loops[i]];
      if (!loop) return run;
      // The first value of the state is 0 or 1, and only 0 has no bit set.
      const goesOn = `pass < ${loop.passes} && ${prefix}_first(${state})`;
      return [
        run,
        `for (int pass = 0; ${goesOn}; pass++) ${prefix}_run(${bodyOf(loop).name}, ${state});`,
      ];
    });
    return `${APART} void ${prefix}_stage${index + 1}(const ${prefix}_real *in, ${prefix}_real *out)
{
  ${prefix}_real slot[${slotCount + Math.max(0, ...loops.map((loop) => bodyOf(loop).slotCount))}];
  memcpy(slot, in, ${stage.inputCount} * sizeof *slot);
  ${steps.join('\n  ')}
  memcpy(out, slot, ${stage.outputs.length} * sizeof *slot);
}`;
  });
  const isShort = tables.every((table) => table.every((number) => number < 2 ** 16));
  const code = [
    `static inline uint64_t ${prefix}_first(const ${prefix}_real *x) { uint64_t bits; memcpy(&bits, x, 8); return bits; }`,
    defineInterpreter(prefix, vocabulary, helpers),
    ...tables.map(
      (table, i) =>
        `static const uint16_t ${prefix}_table${i}[] = {\n${lines(table, NUMBERS_PER_LINE)}\n};`,
    ),
    ...functions,
  ].join('\n\n');
  return isShort ? code : code.replaceAll('const uint16_t', 'const uint32_t');
}
