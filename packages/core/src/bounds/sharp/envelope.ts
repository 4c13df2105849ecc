import type { Path } from './path.js';

/** A vertex, with the majorant that ends at it: the vertex before, the velocity jump, the area. */
const W = 0;
const D = 1;
const BEFORE = 2;
const JUMP = 3;
const AREA = 4;
const STRIDE = 5;

/**
 * A nondecreasing polygon D(w) from the origin, with the least concave majorant of each of its
 * initial parts. Cut off at a height, that majorant is a wave: w is its strain, D its pressure
 * jump, the slope its squared speed, and ∫ sqrt(slope) dw its velocity jump.
 */
export class Envelope {
  /** A vertex is known by the index of its first value. */
  private values = new Float64Array(64 * STRIDE);
  private last = 0;
  /** The last point given, which may lie below the running maximum. */
  private lastW = 0.5;
  private lastD = 0.5;

  /** Where `cut` last found the majorant to end, and the vertex from which its last edge starts. */
  private cutW = 0.5;
  private cutFrom = 0;

  constructor() {
    this.clear();
  }

  get height(): number {
    return this.values[this.last + D]!;
  }

  copyFrom({ values, last }: Envelope): void {
    if (this.values.length < values.length) this.values = values.slice();
    else this.values.set(values.subarray(0, last + STRIDE));
    this.last = last;
  }

  clear(): void {
    this.last = 0;
    this.lastW = 0;
    this.lastD = 0;
  }

  /** Continues the polygon by a straight line, and keeps the running maximum of the result. */
  lineTo(w: number, d: number): void {
    const { lastW, lastD, height } = this;
    this.lastW = w;
    this.lastD = d;
    if (!(d > height)) return;
    const leaves = lastD < height ? lastW + ((w - lastW) * (height - lastD)) / (d - lastD) : lastW;
    if (leaves > this.values[this.last + W]!) this.append(leaves, height);
    this.append(w, d);
  }

  private append(w: number, d: number): void {
    const at = this.last + STRIDE;
    if (at + STRIDE > this.values.length) this.grow();
    this.values[at + W] = w;
    this.values[at + D] = d;
    this.link(at);
  }

  private grow(): void {
    const values = new Float64Array(2 * this.values.length);
    values.set(this.values);
    this.values = values;
  }

  private link(at: number): void {
    const { values } = this;
    const w = values[at + W]!;
    const d = values[at + D]!;
    const from = this.support(this.last, w, d);
    this.last = at;
    values[at + BEFORE] = from;
    values[at + AREA] = this.areaFrom(from, w, d);
    values[at + JUMP] = this.jumpFrom(from, w, d);
  }

  private areaFrom(k: number, w: number, d: number): number {
    const { values } = this;
    return values[k + AREA]! + ((w - values[k + W]!) * (d + values[k + D]!)) / 2;
  }

  private jumpFrom(k: number, w: number, d: number): number {
    const { values } = this;
    return values[k + JUMP]! + Math.sqrt((w - values[k + W]!) * (d - values[k + D]!));
  }

  /** The area under the majorant, if the point (w, d) at or above the last vertex were added. */
  areaWith(w: number, d: number): number {
    return this.areaFrom(this.support(this.last, w, d), w, d);
  }

  /** The last slope of that majorant. */
  slopeWith(w: number, d: number): number {
    const k = this.support(this.last, w, d);
    return (d - this.values[k + D]!) / (w - this.values[k + W]!);
  }

  /** The last vertex, from `start` backward, that stays on the majorant when (w, d) is added. */
  private support(start: number, w: number, d: number): number {
    const { values } = this;
    let k = start;
    while (k > 0) {
      const j = values[k + BEFORE]! | 0;
      const wk = values[k + W]!;
      const dk = values[k + D]!;
      if ((dk - values[j + D]!) * (w - wk) > (d - dk) * (wk - values[j + W]!)) break;
      k = j;
    }
    return k;
  }

  /** Above the last vertex the polygon rises vertically. */
  private cut(height: number): void {
    const { values, last } = this;
    let k = last;
    while (k > 0 && values[k + D]! >= height) k -= STRIDE;
    const w = values[k + W]!;
    const d = values[k + D]!;
    const next = k + STRIDE;
    const isInside = k < last && height > d;
    this.cutW = isInside
      ? w + ((values[next + W]! - w) * (height - d)) / (values[next + D]! - d)
      : w;
    this.cutFrom = this.support(k, this.cutW, height);
  }

  /** The strain at which the polygon first reaches the height. */
  strainAt(height: number): number {
    this.cut(height);
    return this.cutW;
  }

  /** The velocity jump of the majorant up to the height. It grows with the height. */
  jumpAt(height: number): number {
    this.cut(height);
    return this.jumpFrom(this.cutFrom, this.cutW, height);
  }

  /** Writes the majorant up to the height into `path`. */
  pathTo(height: number, path: Path): void {
    const { values } = this;
    path.count = 1;
    if (!(height > 0)) return;
    this.cut(height);
    for (let k = this.cutFrom; k > 0; k = values[k + BEFORE]! | 0) path.count++;
    let at = path.count++;
    for (let i = path.w.length; i <= at; i++) path.set(i, 0, 0);
    path.set(at, this.cutW, height);
    for (let k = this.cutFrom; k > 0; k = values[k + BEFORE]! | 0)
      path.set(--at, values[k + W]!, values[k + D]!);
  }
}
