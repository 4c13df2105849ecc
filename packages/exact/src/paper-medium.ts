/** A closure that meets A.0 and A.2: ph >= -pInf, and only its barotropic parts make inflections. */
import type { Closure, Domain } from '@ws/core';
import { BarotropicMesh } from './composite/barotropic-mesh.js';
import type { FanRest, Medium, Mesh } from './medium.js';
import { breaksRule, type Point, pointAt, vacuumPressure } from './point.js';
import type { Sense } from './wave-curve.js';

/** Within this share of its terms, a pressure cannot be told from the vacuum's. */
const VACUUM_RESOLUTION = 1e-13;

export class PaperMedium implements Medium {
  readonly domain: Domain;
  readonly vacuumPressure: number;

  constructor(readonly closure: Closure) {
    this.domain = closure.domain;
    this.vacuumPressure = vacuumPressure(closure);
  }

  point(v: number, ph: number): Point {
    const { closure } = this;
    return pointAt(closure, v, closure.isBarotropic ? 0 : Math.max(ph, -closure.hydro.pInf));
  }

  pointAtEnergy(v: number, e: number): Point {
    return this.point(v, this.hydroPressure(v, e));
  }

  leaving(start: Point): Point {
    return start;
  }

  hydroPressure(v: number, e: number): number {
    return this.closure.hydro.pressure(v, e);
  }

  hydroEnergy({ v, ph }: Point): number {
    return this.closure.hydro.energy(v, ph);
  }

  gruneisen({ v, ph }: Point, e: number, scale: number): number {
    const heat = 1e-6 * (Math.abs(e) + Math.abs(ph) * v) || 1e-6 * scale;
    return ((this.hydroPressure(v, e + heat) - ph) * v) / heat;
  }

  cancelledPressure(): number {
    return Math.abs(this.closure.hydro.pInf);
  }

  alongIsentrope(from: Point, v: number): Point {
    if (v === from.v) return from;
    const { closure } = this;
    const { pInf, soundSpeedSquared } = closure.hydro;
    const ph = closure.curves.isentropePressure(from.v, from.ph, v);
    // A gas has no sound speed left at ph = -pInf. A law that has one would go on to lower pressures.
    if (ph === -pInf && v > from.v && soundSpeedSquared(v, ph) > 1e-9 * Math.abs(pInf) * v) {
      throw breaksRule(v, ph, 'A.0: ph >= -pInf');
    }
    return pointAt(closure, v, ph);
  }

  isentropePressure(from: Point, v: number): number {
    const { curves, barotropic } = this.closure;
    return curves.isentropePressure(from.v, from.ph, v) + barotropic.pressure(v);
  }

  isentropeSoundSquared(from: Point, v: number): number {
    const { hydro, curves, barotropic } = this.closure;
    const ph = curves.isentropePressure(from.v, from.ph, v);
    return hydro.soundSpeedSquared(v, ph) + barotropic.slope(v) * v * v;
  }

  /** The rest is that of the hydrodynamical law alone. */
  restOfFan(start: Point, last: Point, mesh: Mesh): FanRest | undefined {
    const p = this.vacuumPressure;
    if (p === -Infinity) return undefined;
    const { hydro, curves } = this.closure;
    const resolution = VACUUM_RESOLUTION * (Math.abs(p) + Math.abs(hydro.pInf)) + 1e-305;
    // Far out in a fan, the slope of a steep power law underflows before its pressure does.
    const isSpent = last.v > 1e20 * start.v && last.soundSquared / last.v / last.v < 1e-290;
    if (!(isSpent || last.p - p <= resolution || mesh.endsAt(last))) return undefined;
    const jump = curves.fanJump(last.v, last.ph, -hydro.pInf);
    return { p, jump: Number.isFinite(jump) ? jump : 0 };
  }

  mesh(sense: Sense, start: Point): Mesh {
    return new BarotropicMesh(this.closure, sense, start.v);
  }
}
