/** An isentrope for drawing, on the whole stated domain: in tension, nonconvex or with kinks. */
import { type Closure, isWaveboundError, type ResolvedState } from '@ws/core';
import type { Range } from './axis.js';

/** The total pressure and the squared sound speed at one density, and the two parts of that. */
export interface SoundSample {
  readonly rho: number;
  readonly p: number;
  readonly hydro: number;
  readonly barotropic: number;
  readonly total: number;
}

type Start = Omit<ResolvedState, 'u'>;
type Node = SoundSample & { readonly ph: number };

const CELLS = 128;
const MOST_SPLITS = 400;
/** A cell is split while it may hide a peak that is this much above both of its ends. */
const HIDDEN_PEAK = 1.02;
/** It is also split on a flank, where the slope changes by this factor and by this share of Z_h². */
const FLANK = 1.25;
const VISIBLE = 1e-3;
/** A step is halved, at most so many times, if it changes a² by this factor or meets an edge. */
const [MOST_HALVINGS, LARGEST_CHANGE] = [8, 1.15];
/** A G between minus this and 0 is rounding. */
const ROUNDING = 1e-5;

/** Undefined where the closure has no answer. */
function ifDefined<T>(compute: () => T): T | undefined {
  try {
    return compute();
  } catch (error) {
    if (isWaveboundError(error)) return undefined;
    throw error;
  }
}

/** The densities of the domain. That of a formula goes on beyond the volumes at which A.2 holds. */
export function statedDensities({ hydro, parts, domain }: Closure): Range {
  if (!hydro.stated || (domain.vMin === 0 && domain.vMax === Infinity))
    return [1 / domain.vMax, 1 / domain.vMin];
  const volumes = [hydro, ...parts].map(
    (law) => law.stated?.().volumes ?? [law.domain.vMin, law.domain.vMax],
  );
  return [
    1 / Math.min(...volumes.map(([, vMax]) => vMax!)),
    1 / Math.max(...volumes.map(([vMin]) => vMin!)),
  ];
}

/** Densities in equal ratios over the range, and closer around each peak of the barotropic slope. */
function densities({ rho, ph, closure }: Start, [low, high]: Range, count: number): number[] {
  const grid = Array.from({ length: count + 1 }, (_, i) => low * (high / low) ** (i / count));
  if (closure.parts.length === 0) return grid;
  const { slope, maxSlope, domain } = closure.barotropic;
  const visible = VISIBLE * rho * rho * closure.hydro.soundSpeedSquared(1 / rho, ph);
  const cells = grid.slice(1).map((end, i): Range => [grid[i]!, end]);
  for (let i = 0; i < cells.length && grid.length <= count + MOST_SPLITS; i++) {
    const [a, b] = cells[i]!;
    // The extrema are known only where A.2 holds.
    if (!(domain.vMin < 1 / b && 1 / a < domain.vMax)) continue;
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

/** Undefined outside the domain, and beyond a spinodal. */
function nodeAt(closure: Closure, rho: number, ph: number): Node | undefined {
  const v = 1 / rho;
  if (!Number.isFinite(ph) || closure.hydro.brokenRule?.(v, ph)) return undefined;
  const hydro = closure.hydro.soundSpeedSquared(v, ph);
  const barotropic = closure.barotropic.slope(v) * v * v;
  const [p, total] = [ph + closure.barotropic.pressure(v), hydro + barotropic];
  return total >= 0 && Number.isFinite(p + total)
    ? { rho, ph, p, hydro, barotropic, total }
    : undefined;
}

/** A classical Runge-Kutta step of dp_h/drho = a_h². */
function step(closure: Closure, { rho, ph, hydro: k1 }: Node, next: number): Node | undefined {
  const h = next - rho;
  const rate = (share: number, slope: number) =>
    Number.isFinite(slope)
      ? closure.hydro.soundSpeedSquared(1 / (rho + share * h), ph + share * h * slope)
      : Number.NaN;
  const k2 = rate(0.5, k1);
  const k3 = rate(0.5, k2);
  return nodeAt(closure, next, ph + (h * (k1 + 2 * (k2 + k3) + rate(1, k3))) / 6);
}

/** Walks away from the start, and stops where the isentrope leaves the closure's domain. */
function walk(closure: Closure, start: Node, path: readonly number[]): Node[] {
  const nodes: Node[] = [];
  let splits = 0;
  function reaches(rho: number, halvings: number): boolean {
    const from = nodes.at(-1) ?? start;
    const to = ifDefined(() => step(closure, from, rho));
    const isSmooth =
      to && Math.max(to.total, from.total) <= LARGEST_CHANGE * Math.min(to.total, from.total);
    if (!isSmooth && halvings < MOST_HALVINGS && splits++ < MOST_SPLITS)
      return reaches((from.rho + rho) / 2, halvings + 1) && reaches(rho, halvings + 1);
    if (to) nodes.push(to);
    return to !== undefined;
  }
  for (const rho of path) if (!reaches(rho, 0)) break;
  return nodes;
}

/** The isentrope through a state, in order of density. It is not followed beyond the range. */
export function sampleIsentrope(state: Start, range: Range, cells = CELLS): SoundSample[] {
  const { closure, rho, ph } = state;
  const start = ifDefined(() => nodeAt(closure, rho, ph));
  if (!start) return [];
  const grid = densities(state, range, cells).filter((one) => Math.abs(one / rho - 1) > 1e-9);
  const thinner = grid.filter((one) => one < rho).reverse();
  const denser = grid.filter((one) => one > rho);
  return [...walk(closure, start, thinner).reverse(), start, ...walk(closure, start, denser)];
}

/** The mean of the fundamental derivative G = d ln(rho a)/d ln(rho) between each two samples. */
export function fundamentalDerivatives(samples: readonly SoundSample[]) {
  return samples.slice(1).map((next, i) => {
    const { rho, total } = samples[i]!;
    const G = 1 + Math.log(next.total / total) / (2 * Math.log(next.rho / rho));
    return { low: rho, high: next.rho, G };
  });
}

/** The densities at which G is negative. */
export function nonconvexBands(samples: readonly SoundSample[]): Range[] {
  const bands: [number, number][] = [];
  for (const { low, high, G } of fundamentalDerivatives(samples)) {
    if (!(G < -ROUNDING)) continue;
    const open = bands.at(-1);
    if (open?.[1] === low) open[1] = high;
    else bands.push([low, high]);
  }
  return bands;
}
