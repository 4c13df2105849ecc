/** From measured points to those that are interpolated. */
import type { TableData } from '@ws/core';
import { isotonicPools } from '../isotonic.js';
import { badTable, brief, finiteArray } from '../messages.js';

/** Ascending in density. */
export interface Points {
  readonly rho: Float64Array;
  readonly p: Float64Array;
  readonly e?: Float64Array;
}

export const FEWEST_POINTS = 3;
export const FIT_REMEDY = 'If the points are noisy, add fit: monotone.';

/** Densities that differ by less are one: their volumes could not be told apart. */
const SAME_DENSITY = 1e-14;

/** A curve as it is; of a grid, its cold curve or else its coldest isotherm. */
function curveOf(table: TableData): TableData {
  const { rho, p, e, T, cold } = table;
  if (cold) return cold;
  if (T) {
    const coldest = (name: string, values?: ArrayLike<number>) =>
      finiteArray(name, values, rho.length * T.length).subarray(0, rho.length);
    return { rho, p: coldest('p', p), e: coldest('e', e) };
  }
  if (e && e.length > 1 && p.length === rho.length * e.length) {
    throw badTable('a grid over rho and e has no isotherm to serve as its cold curve.');
  }
  return table;
}

/** Sorts the points. One at rho = 0 is left out, since no state has it. */
export function sortedPoints(table: TableData): Points {
  const curve = curveOf(table);
  const rho = finiteArray('rho', curve.rho);
  const p = finiteArray('p', curve.p, rho.length);
  const e = curve.e && finiteArray('e', curve.e, rho.length);
  const negative = rho.find((value) => value < 0);
  if (negative) throw badTable(`a density is ${negative}, but none may be negative.`);
  const order = [...rho.keys()].filter((i) => rho[i]! > 0).sort((i, j) => rho[i]! - rho[j]!);
  const sorted = (values: Float64Array) => Float64Array.from(order, (i) => values[i]!);
  return { rho: sorted(rho), p: sorted(p), e: e && sorted(e) };
}

/** Where each run of equal densities starts. */
const distinctStarts = (rho: Float64Array) =>
  [...rho.keys()].filter((i) => i === 0 || rho[i]! > rho[i - 1]! * (1 + SAME_DENSITY));

/** Keeps one of each repeated point. Repeats must agree. */
export function withoutRepeats({ rho, p, e }: Points): Points {
  const starts = distinctStarts(rho);
  for (const [k, start] of starts.entries()) {
    const other = p.subarray(start, starts[k + 1]).find((value) => value !== p[start]);
    if (other === undefined) continue;
    throw badTable(
      `the density ${brief(rho[start]!)} has two pressures, ${p[start]} and ${other}. ${FIT_REMEDY}`,
    );
  }
  const kept = (values: Float64Array) => Float64Array.from(starts, (i) => values[i]!);
  return { rho: kept(rho), p: kept(p), e: e && kept(e) };
}

/**
 * The monotone least-squares fit. Each pool of points is replaced by its centre, which leaves no
 * flat steps (Oron and Flournoy 2017). A pool at an end keeps that end, so the range stays whole.
 */
export function monotoneFit({ rho, p }: Points): Points {
  const starts = [...distinctStarts(rho), rho.length];
  const mean = (values: Float64Array, from: number, to: number) =>
    values.subarray(starts[from], starts[to]).reduce((sum, value) => sum + value, 0) /
    (starts[to]! - starts[from]!);
  const counts = starts.slice(1).map((end, k) => end - starts[k]!);
  const means = counts.map((_, k) => mean(p, k, k + 1));
  const nodes = isotonicPools(means, counts).flatMap(({ start, end, mean: pressure }) => {
    const first = rho[starts[start]!]!;
    if (end - start === 1) return [[first, pressure] as const];
    const densities = [mean(rho, start, end)];
    if (start === 0) densities.unshift(first);
    if (end === counts.length) densities.push(rho.at(-1)!);
    return densities.map((density) => [density, pressure] as const);
  });
  return {
    rho: Float64Array.from(nodes, ([density]) => density),
    p: Float64Array.from(nodes, ([, pressure]) => pressure),
  };
}

/** The runs of points along which the pressure never falls (or always does), as [first, last]. */
export function runsOf({ p }: Points, isFalling: boolean): [number, number][] {
  const runs: [number, number][] = [];
  for (let i = 1; i < p.length; i++) {
    if (p[i]! < p[i - 1]! !== isFalling) continue;
    const run = runs.at(-1);
    if (run?.[1] === i - 1) run[1] = i;
    else runs.push([i - 1, i]);
  }
  return runs;
}
