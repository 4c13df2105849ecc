/** The first-order flux of the graph viscosity, and its correction to fifth order. */

import { fifthDifference, setAcousticDamping, setShockViscosity } from './dissipation.js';
import {
  type Conserved,
  createColumn,
  createConserved,
  type Fields,
  GHOSTS,
  type Span,
} from './fields.js';

export class Fluxes {
  /** (f_L + f_R)/2 - d (U_R - U_L), with d = lambda_max/2. */
  readonly low: Conserved;
  /** The high-order flux less the low-order one, times dt/h. */
  readonly correction: Conserved;
  private readonly momentumFlux: Float64Array;
  private readonly energyFlux: Float64Array;
  private readonly viscosity: Float64Array;
  private readonly drift: Float64Array;

  constructor(
    cells: number,
    private readonly pInf: number,
  ) {
    this.low = createConserved(cells);
    this.correction = createConserved(cells);
    this.momentumFlux = createColumn(cells);
    this.energyFlux = createColumn(cells);
    this.viscosity = createColumn(cells);
    this.drift = createColumn(cells);
  }

  computeLow({ rho, momentum, energy, u, p }: Fields, speed: Float64Array, span: Span): void {
    const { momentumFlux, energyFlux, low } = this;
    for (let i = span.first - GHOSTS, end = span.end + GHOSTS; i < end; i++) {
      momentumFlux[i] = momentum[i]! * u[i]! + p[i]!;
      energyFlux[i] = (energy[i]! + p[i]!) * u[i]!;
    }
    lowFlux(rho, momentum, speed, low.rho, span);
    lowFlux(momentum, momentumFlux, speed, low.momentum, span);
    lowFlux(energy, energyFlux, speed, low.energy, span);
  }

  /** Follows `computeLow` for the same state. `ratio` is dt/h. */
  computeCorrection(state: Fields, speed: Float64Array, ratio: number, span: Span): void {
    const { correction, viscosity, drift } = this;
    setShockViscosity(state, this.pInf, speed, viscosity, span);
    setAcousticDamping(state, speed, viscosity, drift, correction, span);
    this.addUpwind(state.rho, state.momentum, speed, ratio, correction.rho, span);
    this.addUpwind(state.momentum, this.momentumFlux, speed, ratio, correction.momentum, span);
    this.addUpwind(state.energy, this.energyFlux, speed, ratio, correction.energy, span);
  }

  /**
   * Adds the step from the low-order flux to the fifth-order upwind one for (f ± drift q)/2, and
   * scales by dt/h. It is written in differences, so it is exactly 0 for a constant state.
   */
  private addUpwind(
    q: Float64Array,
    f: Float64Array,
    speed: Float64Array,
    ratio: number,
    out: Float64Array,
    { first, end }: Span,
  ): void {
    const { drift } = this;
    for (let face = first; face <= end; face++) {
      const outer = f[face + 2]! - f[face + 1]! - (f[face - 2]! - f[face - 3]!);
      const inner = f[face + 1]! - f[face]! - (f[face - 1]! - f[face - 2]!);
      const upwind = (outer - 7 * inner - drift[face]! * fifthDifference(q, face)) * (1 / 60);
      out[face] = ratio * (out[face]! + upwind + 0.5 * speed[face]! * (q[face]! - q[face - 1]!));
    }
  }
}

function lowFlux(
  q: Float64Array,
  f: Float64Array,
  speed: Float64Array,
  out: Float64Array,
  { first, end }: Span,
): void {
  for (let face = first; face <= end; face++) {
    out[face] = 0.5 * (f[face - 1]! + f[face]! - speed[face]! * (q[face]! - q[face - 1]!));
  }
}
