/** Strong-stability-preserving Runge-Kutta steps: convex combinations of limited Euler steps. */
import { WaveboundError } from '@ws/core';
import type { Stencil } from '@ws/kernel';
import { initialSpan, widenSpan } from './active-span.js';
import { EulerStep } from './euler-step.js';
import {
  COMPONENTS,
  type Conserved,
  copyFields,
  createColumn,
  createFields,
  type Fields,
  fillGhosts,
  GHOSTS,
  type Span,
} from './fields.js';
import { type Material, requireAdmissible } from './material/material.js';
import { cellWidth, type Settings } from './settings.js';
import type { FaceSpeeds } from './speeds.js';

interface Method {
  /** dt over the length of one Euler step. */
  readonly stretch: number;
  /** A stage keeps `kept` of its Euler step, the rest being the step's first state; `weight` of its flux reaches the result. */
  readonly stages: readonly { readonly kept: number; readonly weight: number }[];
}

const FORWARD_EULER: Method = { stretch: 1, stages: [{ kept: 1, weight: 1 }] };

/** SSPRK(4,3): third order, and half as far again per stage as the three-stage method. */
const THIRD_ORDER: Method = {
  stretch: 2,
  stages: [
    { kept: 1, weight: 1 / 3 },
    { kept: 1, weight: 1 / 3 },
    { kept: 1 / 3, weight: 1 / 3 },
    { kept: 1, weight: 1 },
  ],
};

/** A redone step is shorter by at least this factor. */
const REDO_FACTOR = 0.9;
const MOST_ATTEMPTS = 200;

export class Stepper {
  /** The state after the last whole step. A step that throws leaves it as it was. */
  current: Fields;
  /** Of the last step: its length, its bound violations, its redone attempts, and its inflow per cell width. */
  readonly last = { dt: 0, violations: 0, redone: 0, inflow: new Float64Array(3) };
  private readonly spare: [Fields, Fields];
  private readonly speed: Float64Array;
  private readonly euler: EulerStep;
  private readonly method: Method;
  private span: Span;

  constructor(
    private readonly material: Material,
    private readonly settings: Settings,
    private readonly faceSpeeds: FaceSpeeds,
    stencil: Stencil,
    initial: Fields,
  ) {
    const { cells, order } = settings;
    this.current = initial;
    this.spare = [createFields(cells), createFields(cells)];
    this.speed = createColumn(cells);
    this.method = order === 1 ? FORWARD_EULER : THIRD_ORDER;
    this.span = this.start();
    this.euler = new EulerStep(material, settings, stencil, initial);
  }

  /** Continues from another state, given without ghost cells. */
  load(state: Conserved): void {
    for (const name of COMPONENTS) this.current[name].set(state[name], GHOSTS);
    this.span = this.start();
  }

  private start(): Span {
    const { material, settings, current } = this;
    const all = { first: GHOSTS, end: GHOSTS + settings.cells };
    material.evaluate(current, all.first, all.end);
    requireAdmissible(material, current, all, settings);
    fillGhosts(current, settings.boundaries);
    for (const fields of this.spare) copyFields(current, fields);
    return initialSpan(current);
  }

  /** Takes one step, of at most `longest`. */
  step(longest: number): void {
    const { last, settings } = this;
    const unit = this.method.stretch * cellWidth(settings);
    let dt = longest;
    for (last.redone = 0; last.redone < MOST_ATTEMPTS; last.redone++) {
      dt = Math.min(dt, settings.cfl * this.prepare(this.current) * unit);
      const ratio = dt / unit;
      const allowed = this.attempt(ratio);
      if (allowed >= ratio) {
        last.dt = dt;
        return;
      }
      dt = Math.min(settings.cfl, REDO_FACTOR) * allowed * unit;
    }
    throw new WaveboundError(
      'numerics',
      `The wave speeds outgrew ${MOST_ATTEMPTS} ever shorter steps.`,
    );
  }

  /** Finds the speeds of a state, and the largest dt/h that keeps its update a convex combination. */
  private prepare(state: Fields): number {
    const { span, speed } = this;
    fillGhosts(state, this.settings.boundaries);
    widenSpan(span, state, this.settings.boundaries);
    this.faceSpeeds(state, span, speed);
    let fastest = 0;
    for (let i = span.first, end = span.end; i < end; i++) {
      const sum = speed[i]! + speed[i + 1]!;
      if (sum > fastest) fastest = sum;
    }
    return 1 / fastest;
  }

  /** @returns `ratio` if the step was taken, or else the smaller dt/h that one of its stages allows. */
  private attempt(ratio: number): number {
    const { material, current, spare, span, euler, last } = this;
    const { stages } = this.method;
    last.violations = 0;
    last.inflow.fill(0);
    let from = current;
    for (let k = 0; k < stages.length; k++) {
      const allowed = k === 0 ? ratio : this.prepare(from);
      if (allowed < ratio) return allowed;
      const { kept, weight } = stages[k]!;
      const to = spare[k % 2]!;
      last.violations += euler.run(from, to, this.speed, ratio, span);
      euler.addInflow(last.inflow, weight, ratio, span);
      if (kept < 1) {
        pullBack(to.rho, current.rho, kept, span);
        pullBack(to.momentum, current.momentum, kept, span);
        pullBack(to.energy, current.energy, kept, span);
        material.evaluate(to, span.first, span.end);
      }
      requireAdmissible(material, to, span, this.settings);
      from = to;
    }
    spare[(stages.length - 1) % 2] = current;
    this.current = from;
    return ratio;
  }
}

/** The convex combination, in a form that leaves a constant state exactly as it is. */
function pullBack(q: Float64Array, start: Float64Array, kept: number, { first, end }: Span): void {
  for (let i = first; i < end; i++) q[i] = start[i]! + kept * (q[i]! - start[i]!);
}
