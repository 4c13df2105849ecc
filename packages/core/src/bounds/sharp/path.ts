/** A concave polygon D(w) from the origin, flat after its last vertex, read from left to right. */
export class Path {
  count = 1;
  readonly w = [0];
  readonly d = [0];

  /** At the place that `moveTo` reached: the height, and the area under the path. */
  height = 0;
  area = 0;
  private position = 0;
  private next = 1;

  get headSlope(): number {
    return this.count > 1 ? this.d[1]! / this.w[1]! : 0;
  }

  /** The slope after the place that `moveTo` reached, or of the last edge if that is behind it. */
  get lastSlope(): number {
    const k = Math.min(this.next, this.count - 1);
    return (this.d[k]! - this.d[k - 1]!) / (this.w[k]! - this.w[k - 1]!);
  }

  set(index: number, w: number, d: number): void {
    this.w[index] = w;
    this.d[index] = d;
  }

  /** Takes the minimum with the line of this slope through the origin. */
  limitSlope(slope: number): void {
    const { w, d, count } = this;
    if (!(this.headSlope > slope)) return;
    let below = 2;
    while (below < count && d[below]! > slope * w[below]!) below++;
    const last = below - 1;
    const edge = below < count ? (d[below]! - d[last]!) / (w[below]! - w[last]!) : 0;
    const crossing = w[last]! + (d[last]! - slope * w[last]!) / (slope - edge);
    this.set(1, crossing, slope * crossing);
    for (let k = below; k < count; k++) this.set(k - below + 2, w[k]!, d[k]!);
    this.count = count - below + 2;
  }

  rewind(): void {
    this.position = 0;
    this.height = 0;
    this.area = 0;
    this.next = 1;
  }

  moveTo(w: number): void {
    for (; this.next < this.count && this.w[this.next]! <= w; this.next++) {
      this.step(this.w[this.next]!, this.d[this.next]!);
    }
    const { position, height, next } = this;
    const slope = next < this.count ? (this.d[next]! - height) / (this.w[next]! - position) : 0;
    this.step(w, height + slope * (w - position));
  }

  private step(w: number, d: number): void {
    this.area += ((w - this.position) * (d + this.height)) / 2;
    this.position = w;
    this.height = d;
  }
}
