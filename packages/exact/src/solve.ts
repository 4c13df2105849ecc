import {
  type Closure,
  composite,
  type ResolvedState,
  resolveState,
  type State,
  showValue,
  WaveboundError,
} from '@ws/core';
import { CompositeCurve } from './composite/curve.js';
import { ConvexCurve, hasConvexCurve } from './convex-curve.js';
import { notFound, type Point, pointAt, vacuumPressure } from './point.js';
import { buildSide, type Side } from './side.js';
import type { FlowState, RiemannSolution, Vacuum } from './solution.js';
import { findStar, type Star } from './star.js';
import type { Piece, WaveCurve } from './wave-curve.js';

const ROUNDING = 8 * Number.EPSILON;

const isVacuum = (state: State | Vacuum): state is Vacuum => state?.rho === 0;

function curveOf({ closure, rho, ph }: ResolvedState): WaveCurve {
  const start = pointAt(closure, 1 / rho, ph);
  return hasConvexCurve(closure)
    ? new ConvexCurve(closure, start)
    : new CompositeCurve(closure, start);
}

/** What rounding leaves open in a total pressure. */
const pressureRounding = ({ v, p, ph, soundSquared }: Point) =>
  ROUNDING * (Math.abs(p) + Math.abs(ph) + soundSquared / v);

/** The pieces of a wave; none if it changes the state only by rounding. */
function piecesAt(curve: WaveCurve, { origin, level }: Star): Piece[] {
  const { start } = curve;
  const pieces = curve.pieces(origin, level);
  const end = pieces[pieces.length - 1]?.to;
  const isRounding =
    end &&
    Math.abs(end.point.p - start.p) <= pressureRounding(start) &&
    Math.abs(end.jump) <= 4 * ROUNDING * Math.sqrt(start.soundSquared);
  return isRounding ? [] : pieces;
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

function solveBetween(left: ResolvedState, right: ResolvedState): RiemannSolution {
  const curveL = curveOf(left);
  const curveR = curveOf(right);
  const floorL = vacuumPressure(left.closure);
  const floorR = right.closure === left.closure ? floorL : vacuumPressure(right.closure);
  const star = findStar(curveL, curveR, left.u - right.u, Math.max(floorL, floorR));
  const pStar = star.origin + star.level;
  const piecesL = piecesAt(curveL, star);
  const piecesR = piecesAt(curveR, star);
  if (
    star.mismatch > 0 &&
    star.mismatch > velocityRounding(curveL, piecesL) + velocityRounding(curveR, piecesR)
  ) {
    throw notFound(`at p = ${pStar} a wave curve folds or breaks, by ${star.mismatch} in velocity`);
  }

  const uStar = star.jumpL === undefined ? undefined : left.u - star.jumpL;
  const sideL = buildSide(left, curveL.start, piecesL, -1, uStar);
  const sideR = buildSide(right, curveR.start, piecesR, 1, uStar);
  if (uStar !== undefined && sideL.solution.rhoStar > 0 && sideR.solution.rhoStar > 0) {
    return join(sideL, sideR, pStar, uStar);
  }
  const middle = sideL.u / 2 + sideR.u / 2;
  const gap = emptiness((floorL >= floorR ? left : right).closure, pStar, middle);
  return join(sideL, sideR, pStar, middle, gap);
}

/** A free surface: at the closure's vacuum pressure, or at 0 if it never reaches zero density. */
function solveBesideVacuum(state: ResolvedState, outward: 1 | -1, vacuum: Closure) {
  const limit = vacuumPressure(vacuum);
  const pStar = Math.max(limit > -Infinity ? limit : 0, vacuumPressure(state.closure));
  const curve = curveOf(state);
  const pieces = piecesAt(curve, { origin: pStar, level: 0, mismatch: 0 });
  const side = buildSide(state, curve.start, pieces, outward);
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
    return solveBesideVacuum(
      resolveState(closure, right, 'right', { assumptions: true }),
      1,
      closureOf(closure, left, 'left'),
    );
  }
  const stateL = resolveState(closure, left, 'left', { assumptions: true });
  return isVacuum(right)
    ? solveBesideVacuum(stateL, -1, closureOf(closure, right, 'right'))
    : solveBetween(stateL, resolveState(closure, right, 'right', { assumptions: true }));
}

/** The problem between the same rho, u and ph, without the barotropic parts. */
export function solveHydro(
  closure: Closure,
  left: State | Vacuum,
  right: State | Vacuum,
): RiemannSolution {
  function hydroPart(state: State | Vacuum, label: string): State | Vacuum {
    if (isVacuum(state)) return { rho: 0, closure: hydroClosure(closureOf(closure, state, label)) };
    const { rho, u, ph, closure: own } = resolveState(closure, state, label, { assumptions: true });
    return { rho, u, ph, closure: hydroClosure(own) };
  }
  return solveRiemann(closure, hydroPart(left, 'left'), hydroPart(right, 'right'));
}

const hydroClosures = new WeakMap<Closure, Closure>();

function hydroClosure(closure: Closure): Closure {
  if (closure.parts.length === 0) return closure;
  if (!hydroClosures.has(closure)) hydroClosures.set(closure, composite(closure.hydro));
  return hydroClosures.get(closure)!;
}
