import { RangeMaximum } from './range-maximum.js';

/** A place at which a function may turn or jump, and its value there. */
export type Corner = readonly [v: number, value: number];

/** The local maxima of a function that is monotone between corners, for exact maxima in O(1). */
export class Peaks {
  /** Ascending, and closed by Infinity. */
  private readonly places: Float64Array;
  /** The number of peaks before each cell. */
  private readonly before: Int32Array;
  private readonly values: RangeMaximum;

  /** @param cornersIn those of one cell in order, from its start to its end. */
  constructor(nodes: Float64Array, cornersIn: (cell: number) => readonly Corner[]) {
    const [places, values]: [number[], number[]] = [[], []];
    let last: Corner = [0, -Infinity];
    let isRising = false;
    for (let cell = 0; cell + 1 < nodes.length; cell++) {
      for (const corner of cornersIn(cell)) {
        if (isRising && corner[1] < last[1]) {
          places.push(last[0]);
          values.push(last[1]);
        }
        isRising = corner[1] >= last[1];
        last = corner;
      }
    }
    this.places = Float64Array.from([...places, last[0], Infinity]);
    this.values = new RangeMaximum(Float64Array.from([...values, last[1]]));
    this.before = new Int32Array(nodes.length);
    for (let cell = 0, k = 0; cell < nodes.length; cell++) {
      while (this.places[k]! < nodes[cell]!) k++;
      this.before[cell] = k;
    }
  }

  /** The highest peak in [low, high], given the cells of both; -Infinity if there is none. */
  highest(low: number, first: number, high: number, last: number): number {
    const { places, before } = this;
    let start = before[first]!;
    let end = before[last]!;
    while (places[start]! < low) start++;
    while (places[end]! <= high) end++;
    return start < end ? this.values.over(start, end) : -Infinity;
  }
}
