/** A field and its derivatives. The initial values only mark the fields as doubles. */
export class Jet {
  f = 0.5;
  x = 0.5;
  y = 0.5;
  xx = 0.5;
  xy = 0.5;
  yy = 0.5;

  copy(other: Jet): void {
    this.f = other.f;
    this.x = other.x;
    this.y = other.y;
  }
}

/** A state of the table, with q = p v and e as functions of x = ln rho and y. */
export class Point {
  x = 0.5;
  y = 0.5;
  /** The same in cells: a cell's index plus the share of it. */
  column = 0.5;
  row = 0.5;
  readonly q = new Jet();
  readonly e = new Jet();

  /** dy/dx along the isentrope, from de = -p dv = q dx. */
  get isentropeSlope(): number {
    return (this.q.f - this.e.x) / this.e.y;
  }

  /** dp/drho along the isentrope, with p = rho q. */
  get soundSpeedSquared(): number {
    return this.q.f + this.q.x + this.q.y * this.isentropeSlope;
  }

  get pressure(): number {
    return this.q.f * Math.exp(this.x);
  }

  /** v³ d²p/dv² along the isentrope, which is 2 a² + (a²)' with ' for d/dx. It needs f_xx. */
  get convexity(): number {
    const { q, e } = this;
    const y1 = this.isentropeSlope;
    const q1 = q.x + q.y * y1;
    const y2 = (q1 - (e.xx + y1 * (2 * e.xy + y1 * e.yy))) / e.y;
    return 2 * q.f + 3 * q1 + (q.xx + y1 * (2 * q.xy + y1 * q.yy) + q.y * y2);
  }

  /** Up to the first derivatives. */
  copy(other: Point): void {
    this.x = other.x;
    this.y = other.y;
    this.column = other.column;
    this.row = other.row;
    this.q.copy(other.q);
    this.e.copy(other.e);
  }
}
