/** Puts a table that was just handed over into a case. */
import { isWaveboundError, type Role, type TableData, WaveboundError } from '@ws/core';
import { readTable } from '@ws/problem';
import { closureOf, type Draft, SIDES, setThermal, type Values } from '../draft.js';
import { chunksOf } from './load.js';

const short = (value: number) => Number(value.toPrecision(4));
const indexAt = ({ length }: ArrayLike<number>, share: number) => Math.floor(share * (length - 1));

function spans(values: ArrayLike<number>, value: unknown): boolean {
  const all = Array.from(values);
  return all.some((one) => one <= Number(value)) && all.some((one) => one >= Number(value));
}

/** A state in the middle of a table's densities, and among its hotter states. */
function stateWithin({ rho, p, T, e }: TableData, role: Role, share: number): Values {
  const i = indexAt(rho, share);
  const row = role === 'hydro' ? indexAt((T ?? e)!, 0.7) : 0;
  return { rho: short(rho[i]!), ph: short(Math.abs(p[row * rho.length + i]!)) };
}

/** With this many rows for each density, a file was meant as a grid. */
const ROWS_PER_DENSITY = 3;

async function readEither(file: string, blob: Blob): Promise<[Role, TableData]> {
  const read = (shape: 'grid' | 'curve') =>
    readTable(chunksOf(file, blob), { file, shape }).catch((error) => {
      if (isWaveboundError(error)) return error;
      throw error;
    });
  const grid = await read('grid');
  if (!isWaveboundError(grid)) return ['hydro', grid];
  const curve = await read('curve');
  if (isWaveboundError(curve)) {
    if (curve.message === grid.message) throw grid;
    throw new WaveboundError('input', `As a grid: ${grid.message}\nAs a curve: ${curve.message}`);
  }
  if (curve.rho.length >= ROWS_PER_DENSITY * new Set(Array.from(curve.rho)).size) throw grid;
  return ['barotropic', curve];
}

/** A grid becomes the hydrodynamical part, and a curve a barotropic one. */
export async function adoptTable(draft: Draft, file: string, blob: Blob) {
  const [role, table] = await readEither(file, blob);
  const part = { model: 'tabulated', file };
  draft.closure =
    role === 'hydro' ? { hydro: part, barotropic: [] } : { ...draft.closure, barotropic: [part] };
  const sides = draft.right.closure ? (['left'] as const) : SIDES;
  // The state of a barotropic fluid lacks what a grid needs.
  const fits = ({ rho, ph, p, e, T }: Values) =>
    (role !== 'hydro' || (ph ?? p ?? e ?? T) !== undefined) &&
    spans(table.rho, rho) &&
    (role !== 'hydro' || (ph ?? p) === undefined || spans(table.p, ph ?? p));
  const hasMoved = !sides.every((side) => fits(draft[side]));
  for (const side of hasMoved ? sides : []) {
    const { rho, ph } = stateWithin(table, role, side === 'left' ? 0.55 : 0.45);
    Object.assign(draft[side], { rho, u: 0 });
    if (closureOf(draft, side).hydro) setThermal(draft[side], 'ph', ph);
  }
  const moved = hasMoved ? ' The states lay outside it, and were moved in.' : '';
  return { draft, notice: `${file} is now the ${role} part.${moved}` };
}
