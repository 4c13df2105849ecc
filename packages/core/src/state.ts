import type { Closure, ResolvedState, State } from './contracts.js';
import { brokenDomainRule } from './domain.js';
import { isDeclined, isWaveboundError, showValue, WaveboundError } from './errors.js';
import { suggest } from './suggest.js';

const THERMAL_KEYS = ['ph', 'p', 'e'] as const;

function finite(value: unknown, key: string, label: string): number {
  if (typeof value === 'number' && Number.isFinite(value)) return value;
  const problem = value === undefined ? 'is missing; it' : `= ${showValue(value)}`;
  throw new WaveboundError('input', `${label}: ${key} ${problem} must be a finite number.`);
}

function thermalKey(state: State, label: string): (typeof THERMAL_KEYS)[number] {
  const given = THERMAL_KEYS.filter((key) => state[key] !== undefined);
  if (given.length === 1) return given[0]!;
  const stray = Object.keys(state).find((key) => !/^(rho|u|ph|p|e|closure)$/.test(key));
  const hint = stray ? ` ${showValue(stray)} is unknown. ${suggest(stray, THERMAL_KEYS)}` : '';
  throw new WaveboundError(
    'input',
    `${label}: give exactly one of ph, p and e, not ${given.join(' and ') || 'none'}.${hint}`,
  );
}

function resolveCarefully(closure: Closure, state: State, label: string): ResolvedState {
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
  const key = thermalKey(state, label);
  const given = finite(state[key], key, label);

  const v = 1 / rho;
  const densityRule = rho > 0 ? brokenDomainRule(own.domain, v) : 'rho must be > 0';
  const { hydro, barotropic } = own;
  const floorRule = `ph must be >= -pInf = ${0 - hydro.pInf} (assumption A.0)`;
  if (densityRule) {
    // No law is evaluated outside its domain, so only a given ph can be judged as well.
    const lines = [`${label}: rho = ${rho}, but ${densityRule}.`];
    if (key === 'ph' && given < -hydro.pInf)
      lines.push(`${label}: ph = ${given}, but ${floorRule}.`);
    throw new WaveboundError('domain', lines.join('\n'));
  }

  let ph = given;
  if (key === 'p') ph = given - barotropic.pressure(v);
  if (key === 'e') ph = hydro.pressure(v, given - barotropic.energy(v));

  let rule: string | undefined;
  if (!Number.isFinite(ph + v)) rule = 'the state must be within the range of double precision';
  else if (ph < -hydro.pInf) rule = floorRule;
  else rule = hydro.brokenRule?.(v, ph);
  if (rule) {
    const value = key === 'ph' ? `ph = ${ph}` : `${key} = ${given} gives ph = ${ph}`;
    throw new WaveboundError('domain', `${label}: ${value} at rho = ${rho}, but ${rule}.`);
  }
  return { rho, u, ph, closure: own };
}

/**
 * Checks a state against its own closure, or else the given one, and finds its `ph`.
 * @param label names the state in messages.
 */
export function resolveState(closure: Closure, state: State, label = 'state'): ResolvedState {
  // The common case first, in few enough steps to be inlined: a valid state that gives ph.
  const own = state?.closure ?? closure;
  if (state && own?.curves && state.p === undefined && state.e === undefined) {
    const { rho, u, ph = Number.NaN } = state;
    const { hydro, domain } = own;
    const areNumbers = Number.isFinite(rho) && Number.isFinite(u) && Number.isFinite(ph);
    if (
      areNumbers &&
      1 / rho > domain.vMin &&
      1 / rho < domain.vMax &&
      ph >= -hydro.pInf &&
      !hydro.brokenRule
    ) {
      return { rho, u, ph, closure: own };
    }
  }
  return resolveCarefully(closure, state, label);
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
