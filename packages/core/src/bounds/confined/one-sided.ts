/** Quick, sufficient tests that a wave stays inside its closure's domain. */
import { NO_BAROTROPIC } from '../../barotropic-sum.js';
import type { Side } from '../side.js';
import { ESTIMATE_MARGIN } from './isentrope.js';

const MOST_STEPS = 12;
/** In ln v. */
const LONGEST_STEP = 0.4;

/** For a law with a valid region of its own, which throws if the fan leaves that. */
function regionHoldsFan({ v, ph, hydro, domain }: Side, drop: number, separation: number): boolean {
  let [volume, pressure, velocity] = [v, ph, 0];
  let impedance = Math.sqrt(hydro.soundSpeedSquared(v, ph)) / v;
  for (let step = 0; step < MOST_STEPS; step++) {
    const missingDrop = drop * (1 + ESTIMATE_MARGIN) - (ph - pressure);
    const acoustic = Math.max(missingDrop / impedance, separation - velocity) / impedance;
    if (acoustic <= 0) return true;
    const strain = Math.max(acoustic / volume, 1e-9);
    const next = volume * Math.exp(Math.min(strain * (1.25 + strain), LONGEST_STEP));
    if (!(next < domain.vMax)) return false;
    const nextPressure = hydro.followIsentrope!(volume, pressure, next, 0);
    // The impedance falls along a fan. So it is at most the last step's chord, and Δu >= Δp/Z.
    velocity += ((pressure - nextPressure) / impedance) * (1 - ESTIMATE_MARGIN);
    impedance = Math.sqrt((pressure - nextPressure) / (next - volume)) * (1 + ESTIMATE_MARGIN);
    [volume, pressure] = [next, nextPressure];
  }
  return false;
}

/** Whether an expansion ends in the domain, if it changes p and u by no more than these. */
function holdsExpansion(side: Side, drop: number, separation: number): boolean {
  const { v, ph, pb, hydro, barotropic, curves } = side;
  const { vMax } = side.domain;
  if (hydro.followIsentrope) return regionHoldsFan(side, drop, separation);
  if (vMax === Infinity) return true;
  const last = curves.isentropePressure(v, ph, vMax);
  if (drop > ph - last && drop > ph - last + pb - barotropic.pressure(vMax)) return false;
  return separation <= 0 || separation <= -curves.fanJump(v, ph, last);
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

/**
 * True only if the side's whole wave stays inside. It changes the pressure by at most |dp|, or the
 * velocity by at most |du|, and no piece of it outruns `speed`.
 */
export function holdsWave(side: Side, dp: number, du: number, speed: number): boolean {
  if (!side.domain.confinesWaves) return true;
  // A barotropic part moves the wave off the curves that the law guards.
  if (side.hydro.followIsentrope && side.barotropic !== NO_BAROTROPIC) return false;
  const rise = Math.max(dp, side.rho * speed * du);
  if (rise > 0 && !holdsCompression(side, rise)) return false;
  return (dp >= 0 && du >= 0) || holdsExpansion(side, -dp, -du);
}
