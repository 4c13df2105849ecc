/** The balance of mass, momentum and energy, in sums over the cells. */
import { COMPONENTS, type Conserved, GHOSTS } from './fields.js';

/** Adds to `sums[at]`, and keeps what rounding drops in `sums[at + 1]` (Neumaier). */
function accumulate(sums: Float64Array, at: number, term: number): void {
  const old = sums[at]!;
  const sum = old + term;
  sums[at + 1]! += Math.abs(old) >= Math.abs(term) ? old - sum + term : term - sum + old;
  sums[at] = sum;
}

function totalOf(column: Float64Array) {
  const sums = new Float64Array(2);
  let size = 0;
  for (let i = GHOSTS; i < column.length - GHOSTS; i++) {
    accumulate(sums, 0, column[i]!);
    size += Math.abs(column[i]!);
  }
  return { sum: sums[0]! + sums[1]!, size };
}

const totalsOf = (state: Conserved) => COMPONENTS.map((name) => totalOf(state[name]));

export class Ledger {
  /** What has come in through the ends: a sum and its rounding for each component. */
  readonly inflow = new Float64Array(2 * COMPONENTS.length);
  private readonly initial: ReturnType<typeof totalsOf>;

  constructor(initial: Conserved) {
    this.initial = totalsOf(initial);
  }

  addInflow(step: Float64Array): void {
    for (let k = 0; k < step.length; k++) accumulate(this.inflow, 2 * k, step[k]!);
  }

  /**
   * The largest |now - initial - inflow| of the three, each relative to its sum of absolute values.
   * A fluid at rest has no momentum to compare with, so that scale is at least sqrt(mass energy).
   */
  error(state: Conserved): number {
    const { initial, inflow } = this;
    const now = totalsOf(state);
    const scales = now.map(({ size }, k) => Math.max(size, initial[k]!.size));
    scales[1] = Math.max(scales[1]!, Math.sqrt(scales[0]!) * Math.sqrt(scales[2]!));
    const errors = now.map(({ sum }, k) => {
      const imbalance = Math.abs(sum - initial[k]!.sum - inflow[2 * k]! - inflow[2 * k + 1]!);
      return imbalance === 0 ? 0 : imbalance / Math.max(scales[k]!, imbalance);
    });
    return Math.max(...errors);
  }
}
