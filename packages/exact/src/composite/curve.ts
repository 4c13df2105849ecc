/** The wave curve of any closure, traced only as far as it is asked for. */
import { isWaveboundError, type WaveboundError } from '@ws/core';
import type { Medium } from '../medium.js';
import type { Point } from '../point.js';
import type { Piece, Sense, WaveCurve } from '../wave-curve.js';
import { traceBranch } from './branch.js';
import type { Link } from './fan.js';
import type { Branch } from './growing-shock.js';
import type { Course } from './march.js';
import { piecesOf } from './pieces.js';
import type { Stretch } from './stretch.js';

interface Traced {
  readonly course: Course;
  readonly branch: Branch;
  /** With strictly monotone pressures. */
  readonly stretches: Stretch[];
  end?: Link | WaveboundError;
}

/** A failure ends the curve there. It matters only if the solution lies beyond. */
function nextStretch(branch: Branch): ReturnType<Branch['next']> {
  try {
    return branch.next();
  } catch (error) {
    if (!isWaveboundError(error)) throw error;
    return { done: true, value: error };
  }
}

export class CompositeCurve implements WaveCurve {
  private readonly traced = new Map<Sense, Traced>();

  constructor(
    private readonly medium: Medium,
    readonly start: Point,
  ) {}

  get vacuumPressure(): number {
    const end = this.traced.get(-1)?.end;
    return this.medium.vacuumPressure ?? (end && !isWaveboundError(end) ? end.point.p : -Infinity);
  }

  jump(origin: number, level: number): number {
    const rise = origin + level - this.start.p;
    if (rise === 0) return 0;
    const wave = this.waveTo(this.toward(rise), origin + level);
    return isWaveboundError(wave) ? rise * Infinity : wave.jump;
  }

  pieces(origin: number, level: number): Piece[] {
    const rise = origin + level - this.start.p;
    if (rise === 0) return [];
    const traced = this.toward(rise);
    const wave = this.waveTo(traced, origin + level);
    if (isWaveboundError(wave)) throw wave;
    if (wave.edge) throw wave.edge;
    return piecesOf(traced.course, wave);
  }

  reachesVacuum(origin: number, level: number): boolean {
    const rise = origin + level - this.start.p;
    const wave = rise < 0 ? this.waveTo(this.toward(rise), origin + level) : undefined;
    return wave !== undefined && !isWaveboundError(wave) && wave.point.v === Infinity;
  }

  obstacle(sense: Sense): WaveboundError | undefined {
    const end = this.traced.get(sense)?.end;
    return isWaveboundError(end) ? end : undefined;
  }

  private toward(rise: number): Traced {
    const { medium, start } = this;
    const sense = rise > 0 ? 1 : -1;
    let traced = this.traced.get(sense);
    if (!traced) {
      const course: Course = { medium, sense, mesh: medium.mesh(sense, start), steps: 0 };
      const seed = 1e-3 * Math.abs(rise) * start.v;
      const branch = traceBranch(course, medium.leaving(start, sense), seed);
      traced = { course, branch, stretches: [] };
      this.traced.set(sense, traced);
    }
    return traced;
  }

  private waveTo(traced: Traced, p: number): Link | WaveboundError {
    const { course, branch, stretches } = traced;
    const reaches = (stretch: Stretch) => course.sense * (stretch.p - p) >= 0;
    let stretch = stretches.find(reaches);
    while (!stretch && !traced.end) {
      const next = nextStretch(branch);
      if (next.done) traced.end = next.value;
      else if (course.sense * (next.value.p - (stretches.at(-1) ?? this.start).p) > 0) {
        stretches.push(next.value);
        if (reaches(next.value)) stretch = next.value;
      }
    }
    return stretch ? stretch.waveTo(p) : traced.end!;
  }
}
