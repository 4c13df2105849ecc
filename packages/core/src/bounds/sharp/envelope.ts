import type { Path } from './path.js';

/**
 * A nondecreasing polygon D(w) from the origin, with the least concave majorant of each of its
 * initial parts. Cut off at a height, that majorant is a wave: w is its strain, D its pressure
 * jump, the slope its squared speed, and ∫ sqrt(slope) dw its velocity jump.
 */
export class Envelope {
  private count = 1;
  private readonly w = [0];
  private readonly d = [0];
  /** For the majorant that ends at a vertex: the vertex before, the velocity jump, the area. */
  private readonly before = [0];
  private readonly jump = [0];
  private readonly area = [0];
  /** The last point given, which may lie below the running maximum. */
  private lastW = 0;
  private lastD = 0;

  /** Where `cut` last found the majorant to end, and the vertex from which its last edge starts. */
  private cutW = 0;
  private cutD = 0;
  private cutFrom = 0;

  get height(): number {
    return this.d[this.count - 1]!;
  }

  copyFrom(other: Envelope): void {
    this.clear();
    for (let k = 1; k < other.count; k++) this.addVertex(other.w[k]!, other.d[k]!);
  }

  clear(): void {
    this.count = 1;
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
    if (leaves > this.w[this.count - 1]!) this.addVertex(leaves, height);
    this.addVertex(w, d);
  }

  private addVertex(w: number, d: number): void {
    const from = this.support(this.count - 1, w, d);
    const at = this.count++;
    this.w[at] = w;
    this.d[at] = d;
    this.before[at] = from;
    this.area[at] = this.areaFrom(from, w, d);
    this.jump[at] = this.jump[from]! + Math.sqrt((w - this.w[from]!) * (d - this.d[from]!));
  }

  private areaFrom(k: number, w: number, d: number): number {
    return this.area[k]! + ((w - this.w[k]!) * (d + this.d[k]!)) / 2;
  }

  /** The area under the majorant, if the point (w, d) at or above the last vertex were added. */
  areaWith(w: number, d: number): number {
    return this.areaFrom(this.support(this.count - 1, w, d), w, d);
  }

  /** The last slope of that majorant. */
  slopeWith(w: number, d: number): number {
    const k = this.support(this.count - 1, w, d);
    return (d - this.d[k]!) / (w - this.w[k]!);
  }

  /** The last vertex, from `start` backward, that stays on the majorant when (w, d) is added. */
  private support(start: number, w: number, d: number): number {
    let k = start;
    while (k > 0) {
      const j = this.before[k]!;
      const wk = this.w[k]!;
      const dk = this.d[k]!;
      if ((dk - this.d[j]!) * (w - wk) > (d - dk) * (wk - this.w[j]!)) break;
      k = j;
    }
    return k;
  }

  /** Above the last vertex the polygon rises vertically. */
  private cut(height: number): void {
    let k = this.count - 1;
    while (k > 0 && this.d[k]! >= height) k--;
    const w = this.w[k]!;
    const d = this.d[k]!;
    const isInside = k + 1 < this.count && height > d;
    this.cutW = isInside ? w + ((this.w[k + 1]! - w) * (height - d)) / (this.d[k + 1]! - d) : w;
    this.cutD = height;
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
    const k = this.cutFrom;
    return this.jump[k]! + Math.sqrt((this.cutW - this.w[k]!) * (height - this.d[k]!));
  }

  /** Writes the majorant up to the height into `path`. */
  pathTo(height: number, path: Path): void {
    path.count = 1;
    if (!(height > 0)) return;
    this.cut(height);
    for (let k = this.cutFrom; k > 0; k = this.before[k]!) path.count++;
    let at = path.count++;
    for (let i = path.w.length; i <= at; i++) path.set(i, 0, 0);
    path.set(at, this.cutW, this.cutD);
    for (let k = this.cutFrom; k > 0; k = this.before[k]!) path.set(--at, this.w[k]!, this.d[k]!);
  }
}
