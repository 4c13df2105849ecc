/** The rounds of `sharp`: the enclosures of p* and of the two waves narrow each other. */
import { isWaveboundError } from '../../errors.js';
import { findRoot } from '../../numerics/roots.js';
import { ROUNDING, SPEED_MARGIN } from '../rounding.js';
import type { Side } from '../side.js';
import { Wave } from './wave.js';

/** What is certain about a Riemann problem. Speeds are relative to the fluid. */
export interface Enclosure {
  pLow: number;
  pHigh: number;
  speedL: number;
  speedR: number;
  accuracy: number;
  iterations: number;
}

/** A root is found to this share of the present enclosure. */
const ROOT_SHARE = 2e-3;
/** A round that leaves more than this share of the uncertainty calls for finer cells. */
const SLOW_PROGRESS = 0.6;
/** The rounds end after this many in a row that neither add a cell nor gain anything. */
const IDLE_ROUNDS = 4;

/** One side's wave as a function of the star pressure, while its sense may still be open. */
class WaveCurve {
  private readonly side: Side;
  private readonly pressure: number;
  private readonly soundSquared: number;
  private compression: Wave | undefined;
  private expansion: Wave | undefined;

  constructor(side: Side, speed: number, pLow: number, pHigh: number) {
    const { v, ph, hydro, barotropic } = side;
    this.side = side;
    this.pressure = ph + side.pb;
    this.soundSquared = hydro.soundSpeedSquared(v, ph) + barotropic.slope(v) * v * v;
    const slope = (speed * (1 + SPEED_MARGIN)) ** 2;
    const rise = this.jumpTo(pHigh, 1);
    const drop = -this.jumpTo(pLow, -1);
    if (rise > 0 && slope > 0) this.compression = new Wave(side, 1, rise, slope);
    if (drop > 0 && slope > 0) this.expansion = new Wave(side, -1, drop, slope);
  }

  /** v (p - p_W), rounded up or down. */
  private jumpTo(p: number, direction: 1 | -1): number {
    const { ph, pb, v } = this.side;
    const error = ROUNDING * (Math.abs(ph) + Math.abs(pb) + Math.abs(p));
    return (p - this.pressure + direction * error) * v;
  }

  /** Bounds the velocity change: from below for waves that end above p, else from above. */
  velocityChange(p: number, direction: 1 | -1): number {
    const jump = this.jumpTo(p, direction);
    const wave = jump > 0 ? this.compression : this.expansion;
    if (jump === 0) return 0;
    const size = Math.abs(jump);
    const atMost = jump * direction > 0;
    if (!wave) return atMost ? direction * Infinity : 0;
    const change = atMost
      ? wave.fastest(size) * (1 + SPEED_MARGIN)
      : wave.slowest(size) * (1 - SPEED_MARGIN);
    return jump > 0 ? change : -change;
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

  refine(threshold: number): boolean {
    const grew = this.compression?.refine(threshold) ?? false;
    return (this.expansion?.refine(threshold) ?? false) || grew;
  }

  get mostSpeed(): number {
    const { compression, expansion, soundSquared } = this;
    return Math.sqrt(Math.max(soundSquared, compression?.slope ?? 0, expansion?.slope ?? 0));
  }

  get leastSpeed(): number {
    const { compression, expansion, soundSquared } = this;
    return Math.sqrt(
      Math.max(soundSquared, compression?.leastSlope ?? 0, expansion?.leastSlope ?? 0),
    );
  }
}

/**
 * Moves one end of [pLow, pHigh] inward, to a pressure at which the two velocity changes are
 * certain to miss du. The sign at that pressure is the proof, so the root need not converge.
 */
function narrowEnd(
  l: WaveCurve,
  r: WaveCurve,
  du: number,
  outer: number,
  inner: number,
  direction: 1 | -1,
) {
  const at = (t: number) => outer + (t - 1) * (inner - outer);
  const shortfall = (t: number) => {
    const miss = l.velocityChange(at(t), direction) + r.velocityChange(at(t), direction) - du;
    return direction * miss || Number.MIN_VALUE;
  };
  const atLow = shortfall(1);
  if (atLow > 0) return outer;
  const atHigh = shortfall(2);
  if (atHigh < 0) return inner;
  return at(findRoot(shortfall, 1, 2, { atLow, atHigh, tolerance: ROOT_SHARE }).low);
}

function runRounds(left: Side, right: Side, known: Enclosure, tolerance: number, rounds: number) {
  const du = left.u - right.u;
  const l = new WaveCurve(left, known.speedL, known.pLow, known.pHigh);
  const r = new WaveCurve(right, known.speedR, known.pLow, known.pHigh);
  let fineness = 1;
  let idle = 0;
  while (known.iterations < rounds && idle < IDLE_ROUNDS) {
    known.iterations++;
    const { pLow, pHigh, accuracy } = known;
    l.enclose(fineness < 1);
    r.enclose(fineness < 1);
    known.pHigh = narrowEnd(l, r, du, pHigh, pLow, -1);
    known.pLow = narrowEnd(l, r, du, pLow, known.pHigh, 1);
    l.narrow(known.pLow, known.pHigh);
    r.narrow(known.pLow, known.pHigh);

    known.speedL = Math.min(known.speedL, l.mostSpeed);
    known.speedR = Math.min(known.speedR, r.mostSpeed);
    const ratio = Math.max(known.speedL / l.leastSpeed || 1, known.speedR / r.leastSpeed || 1);
    known.accuracy = Math.min(accuracy, ratio * (1 + 2 * SPEED_MARGIN) - 1);
    if (known.accuracy <= tolerance) return;

    const progress = Math.min(
      known.accuracy / accuracy || 1,
      (known.pHigh - known.pLow) / (pHigh - pLow) || 1,
    );
    if (progress > SLOW_PROGRESS) fineness /= 2;
    const threshold = fineness * Math.max(tolerance * 1, Math.min(known.accuracy * 0.1, 0.1));
    const grewL = l.refine(threshold);
    const grewR = r.refine(threshold);
    idle = grewL || grewR || progress < 0.99 ? 0 : idle + 1;
  }
}

/** Narrows `known` in place. It is valid after every step, so a law that declines only ends the work. */
export function refine(
  left: Side,
  right: Side,
  known: Enclosure,
  tolerance: number,
  rounds: number,
) {
  try {
    runRounds(left, right, known, tolerance, rounds);
  } catch (error) {
    if (!isWaveboundError(error) || error.kind === 'input') throw error;
  }
}
