import { ROUNDING, SPEED_MARGIN } from '../rounding.js';
import type { Side } from '../side.js';
import type { Mesh, Sense } from './mesh.js';
import { Wave } from './wave.js';

/** The first mesh covers this multiple of the likely jump, and this share of the largest at least. */
const FIRST_REACH = 1.5;
const LEAST_REACH = 0.3;

/** A side's outer state, and the way in which its law encloses the waves from there. */
export interface Outer {
  readonly side: Side;
  readonly leastSoundSquared: number;
  readonly mostSoundSquared: number;
  /** Of the side's `pb`, beyond its last digits. */
  readonly pressureError: number;
  mesh(sense: Sense): Mesh;
}

/** One side's wave as a function of the total star pressure, while its sense may still be open. */
export class WaveCurve {
  private readonly outer: Outer;
  private compression: Wave | undefined = undefined;
  private expansion: Wave | undefined = undefined;

  private constructor(outer: Outer) {
    this.outer = outer;
  }

  /** Starts from a bound on the speed of the head, an enclosure of the star pressure, and a guess at it. */
  static start(
    outer: Outer,
    speed: number,
    pLow: number,
    pHigh: number,
    likely: number,
  ): WaveCurve {
    const curve = new WaveCurve(outer);
    const slope = (speed * (1 + SPEED_MARGIN)) ** 2;
    function wave(sense: Sense, most: number) {
      if (!(most > 0 && slope > 0)) return undefined;
      const expected = FIRST_REACH * sense * curve.jumpTo(likely, sense);
      const reach = expected < most ? Math.max(expected, LEAST_REACH * most) : most;
      const mesh = outer.mesh(sense).start(reach, slope, outer.mostSoundSquared);
      const made = new Wave(mesh, most, slope);
      made.markFan();
      return made;
    }
    curve.compression = wave(1, curve.jumpTo(pHigh, 1));
    curve.expansion = wave(-1, -curve.jumpTo(pLow, -1));
    return curve;
  }

  /** This curve under the hypothesis that the star pressure lies in a narrower range. */
  assuming(pLow: number, pHigh: number): WaveCurve {
    const curve = new WaveCurve(this.outer);
    curve.compression = this.compression?.copy();
    curve.expansion = this.expansion?.copy();
    curve.narrow(pLow, pHigh);
    return curve;
  }

  /** v (p - p_W), rounded up or down. */
  private jumpTo(p: number, direction: 1 | -1): number {
    const { side, pressureError } = this.outer;
    const { ph, pb, v } = side;
    const error = ROUNDING * (Math.abs(ph) + Math.abs(pb) + Math.abs(p)) + pressureError;
    return (p - (ph + pb) + direction * error) * v;
  }

  /**
   * The velocity change f, which is positive for a compression. With direction -1 it is at most
   * that of any wave which ends above p; with +1, at least that of any which ends below p.
   */
  velocityChange(p: number, direction: 1 | -1): number {
    const jump = this.jumpTo(p, direction);
    if (jump === 0) return 0;
    const wave = jump > 0 ? this.compression : this.expansion;
    const size = Math.abs(jump);
    if (jump * direction > 0)
      return direction * (wave?.fastest(size) ?? Infinity) * (1 + SPEED_MARGIN);
    return -direction * (wave?.slowest(size) ?? 0) * (1 - SPEED_MARGIN);
  }

  enclose(isStubborn: boolean): void {
    this.compression?.enclose(isStubborn);
    this.expansion?.enclose(isStubborn);
  }

  narrow(pLow: number, pHigh: number): void {
    const low = this.jumpTo(pLow, -1);
    const high = this.jumpTo(pHigh, 1);
    if (high <= 0) this.compression = undefined;
    if (low >= 0) this.expansion = undefined;
    this.compression?.narrow(Math.max(low, 0), high);
    this.expansion?.narrow(Math.max(-high, 0), -low);
  }

  refine(threshold: number): number {
    return (this.compression?.refine(threshold) ?? 0) + (this.expansion?.refine(threshold) ?? 0);
  }

  get mostSpeed(): number {
    const { compression, expansion, outer } = this;
    return Math.sqrt(
      Math.max(outer.mostSoundSquared, compression?.slope ?? 0, expansion?.slope ?? 0),
    );
  }

  get leastSpeed(): number {
    const { compression, expansion, outer } = this;
    return Math.sqrt(
      Math.max(outer.leastSoundSquared, compression?.leastSlope ?? 0, expansion?.leastSlope ?? 0),
    );
  }
}
