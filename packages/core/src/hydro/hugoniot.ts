/** The Hugoniot of a hydrodynamical law that has no closed form for it. */
import type { HydroLaw } from '../contracts.js';
import { WaveboundError } from '../errors.js';
import { findPositiveRoot } from '../numerics/roots.js';

/** Below this relative rise, energy differences cancel and sound speeds are averaged instead. */
const WEAK_RISE = 1e-5;
const ROOT_TOLERANCE = 1e-13;

/** A point of the Hugoniot, rounded outward: each field is at least its true value. */
export interface HugoniotPoint {
  /** (v Q_h)². */
  readonly speedSquared: number;
  /** |v* - v|/v. Infinity if the continued Hugoniot has no such point. */
  readonly strain: number;
}

/**
 * Q_h² is a weighted mean of (rho a_h)² along the Rayleigh line. The larger of the midpoint and
 * trapezoid rules is above the mean up to second order, also across a kink.
 */
function weakShock(law: HydroLaw, v: number, ph: number, rise: number): HugoniotPoint {
  const ahead = law.soundSpeedSquared(v, ph);
  if (rise === 0) return { speedSquared: ahead, strain: 0 };
  let speedSquared = ahead;
  for (let pass = 0; pass < 2; pass++) {
    const strain = (rise * v) / speedSquared;
    const at = (t: number) =>
      law.soundSpeedSquared(v * (1 - t * strain), ph + t * rise) / (1 - t * strain) ** 2;
    speedSquared = Math.max(at(0.5), (ahead + at(1)) / 2);
  }
  const widening = 1 + 4 * Math.max(speedSquared / ahead - 1, rise / (ph + law.pInf)) ** 2;
  return {
    speedSquared: speedSquared * widening,
    strain: (Math.abs(rise * v) / speedSquared) * widening,
  };
}

/** Solves e(v*, ph + rise) - e(v, ph) = (ph + rise/2)(v - v*), which A.1 makes monotone in v*. */
export function hugoniotPoint(law: HydroLaw, v: number, ph: number, rise: number): HugoniotPoint {
  const thermal = ph + law.pInf;
  if (Math.abs(rise) <= WEAK_RISE * thermal) return weakShock(law, v, ph, rise);

  const energy = law.energy(v, ph);
  const sign = Math.sign(rise);
  const residual = (strain: number) =>
    (ph + rise / 2) * v * strain - sign * (law.energy(v * (1 - sign * strain), ph + rise) - energy);
  const room = sign > 0 ? 1 - law.domain.vMin / v : Math.min(law.domain.vMax / v - 1, 1e12);
  const guess =
    Math.abs(rise * v) / (law.soundSpeedSquared(v, ph) + Math.abs(rise * v) / Math.min(room, 1));

  // The strain is enclosed by the roots of residual ± its rounding error.
  const noise = (strain: number) =>
    4 * Number.EPSILON * (Math.abs(energy) + (Math.abs(ph) + Math.abs(rise)) * v * (1 + strain));
  const above = (strain: number) => residual(strain) - noise(strain);
  const below = (strain: number) => residual(strain) + noise(strain);
  const most = findPositiveRoot(above, guess, room, ROOT_TOLERANCE).high;
  if (most === room && sign < 0) return { speedSquared: 0, strain: Infinity };

  const least = findPositiveRoot(below, most * (1 - 1e-9), room, ROOT_TOLERANCE).low;
  if (least === room) {
    throw new WaveboundError(
      'domain',
      `The hydrodynamical shock from rho = ${1 / v}, ph = ${ph} to ph = ${ph + rise} passes ` +
        `rho = ${1 / law.domain.vMin} (${law.domain.compressionRule ?? 'assumption A.1'}).`,
    );
  }
  if (least > 0) return { speedSquared: Math.abs(rise * v) / least, strain: most };
  // The energy does not resolve this rise. Both fields grow with it, so a larger one bounds them.
  const resolved = (1e4 * noise(1)) / v;
  if (sign > 0 && rise < resolved) return hugoniotPoint(law, v, ph, resolved);
  if (sign < 0) return { speedSquared: law.soundSpeedSquared(v, ph), strain: most };
  throw new WaveboundError(
    'domain',
    `At rho = ${1 / v}, ph = ${ph} the energy must grow with the pressure (assumption A.1).`,
  );
}

/**
 * At least |rise| for the shock whose velocity jump is `jump`. Uses f_h^S² = |rise| |v* - v|.
 * Beyond the range of the continued Hugoniot the result is the drop at its pole.
 */
export function riseForJump(law: HydroLaw, v: number, ph: number, jump: number): number {
  if (jump === 0) return 0;
  const sign = Math.sign(jump);
  const size = Math.abs(jump);
  if (sign < 0 && ph + law.pInf === 0) return 0;
  const excess = (rise: number) => {
    const { speedSquared } = hugoniotPoint(law, v, ph, sign * rise);
    return (rise * v) / Math.sqrt(speedSquared) / size - 1;
  };
  const soundSpeed = Math.sqrt(law.soundSpeedSquared(v, ph));
  const guess = (size / v) * (sign > 0 ? soundSpeed + size : soundSpeed ** 2 / (soundSpeed + size));
  return findPositiveRoot(excess, Math.max(guess, 1e-300), Infinity, ROOT_TOLERANCE).high;
}
