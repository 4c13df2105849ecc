/**
 * The isentrope of a hydrodynamical law that has no closed form for it. The variables are the
 * logarithms of P = ph + pInf and of the free volume v - vMin, in which a gas is a straight line.
 */
import type { HydroLaw } from '../contracts.js';
import { integrate } from '../numerics/ode.js';
import { findPositiveRoot } from '../numerics/roots.js';

const STEP_TOLERANCE = 1e-12;

/** How near to an end of its domain the law is asked, relative to that end. */
const EDGE = 1e-14;

const clamp = (x: number, low: number, high: number) => Math.min(Math.max(x, low), high);

/**
 * -d ln P / d ln(v - vMin). It is frozen beyond the domain, beyond the range of doubles, and where
 * ph = P - pInf keeps too few digits of P. Both variables are recomputed from what the law is given.
 */
function exponent(law: HydroLaw, free: number, thermal: number): number {
  const { vMin, vMax } = law.domain;
  const v = clamp(vMin + free, vMin * (1 + EDGE) || 1e-300, Math.min(vMax * (1 - EDGE), 1e300));
  const coldest = Math.max(1e-9 * Math.abs(law.pInf), 1e-300 / Math.min(v, 1));
  const ph = Math.max(Math.min(thermal, 1e300 / Math.max(v, 1)), coldest) - law.pInf;
  return (law.soundSpeedSquared(v, ph) / ((ph + law.pInf) * v)) * ((v - vMin) / v);
}

/**
 * Whether the isentrope reaches P = 0 within an expansion by `width`, where the domain ends. That
 * takes a law which keeps its sound speed as it cools, as a liquid does.
 */
export function runsCold(law: HydroLaw, v: number, ph: number, width: number): boolean {
  const { pInf, domain } = law;
  const soundSquared = law.soundSpeedSquared(v, ph);
  const strain = ((ph + pInf) * v) / soundSquared;
  const isNear = strain < 1e-3 * (1 - domain.vMin / v) && 4 * strain * v < width;
  if (!(isNear && soundSquared > 1e-9 * Math.abs(pInf) * v)) return false;
  return law.soundSpeedSquared(v, (ph - pInf) / 2) > 0.99 * soundSquared;
}

/** ln P on the isentrope at vEnd, less ln P at v. */
function logPressureRatio(law: HydroLaw, v: number, ph: number, vEnd: number): number {
  const thermal = ph + law.pInf;
  const free = v - law.domain.vMin;
  const rate = (t: number, [y]: readonly number[]) => [
    -exponent(law, free * Math.exp(t), thermal * Math.exp(y!)),
  ];
  const end = Math.log((vEnd - law.domain.vMin) / free);
  // ln P would take thousands of steps on its way to a P = 0 at a finite volume.
  const shortcut = (t: number, [y]: readonly number[]) => {
    if (!(end > t && y! < -1)) return undefined;
    const v = law.domain.vMin + free * Math.exp(t);
    return runsCold(law, v, thermal * Math.exp(y!) - law.pInf, vEnd - v) ? [-Infinity] : undefined;
  };
  return integrate(rate, [0], end, STEP_TOLERANCE, shortcut)[0]!;
}

export function isentropePressure(law: HydroLaw, v: number, ph: number, vEnd: number): number {
  const thermal = ph + law.pInf;
  if (vEnd === v) return ph;
  if (thermal === 0 || vEnd === Infinity) return -law.pInf;
  return thermal * Math.exp(logPressureRatio(law, v, ph, vEnd)) - law.pInf;
}

/** Follows the isentrope until P has changed by the factor exp(logRatio). */
function follow(law: HydroLaw, v: number, ph: number, logRatio: number) {
  const thermal = ph + law.pInf;
  const free = v - law.domain.vMin;
  // With y = ln(free/free0): dy/dt = -1/n, and df/dt = P/(rho a_h) = sqrt(P free/n).
  const rates = (t: number, [y]: readonly number[]) => {
    const n = exponent(law, free * Math.exp(y!), thermal * Math.exp(t));
    return [-1 / n, Math.exp((t + y!) / 2) / Math.sqrt(n)] as const;
  };
  const end = integrate(rates, [0, 0], logRatio, STEP_TOLERANCE);
  const velocity = Math.sqrt(thermal) * Math.sqrt(free);
  const [volumeRate, jumpRate] = rates(logRatio, end);
  return {
    v: law.domain.vMin + free * Math.exp(end[0]!),
    jump: velocity * end[1]!,
    // The rest of the way to vacuum, if the exponent n stays as it is; it diverges for n <= 1.
    jumpToVacuum: volumeRate > -1 ? (-2 * velocity * jumpRate) / (1 + volumeRate) : -Infinity,
  };
}

/**
 * The volume at which P has grown by the factor exp(logRatio), or vMin if it never does. An
 * isentrope may reach vMin at a finite pressure, where it cannot be followed in ln P.
 */
function compressedVolume(law: HydroLaw, v: number, ph: number, logRatio: number): number {
  const { vMin } = law.domain;
  const volumeAt = (squeeze: number) => vMin + (v - vMin) * Math.exp(-squeeze);
  const excess = (squeeze: number) => logPressureRatio(law, v, ph, volumeAt(squeeze)) - logRatio;
  const limit = Math.min(Math.log(v - vMin) - Math.log(vMin * EDGE || 1e-300), 700);
  const guess = logRatio / exponent(law, v - vMin, ph + law.pInf);
  const { high } = findPositiveRoot(excess, guess, limit, STEP_TOLERANCE);
  return high < limit ? volumeAt(high) : vMin;
}

export function isentropeVolume(law: HydroLaw, v: number, ph: number, phEnd: number): number {
  if (phEnd === ph) return v;
  if (phEnd <= -law.pInf) return Infinity;
  if (ph === -law.pInf) return law.domain.vMin;
  const logRatio = Math.log((phEnd + law.pInf) / (ph + law.pInf));
  return logRatio > 0 ? compressedVolume(law, v, ph, logRatio) : follow(law, v, ph, logRatio).v;
}

/** ln of the pressure ratio at which a fan to vacuum is closed by its power law. */
const VACUUM_LOG_RATIO = -60;

export function fanJump(law: HydroLaw, v: number, ph: number, phEnd: number): number {
  if (phEnd === ph) return 0;
  if (phEnd > -law.pInf) {
    const ratio = (phEnd + law.pInf) / (ph + law.pInf);
    const logRatio = ratio > 0.5 ? Math.log1p((phEnd - ph) / (ph + law.pInf)) : Math.log(ratio);
    return follow(law, v, ph, logRatio).jump;
  }
  const { jump, jumpToVacuum } = follow(law, v, ph, VACUUM_LOG_RATIO);
  return jump + jumpToVacuum;
}

/** ∂²p/∂v² = -d(rho a_h)²/dv, by a fourth-order difference along the isentrope's tangent. */
export function curvature(law: HydroLaw, v: number, ph: number): number {
  const impedanceSquared = (volume: number, pressure: number) =>
    law.soundSpeedSquared(volume, pressure) / volume / volume;
  const slope = impedanceSquared(v, ph);
  if (slope === 0 || ph === -law.pInf) return 0;
  const { vMin, vMax } = law.domain;
  const h = 3e-4 * Math.min(v - vMin, vMax - v, (ph + law.pInf) / slope);
  const difference = (step: number) =>
    impedanceSquared(v - step, ph + slope * step) - impedanceSquared(v + step, ph - slope * step);
  return (8 * difference(h) - difference(2 * h)) / (12 * h);
}

/** Labels an isentrope by ln P where it crosses a fixed volume. */
export function entropy(law: HydroLaw, v: number, ph: number): number {
  const { vMin, vMax } = law.domain;
  const reference = vMax < Infinity ? (vMin + vMax) / 2 : 2 * vMin || 1;
  const thermal = ph + law.pInf;
  return thermal === 0 ? -Infinity : Math.log(thermal) + logPressureRatio(law, v, ph, reference);
}
