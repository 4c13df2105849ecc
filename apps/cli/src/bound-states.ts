import {
  type BoundOptions,
  type Closure,
  isWaveboundError,
  resolveState,
  WaveboundError,
} from '@ws/core';
import { type Batch, createBatch } from '@ws/kernel';
import { type Block, type Case, type DecimalMark, openStates, type StateTable } from '@ws/problem';
import type { Context } from './context.js';
import { openInput, statOf } from './io/input.js';
import { type Destination, withOutput } from './io/output.js';
import { startProgress } from './io/progress.js';

export interface StreamOptions extends Destination {
  readonly states: string;
  readonly decimal?: DecimalMark;
  readonly keepGoing?: boolean;
}

const CAPACITY = 512;
const MOST_REPORTED = 20;

/** Why rows have no bound, by their index in the batch. */
type Faults = Map<number, string>;

/** Literals, since a computed key is slow in a loop over rows. */
const STATE_WITH = {
  p: (rho: number, p: number) => ({ rho, u: 0, p }),
  e: (rho: number, e: number) => ({ rho, u: 0, e }),
  T: (rho: number, T: number) => ({ rho, u: 0, T }),
};

/** Turns a column of total `p`, total `e` or `T` into `ph`. A row that fails keeps its first message. */
function convertToPh(
  batch: Batch,
  count: number,
  side: 'left' | 'right',
  kind: keyof typeof STATE_WITH,
  closure: Closure,
  faults: Faults,
): void {
  const [rho, values] = side === 'left' ? [batch.rhoL, batch.phL] : [batch.rhoR, batch.phR];
  for (let i = 0; i < count; i++) {
    try {
      values[i] = resolveState(closure, STATE_WITH[kind](rho[i]!, values[i]!), side).ph;
    } catch (error) {
      if (!isWaveboundError(error)) throw error;
      if (!faults.has(i)) faults.set(i, error.message);
    }
  }
}

/** Runs the table through the batch. The batch holds each yielded part until the next is asked for. */
async function* runBatches(
  table: StateTable,
  batch: Batch,
  closures: Case['closures'],
): AsyncGenerator<{ lines: Block['lines']; faults: Faults }> {
  const inputs = [batch.rhoL, batch.uL, batch.phL, batch.rhoR, batch.uR, batch.phR];
  for await (const block of table.blocks) {
    for (let start = 0; start < block.lines.length; start += CAPACITY) {
      const lines = block.lines.slice(start, start + CAPACITY);
      const count = lines.length;
      for (const [k, input] of inputs.entries())
        input.set(block.columns[k]!.subarray(start, start + count));
      const faults: Faults = new Map();
      for (const [side, kind] of [
        ['left', table.leftKind],
        ['right', table.rightKind],
      ] as const) {
        if (kind !== 'ph') convertToPh(batch, count, side, kind, closures[side], faults);
      }
      for (const { index, message } of batch.run(count)) {
        if (!faults.has(index)) faults.set(index, message);
      }
      yield { lines, faults };
    }
  }
}

/**
 * The shortest texts that read back as the same doubles. String() gives these too, but V8 caches
 * them on its long-lived heap, which costs time and tens of megabytes.
 */
function formatColumn(column: Float64Array, count: number): string[] {
  const values: number[] = [];
  for (let i = 0; i < count; i++) values.push(column[i]!);
  return JSON.stringify(values).slice(1, -1).split(',');
}

function formatRows({ lambda1, lambda3 }: Batch, count: number, faults: Faults): string {
  const lows = formatColumn(lambda1, count);
  const highs = formatColumn(lambda3, count);
  let text = '';
  for (let i = 0; i < count; i++) {
    if (faults.size > 0 && faults.has(i)) {
      text += ',,\n';
      continue;
    }
    const low = lows[i]!;
    const high = highs[i]!;
    // lambda1 <= lambda3, so the larger size is that of a negative lambda1 or a positive lambda3.
    text += `${low},${high},${-lambda1[i]! > lambda3[i]! ? low.slice(1) : high}\n`;
  }
  return text;
}

/** `bound --states`: one row of bounds for each row of states, in constant memory. */
export async function boundStates(
  context: Context,
  closures: Case['closures'],
  boundOptions: BoundOptions,
  options: StreamOptions,
): Promise<void> {
  const { states, decimal, keepGoing, out } = options;
  const file = states === '-' ? 'standard input' : states;
  const batch = await createBatch(closures.left, {
    ...boundOptions,
    rightClosure: closures.right,
    capacity: CAPACITY,
  });
  const size = statOf(states)?.size;
  const progress = startProgress(context);
  // A bar would be drawn in among rows that go to the same terminal.
  const showsProgress = (out ?? '-') !== '-' || !context.streams.stdout.isTTY;
  let bytes = 0;
  let rows = 0;
  let invalid = 0;

  async function* countedInput() {
    for await (const chunk of openInput(context, states)) {
      bytes += chunk.length;
      yield chunk;
    }
  }

  function reportFaults(lines: Block['lines'], faults: Faults): void {
    for (const [index, message] of [...faults].sort(([a], [b]) => a - b)) {
      if (++invalid > MOST_REPORTED) continue;
      progress.clear();
      context.report(new WaveboundError('domain', `${file}:${lines[index]}: ${message}`));
    }
  }

  await withOutput(context, options, async (write) => {
    const table = await openStates(countedInput(), {
      file,
      decimal,
      closures: [closures.left, closures.right],
      note: (message) => context.note(message),
    });
    let header = 'lambda1,lambda3,lambdaMax\n';
    for await (const { lines, faults } of runBatches(table, batch, closures)) {
      reportFaults(lines, faults);
      if (faults.size > 0 && !keepGoing) {
        const first = Math.min(...faults.keys());
        await write(header + formatRows(batch, first, faults));
        throw new WaveboundError(
          'domain',
          `${file}: stopped at line ${lines[first]}. With --keep-going, a row that has no bound gets empty cells.`,
        );
      }
      await write(header + formatRows(batch, lines.length, faults));
      header = '';
      rows += lines.length;
      if (showsProgress) progress.update(size ? bytes / size : undefined, `${rows} rows`);
    }
    if (header) await write(header);
  }).finally(progress.clear);
  if (invalid > 0)
    context.note(`${file}: ${invalid} of ${rows} rows have no bound; their cells are empty.`);
}
