/** Quick, sufficient tests that the waves stay inside their closures' domains. */
import { NO_BAROTROPIC } from '../../barotropic-sum.js';
import type { Speeds } from '../results.js';
import { pressureJump, type Side } from '../side.js';

/** Five times the error that `followIsentrope` may have. */
const ESTIMATE_MARGIN = 5e-3;
const MOST_STEPS = 12;
/** In ln v. */
const LONGEST_STEP = 0.4;

/** A step in ln v that usually covers a change with this acoustic strain. */
const stepFor = (strain: number) => Math.max(strain * (1.25 + strain), 1e-9);

/**
 * A drop at which the fan of a law with `followIsentrope` has changed p and u by at least these.
 * Infinity, or the law's error, if it may leave the domain before.
 */
function fanDrop({ v, ph, hydro, domain }: Side, drop: number, separation: number): number {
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
    impedance = Math.sqrt((pressure - nextPressure) / (next - volume)) * (1 + ESTIMATE_MARGIN);
    volume = next;
    pressure = nextPressure;
  }
  return Infinity;
}

/** Whether an expansion ends in the domain, if it changes p or u by no more than these. */
function holdsExpansion(side: Side, drop: number, separation: number): boolean {
  const { v, ph, pb, hydro, barotropic, curves } = side;
  const { vMax } = side.domain;
  if (hydro.followIsentrope) return fanDrop(side, drop, separation) < Infinity;
  if (vMax === Infinity) return true;
  const last = curves.isentropePressure(v, ph, vMax);
  if (drop > ph - last && drop > ph - last + pb - barotropic.pressure(vMax)) return false;
  if (separation <= 0) return true;
  // The impedance falls along a fan, so Δu >= Δp/Z, which is cheaper than the fan itself.
  const least = ((ph - last) * v) / Math.sqrt(hydro.soundSpeedSquared(v, ph));
  return separation <= least || separation <= -curves.fanJump(v, ph, last);
}

/** The same for a compression, which heats, and so ends short of the isentrope's volume. */
function holdsCompression(side: Side, rise: number): boolean {
  const { v, ph, pb, hydro, barotropic } = side;
  // A law alone guards the path of its own shocks.
  if (barotropic === NO_BAROTROPIC) return true;
  const { vMin } = barotropic.domain;
  const tangent = (hydro.soundSpeedSquared(v, ph) * (1 - vMin / v)) / v;
  if (vMin <= hydro.domain.vMin || rise <= tangent) return true;
  const rest = rise - (barotropic.pressure(vMin) - pb);
  return rest <= tangent || rest <= side.curves.isentropePressure(v, ph, vMin) - ph;
}

/** For a law with `followIsentrope` and a barotropic part, whose shocks heat by up to Δp Δv/2. */
function holdsHeated(side: Side, jump: number): boolean {
  const { v, ph, pb, hydro, barotropic, domain } = side;
  const stiffness = hydro.soundSpeedSquared(v, ph) / v + barotropic.slope(v) * v;
  const strain = Math.abs(jump) / stiffness;
  const vEnd = jump > 0 ? v / (1 + 1.25 * strain + 1e-9) : v * Math.exp(stepFor(strain));
  if (!(vEnd > domain.vMin && vEnd < domain.vMax)) return false;
  const phEnd = hydro.followIsentrope!(v, ph, vEnd, (jump * (v - vEnd)) / 2);
  return (phEnd - ph + barotropic.pressure(vEnd) - pb) / jump > 1 + ESTIMATE_MARGIN;
}

/** @param star with 0 and dp, encloses p* less the side's own pressure. */
function holdsWave(side: Side, dp: number, du: number, star: number): boolean {
  if (!side.domain.confinesWaves) return true;
  const rise = du > 0 ? Math.max(dp, star) : dp;
  const drop = du < 0 ? -Math.min(dp, star) : -dp;
  if (side.hydro.followIsentrope && side.barotropic !== NO_BAROTROPIC) {
    return (rise <= 0 || holdsHeated(side, rise)) && (drop <= 0 || holdsHeated(side, -drop));
  }
  return (
    (rise <= 0 || holdsCompression(side, rise)) &&
    (drop <= 0 || holdsExpansion(side, -dp, drop > -dp ? -du : 0))
  );
}

const isGuardedAlone = (side: Side) =>
  side.hydro.followIsentrope && side.barotropic === NO_BAROTROPIC;

/** True only if both waves stay inside. A law may also throw, which decides nothing. */
export function holdsWaves(left: Side, right: Side, { lambda1, lambda3 }: Speeds): boolean {
  const du = left.u - right.u;
  const dp = pressureJump(left, right);
  if (du < 0 && isGuardedAlone(left) && isGuardedAlone(right)) {
    // p* is at least the lower of the pressures at which each fan takes half of the separation.
    const dropL = fanDrop(left, -dp, -du / 2);
    const dropR = fanDrop(right, dp, -du / 2);
    if (dropL + dropR === Infinity) return false;
    return dropL + dp > dropR
      ? holdsExpansion(right, dropL + dp, 0)
      : holdsExpansion(left, dropR - dp, 0);
  }
  // No piece of a wave has a larger flux Q than its head, so |Δu| >= |Δp|/Q on each side.
  const fluxL = left.rho * (left.u - lambda1);
  const fluxR = right.rho * (lambda3 - right.u);
  const star = (fluxL / (fluxL + fluxR)) * (dp + fluxR * du) || 0;
  return holdsWave(left, dp, du, star) && holdsWave(right, -dp, du, star - dp);
}
