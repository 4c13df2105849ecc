/** Initial data, and the cells that they give. */
import { type Closure, resolveState, type State, totals, WaveboundError } from '@ws/core';
import { createFields, type Fields, GHOSTS } from './fields.js';
import { knowsMoreStates } from './material/material.js';
import { cellCentre, demand, type Grid } from './settings.js';

/** A constant state that reaches up to x = `until`. The last piece needs no `until`. */
export interface Piece extends State {
  readonly until?: number;
}

/** States at points x that never decrease. They are joined by lines; a repeated x makes a jump. */
export type Samples = Readonly<Record<'x' | 'rho' | 'u' | 'ph', ArrayLike<number>>>;

/** A Riemann problem with its jump at x = 0, pieces from left to right, samples, or a function of x. */
export type InitialData =
  | { readonly left: State; readonly right: State }
  | readonly Piece[]
  | Samples
  | ((x: number) => State);

type Triple = readonly [rho: number, momentum: number, energy: number];

function conservedOf(closure: Closure, state: State, label: string): Triple {
  const resolved = resolveState(closure, state, label, { assumptions: !knowsMoreStates(closure) });
  if (resolved.closure !== closure) {
    throw new WaveboundError(
      'input',
      `${label} has a closure of its own, but the scheme is for one material: a cell cannot hold a mixture. ` +
        'The bounds and the exact solver accept two materials.',
    );
  }
  const { rho, u } = resolved;
  return [rho, rho * u, rho * (totals(resolved).e + 0.5 * u * u)];
}

function addTo(fields: Fields, cell: number, fraction: number, [rho, momentum, energy]: Triple) {
  fields.rho[GHOSTS + cell]! += fraction * rho;
  fields.momentum[GHOSTS + cell]! += fraction * momentum;
  fields.energy[GHOSTS + cell]! += fraction * energy;
}

/** A cell that a jump cuts gets the mean of the conserved states, which is admissible. */
function fillPieces(
  closure: Closure,
  pieces: readonly Piece[],
  label: (i: number) => string,
  grid: Grid,
  fields: Fields,
): void {
  const { cells, domain } = grid;
  demand(pieces.length > 0, 'initial', pieces, 'hold at least one piece');
  let start = 0;
  let previous = -Infinity;
  for (const [k, piece] of pieces.entries()) {
    const conserved = conservedOf(closure, piece, label(k));
    const isLast = k === pieces.length - 1;
    const { until = isLast ? Infinity : undefined } = piece;
    const name = `${label(k)}: until`;
    demand(
      typeof until === 'number' && until > previous,
      name,
      until,
      'be a number beyond the end of the piece before',
    );
    previous = until!;
    if (isLast)
      demand(previous >= domain[1], name, until, `reach the end of the domain, ${domain[1]}`);

    const position =
      Math.min(Math.max((previous - domain[0]) / (domain[1] - domain[0]), 0), 1) * cells;
    const stop = Math.abs(position - Math.round(position)) < 1e-9 ? Math.round(position) : position;
    for (let cell = Math.floor(start); cell < stop; cell++) {
      addTo(fields, cell, Math.min(stop, cell + 1) - Math.max(start, cell), conserved);
    }
    start = stop;
  }
}

/** The function through the samples, for increasing x. It is constant for one spacing past each end. */
function interpolate(samples: Samples, grid: Grid): (x: number) => State {
  const { x: xs, rho, u, ph } = samples;
  const last = xs.length - 1;
  const isComplete = last >= 1 && [rho, u, ph].every((column) => column?.length === xs.length);
  demand(isComplete, 'initial', samples, 'have the columns x, rho, u and ph, of one length >= 2');
  for (let k = 0; k <= last; k++) {
    const isInOrder = Number.isFinite(xs[k]) && (k === 0 || xs[k]! >= xs[k - 1]!);
    demand(isInOrder, `initial: x[${k}]`, xs[k], 'be finite, and not below the one before');
  }
  const isCovered =
    cellCentre(grid, 0) >= 2 * xs[0]! - xs[1]! &&
    cellCentre(grid, grid.cells - 1) <= 2 * xs[last]! - xs[last - 1]!;
  demand(
    isCovered,
    'domain',
    grid.domain,
    `lie within the profile, which covers x from ${xs[0]} to ${xs[last]}`,
  );

  let k = 0;
  return (x) => {
    while (k < last - 1 && xs[k + 1]! <= x) k++;
    const t = x >= xs[k + 1]! ? 1 : Math.max((x - xs[k]!) / (xs[k + 1]! - xs[k]!), 0);
    const at = (q: ArrayLike<number>) => (t === 1 ? q[k + 1]! : q[k]! + t * (q[k + 1]! - q[k]!));
    return { rho: at(rho), u: at(u), ph: at(ph) };
  };
}

/** The conserved state of each cell. A function is taken at the cell centres, as the scheme needs. */
export function initialFields(closure: Closure, initial: InitialData, grid: Grid): Fields {
  const fields = createFields(grid.cells);
  const isObject = typeof initial === 'object' && initial !== null;
  if (Array.isArray(initial)) {
    fillPieces(closure, initial, (k) => `piece ${k + 1}`, grid, fields);
  } else if (isObject && 'left' in initial) {
    const pieces = [{ ...initial.left, until: 0 }, initial.right];
    fillPieces(closure, pieces, (k) => (k === 0 ? 'left' : 'right'), grid, fields);
  } else {
    const stateAt = isObject && 'x' in initial ? interpolate(initial, grid) : initial;
    demand(
      typeof stateAt === 'function',
      'initial',
      initial,
      'be { left, right }, a list of pieces, { x, rho, u, ph } or a function',
    );
    for (let cell = 0; cell < grid.cells; cell++) {
      const x = cellCentre(grid, cell);
      addTo(
        fields,
        cell,
        1,
        conservedOf(closure, (stateAt as (x: number) => State)(x), `the state at x = ${x}`),
      );
    }
  }
  return fields;
}
