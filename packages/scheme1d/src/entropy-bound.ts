/**
 * The bounds on the entropy s_h: at least the least of a cell and its two neighbours before the
 * stage, and at least the least of the initial data. Each is relaxed by lowering the ph + pInf of
 * its isentrope; only the local one could add up over the stages, and the global one stops that.
 * No entropy function is needed: a state meets a bound if it lies on or above that isentrope.
 */
import type { Closure } from '@ws/core';
import { type Conserved, type Fields, GHOSTS, isFlat } from './fields.js';
import { IsentropePoints } from './isentrope-points.js';
import { energyAllowance } from './thermodynamics.js';

const COARSE_BITS = 5;

/** Fractions of ph + pInf. */
export interface EntropyRelaxation {
  readonly local: number;
  readonly global: number;
}

/** The cell of the least entropy. */
function lowestCell({ curves }: Closure, state: Fields): number {
  const { rho, ph } = state;
  let lowest = GHOSTS;
  for (let i = GHOSTS + 1; i < rho.length - GHOSTS; i++) {
    if (isFlat(state, i)) continue;
    if (ph[i]! < curves.isentropePressure(1 / rho[lowest]!, ph[lowest]!, 1 / rho[i]!)) lowest = i;
  }
  return lowest;
}

export class EntropyBound {
  /** (v, ph) on the isentrope of the global bound. */
  private readonly global: Float64Array;
  /** (v, ph) on the higher of the two isentropes of the cell that was last selected. */
  private readonly selected = new Float64Array(2);
  /** One point that a run of similar cells shares, and one for each cell close to the isentrope. */
  private readonly coarse: IsentropePoints;
  private readonly fine: IsentropePoints;

  constructor(
    private readonly closure: Closure,
    initial: Fields,
    private readonly relaxation: EntropyRelaxation,
  ) {
    const lowest = lowestCell(closure, initial);
    const ph = initial.ph[lowest]!;
    this.global = Float64Array.of(
      1 / initial.rho[lowest]!,
      ph - relaxation.global * (ph + closure.hydro.pInf),
    );
    // A tangent errs by the square of the distance, which must be well below the relaxation.
    const fineBits = 3 - Math.floor(Math.log2(relaxation.global) / 2);
    this.coarse = new IsentropePoints(closure, this.global, 1, COARSE_BITS);
    this.fine = new IsentropePoints(closure, this.global, initial.rho.length, fineBits);
  }

  /**
   * Appends to `list` the cells first <= i < end that a quick test cannot clear. Isentropes are
   * convex, so a state has the higher entropy if the tangent to its own passes above another state.
   * @returns the new length of the list.
   */
  listDoubtful(
    before: Fields,
    after: Fields,
    first: number,
    end: number,
    list: Int32Array,
    length: number,
  ): number {
    const { pInf, soundSpeedSquared, brokenRule } = this.closure.hydro;
    const { coarse, fine } = this;
    const { rho: oldRho, ph: oldPh } = before;
    const { rho: newRho, ph: newPh } = after;
    const kept = 1 - this.relaxation.local;
    let listed = length;
    for (let i = first; i < end; i++) {
      const rho = newRho[i]!;
      const ph = newPh[i]!;
      if (rho > 0 && ph >= -pInf && !brokenRule?.(1 / rho, ph)) {
        // The tangent at rho_j is P + rho a_h² (1 - rho/rho_j). Both sides are multiplied by rho_j.
        const stiffness = rho * soundSpeedSquared(1 / rho, ph);
        const level = ph + pInf + stiffness;
        const needed = stiffness * rho;
        const isClear =
          ((level - kept * (oldPh[i]! + pInf)) * oldRho[i]! >= needed ||
            (level - kept * (oldPh[i - 1]! + pInf)) * oldRho[i - 1]! >= needed ||
            (level - kept * (oldPh[i + 1]! + pInf)) * oldRho[i + 1]! >= needed) &&
          (coarse.isBelowTangent(0, rho, level, needed) ||
            fine.isBelowTangent(i, rho, level, needed));
        if (isClear) continue;
      }
      list[listed++] = i;
    }
    return listed;
  }

  /** Finds the isentrope that bounds cell i, for the methods below. Isentropes do not cross. */
  select({ rho, ph }: Fields, i: number): void {
    const { hydro, curves } = this.closure;
    const { selected, global } = this;
    const v = 1 / rho[i]!;
    let lowest = ph[i]!;
    for (let j = i - 1; j <= i + 1; j += 2) {
      lowest = Math.min(lowest, curves.isentropePressure(1 / rho[j]!, ph[j]!, v));
    }
    const local = lowest - this.relaxation.local * (lowest + hydro.pInf);
    selected[0] = v;
    selected[1] = Math.max(local, curves.isentropePressure(global[0]!, global[1]!, v));
  }

  /**
   * The internal energy per volume above the selected isentrope. It is a concave function of the
   * conserved state, because A.0 and A.2 make the isentrope's energy convex in v.
   */
  margin({ rho, momentum, energy }: Conserved, i: number): number {
    const { hydro, barotropic, curves, domain } = this.closure;
    const v = 1 / rho[i]!;
    if (!(v > domain.vMin && v < domain.vMax)) return -Infinity;
    const ph = curves.isentropePressure(this.selected[0]!, this.selected[1]!, v);
    const least = hydro.energy(v, ph) + barotropic.energy(v);
    return energy[i]! - 0.5 * momentum[i]! * v * momentum[i]! - rho[i]! * least;
  }

  /** Whether cell i is below the selected isentrope by more than rounding. */
  isBroken(state: Conserved, i: number): boolean {
    const margin = this.margin(state, i);
    return !(margin >= 0 || margin >= -state.rho[i]! * energyAllowance(this.closure, state, i));
  }
}
