import type { ResolvedState } from '../contracts.js';
import { WaveboundError } from '../errors.js';

/** The error for a bound that overflows, or for a root search (the `cause`) that breaks down. */
export function outOfRange(left: ResolvedState, right: ResolvedState, cause?: Error) {
  const show = ({ rho, u, ph }: ResolvedState) => `(${rho}, ${u}, ${ph})`;
  return new WaveboundError(
    cause ? 'numerics' : 'domain',
    `No finite bound for (rho, u, ph) = ${show(left)} | ${show(right)}. ` +
      (cause ? `${cause.message} The laws must pass their checks, and squared` : 'Squared') +
      ' speeds and pressures must stay within the range of double precision.',
    { cause },
  );
}
