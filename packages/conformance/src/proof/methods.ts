/** Which methods answer for a closure with a formula, and where they hand over to `fast`. */
import {
  type Closure,
  internal,
  isWaveboundError,
  METHODS,
  type ResolvedState,
  waveSpeedBounds,
} from '@ws/core';
import type { MethodRange } from '../report.js';

function noteOn(
  closure: Closure,
  [left, right]: readonly ResolvedState[],
  method: MethodRange['method'],
) {
  if (!(left && right)) return {};
  try {
    const bounds = waveSpeedBounds(closure, left, right, { method });
    return { given: ('note' in bounds && bounds.note) || 'It applies.' };
  } catch (error) {
    if (isWaveboundError(error)) return { given: error.message };
    throw error;
  }
}

export function methodRanges(closure: Closure, states: readonly ResolvedState[]): MethodRange[] {
  const { hydro, parts, domain } = closure;
  const isInClass = hydro.formulas || internal.wholeDomainCertificate(hydro.stated!());
  const densities =
    parts.length > 0 ? `, for waves within rho = ${1 / domain.vMax}…${1 / domain.vMin}` : '';
  const where = (method: MethodRange['method']) => {
    if (method === 'fast' || method === 'sharp') return 'at every valid state';
    if (isInClass) return `wherever p_h + pInf >= 0${densities}`;
    return `where A.0 and A.1 can be certified along the waves of a problem${densities}`;
  };
  return METHODS.map((method) => ({
    method,
    where: where(method),
    ...noteOn(closure, states, method),
  }));
}
