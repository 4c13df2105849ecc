/** The part of a stage that needs no closure, in SIMD: fluxes, first-order states, density limits. */
import type { Arithmetic } from '@ws/core';
import { createStencil, type Stencil } from '@ws/kernel';
import type { Blend } from './blend.js';
import { BLOCK, createColumn, type Fields, FLUX_FIELDS, GHOSTS, type Span } from './fields.js';
import { densityBounds, densityShares } from './formulas/density.js';
import { correction, lowFlux } from './formulas/fluxes.js';
import { type Neighbourhood, PARAMETERS, type Parameters } from './formulas/neighbourhood.js';

const ROW_INPUTS = [...FLUX_FIELDS, 'speed'] as const;

/** Where each output starts. The first two are triples, and so is CORRECTION; the rest are pairs. */
const [FLUX, LOW, BOUNDS, CORRECTION, SHARES] = [0, 3, 6, 8, 11];

function formula<T>(order: 1 | 2, math: Arithmetic<T>, at: (column: number, shift: number) => T) {
  const { add, sub, mul } = math;
  const near: Neighbourhood<T> = Object.fromEntries([
    ...ROW_INPUTS.map((name, k) => [name, (offset: number) => at(k, offset)]),
    ...PARAMETERS.map((name, k) => [name, at(ROW_INPUTS.length + k, 0)]),
  ]);
  const [entering, leaving] = [lowFlux(math, near, 0), lowFlux(math, near, 1)];
  const low = [near.rho, near.momentum, near.energy].map((q, k) =>
    add(q(0), mul(near.ratio, sub(entering[k]!, leaving[k]!))),
  );
  const bounds = densityBounds(math, near);
  if (order === 1) return [...entering, ...low, ...bounds];
  const [left, right] = [correction(math, near, 0), correction(math, near, 1)];
  const shares = densityShares(math, low[0]!, bounds, [left[0]!, right[0]!]);
  return [...entering, ...low, ...bounds, ...left, ...shares];
}

/** A stencil holds nothing between stages, so all simulations share the one of their order. */
const stencils: Partial<Record<1 | 2, Promise<Stencil>>> = {};

export function stencilFor(order: 1 | 2): Promise<Stencil> {
  const shape = { columns: ROW_INPUTS.length + PARAMETERS.length, rows: BLOCK, reach: GHOSTS };
  stencils[order] ??= createStencil(shape, (math, at) => formula(order, math, at));
  return stencils[order];
}

const blocksOf = (column: Float64Array) =>
  Array.from({ length: Math.ceil(column.length / BLOCK) }, (_, block) =>
    column.subarray(block * BLOCK, (block + 1) * BLOCK + 2 * GHOSTS),
  );

export class Sweep {
  /** The first-order flux through the span's first face, less that through its last. */
  readonly netFlux = new Float64Array(3);
  private readonly least: Float64Array;
  private readonly most: Float64Array;
  /** For each column that has been read, a view of each block with the rows around it. */
  private readonly views = new Map<Float64Array, Float64Array[]>();

  constructor(
    private readonly stencil: Stencil,
    cells: number,
    private readonly parameters: Omit<Parameters<number>, 'ratio'>,
  ) {
    this.least = createColumn(cells + BLOCK);
    this.most = createColumn(cells + BLOCK);
  }

  /** Fills the blend, with the shares that the density allows. */
  run(from: Fields, speed: Float64Array, ratio: number, span: Span, blend: Blend): void {
    const { inputs, outputs, run } = this.stencil;
    const { first, end } = span;
    for (let k = 0; k < PARAMETERS.length; k++) {
      const name = PARAMETERS[k]!;
      inputs[ROW_INPUTS.length + k]!.fill(name === 'ratio' ? ratio : this.parameters[name]);
    }
    blend.share[first] = 1;
    // A row is a cell with its left face. Rows outside the span give values that nothing reads.
    for (let block = Math.floor((first - GHOSTS) / BLOCK); GHOSTS + block * BLOCK <= end; block++) {
      const start = GHOSTS + block * BLOCK;
      for (let k = 0; k < FLUX_FIELDS.length; k++)
        inputs[k]!.set(this.viewOf(from[FLUX_FIELDS[k]!], block));
      inputs[FLUX_FIELDS.length]!.set(this.viewOf(speed, block));
      run(Math.min(BLOCK, end + 1 - start));
      this.store(start, span, blend);
      for (let k = 0; k < 3; k++) {
        if (start <= first) this.netFlux[k] = outputs[FLUX + k]![first - start]!;
        if (start + BLOCK > end) this.netFlux[k]! -= outputs[FLUX + k]![end - start]!;
      }
    }
  }

  /** `set` copies many times faster than a loop, but needs a view. Each is made once. */
  private viewOf(column: Float64Array, block: number): Float64Array {
    if (!this.views.has(column)) this.views.set(column, blocksOf(column));
    return this.views.get(column)![block]!;
  }

  private store(start: number, { first, end }: Span, { low, correction, share }: Blend): void {
    const { outputs } = this.stencil;
    low.rho.set(outputs[LOW]!, start);
    low.momentum.set(outputs[LOW + 1]!, start);
    low.energy.set(outputs[LOW + 2]!, start);
    this.least.set(outputs[BOUNDS]!, start);
    this.most.set(outputs[BOUNDS + 1]!, start);
    if (outputs.length === CORRECTION) return;
    correction.rho.set(outputs[CORRECTION]!, start);
    correction.momentum.set(outputs[CORRECTION + 1]!, start);
    correction.energy.set(outputs[CORRECTION + 2]!, start);
    const left = outputs[SHARES]!;
    const right = outputs[SHARES + 1]!;
    for (let i = Math.max(start, first), stop = Math.min(start + BLOCK, end); i < stop; i++) {
      if (left[i - start]! < share[i]!) share[i] = left[i - start]!;
      share[i + 1] = right[i - start]!;
    }
  }

  /** The number of cells whose density is beyond its bounds by more than `allowance` of it. */
  countViolations(rho: Float64Array, { first, end }: Span, allowance: number): number {
    const { least, most } = this;
    let count = 0;
    for (let i = first; i < end; i++) {
      const slack = allowance * most[i]!;
      if (!(rho[i]! >= least[i]! - slack && rho[i]! <= most[i]! + slack)) count++;
    }
    return count;
  }
}
