/** A barotropic law under test, and the volumes and intervals at which it is sampled. */
import type { Barotropic } from '@ws/core';
import type { Draw, Subject } from '../check.js';
import { rejectingNaN } from '../compare.js';
import { shiftVolume } from '../volumes.js';
import { type Profile, profileOf, refineMesh } from './mesh.js';

export interface BarotropicSubject extends Subject {
  readonly law: Barotropic;
  /** The given volumes, and then the steps and turning points that were found. */
  readonly centres: readonly number[];
  readonly range: readonly [number, number];
  /** Rising volumes, dense where the slope changes fast. */
  readonly mesh: readonly number[];
  /** The size of the terms that may cancel inside the pressure, and inside the energy. */
  readonly pressureScale: number;
  readonly energyScale: number;
  /** Of slope, -slope and -curvature. */
  readonly steepest: Profile;
  readonly flattest: Profile;
  readonly leastConvex: Profile;
}

/** Samples reach a factor of 10,000 each way, or as far as the law's values do not overflow. */
const REACH = Math.log(1e4);
const COARSE_CELLS = 128;
const METHODS = ['pressure', 'energy', 'slope', 'curvature'] as const;
const INTERVAL_METHODS = ['maxSlope', 'minSlope', 'minCurvature'] as const;

/** A copy that returns NaN in place of throwing. The checks report what the survey passes over. */
function neverThrowing(law: Barotropic): Barotropic {
  const copy = { ...law };
  for (const name of METHODS) {
    copy[name] = (v) => {
      try {
        return law[name]?.(v) ?? Number.NaN;
      } catch {
        return Number.NaN;
      }
    };
  }
  return copy;
}

function coarseMesh(law: Barotropic, volumes: readonly number[]): number[] {
  const overflows = (v: number) =>
    [law.pressure(v), law.energy(v), law.slope(v)].some((value) => Math.abs(value) > 1e305);
  const nodes = new Set(volumes);
  for (const centre of volumes) {
    for (const sign of [-1, 1]) {
      for (let i = 1; i <= COARSE_CELLS; i++) {
        const v = shiftVolume(law.domain, centre, (sign * i * REACH) / COARSE_CELLS);
        if (overflows(v)) break;
        nodes.add(v);
      }
    }
  }
  return [...nodes].sort((a, b) => a - b);
}

/** @param volumes the centres; the last is the most typical of the law itself. */
export function barotropicSubject(
  part: Barotropic,
  volumes: readonly number[],
  name = part.name,
): BarotropicSubject {
  const safe = neverThrowing(part);
  const near = [-0.1, 0, 0.1].map((shift) => shiftVolume(part.domain, volumes.at(-1)!, shift));
  const scaleOf = (f: (v: number) => number) =>
    10 * Math.max(0, ...near.map((v) => Math.abs(f(v))).filter(Number.isFinite));
  const pressureScale = scaleOf(safe.pressure);

  const { mesh, steps } = refineMesh(safe, coarseMesh(safe, volumes), pressureScale);
  const steepest = profileOf(safe.slope, mesh);
  const flattest = profileOf((v) => -safe.slope(v), mesh);
  const leastConvex = profileOf((v) => -safe.curvature!(v), mesh);
  return {
    name,
    law: rejectingNaN(part, [...METHODS, ...INTERVAL_METHODS]),
    centres: [...volumes, ...steps, ...steepest.peaks, ...flattest.peaks, ...leastConvex.peaks],
    range: [mesh[0]!, mesh.at(-1)!],
    mesh,
    pressureScale,
    energyScale: scaleOf(safe.energy) + pressureScale * volumes.at(-1)!,
    steepest,
    flattest,
    leastConvex,
  };
}

/** The fifth power spreads shifts over many scales, down to that of a narrow feature. */
function moved({ law, range }: BarotropicSubject, v: number, coordinate: number): number {
  const shifted = shiftVolume(law.domain, v, REACH * coordinate ** 5);
  return Math.min(Math.max(shifted, range[0]), range[1]);
}

export function volume(subject: BarotropicSubject, { centre, coordinates }: Draw) {
  return { v: moved(subject, subject.centres[centre]!, coordinates[0]) };
}

export function interval(subject: BarotropicSubject, draw: Draw) {
  const { v } = volume(subject, draw);
  const [, below, above] = draw.coordinates;
  return {
    vLow: Math.min(v, moved(subject, v, -Math.abs(below))),
    vHigh: Math.max(v, moved(subject, v, Math.abs(above))),
  };
}
