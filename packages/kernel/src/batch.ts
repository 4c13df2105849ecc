import {
  type BoundOptions,
  type Closure,
  checkBoundOptions,
  isWaveboundError,
  showValue,
  traceBounds,
  WaveboundError,
  waveSpeedBounds,
} from '@ws/core';
import { checkCount } from './check-count.js';
import { MOST_STAGES } from './stages.js';
import { gatheredStage, isUnsettled } from './wasm/gathered.js';
import { instantiate } from './wasm/kernel.js';

const DEFAULT_CAPACITY = 4096;
/** Eight columns of this length take 2 GiB, the most that WebAssembly addresses everywhere. */
const LARGEST_CAPACITY = 2 ** 25 - 2 ** 14;

export interface BatchOptions extends BoundOptions {
  /** The number of rows. Default 4096. */
  readonly capacity?: number;
  /** The material of the right states, if it is another one. */
  readonly rightClosure?: Closure;
  /** `scalar` turns the SIMD path off. */
  readonly backend?: 'auto' | 'scalar';
}

export interface InvalidRow {
  readonly index: number;
  /** What `waveSpeedBounds` says of the row. */
  readonly message: string;
  readonly kind: WaveboundError['kind'];
}

const COLUMNS = ['rhoL', 'uL', 'phL', 'rhoR', 'uR', 'phR', 'lambda1', 'lambda3'] as const;
type Columns = Readonly<Record<(typeof COLUMNS)[number], Float64Array>>;

/** Columns to write states into and read bounds from. They are views: nothing is copied. */
export interface Batch extends Columns {
  readonly capacity: number;
  readonly backend: 'simd' | 'scalar';
  /**
   * Fills `lambda1` and `lambda3` for the first `count` rows, by default all.
   * @returns the rows that have no bound, in order. They hold -Infinity and Infinity.
   */
  run(count?: number): readonly InvalidRow[];
}

const ALL_VALID: readonly InvalidRow[] = Object.freeze([]);

/** Prepares bounds over arrays of state pairs, with SIMD if the method and the closures allow it. */
export async function createBatch(closure: Closure, options: BatchOptions = {}): Promise<Batch> {
  const { capacity = DEFAULT_CAPACITY, rightClosure = closure, backend = 'auto' } = options;
  checkCount('capacity', capacity, 1, LARGEST_CAPACITY);
  checkBoundOptions(options);
  if (backend !== 'auto' && backend !== 'scalar') {
    throw new WaveboundError('input', `backend = ${showValue(backend)} must be auto or scalar.`);
  }
  if (!closure?.curves || !rightClosure?.curves) {
    throw new WaveboundError('input', 'createBatch: a closure must come from composite(hydro, …).');
  }

  const traceStage = (stage: number) =>
    traceBounds(closure, rightClosure, { ...options, hasFallback: true, stage });
  const program = backend === 'auto' ? traceStage(0) : undefined;
  const kernel = program && (await instantiate(program, capacity));
  const columns = Object.fromEntries(
    COLUMNS.map((name, i) => [name, kernel?.columns[i] ?? new Float64Array(capacity)]),
  ) as Columns;
  const { rhoL, uL, phL, rhoR, uR, phR, lambda1, lambda3 } = columns;

  const laterStages = Array.from({ length: kernel ? MOST_STAGES - 1 : 0 }, (_, i) =>
    gatheredStage(() => traceStage(i + 1), kernel!.columns),
  );

  function boundRow(index: number, invalid: InvalidRow[]): void {
    try {
      const left = { rho: rhoL[index]!, u: uL[index]!, ph: phL[index]! };
      const right = { rho: rhoR[index]!, u: uR[index]!, ph: phR[index]!, closure: rightClosure };
      const bounds = waveSpeedBounds(closure, left, right, options);
      lambda1[index] = bounds.lambda1;
      lambda3[index] = bounds.lambda3;
    } catch (error) {
      if (!isWaveboundError(error)) throw error;
      lambda1[index] = -Infinity;
      lambda3[index] = Infinity;
      invalid.push({ index, message: error.message, kind: error.kind });
    }
  }

  function run(count = capacity): readonly InvalidRow[] {
    checkCount('count', count, 0, capacity);
    if (kernel?.run(count)) return ALL_VALID;
    if (laterStages.some((stage) => stage(count))) return ALL_VALID;
    // A kernel marks what it cannot settle; the scalar path then bounds the row or says why not.
    const invalid: InvalidRow[] = [];
    for (let index = 0; index < count; index++) {
      if (!kernel || isUnsettled(kernel.columns, index)) boundRow(index, invalid);
    }
    return invalid;
  }

  return { ...columns, capacity, backend: kernel ? 'simd' : 'scalar', run };
}
