/** From the conserved state to velocity and pressures. */
import {
  type BarotropicLaw,
  type Closure,
  type HydroLaw,
  resolveState,
  WaveboundError,
} from '@ws/core';
import { type Conserved, type Fields, GHOSTS, type Span } from './fields.js';
import { cellCentre, type Grid } from './settings.js';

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
    (Math.abs(barotropic.pressure(v)) + barotropic.slope(v) * v) * v;
  return ROUNDING_ALLOWANCE * (Math.abs(state.energy[i]! * v) + u * u + barotropicSize);
}

/** Fills u, ph and p of the cells first <= i < end. An inadmissible state gives any ph, or NaN. */
export function evaluate(closure: Closure, fields: Fields, first: number, end: number): void {
  // A loop with one law in it is short enough for V8 to inline the law, and then boxes no number.
  // Meanwhile p holds v, and ph holds e_h.
  const { rho, momentum, energy, u, ph, p } = fields;
  for (let i = first; i < end; i++) {
    const v = 1 / rho[i]!;
    const velocity = momentum[i]! * v;
    u[i] = velocity;
    ph[i] = energy[i]! * v - 0.5 * velocity * velocity;
    p[i] = v;
  }
  subtractEnergy(closure.barotropic, p, ph, first, end);
  energyToPressure(closure.hydro, p, ph, first, end);
  volumeToPressure(closure.barotropic, p, ph, first, end);
}

type Pass<Law> = (law: Law, p: Float64Array, ph: Float64Array, first: number, end: number) => void;

const subtractEnergy: Pass<BarotropicLaw> = ({ energy }, v, e, first, end) => {
  for (let i = first; i < end; i++) e[i]! -= energy(v[i]!);
};

const energyToPressure: Pass<HydroLaw> = ({ pressure }, v, ph, first, end) => {
  for (let i = first; i < end; i++) ph[i] = pressure(v[i]!, ph[i]!);
};

const volumeToPressure: Pass<BarotropicLaw> = ({ pressure }, p, ph, first, end) => {
  for (let i = first; i < end; i++) p[i] = ph[i]! + pressure(p[i]!);
};

/**
 * Reads a cell whose e_h is below the cold curve by no more than rounding as cold: ph = -pInf.
 * The conserved state is left as it is, so a real deficit would add up and be found.
 */
function readAsCold(closure: Closure, fields: Fields, i: number): boolean {
  const { hydro, barotropic } = closure;
  const v = 1 / fields.rho[i]!;
  const thermalEnergy = fields.energy[i]! * v - 0.5 * fields.u[i]! ** 2 - barotropic.energy(v);
  const deficit = hydro.energy(v, -hydro.pInf) - thermalEnergy;
  if (!(deficit <= energyAllowance(closure, fields, i))) return false;
  fields.ph[i] = 0 - hydro.pInf;
  fields.p[i] = barotropic.pressure(v) - hydro.pInf;
  return true;
}

/** Throws for the first evaluated cell that is outside the closure's domain. */
export function requireAdmissible(
  closure: Closure,
  fields: Fields,
  { first, end }: Span,
  grid: Grid,
): void {
  const { rho, u, ph } = fields;
  const { pInf, brokenRule } = closure.hydro;
  const { vMin, vMax } = closure.domain;
  for (let i = first; i < end; i++) {
    const v = 1 / rho[i]!;
    const isAdmissible =
      v > vMin &&
      v < vMax &&
      ph[i]! < Infinity &&
      (ph[i]! >= -pInf || readAsCold(closure, fields, i)) &&
      !brokenRule?.(v, ph[i]!);
    if (isAdmissible) continue;
    const label = `the cell at x = ${cellCentre(grid, i - GHOSTS)}`;
    // A table or core names the rule. A value that is not finite would pass there for malformed input.
    evaluate(closure, fields, i, i + 1);
    if (Number.isFinite(rho[i]! + u[i]! + ph[i]!)) {
      resolveState(closure, { rho: rho[i]!, u: u[i]!, ph: ph[i]! }, label, { assumptions: true });
    }
    throw new WaveboundError(
      'domain',
      `${label}: rho = ${rho[i]}, u = ${u[i]} and ph = ${ph[i]} must be within the closure's domain and the range of double precision.`,
    );
  }
}
