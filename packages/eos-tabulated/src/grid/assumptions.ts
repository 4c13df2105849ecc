/** Samples the assumptions in every cell of the interpolant. */
import type { Grid } from './nodes.js';
import { Point } from './point.js';
import type { Surface } from './surface.js';

/** By their codes. A tile is marked with the first that it breaks. */
export const RULES = [
  '',
  'stability: dp/drho >= 0 at constant T (a loop)',
  'A.1: de_h/dp_h > 0 at constant v',
  'A.0: a_h² > 0',
  'A.0: isentropes are convex',
  'A.1: de_h/dv >= pInf at constant p_h',
  'A.0: p_h + pInf > 0',
] as const;
const [LOOP, HEATING, SOUND, CONVEXITY, EXPANSION] = [1, 2, 3, 4, 5];
/** Only reported. States and paths are tested against it exactly. */
export const TENSION = 6;

/** The rule behind each of the margins that `setMargins` gives. */
const MARGIN_RULES = [HEATING, HEATING, SOUND, CONVEXITY, EXPANSION] as const;

/** A cell is cut into up to this many tiles each way, fewer in a large table. */
const MOST_CUTS = 8;
const TILE_BUDGET = 3e5;

export interface Tiles {
  /** Per cell and direction. */
  readonly cuts: number;
  readonly columns: number;
  readonly rows: number;
  /** Row after row. */
  readonly codes: Uint8Array;
}

/** Five numbers that are positive where the assumptions hold, `stride` apart. */
function setMargins(out: Float64Array, at: number, stride: number, point: Point, vPInf: number) {
  const { q, e } = point;
  const sound = point.soundSpeedSquared;
  out[at] = e.y;
  out[at + stride] = q.y;
  out[at + 2 * stride] = sound;
  out[at + 3 * stride] = point.convexity;
  // de/dv at constant p is (rho a)² de/dp - p.
  out[at + 4 * stride] = sound * e.y - (q.f + vPInf) * q.y;
}

/**
 * Whether a margin stays positive around a sample. Between samples a parabola dips by at most an
 * eighth of its second difference, and twice that is allowed for.
 */
function holdsAround(margins: Float64Array, start: number, size: number, a: number, b: number) {
  if (size === 2) return margins[start + b * size + a]! > 0;
  const across = start + b * size + Math.min(Math.max(a, 1), size - 2);
  const along = start + Math.min(Math.max(b, 1), size - 2) * size + a;
  const bendX = margins[across - 1]! - 2 * margins[across]! + margins[across + 1]!;
  const bendY = margins[along - size]! - 2 * margins[along]! + margins[along + size]!;
  return margins[start + b * size + a]! > (Math.max(bendX, 0) + Math.max(bendY, 0)) / 4;
}

const firstOf = (code: number, other: number) =>
  code === 0 || (other && other < code) ? other : code;

/** Marks the samples of each vertical line at which a colder or hotter one has the same value. */
function markAmbiguous(values: Float64Array, codes: Uint8Array, size: number): void {
  for (let a = 0; a < size; a++) {
    for (const sense of [1, -1]) {
      let record = -Infinity;
      const start = sense > 0 ? a : values.length - size + a;
      for (let k = start; k >= 0 && k < values.length; k += sense * size) {
        const value = sense * values[k]!;
        if (value < record - 1e-13 * Math.abs(value)) codes[k] = HEATING;
        record = Math.max(record, value);
      }
    }
  }
}

function hasLoop({ rho, p }: Grid, i: number, j: number): boolean {
  const k = j * rho.length + i;
  const falls = (at: number) => p[at + 1]! < p[at]! - 1e-9 * Math.abs(p[at]!);
  return falls(k) || falls(k + rho.length);
}

/** @param isotherms the grid, if its rows are isotherms of the whole pressure. */
export function markTiles(surface: Surface, pInf: number, isotherms?: Grid): Tiles {
  const { x, y } = surface;
  const affordable = Math.floor(Math.sqrt(TILE_BUDGET / (x.cells * y.cells)));
  const cuts = Math.min(Math.max(affordable, 1), MOST_CUTS);
  const [columns, rows] = [x.cells * cuts, y.cells * cuts];
  const codes = new Uint8Array(columns * rows);

  // The samples of one column of cells: size × size in each, its edges included.
  // In a very fine table the corners suffice: a cubic's second derivative is extreme there.
  const perTile = affordable === 1 ? 2 : 1;
  const size = cuts * perTile + 1;
  const area = size * size;
  const margins = new Float64Array(MARGIN_RULES.length * area);
  const [qs, es] = [new Float64Array(y.cells * area), new Float64Array(y.cells * area)];
  const sampled = new Uint8Array(y.cells * area);
  const vPInf = new Float64Array(size);
  const point = new Point();

  function sampleCell(i: number, j: number): void {
    for (let k = 0; k < area; k++) {
      const a = k % size;
      surface.sample(point, i, j, a / (size - 1), (k - a) / size / (size - 1));
      setMargins(margins, k, area, point, vPInf[a]!);
      qs[j * area + k] = point.q.f;
      es[j * area + k] = point.e.f;
    }
    for (let b = 0, k = j * area; b < size; b++) {
      for (let a = 0; a < size; a++, k++) {
        let m = 0;
        while (m < MARGIN_RULES.length && holdsAround(margins, m * area, size, a, b)) m++;
        sampled[k] = MARGIN_RULES[m] ?? (qs[k]! + vPInf[a]! < 0 ? TENSION : 0);
      }
    }
  }

  function markCell(i: number, j: number): void {
    const own = isotherms && hasLoop(isotherms, i, j) ? LOOP : 0;
    for (let b = 0; b < cuts; b++) {
      for (let a = 0; a < cuts; a++) {
        let code = own;
        for (let up = 0; up <= perTile; up++) {
          const k = j * area + (b + up) * size + a;
          for (let right = 0; right <= perTile; right++) code = firstOf(code, sampled[k + right]!);
        }
        codes[(j * cuts + b) * columns + i * cuts + a] = code;
      }
    }
  }

  for (let i = 0; i < x.cells; i++) {
    const width = (x.nodes[i + 1]! - x.nodes[i]!) / (size - 1);
    for (let a = 0; a < size; a++) vPInf[a] = pInf * Math.exp(-x.nodes[i]! - a * width);
    for (let j = 0; j < y.cells; j++) sampleCell(i, j);
    markAmbiguous(qs, sampled, size);
    markAmbiguous(es, sampled, size);
    for (let j = 0; j < y.cells; j++) markCell(i, j);
  }
  return { cuts, columns, rows, codes };
}
