/** A closure as the scheme sees it: states from the conserved fields, and isentropes in (v, e_h). */
import { type Closure, type Domain, internal, resolveState, WaveboundError } from '@ws/core';
import { type Conserved, type Fields, GHOSTS, type Span } from '../fields.js';
import { cellCentre, type Grid } from '../settings.js';

/** No method throws for a state outside the domain: the limiter tries such states. */
export interface Material {
  readonly closure: Closure;
  /** The volumes that a cell may have. */
  readonly domain: Domain;
  /** Whether the isentropes of p_h are promised to be convex, as A.0 has it. */
  readonly isConvex: boolean;
  /** Fills all but the conserved fields of the cells first <= i < end, each from its own state alone. */
  evaluate(fields: Fields, first: number, end: number): void;
  /** p_h, or NaN. */
  pressure(v: number, eh: number): number;
  /** e_h at `vEnd` on the isentrope through (v, e_h). NaN if that leaves the law's domain first. */
  isentropeEnergy(v: number, eh: number, vEnd: number): number;
}

/**
 * e_h = E/rho - u²/2 - e_b cancels, so it is known only to this fraction of the terms' size.
 * It is 4,096 units in the last place, since the conserved state gathers rounding over the steps.
 */
export const ROUNDING_ALLOWANCE = 2 ** -40;

/** How far rounding may have moved the specific energy e_h of a cell. */
export function energyAllowance({ barotropic }: Closure, state: Conserved, i: number): number {
  const v = 1 / state.rho[i]!;
  const u = state.momentum[i]! * v;
  // A last-place change of v moves e_b by p_b v; and e_b itself cancels at the size of a_b².
  const barotropicSize =
    Math.abs(barotropic.energy(v)) +
    (Math.abs(barotropic.pressure(v)) + Math.abs(barotropic.slope(v)) * v) * v;
  return ROUNDING_ALLOWANCE * (Math.abs(state.energy[i]! * v) + u * u + barotropicSize);
}

/** Whether the bounds answer for states outside the paper's class, so that a cell may hold them. */
export const knowsMoreStates = (closure: Closure) => internal.hasAnyLaw(closure, closure);

/** Throws for the first evaluated cell that is outside the closure's domain. */
export function requireAdmissible(
  { closure }: Material,
  { rho, momentum, energy, ph, thermal }: Fields,
  { first, end }: Span,
  grid: Grid,
): void {
  for (let i = first; i < end; i++) {
    if (thermal[i]! >= 0) continue;
    const label = `the cell at x = ${cellCentre(grid, i - GHOSTS)}`;
    const u = momentum[i]! / rho[i]!;
    const e = energy[i]! / rho[i]! - 0.5 * u * u;
    // A table or core names the rule. A value that is not finite would pass there for malformed input.
    if (Number.isFinite(rho[i]! + e)) {
      const state = { rho: rho[i]!, u, ...(Number.isFinite(ph[i]) ? { ph: ph[i] } : { e }) };
      resolveState(closure, state, label, { assumptions: !knowsMoreStates(closure) });
    }
    throw new WaveboundError(
      'domain',
      `${label}: rho = ${rho[i]}, u = ${u} and e = ${e} must be within the closure's domain and the range of double precision.`,
    );
  }
}
