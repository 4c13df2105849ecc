/** Checks of a whole closure, through the bounds themselves. */
import { type Closure, type ResolvedState, totals, waveSpeedBounds } from '@ws/core';
import { checksOf, type Subject, UNDECIDED, withinDomain } from './check.js';
import { atLeast } from './compare.js';
import { type Point, warmPoint } from './hydro/subject.js';
import { contains } from './volumes.js';

export interface ClosureSubject extends Subject {
  readonly closure: Closure;
  readonly centres: readonly Point[];
  /** The caller's states. Each poses a Riemann problem with the next. */
  readonly given?: readonly ResolvedState[];
}

const check = checksOf<ClosureSubject>();

export const closureChecks = [
  check({
    rule: 'bounds: fast is at least the sound speed',
    sample({ closure, centres }, { centre, coordinates: [x, y] }) {
      const law = { ...closure.hydro, domain: closure.domain };
      const { v, ph } = warmPoint({ law, centres }, { centre, coordinates: [x / 4, y, 0, 0] });
      return { rho: 1 / v, ph };
    },
    verify({ closure }, { rho, ph }) {
      if (!contains(closure.domain, 1 / rho)) return UNDECIDED;
      const state = { rho, u: 0, ph };
      const { soundSpeed } = totals({ rho, ph, closure });
      const bounds = withinDomain(() => waveSpeedBounds(closure, state, state, { method: 'fast' }));
      if (bounds === UNDECIDED) return UNDECIDED;
      const { lambdaMax } = bounds;
      return atLeast(['lambdaMax', lambdaMax], ['the sound speed', soundSpeed], 1e-9 * soundSpeed);
    },
  }),
];
