/** The hand-written members of a law of contract 2, against its formula. */
import { internal, type StatedBarotropic, type StatedHydro } from '@ws/core';
import { type Expr, encloser } from '@ws/formula';
import { type BarotropicSubject, volume } from './barotropic/subject.js';
import { type Check, checksOf, UNDECIDED, type Verdict } from './check.js';
import { agree, firstFailure, ROUNDING } from './compare.js';
import { energyNoise, type HydroSubject, stateNoise, warmPoint } from './hydro/subject.js';

const RULE = 'overrides: agree with the formula';
const TOLERANCE = 1e-9;

/** Encloses the formula for the densities that round to 1/v, which covers its own cancellation. */
function around(v: number, theta = 0) {
  const near = (x: number) => [x - ROUNDING * Math.abs(x), x + ROUNDING * Math.abs(x)] as const;
  const enclose = encloser({ rho: near(1 / v), theta: near(theta) });
  return (name: string, value: number, expr: Expr, noise = 0): Verdict => {
    const { low, high } = enclose(expr);
    if (!(high - low < Infinity)) return UNDECIDED;
    const derived = low / 2 + high / 2;
    const slack = high - low + TOLERANCE * Math.abs(derived) + noise;
    return agree([name, value], ["the formula's", derived], slack);
  };
}

const together = (...verdicts: Verdict[]) =>
  firstFailure(...verdicts) ?? (verdicts.includes(UNDECIDED) ? UNDECIDED : undefined);

export function hydroAgainstFormula(stated: StatedHydro): Check<HydroSubject> {
  return checksOf<HydroSubject>()({
    rule: RULE,
    sample: warmPoint,
    verify({ law }, { v, ph }) {
      const terms = internal.hydroTerms(stated);
      const state = internal.thermalState(stated).pressure(v, ph);
      const [theta, e] = [state[internal.THETA]!, state[internal.ENERGY]!];
      if (Number.isNaN(e)) return UNDECIDED;
      const held = around(v, theta);
      const impedance = law.soundSpeedSquared(v, ph) / v / v;
      return together(
        held('The energy', law.energy(v, ph), terms.energy, energyNoise(law, v, ph)),
        held('The pressure', law.pressure(v, e), terms.pressure, ROUNDING * Math.abs(law.pInf)),
        held(
          '(rho a_h)²',
          impedance,
          terms.impedance,
          stateNoise(law, v, ph) * Math.abs(impedance),
        ),
      );
    },
  });
}

export function barotropicAgainstFormula(stated: StatedBarotropic): Check<BarotropicSubject> {
  return checksOf<BarotropicSubject>()({
    rule: RULE,
    sample: volume,
    verify({ law, pressureScale, energyScale }, { v }) {
      const { pressure, slope, energy } = internal.barotropicTerms(stated);
      const held = around(v);
      return together(
        held('The pressure', law.pressure(v), pressure, ROUNDING * pressureScale),
        held('The slope', law.slope(v), slope, (ROUNDING * pressureScale) / v),
        energy && held('The energy', law.energy(v), energy, ROUNDING * energyScale),
      );
    },
  });
}
