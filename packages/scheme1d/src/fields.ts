/** The arrays of the scheme. Cell i lies between the faces i and i + 1. */

/** Cells beyond each end: the reach of the high-order flux. The first real cell has this index. */
export const GHOSTS = 3;

/** Cells that are worked on together: few enough for all their columns to stay in the cache. */
export const BLOCK = 256;

export type Boundary = 'outflow' | 'wall' | 'periodic';

export interface Ends {
  readonly left: Boundary;
  readonly right: Boundary;
}

/** Density, momentum and total energy per volume, or their fluxes. */
export interface Conserved {
  readonly rho: Float64Array;
  readonly momentum: Float64Array;
  readonly energy: Float64Array;
}

/** The conserved state, and what the closure makes of it. */
export interface Fields extends Conserved {
  readonly u: Float64Array;
  readonly ph: Float64Array;
  readonly p: Float64Array;
  /** The specific energy of the hydrodynamical law. */
  readonly eh: Float64Array;
  /** The scale of e_h by which an entropy bound is relaxed. NaN for a state outside the domain. */
  readonly thermal: Float64Array;
}

/** The cells first <= i < end. */
export interface Span {
  first: number;
  end: number;
}

export const COMPONENTS = ['rho', 'momentum', 'energy'] as const;
export const FLUX_FIELDS = [...COMPONENTS, 'u', 'ph', 'p'] as const;
const FIELDS = [...FLUX_FIELDS, 'eh', 'thermal'] as const;

export const createColumn = (cells: number) => new Float64Array(cells + 2 * GHOSTS);

export function createConserved(cells: number): Conserved {
  return { rho: createColumn(cells), momentum: createColumn(cells), energy: createColumn(cells) };
}

export function createFields(cells: number): Fields {
  const column = () => createColumn(cells);
  return {
    rho: column(),
    momentum: column(),
    energy: column(),
    u: column(),
    ph: column(),
    p: column(),
    eh: column(),
    thermal: column(),
  };
}

export function copyFields(from: Fields, to: Fields): void {
  for (const name of FIELDS) to[name].set(from[name]);
}

function copyCell(fields: Fields, from: number, to: number, boundary: Boundary): void {
  const { rho, momentum, energy, u, ph, p, eh, thermal } = fields;
  const sign = boundary === 'wall' ? -1 : 1;
  rho[to] = rho[from]!;
  momentum[to] = sign * momentum[from]!;
  energy[to] = energy[from]!;
  u[to] = sign * u[from]!;
  ph[to] = ph[from]!;
  p[to] = p[from]!;
  eh[to] = eh[from]!;
  thermal[to] = thermal[from]!;
}

/** A wall mirrors the cells, an outflow end repeats the last one, and periodic ends wrap. */
export function fillGhosts(fields: Fields, { left, right }: Ends): void {
  const first = GHOSTS;
  const last = fields.rho.length - GHOSTS - 1;
  for (let k = 0; k < GHOSTS; k++) {
    const leftSource = left === 'periodic' ? last - k : left === 'wall' ? first + k : first;
    const rightSource = right === 'periodic' ? first + k : right === 'wall' ? last - k : last;
    copyCell(fields, leftSource, first - 1 - k, left);
    copyCell(fields, rightSource, last + 1 + k, right);
  }
}

/** Whether the cells on the two sides of a face hold the same state. */
export function isFlat({ rho, momentum, energy }: Conserved, face: number): boolean {
  return (
    rho[face - 1] === rho[face] &&
    momentum[face - 1] === momentum[face] &&
    energy[face - 1] === energy[face]
  );
}
