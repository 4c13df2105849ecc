/**
 * Tests a law's assumptions at states along the waves, as far as the one-sided limits let them go.
 * These are samples: they find a region that is some percent wide, or that leaves a step in the
 * pressure, and prove nothing.
 */
import { NO_BAROTROPIC } from '../barotropic-sum.js';
import type { ResolvedState } from '../contracts.js';
import { orDeclined, WaveboundError } from '../errors.js';
import { brokenAssumption, CONVEXITY, hidesBand, needsWatching } from '../hydro/assumptions.js';
import { leastShockSpeedSquared } from '../hydro/curves.js';
import { runsCold } from '../hydro/isentrope.js';
import type { Method } from './results.js';
import { pressureJump, type Side, sideOf } from './side.js';

/** The first step, in the logarithm of the volume or the pressure. Steps grow with the way so far. */
const SPACING = 0.025;
/** A walk goes this much further than its limit, and ends at this logarithm. */
const BEYOND = 1.05;
const FURTHEST = 28;
const MOST_STEPS = 400;

interface Point {
  readonly v: number;
  readonly ph: number;
}

const mayReach = (v: number, ph: number, fault: string) =>
  new WaveboundError('domain', `It may reach rho = ${1 / v}, ph = ${ph}, ${fault}.`);
const inTension = ({ v, ph }: Point) => mayReach(v, ph, 'and go on to break A.0: ph >= -pInf');
const brokenOnTheWay = (v: number, ph: number) =>
  mayReach(v, ph, `and just before it the law breaks ${CONVEXITY}`);

/**
 * Throws a `domain` error if a watched law breaks a rule at a state that a wave may reach.
 * @param heat if given, the states with up to this much more energy are tested instead.
 */
export function watchState({ hydro }: Side, v: number, ph: number, heat = 0): void {
  if (!needsWatching(hydro)) return;
  for (const share of heat > 0 ? [0.25, 1] : [0]) {
    const pressure = share > 0 ? hydro.pressure(v, hydro.energy(v, ph) + share * heat) : ph;
    const rule = pressure >= ph && brokenAssumption(hydro, v, pressure);
    if (rule) throw mayReach(v, pressure, `where the law breaks ${rule}`);
  }
}

/** The same for the arc of an isentrope, and the state at its end. */
export function watchArc(side: Side, from: Point, to: Point): void {
  if (!needsWatching(side.hydro)) return;
  watchState(side, to.v, to.ph);
  const isCold = to.ph <= -side.hydro.pInf;
  if (isCold && runsCold(side.hydro, to.v, to.ph, to.v - from.v)) throw inTension(to);
  if (hidesBand(side.hydro, from.v, from.ph, to.v, to.ph)) throw brokenOnTheWay(to.v, to.ph);
}

/** Walks the Hugoniot until its rise and its velocity jump have reached these. Gives the last rise. */
export function watchShocks(side: Side, mostRise: number, mostJump = 0): number {
  const { v, ph, rho, hydro, curves, domain } = side;
  if (!needsWatching(hydro)) return mostRise;
  let speedSquared = hydro.soundSpeedSquared(v, ph);
  const scale = Math.max(rho * speedSquared, 1e-6 * (mostRise + rho * mostJump * mostJump));
  let rise = 0;
  for (let step = 0; step < MOST_STEPS; step++) {
    const needed = Math.max(mostRise, rho * mostJump * Math.max(Math.sqrt(speedSquared), mostJump));
    if (!(rise < needed)) break;
    const stride = (scale + rise) * Math.expm1(2 * SPACING * (1 + Math.log1p(rise / scale)));
    const weaker = { rise, speedSquared };
    rise = Math.min(rise + stride, mostJump > 0 ? BEYOND * needed : needed);
    const found = orDeclined(() => curves.shockSpeedSquared(v, ph, rise));
    // The densest end of the domain is the methods' own concern, but they could step over a fence.
    if (found instanceof Error && hydro.brokenRule) throw found;
    if (found instanceof Error) break;
    speedSquared = found;
    const volume = v * (1 - (rise * v) / speedSquared);
    if (!(volume > domain.vMin)) break;
    watchState(side, volume, ph + rise);
    // Q_h grows along the Hugoniot, unless it has passed a nonconvex band. A weak shock
    // magnifies the law's own error.
    const isSlower = (than: number) => speedSquared < than * (1 - 1e-8 * (1 + scale / rise));
    if (
      isSlower(weaker.speedSquared) &&
      isSlower(leastShockSpeedSquared(hydro, v, ph, weaker.rise))
    ) {
      throw brokenOnTheWay(volume, ph + rise);
    }
  }
  return rise;
}

/** The volume change that is still to go, from a state of the isentrope and its change of velocity. */
type Remaining = (v: number, ph: number, impedance: number, velocity: number) => number;

/** Walks the isentrope by the midpoint rule in ln P and ln(v - vMin), which is exact for a gas. */
function watchIsentrope(side: Side, sense: 1 | -1, remaining: Remaining): void {
  const { hydro, barotropic, domain } = side;
  const { pInf } = hydro;
  const { vMin } = hydro.domain;
  const impedanceAt = (v: number, ph: number) => Math.sqrt(hydro.soundSpeedSquared(v, ph)) / v;
  let { v, ph } = side;
  let [way, velocity] = [0, 0];
  for (let step = 0; step < MOST_STEPS && way < FURTHEST; step++) {
    const [free, thermal, impedance] = [v - vMin, ph + pInf, impedanceAt(v, ph)];
    const toGo = remaining(v, ph, impedance, velocity);
    if (sense < 0 && runsCold(hydro, v, ph, toGo)) throw inTension({ v, ph });
    // Below this, ph keeps too few digits of P.
    if (!(toGo > 0 && thermal > 1e-9 * Math.abs(pInf))) return;
    const exponent = (impedance * free * impedance) / thermal;
    const length = Math.min(SPACING * (1 + way), 0.5 / exponent, (BEYOND * toGo) / free + 1e-9);
    const next = vMin + free * Math.exp(-sense * length);
    if (!(next > domain.vMin && next < domain.vMax)) return;

    const freeMid = free * Math.exp((-sense * length) / 2);
    const thermalMid = thermal * Math.exp((sense * exponent * length) / 2);
    // The middle is a sample too, so that the law is asked nothing where it is fenced off.
    watchState(side, vMin + freeMid, thermalMid - pInf);
    const middle = impedanceAt(vMin + freeMid, thermalMid - pInf);
    const from = { v, ph };
    ph = thermal * Math.exp((sense * length * middle * freeMid * middle) / thermalMid) - pInf;
    velocity += middle * freeMid * length;
    way += length;
    v = next;
    watchArc(side, from, { v, ph });
    if (barotropic === NO_BAROTROPIC) continue;
    // With a barotropic part, a shock can heat the matter by up to Δp Δv/2.
    const jump = ph - side.ph + (barotropic.pressure(v) - side.pb);
    watchState(side, v, ph, (jump * (side.v - v)) / 2);
  }
}

/** @param isHeadOnly whether the method rests on the outermost piece of the wave alone. */
function watchWave(side: Side, other: Side, du: number, isHeadOnly: boolean): void {
  const { v, ph, pb, hydro, barotropic } = side;
  const dp = pressureJump(side, other);
  const rise = watchShocks(side, Math.max(dp, 0), Math.max(du, 0));
  if (barotropic !== NO_BAROTROPIC) {
    watchIsentrope(side, 1, (volume, pressure, impedance) => {
      // Δp <= Q du, with Q² <= Q_h² + M. The rise is that of p_h alone.
      const stiffened = du > 0 ? du * Math.sqrt(barotropic.maxSlope(volume, v)) : 0;
      const missing =
        Math.hypot(rise, stiffened) - (pressure - ph) - (barotropic.pressure(volume) - pb);
      return missing / (impedance * impedance + barotropic.slope(volume));
    });
  }
  const reach = (drop: number, jump: number, impedance: number) =>
    Math.max(drop / impedance, jump) / impedance;
  const head = reach(
    -dp,
    -du,
    Math.sqrt(hydro.soundSpeedSquared(v, ph) / v / v + barotropic.slope(v)),
  );
  watchIsentrope(side, -1, (volume, pressure, impedance, velocity) =>
    isHeadOnly ? v + head - volume : reach(-dp - (ph - pressure), -du - velocity, impedance),
  );
}

export function waveRefusal(name: string, { rho, ph }: Side, wave: string, cause?: Error) {
  return new WaveboundError(
    'domain',
    `${name}: the ${wave} from rho = ${rho}, ph = ${ph} may leave the valid region, so no ` +
      `bound is guaranteed. ${cause?.message ?? ''}`.trimEnd(),
  );
}

/**
 * The refusal that is due unless a closer look shows the waves to stop short; undefined if no
 * sample breaks a rule. A given state that breaks one is refused at once.
 */
export function watchWaves(
  stateL: ResolvedState,
  stateR: ResolvedState,
  method: Method,
  isWatched = (_: ResolvedState) => true,
) {
  const [left, right] = [sideOf(stateL), sideOf(stateR)];
  const watched = [
    { name: 'left', side: left, other: right },
    { name: 'right', side: right, other: left },
  ].filter(({ side }) => isWatched(side) && needsWatching(side.hydro));
  for (const { name, side } of watched) {
    const rule = brokenAssumption(side.hydro, side.v, side.ph);
    if (!rule) continue;
    throw new WaveboundError(
      'domain',
      `${name}: at rho = ${side.rho}, ph = ${side.ph} the law breaks ${rule}. ` +
        'No bound is guaranteed there.',
    );
  }
  // With `fluxIsSublinear`, `fast` estimates the star pressure from the whole of both waves.
  const isHeadOnly =
    method === 'general' ||
    (method === 'fast' && !(left.hydro.fluxIsSublinear && right.hydro.fluxIsSublinear));
  for (const { name, side, other } of watched) {
    const found = orDeclined(() => watchWave(side, other, left.u - right.u, isHeadOnly));
    if (found) return waveRefusal(name, side, 'wave', found);
  }
  return undefined;
}
