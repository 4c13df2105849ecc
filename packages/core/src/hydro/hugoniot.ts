/** The Hugoniot of a hydrodynamical law that has no closed form for it. */
import type { HydroLaw } from '../contracts.js';
import { WaveboundError } from '../errors.js';
import { type Bracket, findPositiveRoot } from '../numerics/roots.js';

/** Below this relative rise, energy differences cancel and sound speeds are averaged instead. */
const WEAK_RISE = 1e-5;
const ROOT_TOLERANCE = 1e-13;
const ROUNDING = 4 * Number.EPSILON;

/** The continued Hugoniot has ended. */
const NO_POINT: Bracket = { low: 0, high: 0 };

/**
 * Q_h² is a weighted mean of (rho a_h)² along the Rayleigh line. The midpoint and trapezoid rules
 * enclose the mean up to second order, also across a kink.
 */
function weakShock(law: HydroLaw, v: number, ph: number, rise: number, ahead: number): Bracket {
  let [least, most] = [ahead, ahead];
  for (let pass = 0; pass < 2; pass++) {
    const strain = (rise * v) / most;
    const at = (t: number) =>
      law.soundSpeedSquared(v * (1 - t * strain), ph + t * rise) / (1 - t * strain) ** 2;
    const [midpoint, trapezoid] = [at(0.5), (ahead + at(1)) / 2];
    [least, most] = [Math.min(midpoint, trapezoid), Math.max(midpoint, trapezoid)];
  }
  const [size, thermal] = [Math.abs(rise), ph + law.pInf];
  const strain = (size * v) / least;
  const change = Math.max(Math.abs(most / ahead - 1), size / thermal, strain);
  // What ph + rise and v (1 - strain) lose to rounding, beside ph + pInf and v - vMin.
  const lost =
    Math.min(size, ROUNDING * Math.abs(ph)) / thermal +
    Math.min(strain, ROUNDING) / (1 - law.domain.vMin / v);
  const widening = 1 + 4 * change * change + 2 * lost + ROUNDING;
  return { low: least / widening, high: most * widening };
}

/**
 * Solves e(v*, ph + rise) - e(v, ph) = (ph + rise/2)(v - v*), which A.1 makes monotone in v*.
 * Undefined for a compression that leaves the domain.
 */
function solve(law: HydroLaw, v: number, ph: number, rise: number): Bracket | undefined {
  const ahead = law.soundSpeedSquared(v, ph);
  if (rise === 0) return { low: ahead, high: ahead };
  const [sign, size] = [Math.sign(rise), Math.abs(rise)];
  const room = sign > 0 ? 1 - law.domain.vMin / v : Math.min(law.domain.vMax / v - 1, 1e12);
  const reach = Math.min(room, 1);
  if (size <= WEAK_RISE * Math.min(ph + law.pInf, (reach * ahead) / v)) {
    return weakShock(law, v, ph, rise, ahead);
  }

  const energy = law.energy(v, ph);
  const densest = law.domain.vMin * (1 + Number.EPSILON);
  const thinnest = law.domain.vMax * (1 - Number.EPSILON);
  function residual(strain: number): number {
    const volume = Math.min(Math.max(v * (1 - sign * strain), densest), thinnest);
    const behind = law.energy(volume, ph + rise);
    // A law need not continue below -pInf, or beyond its `brokenRule`. Its Hugoniot then ends there.
    if (Number.isNaN(behind) && sign < 0) return -Infinity;
    const rule = Number.isNaN(behind) && law.brokenRule?.(volume, ph + rise);
    if (rule) {
      throw new WaveboundError(
        'domain',
        `A shock from rho = ${1 / v}, ph = ${ph} may reach rho = ${1 / volume}, ph = ${ph + rise}, where the law breaks ${rule}.`,
      );
    }
    return (ph + rise / 2) * v * strain - sign * (behind - energy);
  }

  // The strain is enclosed by the roots of residual ± its rounding error, each moved by the
  // rounding of the energy's arguments.
  const pressures = Math.abs(ph) + Math.abs(law.pInf) + size;
  const noise = (strain: number) => ROUNDING * (Math.abs(energy) + pressures * v * (1 + strain));
  const drift = (strain: number) => ROUNDING * (1 + strain * (pressures / size));
  const above = (strain: number) => residual(strain) - noise(strain);
  const below = (strain: number) => residual(strain) + noise(strain);
  const guess = 1 / (ahead / (size * v) + 1 / reach);
  const high = findPositiveRoot(above, guess || reach, room, ROOT_TOLERANCE).high;
  const low = findPositiveRoot(
    below,
    high < room ? high : guess || reach,
    room,
    ROOT_TOLERANCE,
  ).low;
  if (low === room) return sign > 0 ? undefined : NO_POINT;

  const most = high === room && sign < 0 ? Infinity : Math.min(high + drift(high), room);
  const least = low - drift(low);
  // Q_h grows with the rise, so the sound speed bounds it on one side.
  const slowest = (sign > 0 ? Math.max : Math.min)((size * v) / most, ahead * (1 - ROUNDING));
  if (least > 0) return { low: slowest, high: (size * v) / least };
  if (sign < 0) return { low: slowest, high: ahead };
  // The energy does not resolve this rise, so a larger one bounds it on the other.
  const resolved = Math.max((1e4 * noise(1)) / v, (1e4 * ROUNDING * ahead) / v);
  if (2 * rise < resolved) {
    const stronger = solve(law, v, ph, resolved);
    return stronger && { low: slowest, high: stronger.high };
  }
  throw new WaveboundError(
    'domain',
    `At rho = ${1 / v}, ph = ${ph} the energy must grow with the pressure (assumption A.1).`,
  );
}

/** Encloses (v Q_h)² of the shock from (v, ph) to ph + rise. A negative rise continues the Hugoniot. */
export function encloseShock(law: HydroLaw, v: number, ph: number, rise: number): Bracket {
  const point = solve(law, v, ph, rise);
  if (point) return point;
  throw new WaveboundError(
    'domain',
    `The hydrodynamical shock from rho = ${1 / v}, ph = ${ph} to ph = ${ph + rise} passes ` +
      `rho = ${1 / law.domain.vMin} (${law.domain.compressionRule ?? 'assumption A.1'}).`,
  );
}

/**
 * At least v Q_h for the shock whose velocity jump is `jump`, from rise = Q_h jump.
 * Beyond the range of the continued Hugoniot the result belongs to the drop at its end.
 */
export function shockSpeed(law: HydroLaw, v: number, ph: number, jump: number): number {
  const soundSpeed = Math.sqrt(law.soundSpeedSquared(v, ph));
  if (jump === 0 || (jump < 0 && soundSpeed === 0)) return soundSpeed;
  const riseAt = (speed: number) => (speed / v) * jump;
  // A trial shock may leave the domain although the true one does not.
  const excess = (speed: number) =>
    speed / Math.sqrt(solve(law, v, ph, riseAt(speed))?.high ?? 0) - 1;
  const guess = jump > 0 ? soundSpeed + jump : soundSpeed / (1 - jump / soundSpeed);
  const { high } = findPositiveRoot(excess, guess, Infinity, ROOT_TOLERANCE);
  // This throws if the search ended at the edge of the domain.
  if (jump > 0) encloseShock(law, v, ph, riseAt(high || guess));
  // A shock outruns its piston, which still bounds it from below if the rise underflows.
  return Math.max(high, jump) * (1 + ROUNDING);
}
