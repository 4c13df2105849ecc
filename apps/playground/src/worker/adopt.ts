/** Puts a table that was just handed over into a case. */
import { isWaveboundError, type Role, type TableData } from '@ws/core';
import { readTable } from '@ws/problem';
import { type Draft, SIDES, setThermal, type Values } from '../draft.js';
import { chunksOf } from './load.js';

const short = (value: number) => Number(value.toPrecision(4));
const indexAt = ({ length }: ArrayLike<number>, share: number) => Math.floor(share * (length - 1));

function spans(values: ArrayLike<number>, value: unknown): boolean {
  const all = Array.from(values);
  return all.some((one) => one <= Number(value)) && all.some((one) => one >= Number(value));
}

/** A weak problem in the middle of a table's densities, and among its hotter states. */
function stateWithin({ rho, p, T, e }: TableData, role: Role, share: number): Values {
  const i = indexAt(rho, share);
  const row = role === 'hydro' ? indexAt((T ?? e)!, 0.7) : 0;
  return { rho: short(rho[i]!), ph: short(Math.abs(p[row * rho.length + i]!)) };
}

/** A grid becomes the hydrodynamical part, and a curve a barotropic one. */
export async function adoptTable(draft: Draft, file: string, blob: Blob) {
  const read = (shape: 'grid' | 'curve') => readTable(chunksOf(file, blob), { file, shape });
  let role: Role = 'hydro';
  const table = await read('grid').catch((asGrid) => {
    if (!isWaveboundError(asGrid)) throw asGrid;
    role = 'barotropic';
    return read('curve').catch((asCurve) => {
      if (asCurve.message !== asGrid.message)
        asCurve.message = `As a grid: ${asGrid.message}\nAs a curve: ${asCurve.message}`;
      throw asCurve;
    });
  });

  const part = { model: 'tabulated', file };
  draft.closure =
    role === 'hydro' ? { hydro: part, barotropic: [] } : { ...draft.closure, barotropic: [part] };
  const sides = draft.right.closure ? (['left'] as const) : SIDES;
  const fits = ({ rho, ph, p }: Values) =>
    spans(table.rho, rho) &&
    (role !== 'hydro' || (ph ?? p) === undefined || spans(table.p, ph ?? p));
  const hasMoved = !sides.every((side) => fits(draft[side]));
  for (const side of hasMoved ? sides : []) {
    const { rho, ph } = stateWithin(table, role, side === 'left' ? 0.55 : 0.45);
    setThermal(Object.assign(draft[side], { rho, u: 0 }), 'ph', ph);
  }
  const moved = hasMoved ? ' The states lay outside it, and were moved in.' : '';
  return { draft, notice: `${file} is now the ${role} part.${moved}` };
}
