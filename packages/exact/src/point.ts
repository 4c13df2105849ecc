/**
 * Thermodynamic states. Slopes and curvatures are scaled by powers of v to squared speeds, which
 * keeps them in range whatever the unit of density.
 */
import {
  type BarotropicLaw,
  type Closure,
  type Domain,
  isWaveboundError,
  WaveboundError,
} from '@ws/core';

export interface Point {
  /** Infinity in a vacuum. */
  readonly v: number;
  readonly ph: number;
  /** The total pressure. */
  readonly p: number;
  /** a² = -v² ∂p/∂v at constant entropy. */
  readonly soundSquared: number;
  /** v³ ∂²p/∂v² at constant entropy, which is 2 G a². */
  readonly bend: number;
  /** The e or T of a stated law. */
  readonly theta?: number;
  /** Set on the far side of a mesh cell without width, across which the sound speed jumps. */
  readonly isBeyondKink?: boolean;
}

const DIFFERENCE_STEP = 1e-6;

const isNormal = (x: number) => Math.abs(x) > 1e-290 && Math.abs(x) < Infinity;

const strainStep = ({ vMin, vMax }: Domain, v: number) =>
  Math.min(DIFFERENCE_STEP, (1 - vMin / v) / 64, (vMax / v - 1) / 64);

function hydroBend({ hydro, curves }: Closure, v: number, ph: number, soundSquared: number) {
  if (soundSquared === 0) return 0;
  const curvature = curves.curvature(v, ph);
  if (isNormal(curvature)) return curvature * v * v * v;
  const h = strainStep(hydro.domain, v);
  const at = (strain: number) =>
    hydro.soundSpeedSquared(
      v * (1 - strain),
      Math.max(ph + (soundSquared / v) * strain, -hydro.pInf),
    );
  return 2 * soundSquared + (at(h) - at(-h)) / (2 * h);
}

/** Whether (rho a_h)² grows along the isentrope's tangent, by more than noise can explain. */
function isNonconvex({ hydro }: Closure, v: number, ph: number, soundSquared: number): boolean {
  // A table knows its own valid region.
  if (hydro.followIsentrope) return false;
  const thermal = ph + hydro.pInf;
  const h =
    32 * Math.min(strainStep(hydro.domain, v), (DIFFERENCE_STEP * thermal * v) / soundSquared);
  const [vNext, phNext] = [v * (1 + h), ph - (soundSquared / v) * h];
  if (hydro.brokenRule?.(vNext, phNext)) return false;
  const growth = hydro.soundSpeedSquared(vNext, phNext) / soundSquared / (1 + h) ** 2 - 1;
  const digitsLost = Math.abs(hydro.pInf) / thermal + v / (v - hydro.domain.vMin);
  return growth > 1e-9 + 64 * Number.EPSILON * digitsLost;
}

export function barotropicBend(law: BarotropicLaw, v: number, slope: number): number {
  const curvature = law.curvature?.(v) ?? Number.NaN;
  if (isNormal(curvature)) return curvature * v * v * v;
  if (curvature === 0 && slope === 0) return 0;
  const h = strainStep(law.domain, v);
  return (((law.slope(v * (1 - h)) - law.slope(v * (1 + h))) * v) / (2 * h)) * v;
}

/** @throws a `domain` error where the closure has no such state. */
export function pointAt(closure: Closure, v: number, ph: number): Point {
  const { hydro, barotropic } = closure;
  const rule = hydro.brokenRule?.(v, ph);
  if (rule) throw leavesDomain(`at rho = ${1 / v}, ph = ${ph}: ${rule}`);
  const hydroSquared = hydro.soundSpeedSquared(v, ph);
  const slope = barotropic.slope(v);
  const p = ph + barotropic.pressure(v);
  const soundSquared = hydroSquared + slope * v * v;
  if (hydroSquared < 0) throw breaksRule(v, ph, 'A.0: a_h² > 0');
  const ownBend = hydroBend(closure, v, ph, hydroSquared);
  if (ownBend < 0 && isNonconvex(closure, v, ph, hydroSquared)) {
    throw breaksRule(v, ph, 'A.0: isentropes are convex');
  }
  // What is still negative is the noise of a difference.
  const bend = Math.max(ownBend, 0) + barotropicBend(barotropic, v, slope);
  if (!(Number.isFinite(p) && Number.isFinite(soundSquared + bend) && soundSquared >= 0)) {
    throw leavesDomain(
      `at rho = ${1 / v}, ph = ${ph}: its pressure and sound speed must be finite`,
    );
  }
  return { v, ph, p, soundSquared, bend };
}

/** The limit of the pressure at zero density, or -Infinity if the closure has none. */
export function vacuumPressure({ hydro, barotropic, domain }: Closure): number {
  if (domain.vMax < Infinity) return -Infinity;
  const limit = barotropic.pressure(Infinity);
  const pressure = (Number.isNaN(limit) ? barotropic.pressure(1e300) : limit) - hydro.pInf;
  return Number.isFinite(pressure) ? pressure : -Infinity;
}

export const vacuumPoint = ({ hydro }: Closure, p: number): Point => ({
  v: Infinity,
  ph: 0 - hydro.pInf,
  p,
  soundSquared: 0,
  bend: 0,
});

export const leavesDomain = (where: string) =>
  new WaveboundError('domain', `The exact solution leaves the closure's domain ${where}.`);

export const breaksRule = (v: number, ph: number, rule: string) =>
  leavesDomain(`at rho = ${1 / v}, ph = ${ph}, where the law breaks ${rule}`);

export const outOfRange = () => leavesDomain('or the range of double precision');

export const notFound = (reason: string) =>
  new WaveboundError('numerics', `No exact solution was found: ${reason}.`);

export function passesEnd(domain: Domain, compresses: boolean): WaveboundError {
  const [v, rule] = compresses
    ? [domain.vMin, domain.compressionRule]
    : [domain.vMax, domain.expansionRule];
  return rule ? leavesDomain(`at rho = ${1 / v} (${rule})`) : outOfRange();
}

/** Gives back an error that marks an edge of the closure's domain, and rethrows any other. */
export function asEdge(error: unknown): WaveboundError {
  if (isWaveboundError(error) && error.kind === 'domain') return error;
  throw error;
}
