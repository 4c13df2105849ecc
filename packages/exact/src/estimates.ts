/** The customary wave-speed estimates. None is guaranteed for a composite closure. */
import {
  type Closure,
  type Hydro,
  isWaveboundError,
  resolveState,
  type Speeds,
  type State,
  totals,
  WaveboundError,
} from '@ws/core';
import { type Gas, gasSpeeds, starPressure, twoFanPressure } from './nasg-problem.js';
import type { Vacuum } from './solution.js';
import { solveHydro } from './solve.js';

/** @throws WaveboundError if a state is invalid, or the estimate does not apply to it. */
export type Estimator = (closure: Closure, left: State, right: State) => Speeds;

export interface Estimate extends Partial<Speeds> {
  readonly name: string;
  readonly label: string;
  /** Why there are no speeds. */
  readonly unavailable?: string;
}

function speeds(lambda1: number, lambda3: number): Speeds {
  const lambdaMax = Math.max(Math.abs(lambda1), Math.abs(lambda3));
  if (lambdaMax < Infinity) return { lambda1, lambda3, lambdaMax };
  throw new WaveboundError('domain', 'The estimate is beyond the range of double precision.');
}

/** Davis (1988): the extreme characteristic speeds of the two states. */
export const davis: Estimator = (closure, left, right) => {
  const l = resolveState(closure, left, 'left');
  const r = resolveState(closure, right, 'right');
  const [aL, aR] = [totals(l).soundSpeed, totals(r).soundSpeed];
  return speeds(Math.min(l.u - aL, r.u - aR), Math.max(l.u + aL, r.u + aR));
};

/** The exact speeds of the hydrodynamical problem alone. */
export const hydroOnly = (
  closure: Closure,
  left: State | Vacuum,
  right: State | Vacuum,
): Speeds => {
  const { lambda1, lambda3 } = solveHydro(closure, left, right);
  return speeds(lambda1, lambda3);
};

/** The energy at the cold, densest limit, where a NASG gas has e = q. */
function referenceEnergy({ energy, domain, pInf }: Hydro): number {
  try {
    const q = energy(domain.vMin * (1 + Number.EPSILON) || Number.MIN_VALUE, -pInf);
    if (Number.isFinite(q)) return q;
  } catch (error) {
    // The law's own message would name a state that the user never gave.
    if (!isWaveboundError(error)) throw error;
  }
  throw new WaveboundError(
    'domain',
    'It needs the energy at ph = -pInf and the highest density, which this hydro law does not reach.',
  );
}

/** The NASG gas with a state's total pressure, and the b and pInf of its law. */
function gasOf(closure: Closure, state: State, label: string, matching: 'sound' | 'energy'): Gas {
  const resolved = resolveState(closure, state, label, { assumptions: true });
  const { hydro } = resolved.closure;
  const { p, e, soundSpeed } = totals(resolved);
  const v = 1 / resolved.rho;
  const free = v - hydro.domain.vMin;
  const thermal = p + hydro.pInf;
  const gamma =
    matching === 'sound'
      ? ((soundSpeed * soundSpeed) / (thermal * v)) * (free / v)
      : 1 + (thermal * free) / (e - referenceEnergy(hydro) - hydro.pInf * free);
  if (!(thermal > 0 && gamma > (matching === 'sound' ? 0 : 1) && gamma < Infinity)) {
    const found = thermal > 0 ? `gamma = ${gamma}` : `p + pInf = ${thermal}`;
    throw new WaveboundError('domain', `${label}: no NASG gas matches this state, as ${found}.`);
  }
  return { v, u: resolved.u, p, pInf: hydro.pInf, free, gamma };
}

/**
 * The star pressure of two fans, and the shock speeds at it (Toro, section 9.4.1). Each side is the
 * NASG gas with its total pressure and sound speed.
 */
export const twoRarefaction: Estimator = (closure, left, right) => {
  const l = gasOf(closure, left, 'left', 'sound');
  const r = gasOf(closure, right, 'right', 'sound');
  return speeds(...gasSpeeds(l, r, twoFanPressure(l, r)));
};

/**
 * Clayton, Guermond and Popov (2022): the exact speeds between the NASG gases that have each side's
 * total pressure and energy. They keep a scheme's states admissible, but need not hold the waves.
 */
export const surrogate: Estimator = (closure, left, right) => {
  const l = gasOf(closure, left, 'left', 'energy');
  const r = gasOf(closure, right, 'right', 'energy');
  return speeds(...gasSpeeds(l, r, starPressure(l, r)));
};

const ESTIMATORS: readonly (readonly [name: string, label: string, Estimator])[] = [
  ['davis', 'Davis', davis],
  ['hydroOnly', 'hydrodynamical problem alone', hydroOnly],
  ['twoRarefaction', 'two-rarefaction', twoRarefaction],
  ['surrogate', 'Clayton-Guermond-Popov surrogate', surrogate],
];

/** Every estimate, or why it does not apply. Invalid states throw. */
export function customaryEstimates(
  closure: Closure,
  left: State | Vacuum,
  right: State | Vacuum,
): Estimate[] {
  if (left?.rho !== 0) resolveState(closure, left as State, 'left');
  if (right?.rho !== 0) resolveState(closure, right as State, 'right');
  return ESTIMATORS.map(([name, label, estimator]) => {
    if ((left.rho === 0 || right.rho === 0) && estimator !== hydroOnly) {
      return { name, label, unavailable: 'One side is a vacuum.' };
    }
    try {
      return { name, label, ...estimator(closure, left as State, right as State) };
    } catch (error) {
      if (!isWaveboundError(error)) throw error;
      return { name, label, unavailable: error.message };
    }
  });
}
