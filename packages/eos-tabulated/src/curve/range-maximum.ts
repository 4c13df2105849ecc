/** Beyond this many values the table holds blocks of them, which bounds its memory. */
const MOST_BLOCKS = 2 ** 14;

/** The largest of any run of values, from a sparse table. */
export class RangeMaximum {
  private readonly block: number;
  private readonly blocks: number;
  /** Row k holds the maximum of the 2^k blocks from each one on. */
  private readonly table: Float64Array;

  constructor(private readonly values: Float64Array) {
    const block = Math.ceil(values.length / MOST_BLOCKS);
    const blocks = Math.floor(values.length / block);
    const table = new Float64Array(blocks * (32 - Math.clz32(blocks)));
    for (let i = 0; i < blocks; i++) table[i] = this.scan(i * block, (i + 1) * block);
    for (let half = 1, row = blocks; row < table.length; half *= 2, row += blocks) {
      for (let i = 0; i + 2 * half <= blocks; i++) {
        table[row + i] = Math.max(table[row - blocks + i]!, table[row - blocks + i + half]!);
      }
    }
    this.block = block;
    this.blocks = blocks;
    this.table = table;
  }

  private scan(start: number, end: number): number {
    let best = -Infinity;
    for (let i = start; i < end; i++) best = Math.max(best, this.values[i]!);
    return best;
  }

  private ofBlocks(start: number, end: number): number {
    if (start >= end) return -Infinity;
    const level = 31 - Math.clz32(end - start);
    const row = level * this.blocks;
    return Math.max(this.table[row + start]!, this.table[row + end - (1 << level)]!);
  }

  /** Over start <= i < end; -Infinity if that is empty. */
  over(start: number, end: number): number {
    const { block } = this;
    if (block === 1) return this.ofBlocks(start, end);
    const [first, last] = [Math.ceil(start / block), Math.floor(end / block)];
    if (first >= last) return this.scan(start, end);
    const edges = Math.max(this.scan(start, first * block), this.scan(last * block, end));
    return Math.max(edges, this.ofBlocks(first, last));
  }
}
