/** A.2, and the derivatives that tie a barotropic law's methods together. */
import { checksOf, UNDECIDED } from '../check.js';
import { allFinite, atLeast, firstFailure, matchesDerivative, ROUNDING } from '../compare.js';
import { roomAt } from '../volumes.js';
import { type BarotropicSubject, interval, volume } from './subject.js';

const check = checksOf<BarotropicSubject>();

export const assumptionChecks = [
  check({
    rule: 'finite values',
    sample: volume,
    verify: ({ law }, { v }) =>
      allFinite({ pressure: law.pressure(v), energy: law.energy(v), slope: law.slope(v) }),
  }),
  check({
    rule: 'A.2: dp_b/drho >= 0',
    sample(subject, draw) {
      const { vLow, vHigh } = interval(subject, draw);
      return { v: subject.flattest.argMax(vLow, vHigh) || vLow };
    },
    verify: ({ law, pressureScale }, { v }) =>
      atLeast(['The slope', law.slope(v)], ['zero', 0], (ROUNDING * pressureScale) / v),
  }),
  check({
    rule: 'derivative: p_b = -de_b/dv',
    sample: volume,
    verify: ({ law, energyScale, pressureScale }, { v }) =>
      matchesDerivative({
        names: ['The pressure', '-de_b/dv'],
        f: (x) => -law.energy(x),
        derivative: law.pressure,
        x: v,
        room: roomAt(law.domain, v),
        magnitude: energyScale + pressureScale * v,
      }),
  }),
  check({
    rule: 'A.2: chords of e_b lie between the pressures at their ends',
    sample: interval,
    // Finds a step in the energy, such as a wrong constant at a knot, which no derivative shows.
    verify({ law, energyScale, pressureScale }, { vLow, vHigh }) {
      if (vLow === vHigh) return UNDECIDED;
      const [eLow, eHigh] = [law.energy(vLow), law.energy(vHigh)];
      const [pLow, pHigh] = [law.pressure(vLow), law.pressure(vHigh)];
      const pressures = Math.abs(pLow) + Math.abs(pHigh) + pressureScale;
      const terms = Math.abs(eLow) + Math.abs(eHigh) + energyScale + pressures * vHigh;
      const slack = (ROUNDING * terms) / (vHigh - vLow) + 1e-9 * pressures;
      const chord = ['-Δe_b/Δv', (eLow - eHigh) / (vHigh - vLow)] as const;
      return firstFailure(
        atLeast(['pressure(vLow)', pLow], chord, slack),
        atLeast(chord, ['pressure(vHigh)', pHigh], slack),
      );
    },
  }),
  check({
    rule: 'derivative: slope = -dp_b/dv',
    sample: volume,
    verify: ({ law, pressureScale }, { v }) =>
      matchesDerivative({
        names: ['The slope', '-dp_b/dv'],
        f: (x) => -law.pressure(x),
        derivative: law.slope,
        x: v,
        room: roomAt(law.domain, v),
        magnitude: pressureScale,
      }),
  }),
  check({
    rule: 'derivative: curvature = d²p_b/dv²',
    lacks: ({ law }) => (law.curvature ? undefined : 'curvature'),
    sample: volume,
    verify({ law, pressureScale }, { v }) {
      const scale = Math.abs(law.slope(v)) / v;
      if (scale > 1e280 || (scale < 1e-280 && law.slope(v) !== 0)) return UNDECIDED;
      return matchesDerivative({
        names: ['The curvature', '-d(slope)/dv'],
        f: (x) => -law.slope(x),
        derivative: law.curvature!,
        x: v,
        room: roomAt(law.domain, v),
        magnitude: pressureScale / v,
      });
    },
  }),
];
