import type { Program } from '@ws/core';
import { lowered } from '../elementary.js';
import { type EmittedKernel, emit } from './emit.js';

const PAGE_BYTES = 65_536;

export interface Kernel {
  /** The inputs, then the outputs. */
  readonly columns: readonly Float64Array[];
  /** Evaluates the first `count` rows. Returns true if all their outputs are finite. */
  run(count: number): boolean;
}

/** No SIMD instructions, a content security policy, or a limit on the size of a module. */
function unlessUnsupported(error: unknown): undefined {
  if (error instanceof WebAssembly.CompileError || error instanceof RangeError) return undefined;
  throw error;
}

/** Gives undefined where the platform has no SIMD. */
export async function instantiate(
  program: Program,
  capacity: number,
  width = 1,
): Promise<Kernel | undefined> {
  if (typeof WebAssembly === 'undefined') return undefined;
  const emitted = emit(lowered(program), capacity + 1, width);
  const memory = memoryFor(emitted);
  const made = await WebAssembly.instantiate(emitted.binary, { env: { memory } }).catch(
    unlessUnsupported,
  );
  return made && kernelOf(made.instance, memory, emitted, capacity);
}

/** The same for a caller that cannot wait, and has had a kernel before. */
export function instantiateNow(program: Program, capacity: number): Kernel | undefined {
  const emitted = emit(lowered(program), capacity + 1, 1);
  const memory = memoryFor(emitted);
  try {
    const instance = new WebAssembly.Instance(new WebAssembly.Module(emitted.binary), {
      env: { memory },
    });
    return kernelOf(instance, memory, emitted, capacity);
  } catch (error) {
    return unlessUnsupported(error);
  }
}

const memoryFor = ({ memoryBytes }: EmittedKernel) =>
  new WebAssembly.Memory({ initial: Math.ceil(memoryBytes / PAGE_BYTES) });

function kernelOf(
  instance: WebAssembly.Instance,
  memory: WebAssembly.Memory,
  { constants, columnAddresses }: EmittedKernel,
  capacity: number,
): Kernel {
  const runBytes = instance.exports.run as (start: number, end: number) => number;
  new Float64Array(memory.buffer).set(constants);
  const padded = columnAddresses.map((at) => new Float64Array(memory.buffer, at, capacity + 1));
  const borrowed = new Float64Array(padded.length);

  /** Rows go in twos, so the row after an odd count stands in as a copy and is then put back. */
  function runOdd(count: number): number {
    for (let i = 0; i < padded.length; i++) {
      borrowed[i] = padded[i]![count]!;
      padded[i]![count] = padded[i]![count - 1]!;
    }
    const unsettled = runBytes(0, 8 * (count + 1));
    for (let i = 0; i < padded.length; i++) padded[i]![count] = borrowed[i]!;
    return unsettled;
  }

  return {
    columns: padded.map((column) => column.subarray(0, capacity)),
    run: (count) => count === 0 || (count % 2 ? runOdd(count) : runBytes(0, 8 * count)) === 0,
  };
}
