/** A.0 and A.1 at single states and on short arcs, by differences, for a law that does not vouch for them. */
import type { HydroLaw } from '../contracts.js';

/** The step of a difference, as a share of the way to an end of the domain or to P = 0. */
const STEP = 1e-4;
/** A law may invert itself by iteration, so its values are trusted to this share only. */
const LAW_ERROR = 1e-9;
const ROUNDING = 64 * Number.EPSILON;

export const CONVEXITY = 'A.0: isentropes are convex';

/**
 * Whether the assumptions have to be tested along the waves. A table guards its own curves, and
 * `curvatureDecreases` declares convexity.
 */
export function needsWatching(law: HydroLaw): boolean {
  return !law.followIsentrope && (law.brokenRule !== undefined || !law.curvatureDecreases);
}

const energyError = ({ pInf }: HydroLaw, v: number, ph: number, energy: number) =>
  LAW_ERROR * (Math.abs(energy) + (Math.abs(ph) + Math.abs(pInf)) * v);

/** The rule that fails at a state beyond doubt, if any. No state that the law fences off is asked for. */
export function brokenAssumption(law: HydroLaw, v: number, ph: number): string | undefined {
  const { pInf, domain, brokenRule } = law;
  const declared = brokenRule?.(v, ph);
  if (declared) return declared;
  const thermal = ph + pInf;
  const soundSquared = law.soundSpeedSquared(v, ph);
  if (soundSquared < 0) return `A.0: a_h² > 0 (it is ${soundSquared})`;
  if (!(soundSquared > 0 && thermal > 0)) return undefined;

  const room = Math.min(1 - domain.vMin / v, domain.vMax / v - 1, (thermal * v) / soundSquared);
  const strain = STEP * room;
  const [vNext, drop] = [v * (1 + strain), (soundSquared / v) * strain];
  if (brokenRule?.(vNext, ph - drop) || brokenRule?.(vNext, ph)) return undefined;

  // (rho a_h)² must fall along the isentrope's tangent.
  const growth = law.soundSpeedSquared(vNext, ph - drop) / soundSquared / (1 + strain) ** 2 - 1;
  const noise = LAW_ERROR + ROUNDING * (Math.abs(pInf) / thermal + 1 / (1 - domain.vMin / v));
  if (growth > noise) {
    const G = Number((-growth / (2 * strain)).toPrecision(3));
    return `${CONVEXITY} (the fundamental derivative of p_h is ${G})`;
  }

  const [energy, wider] = [law.energy(v, ph), law.energy(vNext, ph)];
  const error = energyError(law, v, ph, energy);
  if (wider - energy < pInf * (vNext - v) - error) return 'A.1: de_h/dv >= pInf at constant p_h';
  return law.energy(vNext, ph - drop) > wider + error
    ? 'A.1: de_h/dp_h > 0 at constant v'
    : undefined;
}

/**
 * Whether an isentrope is nonconvex between two of its states, which were found from the sound speed.
 * A band too narrow for any sample still leaves a step in the pressure, so that the chord no longer
 * lies between the slopes at its ends.
 */
export function hidesBand(law: HydroLaw, v: number, ph: number, vEnd: number, phEnd: number) {
  const width = vEnd - v;
  const dropAtStart = (law.soundSpeedSquared(v, ph) / v) * (width / v);
  const dropAtEnd = (law.soundSpeedSquared(vEnd, phEnd) / vEnd) * (width / vEnd);
  // de = -p dv, by Hermite's rule.
  const energy = law.energy(v, ph) - width * ((ph + phEnd) / 2 + (dropAtEnd - dropAtStart) / 12);
  const reached = law.pressure(vEnd, energy);
  const noise = law.pressure(vEnd, energy + energyError(law, vEnd, phEnd, energy)) - reached;
  const slack = Math.abs(noise) + (1e-3 + (width / v) ** 2) * Math.abs(phEnd - ph);
  return ph - reached > dropAtStart + slack || ph - reached < dropAtEnd - slack;
}
