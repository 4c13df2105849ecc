/** The wave curve of a hydrodynamical law with closed forms: one shock or one fan, by A.0. */
import { type Closure, findPositiveRoot, type WaveboundError } from '@ws/core';
import { asEdge, type Point, passesEnd, pointAt, vacuumPoint } from './point.js';
import { type Piece, raySpeed, type Station, type WaveCurve } from './wave-curve.js';

export function hasConvexCurve({ hydro, barotropic, parts, domain }: Closure): boolean {
  // Closed forms jump to the end of a wave. Any other law is traced, and so tested on the way.
  const isKnownConvex = hydro.followIsentrope ?? (hydro.curvatureDecreases && !hydro.brokenRule);
  return (
    Boolean(isKnownConvex) &&
    hydro.closedForms?.shockSpeedSquared !== undefined &&
    hydro.closedForms.fanJump !== undefined &&
    (parts.length === 0 || barotropic.maxSlope(domain.vMin, domain.vMax) === 0)
  );
}

export class ConvexCurve implements WaveCurve {
  /** The barotropic pressure, which is constant. */
  private readonly offset: number;
  private edge: WaveboundError | undefined;

  constructor(
    private readonly closure: Closure,
    readonly start: Point,
    readonly vacuumPressure: number,
  ) {
    this.offset = closure.barotropic.pressure(start.v);
  }

  jump(origin: number, level: number): number {
    const { v, ph, p } = this.start;
    const { curves } = this.closure;
    const rise = origin - p + level;
    if (rise === 0) return 0;
    try {
      return rise > 0
        ? (rise * v) / (this.shockSpeed(rise) || Infinity)
        : curves.fanJump(v, ph, this.fanPressure(origin, level));
    } catch (error) {
      this.edge = asEdge(error);
      return rise * Infinity;
    }
  }

  pieces(origin: number, level: number): Piece[] {
    const { closure, start } = this;
    const rise = origin - start.p + level;
    if (rise === 0) return [];
    if (rise < 0) {
      const to = this.fanStation(this.fanPressure(origin, level));
      const head = Math.sqrt(start.soundSquared);
      const inside = (speed: number) => this.insideFan(to, speed);
      return [{ isShock: false, to, head, tail: raySpeed(to), inside }];
    }
    const speed = this.shockSpeed(rise);
    const jump = (rise * start.v) / speed;
    const v = start.v * (1 - jump / speed);
    if (!(v > closure.domain.vMin)) throw passesEnd(closure.domain, true);
    const to = { point: pointAt(closure, v, start.ph + rise), jump };
    return [{ isShock: true, to, head: speed, tail: speed }];
  }

  reachesVacuum(origin: number, level: number): boolean {
    return origin - this.offset + level <= -this.closure.hydro.pInf;
  }

  obstacle(): WaveboundError | undefined {
    return this.edge;
  }

  /** A law that rounds its shocks outward has its best value in the middle. */
  private shockSpeed(rise: number): number {
    const { hydro, curves } = this.closure;
    const { v, ph } = this.start;
    const most = curves.shockSpeedSquared(v, ph, rise);
    return Math.sqrt(most / 2 + (hydro.leastShockSpeedSquared?.(v, ph, rise) ?? most) / 2);
  }

  private fanPressure(origin: number, level: number): number {
    return Math.min(
      Math.max(origin - this.offset + level, -this.closure.hydro.pInf),
      this.start.ph,
    );
  }

  private fanStation(ph: number): Station {
    const { closure, start } = this;
    const v =
      ph > -closure.hydro.pInf ? closure.curves.isentropeVolume(start.v, start.ph, ph) : Infinity;
    if (closure.domain.vMax < Infinity && v >= closure.domain.vMax) {
      throw passesEnd(closure.domain, false);
    }
    const point = v < Infinity ? pointAt(closure, v, ph) : vacuumPoint(closure, ph + this.offset);
    return { point, jump: closure.curves.fanJump(start.v, start.ph, ph) };
  }

  private insideFan(end: Station, speed: number): Station {
    const range = this.start.ph - end.point.ph;
    const at = (above: number) => this.fanStation(end.point.ph + above);
    return at(findPositiveRoot((above) => raySpeed(at(above)) - speed, range / 2, range).high);
  }
}
