/** The scalar methods of a stated p_b, on its whole stated domain. Each is traced on first use. */
import type { Expr } from '@ws/formula';
import { compiled, lazily } from '../compiled.js';
import { centreOf } from './branch.js';
import type { Curve } from './derivatives.js';
import { encloseAt, isAxisEnd } from './enclose.js';
import { energyByQuadrature } from './quadrature.js';
import { valuesOf } from './values.js';

function limitOf(expr: Expr | undefined, end: number): number {
  const { low, high } = encloseAt(expr, end);
  if (low > 1e300 || high < -1e300) return low > 0 ? Infinity : -Infinity;
  return Math.max(-low, high) < 1e-300 ? 0 : low / 2 + high / 2;
}

/** At 0 and Infinity, the limit stands in for a value such as 0·Infinity. */
function methodOf(formula: () => Expr | undefined, keepsDigits: boolean) {
  const values = compiled((math, v) => {
    const expr = formula();
    return [expr ? valuesOf(math, { v }, keepsDigits)(expr) : math.constant(Number.NaN)];
  });
  const limits = [0, Infinity].map((end) => lazily(() => limitOf(formula(), end)));
  return (v: number) => {
    const value = values(v)[0]!;
    return Number.isNaN(value) && isAxisEnd(v) ? limits[v > 0 ? 1 : 0]!() : value;
  };
}

/** @param fallback gives the zero of a derived energy, if p_b has no value at the domain's centre. */
export function methodsOf(curve: () => Curve, fallback: () => number) {
  const pressure = methodOf(() => curve().taken(0), true);
  const energy = lazily(() => {
    const { energy: stated, volumes } = curve().stated;
    if (stated) return methodOf(() => stated, true);
    const centre = centreOf(volumes);
    const reference = Number.isFinite(pressure(centre)) ? centre : fallback();
    return energyByQuadrature(pressure, reference, volumes);
  });
  return {
    pressure,
    energy: (v: number) => energy()(v),
    slope: methodOf(() => curve().taken(1), false),
    curvature: methodOf(() => curve().taken(2), false),
  };
}
