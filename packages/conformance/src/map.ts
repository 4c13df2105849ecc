/** Where the assumptions hold: the domains exactly, and all else at the centres of a grid's cells. */
import { type Closure, type Constituent, resolveState, type State } from '@ws/core';
import { assumptionChecks } from './hydro/assumptions.js';
import { type HydroSubject, hydroCentres, hydroSubject, type Point } from './hydro/subject.js';
import type { CheckResult } from './report.js';
import { centralVolumes, contains, parameterVolumes } from './volumes.js';

type Range = readonly [low: number, high: number];

/** A part of the plane in which one rule is broken. */
export interface Region {
  readonly rule: string;
  /** True if a constituent declares it, so that the bounds refuse states there. */
  readonly isRefused: boolean;
  /** A box without `ph` spans every pressure. */
  readonly boxes: readonly { readonly rho: Range; readonly ph?: Range }[];
}

export interface AssumptionMap {
  /** The part of the plane that was examined. */
  readonly rho: Range;
  readonly ph: Range;
  readonly regions: readonly Region[];
  /** The given states, and the counterexamples of the failed checks. */
  readonly points: readonly { readonly rho: number; readonly ph?: number; readonly ok: boolean }[];
}

const GRID = { columns: 120, rows: 60, densities: 1000 };
/** The factors by which the map reaches beyond its points. */
const REACH = { rho: 10, thermal: 1e3 };

const LOCAL_CHECKS = assumptionChecks.filter(({ rule }) =>
  /^(A\.\d: (?!chords)|finite)/.test(rule),
);
const AT_CENTRE = { centre: 0, coordinates: [0, 0, 0.6, 0] } as const;
const NUMBER = /(?<![\w.])-?\d[\d.]*(e[-+]?\d+)?/g;

type Fault = Omit<Region, 'boxes'>;
const middle = ([low, high]: Range) => Math.sqrt(low) * Math.sqrt(high);

function around(values: readonly number[], reach: number): Range {
  const usable = values.filter((value) => value > 1e-300 && value < 1e300);
  if (usable.length === 0) return [1 / reach, reach];
  return [Math.min(...usable) / reach, Math.max(...usable) * reach];
}

/** Cells of equal ratio, cut again at `cuts`. */
function cellsOf([low, high]: Range, count: number, cuts: readonly number[] = []): Range[] {
  const step = (Math.log(high) - Math.log(low)) / count;
  const inner = Array.from({ length: count - 1 }, (_, i) =>
    Math.exp(Math.log(low) + (i + 1) * step),
  );
  const edges = [low, ...inner, ...cuts.filter((cut) => low < cut && cut < high), high];
  edges.sort((a, b) => a - b);
  return edges.slice(1).map((edge, i) => [edges[i]!, edge]);
}

/** Joins neighbouring cells that have the same fault. */
function runsOf(cells: readonly Range[], faultAt: (x: number) => Fault | undefined) {
  const runs: (Fault & { range: Range })[] = [];
  for (const cell of cells) {
    const fault = faultAt(middle(cell));
    const last = runs.at(-1);
    if (!fault) continue;
    if (last?.rule === fault.rule && last.range[1] === cell[0])
      last.range = [last.range[0], cell[1]];
    else runs.push({ ...fault, range: cell });
  }
  return runs;
}

function hydroFault(subject: HydroSubject, point: Point): Fault | undefined {
  const failing = (rule: string) => ({ rule: `${subject.name}: ${rule}`, isRefused: false });
  const local = { ...subject, centres: [point] };
  try {
    const declared = subject.law.brokenRule?.(point.v, point.ph);
    if (declared) return { ...failing(declared), isRefused: true };
    const broken = LOCAL_CHECKS.find(
      (check) => typeof check.verify(local, check.sample(local, AT_CENTRE)) === 'string',
    );
    return broken && failing(broken.rule);
  } catch {
    // A table throws if a neighbour is outside its valid region.
    return subject.mayDecline ? undefined : failing('finite values');
  }
}

function slopeFault(part: Closure['parts'][number], v: number): Fault | undefined {
  let rule = 'finite values';
  try {
    const slope = contains(part.domain, v) ? part.slope(v) : 0;
    if (slope >= 0) return undefined;
    if (slope < 0) rule = 'A.2: dp_b/drho >= 0';
  } catch {
    // A law that throws has no finite value.
  }
  return { rule: `${part.name}: ${rule}`, isRefused: false };
}

function beyondDomain({ name, domain }: Constituent, [low, high]: Range): Region[] {
  const ends: [Range, string?][] = [
    [[low, Math.min(high, 1 / domain.vMax)], domain.expansionRule],
    [[Math.max(low, 1 / domain.vMin), high], domain.compressionRule],
  ];
  return ends
    .filter(([rho]) => rho[0] < rho[1])
    .map(([rho, rule = 'its domain']) => ({
      rule: `${name}: ${rule}`,
      isRefused: true,
      boxes: [{ rho }],
    }));
}

/** One region for each rule. Rules that differ only in their numbers count as one. */
function merged(regions: readonly Region[]): Region[] {
  const groups = new Map<string, { rules: Set<string>; members: Region[] }>();
  for (const region of regions) {
    const pattern = region.rule.replace(NUMBER, '…');
    const group = groups.get(pattern) ?? { rules: new Set(), members: [] };
    group.rules.add(region.rule);
    group.members.push(region);
    groups.set(pattern, group);
  }
  return [...groups].map(([pattern, { rules, members }]) => ({
    rule: rules.size > 1 ? pattern : members[0]!.rule,
    isRefused: members.every(({ isRefused }) => isRefused),
    boxes: members.flatMap(({ boxes }) => boxes),
  }));
}

/** A state that the closure refuses still has a place in the plane. */
function placeOf(closure: Closure, state: State) {
  try {
    const { rho, ph } = resolveState(closure, state);
    return { rho, ph, ok: true };
  } catch {
    return { rho: state.rho, ph: state.ph, ok: false };
  }
}

/** A law that admits no state at all is still drawn, around a pressure of 1. */
function centresOf(hydro: Closure['hydro'], given: readonly Point[], volumes: readonly number[]) {
  try {
    return hydroCentres(hydro, given, volumes);
  } catch {
    return volumes.map((v) => ({ v, ph: 1 - hydro.pInf }));
  }
}

/**
 * Maps the (rho, p_h) plane around the states and around the counterexamples among `checks`.
 * It is for a picture: a fault that is narrower than a cell is left to `checkClosure`.
 */
export function mapAssumptions(
  closure: Closure,
  { states = [], checks = [] }: { states?: readonly State[]; checks?: readonly CheckResult[] } = {},
): AssumptionMap {
  const { hydro, parts, domain } = closure;
  const { pInf } = hydro;
  const constituents = [hydro, ...parts];
  const points = [
    ...states.map((state) => placeOf(closure, state)),
    // A refutation that fails no check may lie hundreds of decades away.
    ...checks.flatMap(({ counterexample: at, ok }) =>
      at && !ok ? { rho: at.rho ?? 1 / at.v!, ph: at.ph, ok: false } : [],
    ),
  ].filter(({ rho }) => rho > 0 && rho < Infinity);

  const given = points.flatMap(({ rho, ph, ok }) => (ok ? { v: 1 / rho, ph: ph! } : []));
  const volumes = given.map(({ v }) => v).concat(constituents.flatMap(parameterVolumes));
  const centres = centresOf(hydro, given, centralVolumes(domain, volumes));
  const seen = [...points, ...centres.map(({ v, ph }) => ({ rho: 1 / v, ph }))];
  const rho = around(
    seen.map((point) => point.rho),
    REACH.rho,
  );
  const thermal = around(
    seen.map(({ ph = Number.NaN }) => ph + pInf),
    REACH.thermal,
  );

  const subject = closure.isBarotropic ? undefined : hydroSubject(hydro, centres);
  const cuts = constituents.flatMap(({ domain }) => [1 / domain.vMin, 1 / domain.vMax]);
  const rows = cellsOf(thermal, GRID.rows);
  const inPlane = cellsOf(rho, GRID.columns, cuts).flatMap((column) => {
    const v = 1 / middle(column);
    if (!subject || !contains(hydro.domain, v)) return [];
    return runsOf(rows, (P) => hydroFault(subject, { v, ph: P - pInf })).map(
      ({ range: [low, high], ...fault }): Region => ({
        ...fault,
        boxes: [{ rho: column, ph: [low - pInf, high - pInf] }],
      }),
    );
  });
  const densities = cellsOf(rho, GRID.densities, cuts);
  const inDensity = parts
    .flatMap((part) => runsOf(densities, (density) => slopeFault(part, 1 / density)))
    .map(({ range, ...fault }) => ({ ...fault, boxes: [{ rho: range }] }));
  const outside = constituents.flatMap((constituent) => beyondDomain(constituent, rho));
  return {
    rho,
    ph: [thermal[0] - pInf, thermal[1] - pInf],
    regions: merged([...outside, ...inPlane, ...inDensity]),
    points,
  };
}
