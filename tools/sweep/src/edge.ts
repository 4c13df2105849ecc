/** Confirms that a problem which the solver refuses does leave its closure's domain. */
import { type Closure, isWaveboundError, type State, totals } from '@ws/core';
import { type FlowState, type RiemannSolution, solveRiemann, type Wave } from '@ws/exact';
import type { Problem } from './problem.js';

/** A state this close to an edge, relative to its volume or its pressure, has reached it. */
const NEAR = 0.01;
const [SPINODAL_G, FAR_OUT] = [20, 1e-6];
const HALVINGS = 40;
const CHORD_SAMPLES = 32;
const [MOST_GUESSES, MOST_STEPS] = [4, 600];
/** Values of u_L - u_R, in sound speeds, among which a problem that can be solved is sought. */
const MILD_MACH_NUMBERS = [0, 0.3, -0.3, 1, -1, 3, -3];

function orRefused<Value>(compute: () => Value): Value | undefined {
  try {
    return compute();
  } catch (error) {
    if (!isWaveboundError(error)) throw error;
    return undefined;
  }
}

/** Beside a stated hydro law, each formula holds on its whole stated domain. */
function hasVolume({ hydro, parts }: Closure, v: number): boolean {
  return [hydro, ...parts].every(({ domain, stated }) => {
    const [vMin, vMax] = hydro.stated && stated ? stated().volumes : [domain.vMin, domain.vMax];
    return vMin < v && v < vMax;
  });
}

/** A formula gives NaN where it is not finite, where p does not grow with e, and beyond its `domain`. */
function hasState(closure: Closure, v: number, ph: number): boolean {
  const { hydro, barotropic } = closure;
  if (!hasVolume(closure, v) || hydro.brokenRule?.(v, ph)) return false;
  return hydro.soundSpeedSquared(v, ph) + barotropic.slope(v) * v * v >= 0;
}

/** Whether the state with the volume v exists, on the line from `start` to the pressure p. */
function hasStateFrom(closure: Closure, start: FlowState, v: number, p: number): boolean {
  const { hydro, barotropic } = closure;
  const e = start.e + ((start.p + p) / 2) * (1 / start.rho - v);
  const exists = () => hasState(closure, v, hydro.pressure(v, e - barotropic.energy(v)));
  return hasVolume(closure, v) && orRefused(exists) === true;
}

/** Whether a slightly stronger wave would meet an edge. */
function isAtEdge(closure: Closure, outerRho: number, { type, from, to }: Wave): boolean {
  if (to.rho === 0) return false;
  // A law may also let a shock collapse to v = 0.
  if (to.rho * NEAR >= outerRho) return true;
  // Toward a spinodal G grows without limit. Far out in a fan, rounding hides the last percent.
  if (type === 'R' && to.G > SPINODAL_G && to.rho < FAR_OUT * outerRho) return true;
  const [v, strain] = [1 / to.rho, Math.sign(to.rho - from.rho) * NEAR];
  const modulus = to.rho * to.soundSpeed ** 2;
  // A band of invalid states may be narrower than the step.
  const goesOn = [1, 1 / 8, 1 / 64].every((share) =>
    hasStateFrom(closure, to, v * (1 - share * strain), to.p + modulus * share * strain),
  );
  if (!goesOn) return true;
  const change = NEAR * (Math.abs(to.ph + closure.hydro.pInf) || modulus);
  const hasNeighbours = [-change, change].every((dp) => hasState(closure, v, to.ph + dp));
  if (!hasNeighbours && closure.hydro.brokenRule) return true;
  if (type[0] === 'R') return false;
  // No shock jumps across invalid states, so its chord may be the first to meet one.
  return Array.from({ length: CHORD_SAMPLES }, (_, i) => (i + 0.5) / CHORD_SAMPLES).some((share) =>
    [1 - NEAR, 1 + NEAR].some((slope) => {
      const p = from.p + slope * share * (to.p - from.p);
      return !hasStateFrom(closure, from, 1 / from.rho + share * (v - 1 / from.rho), p);
    }),
  );
}

const reachesEdge = ([common, ...states]: Problem, { left, right }: RiemannSolution) =>
  [left, right].some(({ waves }, side) =>
    waves.some((wave) => isAtEdge(states[side]!.closure ?? common, waves[0]!.from.rho, wave)),
  );

/**
 * About how much faster the sides can part before a star state meets an edge, if both go on
 * along their isentropes. It only spares halvings, each of which traces a wave up to the edge.
 */
function roomOf([common, ...states]: Problem, solution: RiemannSolution): number {
  const pointOf = (closure: Closure, v: number, ph: number) => ({
    ...{ closure, v, ph, p: ph + closure.barotropic.pressure(v) },
    slope: closure.hydro.soundSpeedSquared(v, ph) / (v * v) + closure.barotropic.slope(v),
  });
  let points = [solution.left, solution.right].map(({ rhoStar, phStar }, side) =>
    pointOf(states[side]!.closure ?? common, 1 / rhoStar, phStar),
  );
  let room = 0;
  for (let step = 0; step < MOST_STEPS; step++) {
    const target = Math.max(...points.map(({ v, p, slope }) => p - (NEAR / 2) * v * slope));
    const next = points.map(({ closure, v, ph, p, slope }) => {
      const { hydro } = closure;
      const [e, dv] = [hydro.energy(v, ph), (p - target) / slope];
      if (!hasVolume(closure, v + dv)) return undefined;
      const end = hydro.pressure(v + dv, e - dv * hydro.pressure(v + dv / 2, e - (ph * dv) / 2));
      return hasState(closure, v + dv, end) ? pointOf(closure, v + dv, end) : undefined;
    });
    if (!next.every((point) => point !== undefined)) break;
    for (const [side, { v, p }] of points.entries())
      room += Math.sqrt(Math.abs((next[side]!.p - p) * (next[side]!.v - v)));
    points = next;
  }
  return room;
}

/** Right states that may give a milder problem: with another velocity, or else the left state. */
function milderStates([common, left, right]: Problem): State[] {
  const [aL = 0, aR = 0] = [left, right].map(
    ({ rho, ph, closure = common }) => totals({ rho, ph: ph!, closure }).soundSpeed,
  );
  const moved = MILD_MACH_NUMBERS.map((mach) => ({ ...right, u: left.u - (mach * (aL + aR)) / 2 }));
  return left.closure === right.closure ? [...moved, left] : moved;
}

/**
 * Bisects between a milder problem and this one, for the strongest that is solved. The refusal is
 * true if that solution comes to an edge of the domain. The solver's own verdict would not do,
 * since it could stem from a mere trial point.
 */
export function leavesDomain(problem: Problem): boolean {
  const [closure, left, right] = problem;
  const solve = (state: State) => orRefused(() => solveRiemann(closure, left, state));
  let latest: RiemannSolution | undefined;
  const mild = milderStates(problem).find((state) => (latest = solve(state)));
  if (!mild) return false;
  const between = (share: number): State => {
    const mix = (a: number, b: number) => a + share * (b - a);
    const u = mix(mild.u, right.u);
    if (mild !== left) return { ...right, u };
    // Linear in the temperature of a gas, which keeps the state inside a table.
    const rho = mix(left.rho, right.rho);
    const { pInf } = (right.closure ?? closure).hydro;
    const ph = rho * mix((left.ph! + pInf) / left.rho, (right.ph! + pInf) / right.rho) - pInf;
    return { ...right, rho, u, ph };
  };
  const parting = right.u - mild.u;
  let [solved, refused] = [0, 1];
  for (let halving = 0; halving < HALVINGS; halving++) {
    const isGuessed = halving < MOST_GUESSES && parting > 0 && mild !== left;
    const room = isGuessed && latest && orRefused(() => roomOf(problem, latest!));
    const guess = solved + (room || 0) / parting;
    const share = solved < guess && guess < refused ? guess : (solved + refused) / 2;
    latest = solve(between(share));
    if (latest && reachesEdge(problem, latest)) return true;
    if (latest) solved = share;
    else refused = share;
  }
  return false;
}

/** Whether a method may refuse a problem that has a solution: only if a law that is no formula ends. */
export function mayBeRefused([common, ...states]: Problem): boolean {
  return states.some(({ closure: { hydro, parts, barotropic, domain } = common }) => {
    if ([hydro, ...parts].every(({ stated }) => stated)) return false;
    const { vMin } = barotropic.domain;
    // No wave passes a pole, or the densest end of the hydrodynamical law.
    const endsInCompression = vMin > 0 && barotropic.maxSlope(vMin, vMin) < Infinity;
    return endsInCompression || domain.vMax < Infinity || hydro.brokenRule !== undefined;
  });
}
