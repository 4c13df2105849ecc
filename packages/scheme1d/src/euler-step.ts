/** One forward Euler step: the first-order update, plus as much of the correction as the bounds allow. */
import type { Closure } from '@ws/core';
import { Blend } from './blend.js';
import { DensityLimiter } from './density-limiter.js';
import { EntropyBound } from './entropy-bound.js';
import { EntropyLimiter } from './entropy-limiter.js';
import { COMPONENTS, type Fields, GHOSTS, type Span } from './fields.js';
import { Fluxes } from './fluxes.js';
import type { Settings } from './settings.js';
import { ROUNDING_ALLOWANCE } from './thermodynamics.js';

/**
 * The largest relative widening of a bound. It must exceed the O(h²) by which an Euler step moves
 * a smooth extremum or lowers the entropy of a fan, and it must vanish faster than h.
 */
const relaxationOf = (cells: number) => Math.min(64 * cells ** -1.5, 1e-3);

/** At first order the bounds only count violations; this covers the error of a numerical isentrope. */
const FIRST_ORDER_RELAXATION = 1e-10;

export class EulerStep {
  private readonly fluxes: Fluxes;
  private readonly blend: Blend;
  private readonly density: DensityLimiter;
  private readonly entropy: EntropyLimiter;

  constructor(
    closure: Closure,
    private readonly settings: Settings,
    initial: Fields,
  ) {
    const { cells, boundaries, order } = settings;
    const global = relaxationOf(cells);
    const local = order === 1 ? FIRST_ORDER_RELAXATION : global;
    this.fluxes = new Fluxes(cells, closure.hydro.pInf);
    this.blend = new Blend(closure, cells, boundaries, this.fluxes.correction);
    this.density = new DensityLimiter(cells, closure.domain, order === 1 ? 0 : local);
    const bound = new EntropyBound(closure, initial, { local, global });
    this.entropy = new EntropyLimiter(closure, cells, this.blend, bound);
  }

  /**
   * @param ratio dt/h, with ratio (speed[i] + speed[i + 1]) <= 1 in every cell.
   * @returns the number of bounds that the new state breaks.
   */
  run(from: Fields, to: Fields, speed: Float64Array, ratio: number, span: Span): number {
    const { fluxes, blend, density } = this;
    fluxes.computeLow(from, speed, span);
    update(from.rho, fluxes.low.rho, ratio, blend.low.rho, span);
    update(from.momentum, fluxes.low.momentum, ratio, blend.low.momentum, span);
    update(from.energy, fluxes.low.energy, ratio, blend.low.energy, span);
    density.setBounds(from, speed, span);

    if (this.settings.order === 2) {
      const { left, right } = this.settings.boundaries;
      fluxes.computeCorrection(from, speed, ratio, span);
      blend.share.fill(1, span.first, span.end + 1);
      if (left === 'outflow') blend.share[GHOSTS] = 0;
      if (right === 'outflow') blend.share[blend.lastFace] = 0;
      density.limit(blend.low.rho, fluxes.correction.rho, blend.share, span);
      blend.joinEnds();
    }
    blend.assemble(to, span.first, span.end);
    const violations = this.entropy.limit(from, to, span);
    return violations + density.countViolations(to.rho, span, ROUNDING_ALLOWANCE);
  }

  /** Adds `weight` times what the last run let in through the two ends, per cell width. */
  addInflow(sums: Float64Array, weight: number, ratio: number, { first, end }: Span): void {
    const { share } = this.blend;
    for (let k = 0; k < COMPONENTS.length; k++) {
      const low = this.fluxes.low[COMPONENTS[k]!];
      const correction = this.fluxes.correction[COMPONENTS[k]!];
      const corrected = share[first]! * correction[first]! - share[end]! * correction[end]!;
      sums[k]! += weight * (ratio * (low[first]! - low[end]!) + corrected);
    }
  }
}

function update(
  q: Float64Array,
  flux: Float64Array,
  ratio: number,
  out: Float64Array,
  { first, end }: Span,
): void {
  for (let i = first; i < end; i++) out[i] = q[i]! + ratio * (flux[i]! - flux[i + 1]!);
}
