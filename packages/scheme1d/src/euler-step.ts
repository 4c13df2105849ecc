/** One forward Euler step: the first-order update, plus as much of the correction as the bounds allow. */
import type { Stencil } from '@ws/kernel';
import { Blend } from './blend.js';
import { EntropyBound } from './entropy-bound.js';
import { EntropyLimiter } from './entropy-limiter.js';
import { COMPONENTS, type Fields, GHOSTS, type Span } from './fields.js';
import { type Material, ROUNDING_ALLOWANCE } from './material/material.js';
import type { Settings } from './settings.js';
import { Sweep } from './sweep.js';

/**
 * The largest relative widening of a bound. It must exceed the O(h²) by which an Euler step moves
 * a smooth extremum or lowers the entropy of a fan, and it must vanish faster than h.
 */
const relaxationOf = (cells: number) => Math.min(64 * cells ** -1.5, 1e-3);

/** At first order the bounds only count violations; this covers the error of a numerical isentrope. */
const FIRST_ORDER_RELAXATION = 1e-10;

export class EulerStep {
  private readonly blend: Blend;
  private readonly sweep: Sweep;
  private readonly entropy: EntropyLimiter;

  constructor(
    material: Material,
    private readonly settings: Settings,
    stencil: Stencil,
    initial: Fields,
  ) {
    const { cells, boundaries, order } = settings;
    const global = relaxationOf(cells);
    const local = order === 1 ? FIRST_ORDER_RELAXATION : global;
    this.blend = new Blend(material, cells, boundaries);
    this.sweep = new Sweep(stencil, cells, {
      ripple: 1 / cells,
      pInf: material.closure.hydro.pInf,
      nonconvex: material.isConvex ? 0 : 1,
      relaxation: order === 1 ? 0 : local,
      thinnest: 1 / material.domain.vMax,
      densest: 1 / material.domain.vMin,
    });
    const bound = new EntropyBound(material, initial, { local, global });
    this.entropy = new EntropyLimiter(cells, this.blend, bound);
  }

  /**
   * @param ratio dt/h, with ratio (speed[i] + speed[i + 1]) <= 1 in every cell.
   * @returns the number of bounds that the new state breaks.
   */
  run(from: Fields, to: Fields, speed: Float64Array, ratio: number, span: Span): number {
    const { blend, sweep } = this;
    const { left, right } = this.settings.boundaries;
    sweep.run(from, speed, ratio, span, blend);
    if (left === 'outflow') blend.share[GHOSTS] = 0;
    if (right === 'outflow') blend.share[blend.lastFace] = 0;
    blend.joinEnds();
    const violations = this.entropy.assemble(from, to, span);
    return violations + sweep.countViolations(to.rho, span, ROUNDING_ALLOWANCE);
  }

  /** Adds `weight` times what the last run let in through the two ends, per cell width. */
  addInflow(sums: Float64Array, weight: number, ratio: number, { first, end }: Span): void {
    const { share } = this.blend;
    for (let k = 0; k < COMPONENTS.length; k++) {
      const correction = this.blend.correction[COMPONENTS[k]!];
      const corrected = share[first]! * correction[first]! - share[end]! * correction[end]!;
      sums[k]! += weight * (ratio * this.sweep.netFlux[k]! + corrected);
    }
  }
}
