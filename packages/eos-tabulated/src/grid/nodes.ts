/** From a table to the nodes that are interpolated: checking, repairing and splitting. */
import type { BarotropicLaw, TableData } from '@ws/core';
import { isotonicPools } from '../isotonic.js';
import { badTable, brief, finiteArray } from '../messages.js';

const FEWEST_NODES = 4;

/** Values at all nodes, density fastest. The second axis y is the temperature or the energy. */
export interface Grid {
  readonly rho: Float64Array;
  readonly y: Float64Array;
  readonly yName: 'T' | 'e';
  readonly p: Float64Array;
  readonly e: Float64Array;
}

function ascendingAxis(name: string, given: ArrayLike<number> | undefined): Float64Array {
  const axis = finiteArray(name, given);
  const i = axis.findIndex(
    (value, k) => k > 0 && !(value - axis[k - 1]! > 1e-13 * Math.abs(value)),
  );
  if (i < 0) return axis;
  throw badTable(
    `the ${name} axis must ascend, but has ${axis[i]} after ${axis[i - 1]} (node ${i + 1}).`,
  );
}

/** The nodes whose densities pass the test, which must be consecutive ones. */
function keepDensities(grid: Grid, isKept: (rho: number) => boolean, what: string): Grid {
  const rho = grid.rho.filter(isKept);
  if (Math.min(rho.length, grid.y.length) < FEWEST_NODES) {
    throw badTable(
      `the grid has ${rho.length} × ${grid.y.length} nodes (${what} × ${grid.yName}), but its ` +
        `interpolant needs at least ${FEWEST_NODES} × ${FEWEST_NODES}.`,
    );
  }
  if (rho.length === grid.rho.length) return grid;
  const kept = (values: Float64Array) =>
    values.filter((_, k) => isKept(grid.rho[k % grid.rho.length]!));
  return { ...grid, rho, p: kept(grid.p), e: kept(grid.e) };
}

/** Checks the arrays. Nodes at rho = 0 are left out, since no state has it. */
export function gridOf(table: TableData): Grid {
  if (!table.T && !table.e)
    throw badTable('a hydro table needs the arrays rho, p, e and perhaps T.');
  const yName = table.T ? 'T' : 'e';
  const rho = ascendingAxis('rho', table.rho);
  const y = ascendingAxis(yName, table[yName]);
  if (rho[0]! < 0) throw badTable(`a density is ${rho[0]}, but none may be negative.`);
  const count = rho.length * y.length;
  const p = finiteArray('p', table.p, count);
  const e = table.T
    ? finiteArray('e', table.e, count)
    : p.map((_, k) => y[Math.floor(k / rho.length)]!);
  return keepDensities({ rho, y, yName, p, e }, (density) => density > 0, 'positive densities');
}

/**
 * Levels each loop of an isotherm at its mean over the volume, in place. That keeps the work
 * across it, as Maxwell's rule does. The energies stay.
 * @returns what was changed, in words.
 */
export function levelLoops({ rho, y, yName, p }: Grid): string {
  if (yName !== 'T') throw badTable('repair: loops levels isotherms, and so needs a grid over T.');
  const widths = rho.map((own, i) => 1 / (rho[i - 1] ?? own) - 1 / (rho[i + 1] ?? own));
  const rows = new Set<number>();
  let [count, largest, at] = [0, 0, 0];
  for (let j = 0; j < y.length; j++) {
    const row = p.subarray(j * rho.length, (j + 1) * rho.length);
    for (const { start, end, mean } of isotonicPools(row, widths)) {
      for (let i = start; i < end; i++) {
        const change = Math.abs(row[i]! - mean);
        if (change === 0) continue;
        if (change > largest) [largest, at] = [change, j * rho.length + i];
        count++;
        rows.add(j);
        row[i] = mean;
      }
    }
  }
  if (count === 0) return 'The isotherms have no loops, so nothing was changed.';
  return (
    `Levelling the loops changed ${count} pressures on ${rows.size} isotherms, by at most ` +
    `${brief(largest)}, at rho = ${brief(rho[at % rho.length]!)}, T = ${brief(y[Math.floor(at / rho.length)]!)}.`
  );
}

/** The table less its cold curve, at the densities where that meets A.2. */
export function thermalRest(whole: Grid, { domain, pressure, energy }: BarotropicLaw): Grid {
  const isInside = (rho: number) => 1 / rho > domain.vMin && 1 / rho < domain.vMax;
  const grid = keepDensities(whole, isInside, 'densities at which the cold curve meets A.2');
  const less = (values: Float64Array, cold: (v: number) => number) => {
    const row = grid.rho.map((rho) => cold(1 / rho));
    return values.map((value, k) => value - row[k % row.length]!);
  };
  return { ...grid, p: less(grid.p, pressure), e: less(grid.e, energy) };
}

/**
 * The constant to take off an energy axis, or 0. Waves are followed in small steps of that axis,
 * which a large offset would round away.
 */
export function energyOffset({ y, yName }: Grid): number {
  const cellsAway = (origin: number) =>
    y.reduce(
      (most, e, j) => (j > 0 ? Math.max(most, Math.abs(e - origin) / (e - y[j - 1]!)) : 0),
      0,
    );
  return yName === 'e' && cellsAway(0) > 16 * cellsAway(y[0]!) ? y[0]! : 0;
}
