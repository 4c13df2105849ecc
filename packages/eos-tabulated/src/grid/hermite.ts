/** Cubics that are given by their values f0, f1 and slopes d0, d1 at the ends of a cell. */

const MOST_STEPS = 100;

/** The weights of those four at one place in a cell. The initial values only mark doubles. */
export class Weights {
  rise = 0.5;
  start = 0.5;
  end = 0.5;
  /** The same for the first derivative. */
  rise1 = 0.5;
  start1 = 0.5;
  end1 = 0.5;
  share = 0.5;
  inverseWidth = 0.5;

  /** Moves to a share of the cell of these nodes. */
  moveTo(nodes: Float64Array, cell: number, s: number): void {
    const width = nodes[cell + 1]! - nodes[cell]!;
    const r = 1 - s;
    this.share = s;
    this.inverseWidth = 1 / width;
    this.rise = s * s * (3 - 2 * s);
    this.start = s * r * r * width;
    this.end = -s * s * r * width;
    this.rise1 = 6 * s * r * this.inverseWidth;
    this.start1 = r * (1 - 3 * s);
    this.end1 = s * (3 * s - 2);
  }

  value(f0: number, d0: number, f1: number, d1: number): number {
    return f0 + (this.rise * (f1 - f0) + this.start * d0 + this.end * d1);
  }

  bend(f0: number, d0: number, f1: number, d1: number): number {
    const { share: s, inverseWidth } = this;
    const secant = (f1 - f0) * inverseWidth;
    return ((6 - 12 * s) * secant + (6 * s - 4) * d0 + (6 * s - 2) * d1) * inverseWidth;
  }
}

/** The root in [0, 1] of the cubic with these values and slopes at its ends, for f0 <= 0 <= f1. */
export function cubicRoot(f0: number, d0: number, f1: number, d1: number): number {
  const c2 = 3 * (f1 - f0) - 2 * d0 - d1;
  const c3 = 2 * (f0 - f1) + d0 + d1;
  let low = 0;
  let high = 1;
  let t = f0 / (f0 - f1) || 0;
  for (let step = 0; step < MOST_STEPS; step++) {
    const f = f0 + t * (d0 + t * (c2 + t * c3));
    if (f === 0) break;
    if (f < 0) low = t;
    else high = t;
    const next = t - f / (d0 + t * (2 * c2 + 3 * t * c3));
    // Newton's next step would be the square of this one.
    if (Math.abs(next - t) <= 1e-9 * t) return next;
    t = next > low && next < high ? next : (low + high) / 2;
  }
  return t;
}
