/**
 * Turns a pair with formulas into one of the paper's class. A.2 needs no proof here: it holds on the
 * `domain` of every barotropic part.
 */
import { NO_BAROTROPIC } from '../../barotropic-sum.js';
import { composite } from '../../composite.js';
import type { Closure, Hydro, ResolvedState } from '../../contracts.js';
import { brokenDomainRule } from '../../domain.js';
import { isWaveboundError } from '../../errors.js';
import { inferredPInf } from '../../law/assumptions.js';
import { lazily, onceFor } from '../../law/compiled.js';
import { THETA, thermalState } from '../../law/hydro-law.js';
import type { Range } from '../../law/statement.js';
import { initialRange, type RiseRange } from '../general.js';
import { wavesOf } from '../hand-over.js';
import { startingRange } from '../regular.js';
import type { FastBounds, Method } from '../results.js';
import { pressureSlack, type Side, sideOf } from '../side.js';
import { watchWaves } from '../watch.js';
import {
  certifyRectangle,
  curvatureDecreasesOn,
  outOfClass,
  type Rectangle,
  rectanglesOf,
} from './region.js';
import { wholeDomainCertificate } from './whole-domain.js';

type Pair = readonly [left: ResolvedState, right: ResolvedState];
export type PaperMethod = Exclude<Method, 'fast' | 'sharp'>;

const vouches = ({ hydro }: Closure) => !hydro.stated || hydro.formulas !== undefined;
const contains = ([low, high]: Range, x: number) => low <= x && x <= high;

/** The closure as one of contract 1, if it needs no proof for each problem. */
export const certifiedClosure = onceFor((closure: Closure): Closure | undefined => {
  if (vouches(closure)) return closure;
  const { hydro, parts } = closure;
  const certificate = hydro.pInf === 0 && wholeDomainCertificate(hydro.stated!());
  if (!certificate) return undefined;
  return composite({ ...hydro, curvatureDecreases: certificate.curvatureDecreases() }, parts);
});

/** The closure with the pInf for which a proof is tried. */
const candidateClosure = onceFor(({ hydro, parts }: Closure): Closure => {
  const pInf = hydro.pInf || hydro.closedForms ? hydro.pInf : inferredPInf(hydro.stated!());
  return composite({ ...hydro, pInf }, parts);
});

/** Outside the rectangles an equation may have other roots, so no search may end at one. */
function fenced(original: Hydro, candidate: Closure, rectangles: readonly Rectangle[]): Hydro {
  const { hydro } = candidate;
  const states = thermalState(original.stated!());
  const onBranch = (method: Hydro['energy']) => (volume: number, pressure: number) => {
    const holding = rectangles.find(({ v, ph }) => contains(v, volume) && contains(ph, pressure));
    if (!holding || contains(holding.theta, states.pressure(volume, pressure)[THETA]!))
      return method(volume, pressure);
    throw outOfClass(`Two states of the law have rho = ${1 / volume} and ph = ${pressure}`);
  };
  const energy = onBranch(hydro.energy);
  const [wall, pressures] = [rectangles[0]!.v[0], rectangles[0]!.ph];
  return {
    ...hydro,
    // Beyond the wall it is continued so as to meet A.1, which leaves the Hugoniot no second root.
    energy: (v, ph) =>
      v < wall && contains(pressures, ph)
        ? energy(wall, ph) - hydro.pInf * (wall - v)
        : energy(v, ph),
    soundSpeedSquared: onBranch(hydro.soundSpeedSquared),
  };
}

/** The rises at which a method consults the hydrodynamical law. */
function risesOf(method: PaperMethod, side: Side, other: Side, du: number): RiseRange {
  // Below ph, `general` needs only the states that the wave itself passes.
  if (method !== 'iterated')
    return { low: 0, high: initialRange(side, other, du).high + pressureSlack(side, other) };
  // The iteration also solves the problem of the hydrodynamical laws alone.
  const { low, high } = startingRange(side, other, du);
  return { low: Math.min(low, other.ph - side.ph), high: Math.max(high, other.ph - side.ph) };
}

function certifiedForWave(
  state: ResolvedState,
  other: Side,
  du: number,
  method: PaperMethod,
  wave: RiseRange,
): Closure {
  const law = state.closure.hydro.stated!();
  const candidate = candidateClosure(state.closure);
  const { pInf } = candidate.hydro;
  const side = sideOf({ ...state, closure: candidate });
  const slack = pressureSlack(side, other);
  const reach = { low: wave.low - slack, high: wave.high + slack };
  // The wave's own rectangles come first, since the law may have no curves where they fail.
  const rises = orElse(() => risesOf(method, side, other, du), reach);
  const rectangles = rectanglesOf(law, side, {
    low: Math.min(reach.low, rises.low),
    high: Math.max(reach.high, rises.high),
  });
  for (const rectangle of rectangles) certifyRectangle(law, rectangle, pInf);

  const curvatureDecreases =
    method === 'iterated' &&
    side.barotropic !== NO_BAROTROPIC &&
    rectangles.every((rectangle) => curvatureDecreasesOn(law, rectangle, pInf));
  const hydro = { ...fenced(state.closure.hydro, candidate, rectangles), curvatureDecreases };
  const closure = composite(hydro, candidate.parts);
  const { low, high } = risesOf(method, sideOf({ ...state, closure }), other, du);
  if (state.ph + low >= rectangles[1].ph[0] && state.ph + high <= rectangles[0].ph[1])
    return closure;
  throw outOfClass(`${method} would follow it to ph = ${state.ph + low}…${state.ph + high}`);
}

function orElse<Value>(compute: () => Value, otherwise: Value): Value {
  try {
    return compute();
  } catch (error) {
    if (isWaveboundError(error)) return otherwise;
    throw error;
  }
}

/**
 * @param fast bounds for any law, which limit the waves.
 * @throws WaveboundError that names the side, the assumption that is not certified, and where.
 */
export function certify(
  left: ResolvedState,
  right: ResolvedState,
  method: PaperMethod,
  fast: () => FastBounds,
): Pair {
  const waves = lazily(() => wavesOf(sideOf(left), sideOf(right), fast()));
  function certified(state: ResolvedState, index: 0 | 1): ResolvedState {
    const { rho, ph } = state;
    try {
      const { domain } = state.closure;
      const rule = brokenDomainRule(domain, 1 / rho);
      if (rule) throw outOfClass(`rho = ${rho}, but ${rule}`);
      if (domain.confinesWaves) throw outOfClass('beside a formula, only fast guards a table');
      const closure =
        certifiedClosure(state.closure) ??
        certifiedForWave(state, waves()[1 - index]!.side, left.u - right.u, method, waves()[index]);
      if (ph < -closure.hydro.pInf) throw outOfClass(`"A.0: p_h + pInf > 0" fails at ph = ${ph}`);
      return { ...state, closure };
    } catch (cause) {
      if (!isWaveboundError(cause)) throw cause;
      const name = index === 0 ? 'left' : 'right';
      throw outOfClass(
        `The paper's assumptions are not certified along the ${name} wave: ${cause.message.replace(/\.$/, '')}.`,
      );
    }
  }
  const pair = [certified(left, 0), certified(right, 1)] as const;
  // A law of contract 1 keeps its watch.
  const doubt = watchWaves(left, right, method, ({ closure }) => vouches(closure));
  if (doubt) throw doubt;
  return pair;
}
