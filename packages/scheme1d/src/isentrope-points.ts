import type { Closure } from '@ws/core';

/**
 * Points of one isentrope at rounded densities, each kept until its slot is asked for another.
 * An answer never depends on what was asked before, as a resumed run needs.
 */
export class IsentropePoints {
  private readonly rho: Float64Array;
  /** ph + pInf. */
  private readonly thermal: Float64Array;
  private readonly splitter: number;

  /** @param through (v, ph) on the isentrope. @param bits the digits of a density that are kept. */
  constructor(
    private readonly closure: Closure,
    private readonly through: Float64Array,
    slots: number,
    bits: number,
  ) {
    this.rho = new Float64Array(slots);
    this.thermal = new Float64Array(slots);
    this.splitter = 2 ** (53 - bits) + 1;
  }

  /** Whether the point near `rho` is on or below the line ph + pInf = level - slope v. */
  isBelowTangent(slot: number, rho: number, level: number, slope: number): boolean {
    const split = rho * this.splitter;
    const rounded = split - (split - rho);
    if (rounded !== this.rho[slot]) {
      this.rho[slot] = rounded;
      this.update(slot);
    }
    return (level - this.thermal[slot]!) * rounded >= slope;
  }

  private update(slot: number): void {
    const { hydro, curves, domain } = this.closure;
    const v = 1 / this.rho[slot]!;
    this.thermal[slot] = Infinity;
    if (!(v > domain.vMin && v < domain.vMax)) return;
    this.thermal[slot] =
      curves.isentropePressure(this.through[0]!, this.through[1]!, v) + hydro.pInf;
  }
}
