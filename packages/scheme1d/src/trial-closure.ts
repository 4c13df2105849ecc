import { type Closure, isWaveboundError } from '@ws/core';

function orElse<Args extends number[]>(method: (...args: Args) => number, beyond: number) {
  return (...args: Args) => {
    try {
      return method(...args);
    } catch (error) {
      if (isWaveboundError(error) && error.kind === 'domain') return beyond;
      throw error;
    }
  };
}

/**
 * The closure for the limiter's trials. A law that ends with its data throws beyond them, but a
 * trial state there is only one to limit, and an isentrope bounds nothing where it has left them.
 */
export function trialClosure(closure: Closure): Closure {
  const { hydro, curves } = closure;
  if (!hydro.domain.confinesWaves) return closure;
  return {
    ...closure,
    hydro: {
      ...hydro,
      pressure: orElse(hydro.pressure, Number.NaN),
      energy: orElse(hydro.energy, -Infinity),
    },
    curves: { ...curves, isentropePressure: orElse(curves.isentropePressure, -hydro.pInf) },
  };
}
