/** Runs every list of checks on the subjects that it applies to. */
import {
  type Barotropic,
  type Closure,
  type Constituent,
  composite,
  type Hydro,
  isWaveboundError,
  type ResolvedState,
  resolveState,
  type State,
  showValue,
  WaveboundError,
} from '@ws/core';
import { againstExact } from './against-exact.js';
import { assumptionChecks as barotropicAssumptions } from './barotropic/assumptions.js';
import { extremumChecks } from './barotropic/extrema.js';
import { barotropicSubject } from './barotropic/subject.js';
import { type Check, type Effort, runCheck, type Subject } from './check.js';
import { type ClosureSubject, closureChecks } from './closure-checks.js';
import { assumptionChecks as hydroAssumptions } from './hydro/assumptions.js';
import { isentropeChecks } from './hydro/isentropes.js';
import { shockChecks } from './hydro/shocks.js';
import { hydroCentres, hydroSubject, type Point } from './hydro/subject.js';
import { readOptions } from './options.js';
import { withIdealGas } from './partner.js';
import {
  type CheckOptions,
  type CheckResult,
  describeFailure,
  type FullReport,
  failure,
} from './report.js';
import { centralVolumes, contains, parameterVolumes } from './volumes.js';

const HYDRO_CHECKS = [...hydroAssumptions, ...shockChecks, ...isentropeChecks];
const BAROTROPIC_CHECKS = [...barotropicAssumptions, ...extremumChecks];

const STATES_RULE = 'states: inside the domain';

function runAll<S extends Subject>(
  name: string,
  checks: readonly Check<S>[],
  prepare: () => S,
  effort: Effort,
): CheckResult[] {
  try {
    const subject = prepare();
    return checks.map((check) => runCheck(check, subject, effort));
  } catch (error) {
    return [failure('domain: has states to sample', name, error)];
  }
}

function checkHydro(hydro: Hydro, points: readonly Point[], volumes: number[], effort: Effort) {
  const prepare = () => hydroSubject(hydro, hydroCentres(hydro, points, volumes));
  return runAll(hydro.name, HYDRO_CHECKS, prepare, effort);
}

function checkBarotropic(part: Barotropic, name: string, volumes: number[], effort: Effort) {
  function prepare() {
    const { domain } = part;
    if (!(domain?.vMin >= 0 && domain.vMax > domain.vMin)) {
      throw new Error('The law needs a domain with 0 <= vMin < vMax.');
    }
    const centres = centralVolumes(domain, [...volumes, ...parameterVolumes(part)]);
    return barotropicSubject(part, centres, name);
  }
  return runAll(name, BAROTROPIC_CHECKS, prepare, effort);
}

/** Rules without which a Riemann problem has no exact solution to compare with. */
const FOUNDATION = /^(A\.\d|finite|round trip|derivative|domain)/;

function checkWhole(own: readonly CheckResult[], prepare: () => ClosureSubject, effort: Effort) {
  const broken = own.find(({ ok, rule }) => !ok && FOUNDATION.test(rule));
  if (!broken) return runAll('closure', [...closureChecks, againstExact], prepare, effort);
  const message = `${broken.subject} must first pass "${broken.rule}".`;
  return [
    ...runAll('closure', closureChecks, prepare, effort),
    { rule: againstExact.rule, subject: 'closure', status: 'skipped', ok: true, message } as const,
  ];
}

/** A malformed state is the caller's error. One that the closure refuses fails a check. */
function resolveStates(closure: Closure, states: readonly State[]) {
  const resolved: ResolvedState[] = [];
  const refused: CheckResult[] = [];
  for (const [i, state] of states.entries()) {
    if (state?.closure && state.closure !== closure) continue;
    try {
      resolved.push(resolveState(closure, state, `states[${i}]`));
    } catch (error) {
      if (isWaveboundError(error) && error.kind === 'input') throw error;
      refused.push(failure(STATES_RULE, 'closure', error));
    }
  }
  return { resolved, refused };
}

function reportOf(checks: CheckResult[]): FullReport {
  const { samples: problems = { judged: 0, unjudged: 0 } } =
    checks.find(({ rule }) => rule === againstExact.rule) ?? {};
  return { ok: checks.every(({ ok }) => ok), basis: 'samples', problems, checks };
}

/** Checks each constituent of a closure, and then the closure as a whole. */
export function checkClosure(closure: Closure, options: CheckOptions = {}): FullReport {
  if (!closure?.curves) {
    throw new WaveboundError('input', 'checkClosure: the closure must come from composite().');
  }
  const { states, ...effort } = readOptions(options);
  const { hydro, parts, domain } = closure;
  const { resolved, refused } = resolveStates(closure, states);
  const points = resolved.map(({ rho, ph }) => ({ v: 1 / rho, ph }));
  const given = points.map(({ v }) => v);
  const volumes = centralVolumes(domain, [
    ...given,
    ...[hydro, ...parts].flatMap(parameterVolumes),
  ]);
  const nameOf = (part: Barotropic, i: number) =>
    parts.filter(({ name }) => name === part.name).length > 1 ? `${part.name} ${i + 1}` : part.name;
  const whole = () => ({
    name: 'closure',
    closure,
    centres: hydroCentres(hydro, points, volumes),
    given: resolved,
  });

  const own = [
    ...checkHydro(hydro, points, volumes, effort),
    ...parts.flatMap((part, i) => checkBarotropic(part, nameOf(part, i), given, effort)),
  ];
  return reportOf([...refused, ...own, ...checkWhole(own, whole, effort)]);
}

/** Checks one constituent. Of the `states`, a barotropic one uses only the densities. */
export function checkConstituent(constituent: Constituent, options: CheckOptions = {}): FullReport {
  const role: unknown = constituent?.role;
  if (role !== 'hydro' && role !== 'barotropic') {
    throw new WaveboundError(
      'input',
      `checkConstituent: expected what a model returns, such as nasg({ gamma: 1.4 }), ` +
        `not ${showValue(constituent)}.`,
    );
  }
  if (constituent.role === 'hydro') return checkClosure(composite(constituent), options);

  const { states, ...effort } = readOptions(options);
  const { name, domain } = constituent;
  const volumes = states.map((state) => 1 / state?.rho);
  const refused = states
    .filter((_, i) => domain && !contains(domain, volumes[i]!))
    .map((state) => failure(STATES_RULE, name, `rho = ${showValue(state?.rho)} is outside it.`));
  const paired = () =>
    withIdealGas(
      constituent,
      centralVolumes(domain, [...volumes, ...parameterVolumes(constituent)]),
    );
  const own = checkBarotropic(constituent, name, volumes, effort);
  return reportOf([...refused, ...own, ...checkWhole(own, paired, effort)]);
}

/** For a plugin's tests, under any runner: throws an error that lists every failed check. */
export function assertConforms(subject: Closure | Constituent, options?: CheckOptions): void {
  const { checks } = (subject as Closure | undefined)?.curves
    ? checkClosure(subject as Closure, options)
    : checkConstituent(subject as Constituent, options);
  const failed = checks.filter(({ ok }) => !ok);
  if (failed.length === 0) return;
  const count = `${failed.length} of ${checks.length} conformance checks failed.`;
  throw new Error([count, ...failed.map(describeFailure)].join('\n'));
}
