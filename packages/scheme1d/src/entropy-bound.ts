/**
 * The bounds on the entropy: at least the least of a cell and its two neighbours before the stage,
 * and at least the least of the initial data. Each is relaxed by lowering the energy of its
 * isentrope; only the local one could add up over the stages, and the global one stops that.
 * No entropy function is needed: a state meets a bound if it lies on or above that isentrope.
 */
import { type Conserved, type Fields, GHOSTS, isFlat } from './fields.js';
import { follow, Isentrope, IsentropePoints, liesAbove } from './isentrope.js';
import { energyAllowance, type Material } from './material/material.js';

const COARSE_BITS = 5;

/** Fractions of the thermal energy. */
export interface EntropyRelaxation {
  readonly local: number;
  readonly global: number;
}

/**
 * The cell of the least entropy. Two cells are compared at a volume that both their isentropes
 * reach; if none is found, the least entropy is unknown.
 */
function lowestCell({ isentropeEnergy }: Material, state: Fields): number | undefined {
  const { rho, eh } = state;
  let lowest = GHOSTS;
  for (let i = GHOSTS + 1; i < rho.length - GHOSTS; i++) {
    if (isFlat(state, i)) continue;
    const [v, other] = [1 / rho[i]!, 1 / rho[lowest]!];
    const excessAt = (at: number) =>
      isentropeEnergy(v, eh[i]!, at) - isentropeEnergy(other, eh[lowest]!, at);
    let excess = excessAt(v);
    if (Number.isNaN(excess)) excess = excessAt(other);
    if (Number.isNaN(excess)) excess = excessAt(Math.sqrt(v) * Math.sqrt(other));
    if (Number.isNaN(excess)) return undefined;
    if (excess < 0) lowest = i;
  }
  return lowest;
}

interface GlobalBound {
  readonly isentrope: Isentrope;
  /** One point that a run of similar cells shares, and one for each cell close to the isentrope. */
  readonly coarse: IsentropePoints;
  readonly fine: IsentropePoints;
}

function globalBound(
  material: Material,
  initial: Fields,
  relaxation: number,
): GlobalBound | undefined {
  const lowest = lowestCell(material, initial);
  if (lowest === undefined) return undefined;
  const { rho, eh, thermal } = initial;
  const isentrope = new Isentrope(
    material,
    1 / rho[lowest]!,
    eh[lowest]! - relaxation * thermal[lowest]!,
  );
  // A tangent errs by the square of the distance, which must be well below the relaxation.
  const fineBits = 3 - Math.floor(Math.log2(relaxation) / 2);
  return {
    isentrope,
    coarse: new IsentropePoints(isentrope, 1, COARSE_BITS),
    fine: new IsentropePoints(isentrope, rho.length, fineBits),
  };
}

/** An isentrope bounds nothing where it has left the law's domain. */
const orNoBound = (eh: number) => (Number.isNaN(eh) ? -Infinity : eh);

export class EntropyBound {
  private readonly global: GlobalBound | undefined;
  /** (v, e_h) on the higher of the two isentropes of the cell that was last selected. */
  private readonly selected = new Float64Array(2);

  constructor(
    private readonly material: Material,
    initial: Fields,
    private readonly relaxation: EntropyRelaxation,
  ) {
    this.global = globalBound(material, initial, relaxation.global);
  }

  /**
   * Appends to `list` the cells first <= i < end that the quick test cannot clear.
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
    const { global } = this;
    const { local } = this.relaxation;
    const { rho: oldRho, ph: oldPh, eh: oldEh, thermal: oldThermal } = before;
    const { rho: newRho, ph: newPh, eh: newEh, thermal } = after;
    let listed = length;
    for (let i = first; i < end; i++) {
      const v = 1 / newRho[i]!;
      const ph = newPh[i]!;
      const eh = newEh[i]!;
      let isClear = false;
      // The cell itself, and then its two neighbours.
      for (let k = 0; k < 3 && !isClear; k++) {
        const j = k === 2 ? i - 1 : i + k;
        isClear = liesAbove(
          eh - oldEh[j]! + local * oldThermal[j]!,
          v - 1 / oldRho[j]!,
          ph,
          oldPh[j]!,
        );
      }
      isClear &&=
        thermal[i]! >= 0 &&
        (global === undefined ||
          global.coarse.isBelow(0, v, eh, ph) ||
          global.fine.isBelow(i, v, eh, ph));
      if (!isClear) list[listed++] = i;
    }
    return listed;
  }

  /** Finds the isentrope that bounds cell i, for the methods below. Isentropes do not cross. */
  select({ rho, eh, thermal }: Fields, i: number): void {
    const { selected } = this;
    const v = 1 / rho[i]!;
    let local = Infinity;
    for (let j = i - 1; j <= i + 1 && local > -Infinity; j++) {
      const relaxed = eh[j]! - this.relaxation.local * thermal[j]!;
      local = Math.min(local, orNoBound(follow(this.material, 1 / rho[j]!, relaxed, v)));
    }
    selected[0] = v;
    selected[1] = Math.max(local, orNoBound(this.global?.isentrope.energyAt(v) ?? -Infinity));
  }

  /**
   * The internal energy per volume above the selected isentrope. It is a concave function of the
   * conserved state where the isentrope's total energy is convex in v, that is where a² >= 0 on it.
   */
  margin({ rho, momentum, energy }: Conserved, i: number): number {
    const { closure, domain } = this.material;
    const v = 1 / rho[i]!;
    if (!(v > domain.vMin && v < domain.vMax)) return -Infinity;
    const eh = orNoBound(follow(this.material, this.selected[0]!, this.selected[1]!, v));
    const least = eh + closure.barotropic.energy(v);
    return energy[i]! - 0.5 * momentum[i]! * v * momentum[i]! - rho[i]! * least;
  }

  /** Whether cell i is below the selected isentrope by more than rounding. */
  isBroken(state: Conserved, i: number): boolean {
    const margin = this.margin(state, i);
    return !(
      margin >= 0 || margin >= -state.rho[i]! * energyAllowance(this.material.closure, state, i)
    );
  }
}
