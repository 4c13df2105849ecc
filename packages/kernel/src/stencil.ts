import { type Arithmetic, trace, WaveboundError } from '@ws/core';
import { type Executable, executable } from '@ws/formula';
import { checkCount } from './check-count.js';
import { instantiate } from './wasm/kernel.js';

/** `at(column, shift)` is the input `shift` rows from the one that is being computed. */
export type StencilFormula = <T>(
  math: Arithmetic<T>,
  at: (column: number, shift: number) => T,
) => readonly T[];

export interface Stencil {
  /** Each has `reach` more rows at both ends: output row r belongs to input row r + reach. */
  readonly inputs: readonly Float64Array[];
  readonly outputs: readonly Float64Array[];
  /** Fills the first `count` rows of the outputs, and may write one row more. */
  run(count: number): void;
}

/** Prepares a formula over neighbouring rows, with SIMD if the platform has it. */
export async function createStencil(
  { columns, rows, reach }: Readonly<Record<'columns' | 'rows' | 'reach', number>>,
  formula: StencilFormula,
): Promise<Stencil> {
  const width = 2 * reach + 1;
  const program = trace(columns * width, (math, inputs) =>
    formula(math, (column, shift) => {
      const input = Math.abs(shift) <= reach && inputs[column * width + reach + shift];
      if (input) return input;
      const limits = `${columns} columns and a reach of ${reach}`;
      throw new WaveboundError(
        'input',
        `createStencil: at(${column}, ${shift}) is beyond ${limits}.`,
      );
    }),
  );
  // The emitter stores only what it computes.
  const isComputed = program.outputs.every(({ args }) => args.length > 0);
  const kernel = isComputed ? await instantiate(program, rows + width, width) : undefined;
  const column = (k: number) => kernel?.columns[k] ?? new Float64Array(rows + width);
  const inputs = Array.from({ length: columns }, (_, k) => column(k).subarray(0, rows + 2 * reach));
  const outputs = program.outputs.map((_, k) => column(columns + k).subarray(0, rows));

  let scalar: Executable | undefined;
  function runScalar(count: number): void {
    scalar ??= executable(program);
    const { registers } = scalar;
    for (let row = 0; row < count; row++) {
      for (let k = 0; k < columns; k++) {
        for (let j = 0; j < width; j++) registers[k * width + j] = inputs[k]![row + j]!;
      }
      scalar.run(registers);
      for (let k = 0; k < outputs.length; k++) outputs[k]![row] = registers[k]!;
    }
  }

  function run(count: number): void {
    checkCount('count', count, 0, rows);
    if (kernel) kernel.run(count + (count % 2));
    else runScalar(count);
  }

  return { inputs, outputs, run };
}
