import { frontFault } from './bounds/any-law/front.js';
import { wholeLaw } from './bounds/any-law/whole-law.js';
import { goesBeyondPaper, startsWithPaper } from './bounds/paper-class.js';
import type { Barotropic, Closure, ResolvedState, State } from './contracts.js';
import { brokenDomainRule } from './domain.js';
import { isDeclined, isWaveboundError, showValue, WaveboundError } from './errors.js';
import { hydroFault } from './law/faults.js';
import { missingState, PRESSURE, SOUND_SQUARED, THETA, thermalState } from './law/hydro-law.js';
import { suggest } from './suggest.js';

const THERMAL_KEYS = ['ph', 'p', 'e', 'T'] as const;

function finite(value: unknown, key: string, label: string): number {
  if (typeof value === 'number' && Number.isFinite(value)) return value;
  const problem = value === undefined ? 'is missing; it' : `= ${showValue(value)}`;
  throw new WaveboundError('input', `${label}: ${key} ${problem} must be a finite number.`);
}

type ThermalKey = (typeof THERMAL_KEYS)[number];

const hasTemperature = ({ hydro }: Closure) => hydro.stated?.().thermal === 'T';

function thermalKey(closure: Closure, state: State, label: string): ThermalKey {
  const given = THERMAL_KEYS.filter((key) => state[key] !== undefined);
  if (given.includes('T') && !hasTemperature(closure)) {
    throw new WaveboundError(
      'input',
      `${label}: T = ${showValue(state.T)}, but the law ${closure.hydro.name} has no temperature. Give exactly one of ph, p and e.`,
    );
  }
  if (given.length === 1) return given[0]!;
  const keys = hasTemperature(closure) ? 'ph, p, e and T' : 'ph, p and e';
  const stray = Object.keys(state).find((key) => !/^(rho|u|ph|p|e|T|closure)$/.test(key));
  const hint = stray ? ` ${showValue(stray)} is unknown. ${suggest(stray, THERMAL_KEYS)}` : '';
  throw new WaveboundError(
    'input',
    `${label}: give exactly one of ${keys}, not ${given.join(' and ') || 'none'}.${hint}`,
  );
}

function hydroPressure(
  { hydro, barotropic }: Closure,
  v: number,
  key: ThermalKey,
  given: number,
): number {
  if (key === 'ph') return given;
  if (key === 'p') return given - barotropic.pressure(v);
  if (key === 'e') return hydro.pressure(v, given - barotropic.energy(v));
  return thermalState(hydro.stated!()).thermal(v, given)[PRESSURE]!;
}

/** The engines hold a state by its ph, so that must lead back to the e or T that was given. */
function thermalRule(
  { hydro, barotropic }: Closure,
  v: number,
  key: 'e' | 'T',
  given: number,
  ph: number,
) {
  const law = hydro.stated!();
  const own = key === 'e' ? given - barotropic.energy(v) : given;
  if (!Number.isFinite(ph)) {
    return key === 'e' ? missingState(law, 'energy', v, own) : hydroFault(law, 1 / v, own);
  }
  const states = thermalState(law);
  const meant = (key === 'e' ? states.energy : states.thermal)(v, own)[THETA]!;
  const found = states.pressure(v, ph)[THETA]!;
  const between = states.thermal(v, meant / 2 + found / 2)[PRESSURE]!;
  const isSame =
    Math.abs(found - meant) <= 1e-6 * Math.abs(meant) ||
    Math.abs(between - ph) <= 1e-9 * (Math.abs(ph) + states.thermal(v, meant)[SOUND_SQUARED]! / v);
  return isSame || !Number.isFinite(found)
    ? undefined
    : `${law.name}: ${law.thermal} = ${found} gives the same pressure. State a domain of ${law.thermal} in which p grows`;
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
  const given = finite(state[key], key, label);

  const v = 1 / rho;
  const { hydro } = own;
  const [isWhole, isFormula] = [!isStrict && goesBeyondPaper(own), !startsWithPaper(own)];
  const isInClass = !brokenDomainRule(own.domain, v);
  const domain = isWhole && (isFormula || !isInClass) ? wholeLaw(own).domain : own.domain;
  const densityRule = rho > 0 ? brokenDomainRule(domain, v) : 'rho must be > 0';
  const floorRule = `ph must be >= -pInf = ${0 - hydro.pInf} (assumption A.0)`;
  if (densityRule) {
    // No law is evaluated outside its domain, so only a given ph can be judged as well.
    const lines = [
      `${label}: rho = ${rho}, but ${(rho > 0 && !isFormula && brokenDomainRule(own.domain, v)) || densityRule}.`,
    ];
    if (key === 'ph' && given < -hydro.pInf && !isFormula)
      lines.push(`${label}: ph = ${given}, but ${floorRule}.`);
    throw new WaveboundError('domain', lines.join('\n'));
  }

  const lacksEnergy = (part: Barotropic) =>
    part.stated && Number.isNaN(part.energy(v)) && !part.stated().energy;
  const withoutEnergy = (isStrict || key === 'e') && own.parts.find(lacksEnergy);
  if (withoutEnergy) {
    throw new WaveboundError(
      'domain',
      `${label}: the barotropic part ${withoutEnergy.name} gives only its pressure. Add its energy: a state given by e, the exact solver and the scheme need it.`,
    );
  }

  const ph = hydroPressure(own, v, key, given);
  let rule =
    hydro.stated && hydro.brokenRule && (key === 'e' || key === 'T')
      ? thermalRule(own, v, key, given, ph)
      : undefined;
  if (isWhole && !rule && (isFormula || !isInClass || ph < -hydro.pInf)) {
    rule = frontFault(own, rho, ph);
    // Where the laws vouch for the paper's assumptions, the one that fails comes first.
    if (rule && !isFormula)
      rule = `${isInClass ? floorRule : brokenDomainRule(own.domain, v)}, or else ${rule}`;
  } else if (!rule) {
    if (!Number.isFinite(ph + v)) rule = 'the state must be within the range of double precision';
    else rule = ph < -hydro.pInf ? floorRule : hydro.brokenRule?.(v, ph);
  }
  if (!rule) return { rho, u, ph, closure: own };
  const value =
    key === 'ph' || Number.isNaN(ph) ? `${key} = ${given}` : `${key} = ${given} gives ph = ${ph}`;
  // A rule that points into a formula ends with its marks.
  throw new WaveboundError(
    'domain',
    `${label}: ${value} at rho = ${rho}, but ${rule}${rule.endsWith('^') ? '' : '.'}`,
  );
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
  // The common case first, in few enough steps to be inlined: a valid state that gives ph.
  const own = state?.closure ?? closure;
  if (
    state &&
    own?.curves &&
    !options?.assumptions &&
    state.p === undefined &&
    state.e === undefined &&
    state.T === undefined
  ) {
    const { rho, u, ph = Number.NaN } = state;
    const { hydro, domain } = own;
    const areNumbers = Number.isFinite(rho) && Number.isFinite(u) && Number.isFinite(ph);
    if (
      areNumbers &&
      1 / rho > domain.vMin &&
      1 / rho < domain.vMax &&
      ph >= -hydro.pInf &&
      !hydro.brokenRule &&
      startsWithPaper(own)
    ) {
      return { rho, u, ph, closure: own };
    }
  }
  return resolveCarefully(closure, state, label, options?.assumptions === true);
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
