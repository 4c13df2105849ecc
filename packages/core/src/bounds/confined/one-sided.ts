/** Quick, sufficient tests that the waves stay inside their closures' domains. */
import { NO_BAROTROPIC } from '../../barotropic-sum.js';
import type { Closure, ResolvedState } from '../../contracts.js';
import type { Speeds } from '../results.js';

/** Five times the error that `followIsentrope` may have. */
const ESTIMATE_MARGIN = 5e-3;
const MOST_STEPS = 12;
/** In ln v. */
const LONGEST_STEP = 0.4;

/** One side, and the limits on its wave. Two are reused, since this runs for every pair. */
class Wave {
  closure!: Closure;
  v = 0.5;
  ph = 0.5;
  pb = 0.5;
  /** At least the rise of the total pressure. */
  rise = 0.5;
  /** An expansion lowers it by at most `drop`, or else changes u by at most `separation`. */
  drop = 0.5;
  separation = 0.5;

  load({ rho, ph, closure }: ResolvedState): this {
    this.closure = closure;
    this.v = 1 / rho;
    this.ph = ph;
    this.pb = closure.barotropic.pressure(this.v);
    return this;
  }
}
const waveL = new Wave();
const waveR = new Wave();

/** A step in ln v that usually covers a change with this acoustic strain. */
const stepFor = (strain: number) => Math.max(strain * (1.25 + strain), 1e-9);

/**
 * A drop at which the fan of a law with `followIsentrope` has reached both its limits.
 * Infinity, or the law's error, if it may leave the domain before.
 */
function fanDrop({ v, ph, drop, separation, closure: { hydro, domain } }: Wave): number {
  let volume = v;
  let pressure = ph;
  let velocity = 0;
  let impedance = Math.sqrt(hydro.soundSpeedSquared(v, ph)) / v;
  for (let step = 0; step < MOST_STEPS; step++) {
    const missingDrop = drop * (1 + ESTIMATE_MARGIN) - (ph - pressure);
    const acoustic = Math.max(missingDrop / impedance, separation - velocity) / impedance;
    if (acoustic <= 0) return (ph - pressure) * (1 + ESTIMATE_MARGIN);
    const next = volume * Math.exp(Math.min(stepFor(acoustic / volume), LONGEST_STEP));
    if (!(next < domain.vMax)) break;
    const nextPressure = hydro.followIsentrope!(volume, pressure, next, 0);
    // The impedance falls along a fan. So it is at most the last step's chord, and Δu >= Δp/Z.
    velocity += ((pressure - nextPressure) / impedance) * (1 - ESTIMATE_MARGIN);
    impedance = Math.sqrt((pressure - nextPressure) / (next - volume));
    volume = next;
    pressure = nextPressure;
  }
  return Infinity;
}

function holdsExpansion(wave: Wave): boolean {
  const { v, ph, pb, drop, separation } = wave;
  const { hydro, barotropic, curves, domain } = wave.closure;
  const { vMax } = domain;
  if (hydro.followIsentrope) return fanDrop(wave) < Infinity;
  if (vMax === Infinity) return true;
  const last = curves.isentropePressure(v, ph, vMax);
  if (drop > ph - last && drop > ph - last + pb - barotropic.pressure(vMax)) return false;
  if (separation <= 0) return true;
  // The impedance falls along a fan, so Δu >= Δp/Z, which is cheaper than the fan itself.
  const least = ((ph - last) * v) / Math.sqrt(hydro.soundSpeedSquared(v, ph));
  return separation <= least || separation <= -curves.fanJump(v, ph, last);
}

/** A compression heats, and so ends short of the isentrope's volume. */
function holdsCompression({ v, ph, pb, rise, closure }: Wave): boolean {
  const { hydro, barotropic, curves } = closure;
  // A law alone guards the path of its own shocks.
  if (barotropic === NO_BAROTROPIC) return true;
  const { vMin } = barotropic.domain;
  const tangent = (hydro.soundSpeedSquared(v, ph) * (1 - vMin / v)) / v;
  if (vMin <= hydro.domain.vMin || rise <= tangent) return true;
  const rest = rise - (barotropic.pressure(vMin) - pb);
  return rest <= tangent || rest <= curves.isentropePressure(v, ph, vMin) - ph;
}

/** For a law with `followIsentrope` and a barotropic part, whose shocks heat by up to Δp Δv/2. */
function holdsHeated({ v, ph, pb, closure }: Wave, jump: number): boolean {
  const { hydro, barotropic, domain } = closure;
  const stiffness = hydro.soundSpeedSquared(v, ph) / v + barotropic.slope(v) * v;
  const strain = Math.abs(jump) / stiffness;
  const vEnd = jump > 0 ? v / (1 + 1.25 * strain + 1e-9) : v * Math.exp(stepFor(strain));
  if (!(vEnd > domain.vMin && vEnd < domain.vMax)) return false;
  const phEnd = hydro.followIsentrope!(v, ph, vEnd, (jump * (v - vEnd)) / 2);
  return (phEnd - ph + barotropic.pressure(vEnd) - pb) / jump > 1 + ESTIMATE_MARGIN;
}

const isGuardedAlone = ({ closure }: Wave) =>
  closure.hydro.followIsentrope !== undefined && closure.barotropic === NO_BAROTROPIC;

/** @param star with 0 and dp, encloses p* less the side's own pressure. */
function holdsWave(wave: Wave, dp: number, du: number, star: number): boolean {
  const { hydro, barotropic, domain } = wave.closure;
  if (!domain.confinesWaves) return true;
  const rise = du > 0 && star > dp ? star : dp;
  const drop = du < 0 && star < dp ? -star : -dp;
  if (hydro.followIsentrope && barotropic !== NO_BAROTROPIC) {
    return (rise <= 0 || holdsHeated(wave, rise)) && (drop <= 0 || holdsHeated(wave, -drop));
  }
  wave.rise = rise;
  wave.drop = -dp;
  wave.separation = drop > -dp ? -du : 0;
  return (rise <= 0 || holdsCompression(wave)) && (drop <= 0 || holdsExpansion(wave));
}

/** p* is at least the lower of the pressures at which each fan takes half of the separation. */
function holdsFans(dp: number, du: number): boolean {
  waveL.separation = waveR.separation = -du / 2;
  waveL.drop = -dp;
  waveR.drop = dp;
  const dropL = fanDrop(waveL);
  const dropR = fanDrop(waveR);
  if (dropL + dropR === Infinity) return false;
  waveL.drop = dropR - dp;
  waveR.drop = dropL + dp;
  waveL.separation = waveR.separation = 0;
  return holdsExpansion(dropL + dp > dropR ? waveR : waveL);
}

/** True only if both waves stay inside. A law may also throw, which decides nothing. */
export function holdsWaves(left: ResolvedState, right: ResolvedState, speeds: Speeds): boolean {
  const du = left.u - right.u;
  const dp = right.ph - left.ph - (waveL.load(left).pb - waveR.load(right).pb);
  if (du < 0 && isGuardedAlone(waveL) && isGuardedAlone(waveR)) return holdsFans(dp, du);
  // No piece of a wave has a larger flux Q than its head, so |Δu| >= |Δp|/Q on each side.
  const fluxL = left.rho * (left.u - speeds.lambda1);
  const fluxR = right.rho * (speeds.lambda3 - right.u);
  const star = (fluxL / (fluxL + fluxR)) * (dp + fluxR * du) || 0;
  return holdsWave(waveL, dp, du, star) && holdsWave(waveR, -dp, du, star - dp);
}
