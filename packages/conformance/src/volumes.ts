/** Volumes to sample, in a logarithmic coordinate that sends both ends of a domain to infinity. */
import type { Constituent, Domain } from '@ws/core';

export function contains({ vMin, vMax }: Domain, v: number): boolean {
  return vMin < v && v < vMax;
}

/** The distance to the nearer end of the domain. */
export function roomAt({ vMin, vMax }: Domain, v: number): number {
  return Math.min(v - vMin, vMax - v);
}

/** Moves v by `shift` in ln((v - vMin)/(vMax - v)). The result stays inside the domain. */
export function shiftVolume(domain: Domain, v: number, shift: number): number {
  if (shift === 0) return v;
  const { vMin, vMax } = domain;
  const odds = ((v - vMin) / (1 - v / vMax)) * Math.exp(shift);
  const shifted = (vMin + odds) / (1 + odds / vMax);
  return contains(domain, shifted) ? shifted : v;
}

/** The volumes that parameters such as `rho0` and `v0` point at. */
export function parameterVolumes({ parameters = {} }: Constituent): number[] {
  return Object.entries(parameters).flatMap(([key, value]) => {
    if (typeof value !== 'number') return [];
    if (/^rho|density/i.test(key)) return [1 / value];
    return /^v(0|Ref)$|^volume/.test(key) ? [value] : [];
  });
}

/** The candidates that lie in the domain, or else one volume on the domain's own scale. */
export function centralVolumes(domain: Domain, candidates: readonly number[]): number[] {
  const inside = [...new Set(candidates)].filter((v) => contains(domain, v));
  if (inside.length > 0) return inside;
  const { vMin, vMax } = domain;
  if (vMax === Infinity) return [2 * vMin || 1];
  return [Math.sqrt(vMin) * Math.sqrt(vMax) || vMax / 2];
}
