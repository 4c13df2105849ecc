/** What is certain about one side's wave for a given star pressure. Proof: docs/tables.md. */
import { NO_BAROTROPIC } from '../../barotropic-sum.js';
import { orDeclined, type WaveboundError } from '../../errors.js';
import { needsWatching } from '../../hydro/assumptions.js';
import { leastShockSpeedSquared } from '../../hydro/curves.js';
import { ROUNDING } from '../rounding.js';
import { type Side, scaledMaxSlope } from '../side.js';
import { watchShocks, waveRefusal } from '../watch.js';
import { Isentrope } from './isentrope.js';

/** Covers the relative errors of the speeds and of the sums. */
const WIDER = 1 + 1e-7;

/** Pressures are jumps from the side's own total pressure. */
export class WaveCurve {
  readonly expansion: Isentrope;
  /** The last compression that left the domain. */
  declined: { readonly rise: number; readonly refusal: WaveboundError } | undefined;
  private readonly compression: Isentrope;
  private readonly isHydroAlone: boolean;

  constructor(
    private readonly name: string,
    readonly side: Side,
    typicalJump: number,
  ) {
    this.expansion = new Isentrope(side, -1, typicalJump);
    this.compression = new Isentrope(side, 1, typicalJump);
    this.isHydroAlone = side.barotropic === NO_BAROTROPIC;
  }

  /**
   * The bounds on the velocity change so far hold for a jump that is off by at most this. An error
   * in a node counts once for its place, and once for the velocity change up to it.
   */
  get jumpError(): number {
    return 2 * Math.max(this.expansion.last.error, this.compression.last.error);
  }

  refusal(wave: 'compression' | 'expansion', cause?: Error): WaveboundError {
    return waveRefusal(this.name, this.side, wave, cause);
  }

  /** At most the volume behind a compression; undefined if that may be outside the domain. */
  private leastVolume(rise: number): number | undefined {
    const { compression } = this;
    return compression.covers(rise) ? compression.around(rise)[1].v : undefined;
  }

  /** At least the squared speed of every piece of a compression. */
  compressiveSpeedSquared(rise: number): number | WaveboundError {
    const { side } = this;
    const hydro = orDeclined(() => side.curves.shockSpeedSquared(side.v, side.ph, rise));
    if (hydro instanceof Error) return this.refusal('compression', hydro);
    if (this.isHydroAlone) return hydro;
    const vLow = this.leastVolume(rise);
    if (vLow === undefined) return this.refusal('compression', this.compression.end);
    return hydro + scaledMaxSlope(side, vLow, side.v);
  }

  /** The same for an expansion that stays inside the domain: step 2 in the proof of `fast`. */
  expansiveSpeedSquared(drop: number): number {
    const { v, ph, hydro, barotropic, domain } = this.side;
    const sound = hydro.soundSpeedSquared(v, ph);
    const strain = drop > 0 ? (drop * v) / (sound + barotropic.slope(v) * v * v) : 0;
    const vHigh = Math.min(v * (1 + strain), domain.vMax * (1 - 2 * ROUNDING));
    return sound + scaledMaxSlope(this.side, v, Math.max(vHigh, v));
  }

  private isFan(vEnd: number): boolean {
    return (this.side.barotropic.minCurvature?.(this.side.v, vEnd) ?? -1) >= 0;
  }

  /** At most the velocity change. Infinity for a compression that leaves the domain. */
  leastChange(jump: number): number {
    if (jump === 0) return 0;
    if (jump > 0) {
      const speedSquared = this.compressiveSpeedSquared(jump);
      if (speedSquared instanceof Error) {
        this.declined = { rise: jump, refusal: speedSquared };
        return Infinity;
      }
      return (jump * this.side.v) / Math.sqrt(speedSquared) / WIDER;
    }
    const [before, after] = this.expansion.around(-jump);
    if (before === after || !this.isFan(after.v)) return -Infinity;
    // In a fan |Δu| is convex in the drop, so its chord lies above.
    const share = (-jump - before.jump) / (after.jump - before.jump);
    return -(before.most + share * (after.most - before.most)) * WIDER;
  }

  /** At least the velocity change. Infinity if that is not known. */
  mostChange(jump: number): number {
    if (jump < 0) {
      const [before, after] = this.expansion.around(-jump);
      const rest = before === after ? 0 : (-jump - before.jump) / after.mostZ;
      return -(before.least + rest) / WIDER;
    }
    if (jump === 0) return 0;
    if (this.isHydroAlone) {
      const { hydro, v, ph } = this.side;
      const slowest = orDeclined(() => leastShockSpeedSquared(hydro, v, ph, jump));
      return slowest instanceof Error ? Infinity : ((jump * v) / Math.sqrt(slowest)) * WIDER;
    }
    // Δu² <= Δp Δv over any sequence of pieces, by the inequality of Cauchy and Schwarz.
    const vLow = this.leastVolume(jump);
    return vLow === undefined ? Infinity : Math.sqrt(jump * (this.side.v - vLow));
  }

  /** A table guards the path of its own shocks. Another law is watched along it. */
  checkShocks(rise: number): void {
    const result = orDeclined(() => watchShocks(this.side, rise));
    if (result instanceof Error) throw this.refusal('compression', result);
  }

  /**
   * With a barotropic part, shocks heat the matter off both curves that the law guards. The heat is
   * the area between a chord and the isentrope: at most Δp Δv/2, and (max Z² - min Z²) Δv²/8.
   */
  checkHeating(jump: number): void {
    const { v, ph, hydro, barotropic } = this.side;
    if (this.isHydroAlone || jump === 0 || !(hydro.followIsentrope || needsWatching(hydro))) return;
    const isentrope = jump > 0 ? this.compression : this.expansion;
    const [, end] = isentrope.around(Math.abs(jump));
    if (jump < 0 && this.isFan(end.v)) return;
    const [low, high] = [Math.min(v, end.v), Math.max(v, end.v)];
    const spread =
      Math.abs(end.hydroSlope - hydro.soundSpeedSquared(v, ph) / v / v) +
      (barotropic.maxSlope(low, high) - (barotropic.minSlope?.(low, high) ?? 0));
    const heat = (high - low) * Math.min(end.jump / 2, (spread * (high - low)) / 8);
    const result = orDeclined(() =>
      hydro.followIsentrope
        ? hydro.followIsentrope(v, ph, end.v, heat)
        : isentrope.watchHeated(end, heat),
    );
    if (result instanceof Error) throw this.refusal(jump > 0 ? 'compression' : 'expansion', result);
  }
}
