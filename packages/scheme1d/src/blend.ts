/** The update as the first-order state plus a share of each face's correction. */
import {
  BLOCK,
  type Conserved,
  createColumn,
  createConserved,
  type Ends,
  type Fields,
  GHOSTS,
} from './fields.js';
import type { Material } from './material/material.js';

export class Blend {
  readonly low: Conserved;
  /** For each face, dt/h times the high-order flux less the low-order one. */
  readonly correction: Conserved;
  /** For each face, in [0, 1]. Both of its cells use the same one, which conserves. */
  readonly share: Float64Array;
  readonly isPeriodic: boolean;
  /** The face after the last cell. */
  readonly lastFace: number;

  constructor(
    private readonly material: Material,
    cells: number,
    ends: Ends,
  ) {
    // These are written in whole blocks.
    this.low = createConserved(cells + BLOCK);
    this.correction = createConserved(cells + BLOCK);
    this.share = createColumn(cells);
    this.isPeriodic = ends.left === 'periodic';
    this.lastFace = GHOSTS + cells;
  }

  /** The two cells of a face may each limit it, in either order. */
  limit(face: number, most: number): void {
    this.share[face] = Math.min(this.share[face]!, most);
  }

  /** On a ring the first and the last face are one, and take the smaller of their shares. */
  joinEnds(): void {
    const { share, lastFace } = this;
    if (!this.isPeriodic) return;
    share[GHOSTS] = share[lastFace] = Math.min(share[GHOSTS]!, share[lastFace]!);
  }

  /** Writes the cells first <= i < end. */
  assemble(to: Fields, first: number, end: number): void {
    addShares(this, to, first, end);
    this.material.evaluate(to, first, end);
  }
}

function addShares(
  { low, correction, share }: Blend,
  to: Conserved,
  first: number,
  end: number,
): void {
  const { rho, momentum, energy } = to;
  const { rho: lowRho, momentum: lowMomentum, energy: lowEnergy } = low;
  const { rho: mass, momentum: force, energy: work } = correction;
  for (let i = first; i < end; i++) {
    const left = share[i]!;
    const right = share[i + 1]!;
    rho[i] = lowRho[i]! + (left * mass[i]! - right * mass[i + 1]!);
    momentum[i] = lowMomentum[i]! + (left * force[i]! - right * force[i + 1]!);
    energy[i] = lowEnergy[i]! + (left * work[i]! - right * work[i + 1]!);
  }
}
