import type { Program } from '@ws/core';
import { instantiateNow, type Kernel } from './kernel.js';

const ROWS_AT_A_TIME = 256;

/** Whether a row of the columns (six inputs, lambda1, lambda3) still has no bound. */
export const isUnsettled = (columns: readonly Float64Array[], row: number) =>
  !Number.isFinite(columns[7]![row]! - columns[6]![row]!);

/**
 * A later stage, for the rows that are still unsettled. They are gathered, so that only they pay for
 * it. It is traced and compiled when there first is such a row.
 * @returns a function of the number of rows, which tells whether all are settled then.
 */
export function gatheredStage(
  traceStage: () => Program | undefined,
  columns: readonly Float64Array[],
) {
  let made: { readonly kernel: Kernel | undefined } | undefined;
  const rows = new Uint32Array(ROWS_AT_A_TIME);

  function settle(kernel: Kernel, count: number): boolean {
    for (let column = 0; column < 6; column++) {
      const [from, to] = [columns[column]!, kernel.columns[column]!];
      for (let i = 0; i < count; i++) to[i] = from[rows[i]!]!;
    }
    const areSettled = kernel.run(count);
    for (let column = 6; column < 8; column++) {
      const [from, to] = [kernel.columns[column]!, columns[column]!];
      for (let i = 0; i < count; i++) to[rows[i]!] = from[i]!;
    }
    return areSettled;
  }

  return (count: number): boolean => {
    if (!made) {
      const program = traceStage();
      made = { kernel: program && instantiateNow(program, ROWS_AT_A_TIME) };
    }
    if (!made.kernel) return false;
    let held = 0;
    let areSettled = true;
    for (let row = 0; row < count; row++) {
      if (isUnsettled(columns, row)) rows[held++] = row;
      if (held < ROWS_AT_A_TIME) continue;
      areSettled = settle(made.kernel, held) && areSettled;
      held = 0;
    }
    return settle(made.kernel, held) && areSettled;
  };
}
