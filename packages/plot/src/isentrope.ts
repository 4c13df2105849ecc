import { isWaveboundError, type ResolvedState } from '@ws/core';
import type { Range } from './axis.js';

/** The squared sound speed at one density, and its two parts. */
export interface SoundSample {
  readonly rho: number;
  readonly hydro: number;
  readonly barotropic: number;
  readonly total: number;
}

const CELLS = 160;
const MOST_SPLITS = 400;
/** A cell is split while it may hide a peak that is this much above both of its ends. */
const HIDDEN_PEAK = 1.02;
/** It is also split on a flank, where the slope changes by this factor and by this share of Z_h². */
const FLANK = 1.25;
const VISIBLE = 1e-3;
/** A fall of (rho a)² by less than this is rounding. */
const ROUNDING = 1e-10;

/** Densities over the range, closer around each peak of the barotropic slope. */
function densities({ rho, ph, closure }: ResolvedState, [low, high]: Range): number[] {
  const { slope, maxSlope } = closure.barotropic;
  const visible = VISIBLE * rho * rho * closure.hydro.soundSpeedSquared(1 / rho, ph);
  const grid = Array.from({ length: CELLS + 1 }, (_, i) => low + ((high - low) * i) / CELLS);
  const cells = grid.slice(1).map((end, i): Range => [grid[i]!, end]);
  for (let i = 0; i < cells.length && grid.length <= CELLS + MOST_SPLITS; i++) {
    const [a, b] = cells[i]!;
    const ends = [slope(1 / a), slope(1 / b)];
    const [least, most] = [Math.min(...ends), Math.max(...ends)];
    const mayHidePeak = maxSlope(1 / b, 1 / a) > HIDDEN_PEAK * most;
    if (!(mayHidePeak || most > FLANK * least + visible)) continue;
    const middle = (a + b) / 2;
    grid.push(middle);
    cells.push([a, middle], [middle, b]);
  }
  return grid.sort((a, b) => a - b);
}

/** Walks away from the state, and stops where the isentrope leaves the closure's domain. */
function walk({ rho, ph, closure }: ResolvedState, path: readonly number[]): SoundSample[] {
  const samples: SoundSample[] = [];
  let last = { v: 1 / rho, ph };
  try {
    for (const next of path) {
      const v = 1 / next;
      last = { v, ph: closure.curves.isentropePressure(last.v, last.ph, v) };
      if (closure.hydro.brokenRule?.(v, last.ph)) break;
      const hydro = closure.hydro.soundSpeedSquared(v, last.ph);
      const barotropic = closure.barotropic.slope(v) * v * v;
      if (!Number.isFinite(hydro + barotropic)) break;
      samples.push({ rho: next, hydro, barotropic, total: hydro + barotropic });
    }
  } catch (error) {
    if (!isWaveboundError(error)) throw error;
  }
  return samples;
}

/** a² along the isentrope through a state, in order of density. */
export function sampleIsentrope(state: ResolvedState, range: Range): SoundSample[] {
  const grid = densities(state, range);
  const thinner = grid.filter((rho) => rho < state.rho).reverse();
  const denser = grid.filter((rho) => rho >= state.rho);
  return [...walk(state, thinner).reverse(), ...walk(state, denser)];
}

/** Where the fundamental derivative G = d ln(rho a)/d ln(rho) is negative. */
export function nonconvexBands(samples: readonly SoundSample[]): Range[] {
  const bands: [number, number][] = [];
  for (const [i, next] of samples.slice(1).entries()) {
    const { rho, total } = samples[i]!;
    if (!((next.rho / rho) ** 2 * next.total < (1 - ROUNDING) * total)) continue;
    const open = bands.at(-1);
    if (open?.[1] === rho) open[1] = next.rho;
    else bands.push([rho, next.rho]);
  }
  return bands;
}
