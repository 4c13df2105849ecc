/** The rules that a given state must meet: those of the paper's class, or those of the whole closure. */
import { frontFault } from './bounds/any-law/front.js';
import { wholeLaw } from './bounds/any-law/whole-law.js';
import { goesBeyondPaper, startsWithPaper } from './bounds/paper-class.js';
import type { Closure, Domain } from './contracts.js';
import { brokenDomainRule } from './domain.js';
import { hydroFault } from './law/faults.js';
import { missingState, PRESSURE, SOUND_SQUARED, THETA, thermalState } from './law/hydro-law.js';

export type ThermalKey = 'ph' | 'p' | 'e' | 'T';

/** A state as it was given, in finite numbers. */
interface Given {
  readonly closure: Closure;
  readonly label: string;
  readonly rho: number;
  readonly key: ThermalKey;
  readonly given: number;
}

function hydroPressure({ closure: { hydro, barotropic }, rho, key, given }: Given): number {
  const v = 1 / rho;
  if (key === 'ph') return given;
  if (key === 'p') return given - barotropic.pressure(v);
  if (key === 'e') return hydro.pressure(v, given - barotropic.energy(v));
  return thermalState(hydro.stated!()).thermal(v, given)[PRESSURE]!;
}

/** The engines hold a state by its ph, so a formula must lead from that back to the e or T given. */
function thermalRule(
  { closure: { hydro, barotropic }, rho, key, given }: Given,
  ph: number,
): string | undefined {
  if (key === 'ph' || key === 'p' || !hydro.stated || !hydro.brokenRule) return undefined;
  const [law, v] = [hydro.stated(), 1 / rho];
  const own = key === 'e' ? given - barotropic.energy(v) : given;
  if (!Number.isFinite(ph)) {
    return key === 'e' ? missingState(law, 'energy', v, own) : hydroFault(law, rho, own);
  }
  const states = thermalState(law);
  const state = (key === 'e' ? states.energy : states.thermal)(v, own);
  const [meant, modulus] = [state[THETA]!, Math.abs(state[SOUND_SQUARED]!) * rho];
  const other = states.pressure(v, ph);
  const found = Number.isFinite(other[PRESSURE]) ? other[THETA]! : Number.NaN;
  // Two values that differ by rounding have the same pressure between them too.
  const between = states.thermal(v, meant / 2 + found / 2)[PRESSURE]!;
  if (Math.abs(between - ph) <= 1e-9 * (Math.abs(ph) + modulus) || !Number.isFinite(found))
    return undefined;
  return `${law.name}: ${law.thermal} = ${found} gives the same pressure. State a domain of ${law.thermal} in which p grows`;
}

function densityFault({ label, rho }: Given, domain: Domain): string | undefined {
  const rule = rho > 0 ? brokenDomainRule(domain, 1 / rho) : 'rho must be > 0';
  return rule && `${label}: rho = ${rho}, but ${rule}.`;
}

function pressureFault(
  { closure, label, rho, key, given }: Given,
  ph: number,
  rule: string,
): string {
  const value =
    key === 'ph' || Number.isNaN(ph) ? `${key} = ${given}` : `${key} = ${given} gives ph = ${ph}`;
  const place = closure.isBarotropic ? `rho = ${rho}` : `${value} at rho = ${rho}`;
  // A rule that points into a formula ends with its marks.
  return `${label}: ${place}, but ${rule}${rule.endsWith('^') ? '' : '.'}`;
}

function inPaperClass(state: Given): number | string {
  const { closure, label, rho, key, given } = state;
  const { hydro, domain } = closure;
  const floorRule = `ph must be >= -pInf = ${0 - hydro.pInf} (assumption A.0)`;
  const fault = densityFault(state, domain);
  // No law is evaluated outside its domain, so only a given ph can be judged as well.
  if (fault)
    return key === 'ph' && given < -hydro.pInf
      ? `${fault}\n${label}: ph = ${given}, but ${floorRule}.`
      : fault;

  const ph = hydroPressure(state);
  let rule = thermalRule(state, ph);
  if (!Number.isFinite(ph + 1 / rho))
    rule ??= 'the state must be within the range of double precision';
  rule ??= ph < -hydro.pInf ? floorRule : hydro.brokenRule?.(1 / rho, ph);
  return rule ? pressureFault(state, ph, rule) : ph;
}

function inWholeClosure(state: Given): number | string {
  const fault = densityFault(state, wholeLaw(state.closure).domain);
  if (fault) return fault;
  const ph = hydroPressure(state);
  const rule = thermalRule(state, ph) ?? frontFault(state.closure, state.rho, ph);
  return rule ? pressureFault(state, ph, rule) : ph;
}

function checkedHydroPressure(state: Given, isStrict: boolean): number | string {
  const { closure } = state;
  if (isStrict || !goesBeyondPaper(closure)) return inPaperClass(state);
  if (!startsWithPaper(closure)) return inWholeClosure(state);
  const inClass = inPaperClass(state);
  // Outside the domain of the hydrodynamical law, its own words are the best.
  if (typeof inClass === 'number' || densityFault(state, closure.hydro.domain)) return inClass;
  const whole = inWholeClosure(state);
  if (typeof whole === 'number' || !whole.endsWith('.') || whole === inClass) return whole;
  const broken = densityFault(state, closure.domain)
    ? 'A.2, dp_b/drho >= 0'
    : `A.0, ph >= -pInf = ${0 - closure.hydro.pInf}`;
  return `${whole} It breaks the assumption ${broken}.`;
}

/** A given p agrees with the density if it has six of its digits, or the density has ten. */
const AGREEMENT = { pressure: 1e-5, density: 1e-9 };

/** The density fixes the pressure of a barotropic fluid. Any e will do, since heat moves no pressure. */
function disagreement({ closure: { barotropic }, label, rho, key, given }: Given) {
  if (key === 'e' || (key === 'ph' && given === 0)) return undefined;
  const v = 1 / rho;
  const p = barotropic.pressure(v);
  const slack = AGREEMENT.pressure * Math.abs(p) + AGREEMENT.density * barotropic.slope(v) * v;
  if (key === 'p' && Math.abs(given - p) <= slack) return undefined;
  const right = key === 'p' ? `p = ${p}` : `ph = 0 and p = ${p}`;
  return `${label}: ${key} = ${given}, but this barotropic fluid has ${right} at rho = ${rho}. Give rho and u alone.`;
}

/**
 * The state's ph, or the message with which it is refused.
 * @param isStrict whether it must be in the paper's class, even if the closure knows more states.
 */
export function checkedPressure(state: Given, isStrict: boolean): number | string {
  if (!state.closure.isBarotropic) return checkedHydroPressure(state, isStrict);
  const ph = checkedHydroPressure({ ...state, key: 'ph', given: 0 }, isStrict);
  return typeof ph === 'string' ? ph : (disagreement(state) ?? 0);
}
