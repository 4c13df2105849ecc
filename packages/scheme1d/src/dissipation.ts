/**
 * What the high-order flux dissipates, besides upwinding at the speed of the flow. None of it
 * bears on the bounds; it decides the accuracy, and which composite wave the scheme converges to.
 */
import { type Conserved, type Fields, GHOSTS, type Span } from './fields.js';

/** Viscosities as fractions of rho lambda h. The graph viscosity amounts to 1/2. */
const COMPRESSION_VISCOSITY = 0.2;
const BAROTROPIC_VISCOSITY = 0.5;

/** The sensor is saturated once the second differences of u reach a third of the first ones. */
const SENSOR_GAIN = 3;

/** Half the barotropic viscosity applies where p_b changes this many times as much as p_h. */
const THERMAL_WEIGHT = 4;

/** Every wave is damped at no less than this fraction of lambda, also a contact at rest. */
const LEAST_DRIFT = 0.1;

/**
 * A bulk viscosity at kinks and jumps of the velocity. With it a shock has the profile of a viscous
 * gas, which exists just when the Oleinik-Liu chord condition holds. Dissipation of higher order,
 * or diffusion of mass, admits other shocks if the closure is not convex. Only p_b makes it so;
 * hence expansions get viscosity too, and compressions more, as far as p_b takes part in them.
 * In smooth flow the squared sensor is O(h²), and the viscous flux O(h³).
 */
export function setShockViscosity(
  { u, p, ph }: Fields,
  pInf: number,
  speed: Float64Array,
  viscosity: Float64Array,
  { first, end }: Span,
): void {
  // Ripples below lambda/cells do not count.
  const ripple = 1 / (u.length - 2 * GHOSTS);
  for (let face = first; face <= end; face++) {
    const before = u[face - 1]! - u[face - 2]!;
    const jump = u[face]! - u[face - 1]!;
    const after = u[face + 1]! - u[face]!;
    const thermalChange = ph[face + 2]! - ph[face - 3]!;
    const change = Math.abs(p[face + 2]! - p[face - 3]! - thermalChange);
    const part =
      change > 0
        ? change / (change + THERMAL_WEIGHT * Math.abs(thermalChange)) +
          change / (ph[face - 1]! + ph[face]! + 2 * pInf)
        : 0;
    const barotropic = BAROTROPIC_VISCOSITY * (part < 1 ? part : 1);
    const full = jump < 0 ? Math.max(barotropic, COMPRESSION_VISCOSITY) : barotropic;

    const bend = SENSOR_GAIN * (Math.abs(before - jump) + Math.abs(after - jump));
    const slope = Math.abs(before) + Math.abs(after) + 2 * Math.abs(jump) + ripple * speed[face]!;
    const sensor = bend < slope ? bend / slope : 1;
    viscosity[face] = full * sensor * sensor;
  }
}

export const fifthDifference = (q: Float64Array, face: number) =>
  10 * (q[face]! - q[face - 1]!) -
  5 * (q[face + 1]! - q[face - 2]!) +
  (q[face + 2]! - q[face - 3]!);

/**
 * Sets `drift`, the speed at which all waves are upwinded, and `out`, the flux of the viscosity and
 * of the rest of the upwinding, which only sound needs. A contact has no jump in u or p, so it
 * stays sharp. Sound has δU = (δp/a²) (1, u, H) + rho δu (0, 1, u); lambda stands in for a.
 */
export function setAcousticDamping(
  { rho, energy, u, p }: Fields,
  speed: Float64Array,
  viscosity: Float64Array,
  drift: Float64Array,
  out: Conserved,
  { first, end }: Span,
): void {
  const { rho: massFlux, momentum: momentumFlux, energy: energyFlux } = out;
  for (let face = first; face <= end; face++) {
    const lambda = speed[face]!;
    const velocity = 0.5 * (u[face - 1]! + u[face]!);
    const least = LEAST_DRIFT * lambda;
    const flow = Math.abs(velocity) > least ? Math.abs(velocity) : least;
    const rest = (lambda - flow) * (1 / 60);
    const perMass = 1 / (rho[face - 1]! + rho[face]!);
    const enthalpy = (energy[face - 1]! + p[face - 1]! + (energy[face]! + p[face]!)) * perMass;
    // The harmonic mean keeps the viscous step stable in the lighter cell.
    const density = 2 * rho[face - 1]! * perMass * rho[face]!;
    const squared = lambda * lambda;
    const mass = squared > 0 ? (-rest * fifthDifference(p, face)) / squared : 0;
    const stress =
      -density *
      (rest * fifthDifference(u, face) + viscosity[face]! * lambda * (u[face]! - u[face - 1]!));
    drift[face] = flow;
    massFlux[face] = mass;
    momentumFlux[face] = mass * velocity + stress;
    energyFlux[face] = mass * enthalpy + stress * velocity;
  }
}
