import type { ResolvedState } from '../contracts.js';
import { WaveboundError } from '../errors.js';

/** A problem as it appears in a message. */
export function showPair(left: ResolvedState, right: ResolvedState): string {
  const show = ({ rho, u, ph }: ResolvedState) => `(${rho}, ${u}, ${ph})`;
  return `(rho, u, ph) = ${show(left)} | ${show(right)}`;
}

/** The error for a bound that overflows, or for a root search (the `cause`) that breaks down. */
export function outOfRange(left: ResolvedState, right: ResolvedState, cause?: Error) {
  return new WaveboundError(
    cause ? 'numerics' : 'domain',
    `No finite bound for ${showPair(left, right)}. ` +
      (cause ? `${cause.message} The laws must pass their checks, and squared` : 'Squared') +
      ' speeds and pressures must stay within the range of double precision.',
    { cause },
  );
}
