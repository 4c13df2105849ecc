const BUCKETS_PER_NODE = 8;

const double = new Float64Array(1);
const words = new Int32Array(double.buffer);
/** The word that holds the exponent, whichever the byte order. */
const HIGH = new Int32Array(Float64Array.of(1).buffer).indexOf(0x3ff00000);

/** A cheap logarithm: the leading bits of a positive double grow with it. */
function leadingBits(value: number): number {
  double[0] = value;
  return words[HIGH]!;
}

/** Ascending nodes. Finds a cell in O(1) for even or geometric spacing, and in O(log n) for any. */
export class Axis {
  readonly cells: number;
  readonly first: number;
  readonly last: number;
  private readonly gap: number;
  private readonly firstKey: number;
  private readonly shift: number;
  /** For each bucket, the last cell that starts in an earlier one. */
  private readonly guide: Int32Array;

  constructor(readonly nodes: Float64Array) {
    this.cells = nodes.length - 1;
    this.first = nodes[0]!;
    this.last = nodes[this.cells]!;
    this.gap = nodes[1]! - this.first;
    this.firstKey = leadingBits(this.gap);
    const keys = leadingBits(this.last - this.first + this.gap) - this.firstKey + 1;
    this.shift = Math.max(Math.ceil(Math.log2(keys / (BUCKETS_PER_NODE * nodes.length))), 0);
    this.guide = new Int32Array((keys >> this.shift) + 2);
    for (let bucket = 0, cell = 0; bucket < this.guide.length; bucket++) {
      while (cell + 1 < this.cells && this.bucketOf(nodes[cell + 1]!) < bucket) cell++;
      this.guide[bucket] = cell;
    }
  }

  private bucketOf(value: number): number {
    return (leadingBits(value - this.first + this.gap) - this.firstKey) >> this.shift;
  }

  /** The cell that holds the value, or the nearest one. */
  cellOf(value: number): number {
    if (!(value > this.first)) return 0;
    if (value >= this.last) return this.cells - 1;
    const { nodes, guide } = this;
    const bucket = this.bucketOf(value);
    let low = guide[bucket]!;
    let high = guide[bucket + 1]!;
    // Most buckets hold at most one node, and then no branch depends on the value.
    if (high - low < 2) return low + Number(nodes[low + 1]! <= value);
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (nodes[middle]! <= value) low = middle;
      else high = middle - 1;
    }
    return low;
  }
}
