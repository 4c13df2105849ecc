/** The first-order flux of the graph viscosity, and its correction to fifth order. */
import type { Arithmetic } from '@ws/core';
import type { Neighbourhood, Row } from './neighbourhood.js';
import { shockViscosity } from './viscosity.js';

/** Every wave is damped at no less than this fraction of lambda, also a contact at rest. */
const LEAST_DRIFT = 0.1;

/** Each conserved field q with its physical flux f. */
function components<T>(
  { add, mul }: Arithmetic<T>,
  { rho, momentum, energy, u, p }: Neighbourhood<T>,
): { q: Row<T>; f: Row<T> }[] {
  return [
    { q: rho, f: momentum },
    { q: momentum, f: (k) => add(mul(momentum(k), u(k)), p(k)) },
    { q: energy, f: (k) => mul(add(energy(k), p(k)), u(k)) },
  ];
}

/** (f_L + f_R)/2 - d (U_R - U_L), with d = lambda_max/2. */
export function lowFlux<T>(math: Arithmetic<T>, near: Neighbourhood<T>, face: number): T[] {
  const { add, sub, mul } = math;
  return components(math, near).map(({ q, f }) =>
    mul(0.5, sub(add(f(face - 1), f(face)), mul(near.speed(face), sub(q(face), q(face - 1))))),
  );
}

function fifthDifference<T>({ add, sub, mul }: Arithmetic<T>, q: Row<T>, face: number): T {
  const across = (k: number) => sub(q(face + k), q(face - 1 - k));
  return add(sub(mul(10, across(0)), mul(5, across(1))), across(2));
}

/**
 * The flux of the shock viscosity, and of upwinding sound at the speed `rest`. A contact has no
 * jump in u or p, so it stays sharp. Sound has δU = (δp/a²) (1, u, H) + rho δu (0, 1, u), in which
 * lambda stands in for a.
 */
function acousticFlux<T>(
  math: Arithmetic<T>,
  near: Neighbourhood<T>,
  face: number,
  velocity: T,
  rest: T,
): T[] {
  const { add, sub, mul, div, ifLess } = math;
  const { rho, energy, u, p } = near;
  const lambda = near.speed(face);
  const perMass = div(1, add(rho(face - 1), rho(face)));
  const enthalpy = mul(
    add(add(energy(face - 1), p(face - 1)), add(energy(face), p(face))),
    perMass,
  );
  // The harmonic mean keeps the viscous step stable in the lighter cell.
  const density = mul(mul(mul(2, rho(face - 1)), perMass), rho(face));
  const squared = mul(lambda, lambda);
  const mass = ifLess(0, squared, div(mul(rest, fifthDifference(math, p, face)), squared), 0);
  const viscous = mul(mul(shockViscosity(math, near, face), lambda), sub(u(face), u(face - 1)));
  const stress = mul(density, add(mul(rest, fifthDifference(math, u, face)), viscous));
  return [mass, add(mul(mass, velocity), stress), add(mul(mass, enthalpy), mul(stress, velocity))];
}

/**
 * dt/h times the high-order flux less the low-order one. The former is the fifth-order upwind flux
 * for (f ± drift q)/2, with the drift about |u|, less the acoustic flux for the rest of lambda.
 * It is written in differences, so it is exactly 0 for a constant state.
 */
export function correction<T>(math: Arithmetic<T>, near: Neighbourhood<T>, face: number): T[] {
  const { add, sub, mul, max, abs } = math;
  const lambda = near.speed(face);
  const velocity = mul(0.5, add(near.u(face - 1), near.u(face)));
  const drift = max(mul(LEAST_DRIFT, lambda), abs(velocity));
  const acoustic = acousticFlux(math, near, face, velocity, mul(sub(lambda, drift), 1 / 60));
  return components(math, near).map(({ q, f }, k) => {
    const jump = (at: number) => sub(f(face + at), f(face + at - 1));
    const central = sub(sub(jump(2), jump(-2)), mul(7, sub(jump(1), jump(-1))));
    const upwind = mul(sub(central, mul(drift, fifthDifference(math, q, face))), 1 / 60);
    const graphViscous = mul(mul(0.5, lambda), sub(q(face), q(face - 1)));
    return mul(near.ratio, add(sub(upwind, acoustic[k]!), graphViscous));
  });
}
