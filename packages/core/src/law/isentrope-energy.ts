/** Isentropes of a stated law, de = -p dv, whatever the signs of p, a² and the fundamental derivative. */
import { isWaveboundError } from '../errors.js';
import { integrate } from '../numerics/ode.js';
import { compiled, onceFor } from './compiled.js';
import { PRESSURE, SOUND_SQUARED, THETA, thermalState } from './hydro-law.js';
import { valuesAt } from './inverse.js';
import type { StatedHydro } from './stated.js';

const STEP_TOLERANCE = 1e-13;
const ELASTIC_SHARE = 1e-3;

/** e, and dθ/d(ln v) along the isentrope. */
const slopeOf = onceFor((law: StatedHydro) =>
  compiled((math, v, theta) => {
    const { sub, mul, div } = math;
    const at = valuesAt(math, div(1, v), v, theta);
    const { eStrain, eThermal } = law.branchPartials;
    return [at(law.energy), div(sub(at(eStrain), mul(v, at(law.pressure))), at(eThermal))];
  }),
);

/** e_h at `vEnd` on the isentrope through (v, e_h); NaN if that leaves the law's domain first. */
export function isentropeEnergy(law: StatedHydro, v: number, eh: number, vEnd: number): number {
  if (vEnd === v) return eh;
  const slope = slopeOf(law);
  const state = thermalState(law).energy(v, eh);
  if (Number.isNaN(state[PRESSURE])) return Number.NaN;
  const free = v - law.volumes[0];
  const start = state[THETA]!;
  // A solid at rest has e = p = 0, and then a² sets the scale.
  const elastic =
    law.thermal === 'e' ? ELASTIC_SHARE * Math.abs(state[SOUND_SQUARED]!) * (free / v) ** 2 : 0;
  const scale = Math.abs(start) + Math.abs(slope(v, start)[1]!) * (free / v) + elastic || 1;
  const [low, high] = law.thermals;
  const isInside = (y: number) => low < y * scale && y * scale < high;
  // In t = ln(v - vMin), a gas is smooth up to its covolume.
  function rate(t: number, y: readonly number[]) {
    const reached = free * Math.exp(t);
    const volume = law.volumes[0] + reached;
    return [(slope(volume, y[0]! * scale)[1]! / scale) * (reached / volume)];
  }
  try {
    const [end] = integrate(
      rate,
      [start / scale],
      Math.log1p((vEnd - v) / free),
      STEP_TOLERANCE,
      (_, [y]) => (isInside(y!) ? undefined : [Number.NaN]),
    );
    return isInside(end!) ? slope(vEnd, end! * scale)[0]! : Number.NaN;
  } catch (error) {
    if (isWaveboundError(error)) return Number.NaN;
    throw error;
  }
}
