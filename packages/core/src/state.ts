import { startsWithPaper } from './bounds/paper-class.js';
import type { Closure, ResolvedState, State } from './contracts.js';
import { isDeclined, isWaveboundError, showValue, WaveboundError } from './errors.js';
import { checkedPressure, type ThermalKey } from './state-rules.js';
import { suggest } from './suggest.js';

function finite(value: unknown, key: string, label: string): number {
  if (typeof value === 'number' && Number.isFinite(value)) return value;
  const problem = value === undefined ? 'is missing; it' : `= ${showValue(value)}`;
  throw new WaveboundError('input', `${label}: ${key} ${problem} must be a finite number.`);
}

/** A law without a temperature passes over a `T` beside another key, as it does any other field. */
function thermalKey({ hydro, isBarotropic }: Closure, state: State, label: string) {
  const others: ThermalKey[] = (['ph', 'p', 'e'] as const).filter(
    (key) => state[key] !== undefined,
  );
  if (others.length === 1 && state.T === undefined) return others[0]!;
  const hasTemperature = hydro.stated?.().thermal === 'T';
  const given = hasTemperature && state.T !== undefined ? [...others, 'T' as const] : others;
  if (given.length === 1) return given[0]!;
  if (given.length === 0 && state.T !== undefined) {
    const rule = isBarotropic
      ? 'a barotropic fluid has no temperature. Give rho and u alone'
      : `the law ${hydro.name} has no temperature. Give exactly one of ph, p and e`;
    throw new WaveboundError('input', `${label}: T = ${showValue(state.T)}, but ${rule}.`);
  }
  if (given.length === 0 && isBarotropic) return undefined;
  const keys = ['ph', 'p', 'e', ...(hasTemperature ? ['T'] : [])];
  const stray = Object.keys(state).find((key) => !/^(rho|u|ph|p|e|T|closure)$/.test(key));
  const hint = stray ? ` ${showValue(stray)} is unknown. ${suggest(stray, keys)}` : '';
  throw new WaveboundError(
    'input',
    `${label}: give ${isBarotropic ? 'at most' : 'exactly'} one of ${keys.slice(0, -1).join(', ')} and ${keys.at(-1)}, not ${given.join(' and ') || 'none'}.${hint}`,
  );
}

function resolveCarefully(
  closure: Closure,
  state: State,
  label: string,
  isStrict: boolean,
): ResolvedState {
  if (typeof state !== 'object' || state === null) {
    throw new WaveboundError(
      'input',
      `${label}: expected { rho, u, ph }, not ${showValue(state)}.`,
    );
  }
  const own = state.closure ?? closure;
  if (!own?.curves) {
    throw new WaveboundError('input', `${label}: the closure must come from composite(hydro, …).`);
  }
  const rho = finite(state.rho, 'rho', label);
  const u = finite(state.u, 'u', label);
  const key = thermalKey(own, state, label);
  const given = key ? finite(state[key], key, label) : 0;

  const ph = checkedPressure({ closure: own, label, rho, key: key ?? 'ph', given }, isStrict);
  if (typeof ph === 'string') throw new WaveboundError('domain', ph);
  return { rho, u, ph, closure: own };
}

/** The common case, in few enough steps to be inlined: a state of the paper's class that gives ph. */
export function plainState(closure: Closure, state: State): ResolvedState | undefined {
  const own = state?.closure ?? closure;
  if (
    state &&
    own?.curves &&
    state.p === undefined &&
    state.e === undefined &&
    state.T === undefined
  ) {
    const { hydro, domain, isBarotropic } = own;
    const { rho, u, ph = isBarotropic ? 0 : Number.NaN } = state;
    const areNumbers = Number.isFinite(rho) && Number.isFinite(u) && Number.isFinite(ph);
    if (
      areNumbers &&
      1 / rho > domain.vMin &&
      1 / rho < domain.vMax &&
      (isBarotropic ? ph === 0 : ph >= -hydro.pInf) &&
      !hydro.brokenRule &&
      startsWithPaper(own)
    ) {
      return { rho, u, ph, closure: own };
    }
  }
  return undefined;
}

/**
 * Checks a state against its own closure, or else the given one, and finds its `ph`.
 * @param label names the state in messages.
 * @param options.assumptions also refuses a valid state that breaks the floor of A.0, or A.2.
 */
export function resolveState(
  closure: Closure,
  state: State,
  label = 'state',
  options?: { readonly assumptions?: boolean },
): ResolvedState {
  return (
    plainState(closure, state) ??
    resolveCarefully(closure, state, label, options?.assumptions === true)
  );
}

/** Resolves the left state of a problem. If it is refused, the error also covers the right one. */
export function resolveLeft(closure: Closure, left: State, right: State): ResolvedState {
  try {
    return resolveState(closure, left, 'left');
  } catch (first) {
    if (!isDeclined(first)) throw first;
    try {
      resolveState(closure, right, 'right');
    } catch (second) {
      if (!isWaveboundError(second)) throw second;
      throw new WaveboundError(second.kind, `${first.message}\n${second.message}`);
    }
    throw first;
  }
}

/** The totals of a state: pressure, specific internal energy and sound speed. */
export function totals({ rho, ph, closure }: Omit<ResolvedState, 'u'>) {
  const { hydro, barotropic } = closure;
  const v = 1 / rho;
  return {
    p: ph + barotropic.pressure(v),
    e: hydro.energy(v, ph) + barotropic.energy(v),
    soundSpeed: Math.sqrt(hydro.soundSpeedSquared(v, ph) + barotropic.slope(v) * v * v),
  };
}
