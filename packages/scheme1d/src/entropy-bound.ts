/**
 * The bounds on the entropy s_h: at least the least of a cell and its two neighbours before the
 * stage, and at least the least of the initial data. Each is relaxed by lowering the ph + pInf of
 * its isentrope; only the local one could add up over the stages, and the global one stops that.
 * No entropy function is needed: a state meets a bound if it lies on or above that isentrope.
 */
import type { Closure } from '@ws/core';
import { type Conserved, createColumn, type Fields, GHOSTS, isFlat } from './fields.js';
import { energyAllowance } from './thermodynamics.js';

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
  /** For each cell, the global isentrope at a rounded density near its own: rho and ph + pInf. */
  private readonly nearRho: Float64Array;
  private readonly nearThermal: Float64Array;
  /** Rounds a density so finely that a tangent errs by much less than the relaxation. */
  private readonly splitter: number;

  constructor(
    private readonly closure: Closure,
    initial: Fields,
    private readonly relaxation: EntropyRelaxation,
  ) {
    const cells = initial.rho.length - 2 * GHOSTS;
    const lowest = lowestCell(closure, initial);
    const ph = initial.ph[lowest]!;
    this.global = Float64Array.of(
      1 / initial.rho[lowest]!,
      ph - relaxation.global * (ph + closure.hydro.pInf),
    );
    this.nearRho = createColumn(cells);
    this.nearThermal = createColumn(cells);
    this.splitter = 2 ** (50 + Math.floor(Math.log2(relaxation.global) / 2)) + 1;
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
    const { nearRho, nearThermal } = this;
    const { rho: oldRho, ph: oldPh } = before;
    const { rho: newRho, ph: newPh } = after;
    const kept = 1 - this.relaxation.local;
    this.followGlobal(newRho, first, end);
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
          (level - nearThermal[i]!) * nearRho[i]! >= needed &&
          ((level - kept * (oldPh[i]! + pInf)) * oldRho[i]! >= needed ||
            (level - kept * (oldPh[i - 1]! + pInf)) * oldRho[i - 1]! >= needed ||
            (level - kept * (oldPh[i + 1]! + pInf)) * oldRho[i + 1]! >= needed);
        if (isClear) continue;
      }
      list[listed++] = i;
    }
    return listed;
  }

  /** The points depend on the densities alone, not on earlier ones, as a resumed run needs. */
  private followGlobal(rho: Float64Array, first: number, end: number): void {
    const { hydro, curves, domain } = this.closure;
    const { nearRho, nearThermal, splitter, global } = this;
    for (let i = first; i < end; i++) {
      const split = rho[i]! * splitter;
      const rounded = split - (split - rho[i]!);
      if (rounded === nearRho[i]) continue;
      const v = 1 / rounded;
      nearRho[i] = rounded;
      nearThermal[i] = Infinity;
      if (!(v > domain.vMin && v < domain.vMax)) continue;
      nearThermal[i] = curves.isentropePressure(global[0]!, global[1]!, v) + hydro.pInf;
    }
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
