/**
 * Convex limiting for the entropy, in the cells that need it. A cell that breaks its bound gets
 * shares (l, r) for which the states with (l, 0), (0, r) and (l, r) all meet it. The set above an
 * isentrope is convex, so the cell is then safe for all smaller shares, and is never limited again.
 * Its neighbours have changed and are tested anew, until no cell is left. A law's own domain need
 * not be convex, so a cell that is outside it all the same falls back to first order.
 */
import type { Blend } from './blend.js';
import type { EntropyBound } from './entropy-bound.js';
import { BLOCK, createColumn, createConserved, type Fields, GHOSTS, type Span } from './fields.js';

/** Each secant step of a concave function stays on the safe side of its root. */
const SECANT_STEPS = 2;

/** Stops short of the root, so that rounding cannot carry a state across it. */
const SAFETY = 0.999;

/** What has been done to a cell in a stage. */
const [UNTOUCHED, LIMITED, FIRST_ORDER] = [0, 1, 2];

export class EntropyLimiter {
  private readonly doubtful: Int32Array;
  private readonly limited: Int32Array;
  private readonly status: Uint8Array;
  /** Keeps a cell from being in `doubtful` twice. */
  private readonly isListed: Uint8Array;
  /** The shares that a limited cell allows. They apply after the round, so its order is immaterial. */
  private readonly leftShare: Float64Array;
  private readonly rightShare: Float64Array;
  private readonly trial = createConserved(0);

  constructor(
    cells: number,
    private readonly blend: Blend,
    private readonly bound: EntropyBound,
  ) {
    this.doubtful = new Int32Array(cells);
    this.limited = new Int32Array(2 * cells);
    this.status = new Uint8Array(cells + 2 * GHOSTS);
    this.isListed = new Uint8Array(cells + 2 * GHOSTS);
    this.leftShare = createColumn(cells);
    this.rightShare = createColumn(cells);
  }

  /**
   * Assembles `to`, and lowers the shares until it meets its bounds.
   * @returns the number of cells that break them all the same, as they may if a speed is too low.
   */
  assemble(from: Fields, to: Fields, span: Span): number {
    const { bound, doubtful, limited, status } = this;
    let doubts = 0;
    for (let first = span.first; first < span.end; first += BLOCK) {
      const end = Math.min(first + BLOCK, span.end);
      this.blend.assemble(to, first, end);
      doubts = bound.listDoubtful(from, to, first, end, doubtful, doubts);
    }
    let count = 0;
    // Every round but the last raises the status of a cell.
    while (doubts > 0) {
      const earlier = count;
      for (let k = 0; k < doubts; k++) {
        const i = doubtful[k]!;
        if (this.findShares(from, to, i)) limited[count++] = i;
      }
      doubts = this.applyShares(from, to, span, earlier, count);
    }

    let violations = 0;
    for (let k = 0; k < count; k++) {
      const i = limited[k]!;
      if (status[i] === UNTOUCHED) continue;
      status[i] = UNTOUCHED;
      bound.select(from, i);
      if (bound.isBroken(to, i)) violations++;
    }
    return violations;
  }

  /** @returns false if the shares of cell i stay as they are. */
  private findShares(from: Fields, to: Fields, i: number): boolean {
    const { bound, leftShare, rightShare, status } = this;
    const { low, share } = this.blend;
    if (status[i] === FIRST_ORDER) return false;
    if (status[i] === UNTOUCHED) bound.select(from, i);
    if (status[i] === LIMITED || bound.margin(to, i) >= 0) {
      if (to.thermal[i]! >= 0) return false;
      leftShare[i] = rightShare[i] = 0;
      status[i] = FIRST_ORDER;
      return true;
    }

    status[i] = LIMITED;
    const room = bound.margin(low, i);
    const left = share[i]! * this.reach(i, share[i]!, 0, room);
    const right = share[i + 1]! * this.reach(i, 0, share[i + 1]!, room);
    const both = this.reach(i, left, right, room);
    leftShare[i] = both * left;
    rightShare[i] = both * right;
    return true;
  }

  /** A t in [0, 1] for which the shares (t left, t right) keep the margin, which is `room` at t = 0. */
  private reach(i: number, left: number, right: number, room: number): number {
    if (!(room > 0)) return 0;
    if (left === 0 && right === 0) return 1;
    const far = this.marginWith(i, left, right);
    if (far >= 0) return 1;
    if (!(room - far < Infinity)) return 0;
    let t = room / (room - far);
    for (let step = 1; step < SECANT_STEPS; step++) {
      const near = this.marginWith(i, t * left, t * right);
      if (near > 0 && near < Infinity) t += ((1 - t) * near) / (near - far);
    }
    return SAFETY * t;
  }

  private marginWith(i: number, left: number, right: number): number {
    const { trial } = this;
    const { low, correction } = this.blend;
    const { rho, momentum, energy } = correction;
    trial.rho[0] = low.rho[i]! + (left * rho[i]! - right * rho[i + 1]!);
    trial.momentum[0] = low.momentum[i]! + (left * momentum[i]! - right * momentum[i + 1]!);
    trial.energy[0] = low.energy[i]! + (left * energy[i]! - right * energy[i + 1]!);
    return this.bound.margin(trial, 0);
  }

  /** Applies the shares of `limited[start]` to `limited[stop - 1]`, and lists the new doubts. */
  private applyShares(from: Fields, to: Fields, span: Span, start: number, stop: number): number {
    const { blend, bound, limited, doubtful, status, isListed } = this;
    const { isPeriodic, lastFace } = blend;
    for (let k = start; k < stop; k++) {
      const i = limited[k]!;
      blend.limit(i, this.leftShare[i]!);
      blend.limit(i + 1, this.rightShare[i]!);
    }
    blend.joinEnds();

    let doubts = 0;
    for (let k = start; k < stop; k++) {
      for (let j = limited[k]! - 1; j <= limited[k]! + 1; j++) {
        let i = j;
        if (isPeriodic) i = j < GHOSTS ? lastFace - 1 : j < lastFace ? j : GHOSTS;
        if (i < span.first || i >= span.end) continue;
        blend.assemble(to, i, i + 1);
        if (isListed[i] || (status[i] !== UNTOUCHED && to.thermal[i]! >= 0)) continue;
        const listed = bound.listDoubtful(from, to, i, i + 1, doubtful, doubts);
        if (listed > doubts) isListed[i] = 1;
        doubts = listed;
      }
    }
    for (let k = 0; k < doubts; k++) isListed[doubtful[k]!] = 0;
    return doubts;
  }
}
