/** Runs every list of checks on the subjects that it applies to. */
import {
  type Barotropic,
  type Closure,
  type Constituent,
  composite,
  type Hydro,
  internal,
  isWaveboundError,
  type ResolvedState,
  resolveState,
  type State,
  showValue,
  WaveboundError,
} from '@ws/core';
import { againstExact } from './against-exact.js';
import { barotropicAgainstFormula, hydroAgainstFormula } from './against-formula.js';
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
import { barotropicProofs, hydroProofs } from './proof/formula-checks.js';
import { methodRanges } from './proof/methods.js';
import { scopesOf } from './proof/scopes.js';
import {
  type CheckOptions,
  type CheckResult,
  describeFailure,
  type FullReport,
  failure,
  type StateBox,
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

type Settings = Effort & { readonly box?: StateBox };

/** Whether the engines take a law's word for the paper's assumptions, so that it must meet them. */
const vouches = (hydro: Hydro) =>
  !hydro.stated || hydro.formulas || hydro.closedForms || hydro.curvatureDecreases;

function checkHydro(
  { hydro, parts }: Closure,
  points: readonly Point[],
  volumes: number[],
  settings: Settings,
) {
  const stated = hydro.stated?.();
  const states = points.map(({ v, ph }) => ({ rho: 1 / v, ph }));
  const proved =
    stated && !vouches(hydro)
      ? hydroProofs(stated, scopesOf(stated, states, settings.box), parts.length > 0)
      : [];
  if (internal.isPlainFormula(hydro)) return proved;
  const checks = [
    ...HYDRO_CHECKS.filter(({ rule }) => vouches(hydro) || !rule.startsWith('A.')),
    ...(stated ? [hydroAgainstFormula(stated)] : []),
  ];
  const prepare = () => hydroSubject(hydro, hydroCentres(hydro, points, volumes));
  return [...proved, ...runAll(hydro.name, checks, prepare, settings)];
}

function checkBarotropic(part: Barotropic, name: string, volumes: number[], settings: Settings) {
  const stated = part.stated?.();
  if (stated && internal.isPlainFormula(part)) {
    const states = volumes.map((v) => ({ rho: 1 / v }));
    return barotropicProofs(stated, name, scopesOf(stated, states, settings.box));
  }
  function prepare() {
    const { domain } = part;
    if (!(domain?.vMin >= 0 && domain.vMax > domain.vMin)) {
      throw new Error('The law needs a domain with 0 <= vMin < vMax.');
    }
    const centres = centralVolumes(domain, [...volumes, ...parameterVolumes(part)]);
    return barotropicSubject(part, centres, name);
  }
  const checks = [...BAROTROPIC_CHECKS, ...(stated ? [barotropicAgainstFormula(stated)] : [])];
  return runAll(name, checks, prepare, settings);
}

/** Rules without which a Riemann problem has no exact solution to compare with. */
const FOUNDATION = /^(A\.\d|finite|round trip|derivative|domain)/;

function checkWhole(own: readonly CheckResult[], prepare: () => ClosureSubject, effort: Effort) {
  const broken = own.find(({ ok, rule, proof }) => !ok && (proof || FOUNDATION.test(rule)));
  const skipped = ({ rule }: Check<ClosureSubject>, message: string) =>
    ({ rule, subject: 'closure', status: 'skipped', ok: true, message }) as const;
  const all = [...closureChecks, againstExact];
  const message = `${broken?.subject} must first pass "${broken?.rule}".`;
  if (broken?.proof) return all.map((check) => skipped(check, message));
  if (!broken && own.some(({ proof }) => proof)) {
    // A formula may well have no state of the paper's class, around which the samples are drawn.
    try {
      prepare();
    } catch {
      return all.map((check) =>
        skipped(check, 'No state to sample around was found. Give states.'),
      );
    }
  }
  // Where all is derived and proved, these test the engines and not the law, so a few serve.
  const runs = own.every(({ proof }) => proof) ? Math.ceil(effort.runs / 16) : effort.runs;
  if (!broken) return runAll('closure', all, prepare, { ...effort, runs });
  return [...runAll('closure', closureChecks, prepare, effort), skipped(againstExact, message)];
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

function checkBoxIsUsed({ box }: Settings, own: readonly CheckResult[]): void {
  if (!box || own.some(({ proof }) => proof)) return;
  throw new WaveboundError(
    'input',
    'conformance: a box limits the proofs about a formula, but these laws are checked on samples. Give states instead.',
  );
}

function reportOf(constituents: readonly Constituent[], checks: CheckResult[]): FullReport {
  const { samples: problems = { judged: 0, unjudged: 0 } } =
    checks.find(({ rule }) => rule === againstExact.rule) ?? {};
  const isProved =
    constituents.every(internal.isPlainFormula) &&
    checks.every(({ ok, proof, rule }) => ok || proof || rule === STATES_RULE);
  const basis = isProved ? 'proof' : 'samples';
  return { ok: checks.every(({ ok }) => ok), basis, problems, checks };
}

/** Checks each constituent of a closure, and then the closure as a whole. */
export function checkClosure(closure: Closure, options: CheckOptions = {}): FullReport {
  if (!closure?.curves) {
    throw new WaveboundError('input', 'checkClosure: the closure must come from composite().');
  }
  const { states, ...effort } = readOptions(options);
  const { hydro, parts, domain, isBarotropic } = closure;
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
    centres: isBarotropic
      ? (given.length > 0 ? given : volumes).map((v) => ({ v, ph: 0 }))
      : hydroCentres(hydro, points, volumes),
    given: resolved,
  });

  const own = [
    ...(isBarotropic ? [] : checkHydro(closure, points, volumes, effort)),
    ...parts.flatMap((part, i) => checkBarotropic(part, nameOf(part, i), given, effort)),
  ];
  checkBoxIsUsed(effort, own);
  const report = reportOf(isBarotropic ? parts : [hydro, ...parts], [
    ...refused,
    ...own,
    ...checkWhole(own, whole, effort),
  ]);
  const hasMethods = report.ok && hydro.stated && !isBarotropic && own.some(({ proof }) => proof);
  return hasMethods ? { ...report, methods: methodRanges(closure, resolved) } : report;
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
  // A formula has valid states beyond the branch on which it meets A.2.
  const [vMin, vMax] = internal.isPlainFormula(constituent)
    ? constituent.stated!().volumes
    : [domain?.vMin, domain?.vMax];
  const refused = states
    .filter((_, i) => domain && !contains({ vMin, vMax }, volumes[i]!))
    .map((state) => failure(STATES_RULE, name, `rho = ${showValue(state?.rho)} is outside it.`));
  const paired = () =>
    withIdealGas(
      constituent,
      centralVolumes(domain, [...volumes, ...parameterVolumes(constituent)]),
    );
  const own = checkBarotropic(constituent, name, volumes, effort);
  checkBoxIsUsed(effort, own);
  return reportOf([constituent], [...refused, ...own, ...checkWhole(own, paired, effort)]);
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
