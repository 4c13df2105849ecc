import {
  type Closure,
  composite,
  isWaveboundError,
  type ResolvedState,
  resolveState,
  type State,
  showValue,
  WaveboundError,
} from '@ws/core';
import { CompositeCurve } from './composite/curve.js';
import { ConvexCurve, hasConvexCurve } from './convex-curve.js';
import type { Medium } from './medium.js';
import { PaperMedium } from './paper-medium.js';
import { notFound, type Point, vacuumPressure } from './point.js';
import { buildSide, type Side } from './side.js';
import type { FlowState, RiemannSolution, Vacuum } from './solution.js';
import { approachStar, findStar } from './star.js';
import { statedMedium } from './stated/medium.js';
import type { Piece, WaveCurve } from './wave-curve.js';

const ROUNDING = 8 * Number.EPSILON;
/** The share of its velocity change to which a wave is known. */
const WAVE_ERROR = 1e-12;

const isVacuum = (state: State | Vacuum): state is Vacuum => state?.rho === 0;

type MediumOf = (state: ResolvedState) => Medium;

/** A formula is taken whole, unless the laws vouch for A.0-A.2 and the state is in the paper's class. */
function firstMedium({ closure, rho, ph }: ResolvedState): Medium {
  const { hydro, domain } = closure;
  const isInClass =
    hydro.curvatureDecreases &&
    !closure.restsOnFormula &&
    ph >= -hydro.pInf &&
    1 / rho > domain.vMin &&
    1 / rho < domain.vMax;
  return isInClass || !hydro.stated ? new PaperMedium(closure) : statedMedium(closure);
}

/** Whether a closure is first held to the volumes at which A.2 holds, although it is stated beyond. */
function goesOn(state: ResolvedState): boolean {
  const { closure } = state;
  if (!closure.hydro.stated || !(firstMedium(state) instanceof PaperMedium)) return false;
  const { vMin, vMax } = statedMedium(closure).domain;
  return vMin < closure.domain.vMin || vMax > closure.domain.vMax;
}

/** Solves in the paper's class where that is possible, and otherwise in the whole stated domain. */
function inAnyMedium(
  states: readonly ResolvedState[],
  solve: (mediumOf: MediumOf) => RiemannSolution,
): RiemannSolution {
  try {
    return solve(firstMedium);
  } catch (error) {
    if (!(isWaveboundError(error) && error.kind === 'domain' && states.some(goesOn))) throw error;
    return solve((state) => (goesOn(state) ? statedMedium(state.closure) : firstMedium(state)));
  }
}

function curveOf(medium: Medium, { closure, rho, ph }: ResolvedState): WaveCurve {
  const start = medium.point(1 / rho, ph);
  return medium instanceof PaperMedium && hasConvexCurve(closure)
    ? new ConvexCurve(closure, start, medium.vacuumPressure)
    : new CompositeCurve(medium, start);
}

/** What rounding leaves open in a total pressure. */
const pressureRounding = ({ v, p, ph, soundSquared }: Point) =>
  ROUNDING * (Math.abs(p) + Math.abs(ph) + soundSquared / v);

/**
 * The pieces of a wave; none if it changes the state only by rounding, or by what the error of the
 * `other` wave leaves over.
 */
function unlessUnresolved({ start }: WaveCurve, pieces: Piece[], other?: readonly Piece[]) {
  const end = pieces[pieces.length - 1]?.to;
  if (!end) return pieces;
  const sound = Math.sqrt(start.soundSquared);
  const leftOver = WAVE_ERROR * Math.min(Math.abs(other?.[other.length - 1]?.to.jump ?? 0), sound);
  const isUnresolved =
    Math.abs(end.point.p - start.p) <= pressureRounding(start) + (leftOver * sound) / start.v &&
    Math.abs(end.jump) <= 4 * ROUNDING * sound + leftOver;
  return isUnresolved ? [] : pieces;
}

/** The velocity change that the rounding of the pressure can cause behind a wave. */
function velocityRounding(curve: WaveCurve, pieces: readonly Piece[]): number {
  const { point, jump } = pieces.at(-1)?.to ?? { point: curve.start, jump: 0 };
  const soundSpeed = Math.sqrt(point.soundSquared);
  if (soundSpeed === 0) return Infinity;
  const pressure = pressureRounding(point) + pressureRounding(curve.start);
  return 1e-9 * (Math.abs(jump) + soundSpeed) + (16 * pressure * point.v) / soundSpeed;
}

function join(
  left: Side,
  right: Side,
  pStar: number,
  uStar: number,
  gap?: FlowState,
): RiemannSolution {
  if (!Number.isFinite(pStar + uStar + left.lambda + right.lambda)) {
    throw notFound('its values are beyond the range of double precision');
  }
  return {
    pStar,
    uStar,
    lambda1: left.lambda,
    lambda3: right.lambda,
    vacuum: gap !== undefined,
    left: left.solution,
    right: right.solution,
    sample(xOverT) {
      if (typeof xOverT !== 'number' || Number.isNaN(xOverT)) {
        throw new WaveboundError('input', `sample: x/t = ${showValue(xOverT)} must be a number.`);
      }
      if (gap && xOverT > left.u && xOverT < right.u) return { ...gap, u: xOverT };
      return xOverT <= uStar ? left.sample(xOverT) : right.sample(xOverT);
    },
  };
}

const emptiness = ({ hydro }: Closure, p: number, u: number): FlowState => ({
  rho: 0,
  u,
  p,
  ph: 0 - hydro.pInf,
  e: 0,
});

function solveBetween(left: ResolvedState, right: ResolvedState, mediumOf: MediumOf) {
  const mediumL = mediumOf(left);
  const mediumR = mediumOf(right);
  const curveL = curveOf(mediumL, left);
  const curveR = curveOf(mediumR, right);
  const knowsVacuum = mediumL.vacuumPressure !== undefined && mediumR.vacuumPressure !== undefined;
  const star = (knowsVacuum ? findStar : approachStar)(curveL, curveR, left.u - right.u);
  const pStar = star.origin + star.level;
  const foundL = curveL.pieces(star.origin, star.level);
  const foundR = curveR.pieces(star.origin, star.level);
  const piecesL = unlessUnresolved(curveL, foundL, foundR);
  const piecesR = unlessUnresolved(curveR, foundR, foundL);
  if (
    star.mismatch > 0 &&
    star.mismatch > velocityRounding(curveL, piecesL) + velocityRounding(curveR, piecesR)
  ) {
    throw notFound(`at p = ${pStar} a wave curve folds or breaks, by ${star.mismatch} in velocity`);
  }

  const uStar = star.jumpL === undefined ? undefined : left.u - star.jumpL;
  const sideL = buildSide(mediumL, left, curveL.start, piecesL, -1, uStar);
  const sideR = buildSide(mediumR, right, curveR.start, piecesR, 1, uStar);
  if (uStar !== undefined && sideL.solution.rhoStar > 0 && sideR.solution.rhoStar > 0) {
    return join(sideL, sideR, pStar, uStar);
  }
  const middle = sideL.u / 2 + sideR.u / 2;
  const emptied = curveL.vacuumPressure >= curveR.vacuumPressure ? left : right;
  const gap = emptiness(emptied.closure, pStar, middle);
  return join(sideL, sideR, pStar, middle, gap);
}

/** A free surface: at the closure's vacuum pressure, or at 0 if it never reaches zero density. */
function solveBesideVacuum(medium: Medium, state: ResolvedState, outward: 1 | -1, vacuum: Closure) {
  const limit = vacuumPressure(vacuum);
  const outside = limit > -Infinity ? limit : 0;
  const curve = curveOf(medium, state);
  // A stated law shows its own vacuum pressure only when it is traced.
  if (medium.vacuumPressure === undefined) curve.jump(outside, 0);
  const pStar = Math.max(outside, curve.vacuumPressure);
  const pieces = unlessUnresolved(curve, curve.pieces(pStar, 0));
  const side = buildSide(medium, state, curve.start, pieces, outward);
  const gap = emptiness(vacuum, pStar, side.u);
  const empty: Side = {
    solution: { pattern: '', rhoStar: 0, phStar: gap.ph, waves: [] },
    lambda: side.u,
    u: side.u,
    sample: () => gap,
  };
  return outward < 0
    ? join(side, empty, pStar, side.u, gap)
    : join(empty, side, pStar, side.u, gap);
}

const beside = (state: ResolvedState, outward: 1 | -1, vacuum: Closure) =>
  inAnyMedium([state], (mediumOf) => solveBesideVacuum(mediumOf(state), state, outward, vacuum));

function closureOf(closure: Closure, vacuum: Vacuum, label: string): Closure {
  const own = vacuum.closure ?? closure;
  if (own?.curves) return own;
  throw new WaveboundError('input', `${label}: the closure must come from composite(hydro, …).`);
}

/**
 * The self-similar solution that meets the Oleinik-Liu chord condition.
 * A state's own `closure` takes the place of the first argument. A side with rho = 0 is a vacuum.
 * @throws WaveboundError if a value is invalid, or the solution leaves the domain or is not found.
 */
export function solveRiemann(
  closure: Closure,
  left: State | Vacuum,
  right: State | Vacuum,
): RiemannSolution {
  if (isVacuum(left)) {
    if (isVacuum(right)) {
      throw new WaveboundError('domain', 'Both sides have rho = 0, but one must have rho > 0.');
    }
    return beside(resolveState(closure, right, 'right'), 1, closureOf(closure, left, 'left'));
  }
  const stateL = resolveState(closure, left, 'left');
  if (isVacuum(right)) return beside(stateL, -1, closureOf(closure, right, 'right'));
  const stateR = resolveState(closure, right, 'right');
  return inAnyMedium([stateL, stateR], (mediumOf) => solveBetween(stateL, stateR, mediumOf));
}

/** The problem between the same rho, u and ph, without the barotropic parts. */
export function solveHydro(
  closure: Closure,
  left: State | Vacuum,
  right: State | Vacuum,
): RiemannSolution {
  function hydroPart(state: State | Vacuum, label: string): State | Vacuum {
    if (isVacuum(state)) return { rho: 0, closure: hydroClosure(closureOf(closure, state, label)) };
    const { rho, u, ph, closure: own } = resolveState(closure, state, label);
    return { rho, u, ph, closure: hydroClosure(own) };
  }
  return solveRiemann(closure, hydroPart(left, 'left'), hydroPart(right, 'right'));
}

const hydroClosures = new WeakMap<Closure, Closure>();

function hydroClosure(closure: Closure): Closure {
  if (closure.isBarotropic)
    throw new WaveboundError('domain', 'A barotropic fluid has no hydrodynamical law.');
  if (closure.parts.length === 0) return closure;
  if (!hydroClosures.has(closure)) hydroClosures.set(closure, composite(closure.hydro));
  return hydroClosures.get(closure)!;
}
