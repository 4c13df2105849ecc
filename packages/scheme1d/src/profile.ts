/** The state as users see it. */
import { COMPONENTS, type Conserved, createFields, GHOSTS } from './fields.js';
import { type Material, requireAdmissible } from './material/material.js';
import { cellCentre, type Grid } from './settings.js';

/** Values at the cell centres x. `p` and `e` are the totals. */
export interface Profile
  extends Readonly<Record<'x' | 'rho' | 'u' | 'p' | 'ph' | 'e', Float64Array>> {
  readonly time: number;
}

/** A copy of the conserved state, without ghost cells. */
export function interiorOf({ rho, momentum, energy }: Conserved): Conserved {
  const inner = (column: Float64Array) => column.slice(GHOSTS, -GHOSTS);
  return { rho: inner(rho), momentum: inner(momentum), energy: inner(energy) };
}

export function profileOf(
  material: Material,
  grid: Grid,
  interior: Conserved,
  time: number,
): Profile {
  const fields = createFields(grid.cells);
  for (const name of COMPONENTS) fields[name].set(interior[name], GHOSTS);
  const all = { first: GHOSTS, end: GHOSTS + grid.cells };
  material.evaluate(fields, all.first, all.end);
  requireAdmissible(material, fields, all, grid);
  const inner = (column: Float64Array) => column.subarray(GHOSTS, -GHOSTS);
  const [rho, u] = [inner(fields.rho), inner(fields.u)];
  const { isBarotropic, barotropic } = material.closure;
  return {
    time,
    x: rho.map((_, cell) => cellCentre(grid, cell)),
    rho,
    u,
    p: inner(fields.p),
    ph: inner(fields.ph),
    e: isBarotropic
      ? rho.map((density) => barotropic.energy(1 / density))
      : interior.energy.map((energy, cell) => energy / rho[cell]! - 0.5 * u[cell]! ** 2),
  };
}

/** h Σ |rho_i - exact(x_i)|, the L1 error of the density. It is absolute, not relative. */
export function l1ErrorRho(
  { x, rho }: Pick<Profile, 'x' | 'rho'>,
  exactRho: (x: number) => number,
): number {
  const width = (x.at(-1)! - x[0]!) / (x.length - 1);
  return width * rho.reduce((sum, value, cell) => sum + Math.abs(value - exactRho(x[cell]!)), 0);
}
