import { assertConforms } from '@ws/conformance';
import { composite, numberArithmetic, resolveState, totals, waveSpeedBounds } from '@ws/core';
import { formulaHydro } from '@ws/eos-formula';
import { gruneisen, usUp } from '@ws/eos-gruneisen';
import Decimal from 'decimal.js';
import { describe, expect, it } from 'vitest';
import { valuesOf } from '../../core/src/law/curve/values.js';

it.each([0.3, 1.99, 5])('gruneisen conforms for Gamma0 = %d', (Gamma0) =>
  assertConforms(gruneisen({ rho0: 8930, Gamma0 }), { runs: 40 }),
);

describe.each([
  [1.489, 1.99],
  [1, 2],
  [0.5, 0.7],
  [1, 3],
  [1.5, 1e-4],
  [2, 20],
])('us-up with s = %d, Gamma0 = %d', (s, Gamma0) => {
  const [rho0, c0] = [8930, 3940];
  const law = usUp({ rho0, c0, s, Gamma0 });

  it('conforms', () => {
    assertConforms(law, { runs: 20 });
    assertConforms(usUp({ ...law.parameters, belowSpinodal: 'flat' }), { runs: 20 });
  });

  it('has the Hugoniot Us = c0 + s up', () => {
    const closure = composite(gruneisen({ rho0, Gamma0 }), law);
    for (const up of [1, 30, 300, 1000, 3000, 1e4, 1e5]) {
      const us = c0 + s * up;
      const v = (1 - up / us) / rho0;
      if (v <= law.domain.vMin) continue;
      const ph = closure.hydro.pressure(v, (up * up) / 2 - law.energy(v));
      const { p } = totals({ rho: 1 / v, ph, closure });
      expect(p / (rho0 * us * up)).toBeCloseTo(1, 11);
    }
  });

  it.each(['refuse', 'flat'])('has the values of its statement, for %s', (belowSpinodal) => {
    const part = usUp({ ...law.parameters, belowSpinodal });
    const { pressure, energy } = part.stated();
    for (const x of [0.7, 0.99, 1, 1.2, 1.9, 2.1, 3.5, 10, 100, 1e4]) {
      const at = valuesOf(numberArithmetic, { v: x / rho0 }, false);
      const [p, e] = [part.pressure(x / rho0), part.energy(x / rho0)];
      const scale = Math.abs(p) + rho0 * c0 * c0;
      expect(Math.abs(at(pressure) - p)).toBeLessThan(1e-13 * scale);
      expect(Math.abs(at(energy) - e)).toBeLessThan(1e-13 * (Math.abs(e) + scale / rho0 / Gamma0));
    }
  });

  it('follows the series of the exponential integral far into tension', () => {
    const Big = Decimal.clone({ precision: 60 });
    const a = new Big(Gamma0).div(s);
    // Σ g_k ζ^(k - 3) is the integrand, with g_k from exp(a ζ) (2 - a + (a - 1) ζ).
    function integral(z) {
      let [sum, term, last] = [new Big(0), new Big(1), new Big(0)];
      for (let k = 0; k < 40 + (4 * z * Gamma0) / s; k++) {
        const g = term.mul(a.neg().add(2)).add(last.mul(a.sub(1)));
        const power =
          k === 2
            ? Big.ln(z)
            : Big.pow(z, k - 2)
                .sub(1)
                .div(k - 2);
        [sum, last, term] = [sum.sub(g.mul(power)), term, term.mul(a).div(k + 1)];
      }
      return sum.mul(a.mul(-z).exp()).toNumber();
    }
    for (const z of [1.5, 2.01, 3, 5, 8, 13, 21, 34, 55]) {
      const p = law.pressure((1 + (z - 1) / s) / rho0);
      expect((p * s) / (rho0 * c0 * c0) / integral(z)).toBeCloseTo(1, 12);
    }
  });

  it('ends at a spinodal in tension, and at the pole or a spinodal in compression', () => {
    const { vMin, vMax } = law.domain;
    expect(law.slope(vMax) / law.slope(1 / rho0)).toBeCloseTo(0, 12);
    if (Gamma0 > 2 * s) expect(law.domain.compressionRule).toMatch(/A\.2/);
    else if (s >= 1)
      expect([vMin, law.maxSlope(vMin, vMin)]).toEqual([(1 / rho0) * (1 - 1 / s), Infinity]);
    else expect(vMin).toBe(0);
  });
});

it('refuses a ratio Gamma0/s beyond its series', () => {
  expect(() => usUp({ rho0: 1, c0: 1, s: 0.1, Gamma0: 2 })).toThrow(/Gamma0\/s <= 10/);
});

describe('copper outside the paper’s class', () => {
  const constants = { rho0: 8.93, c0: 3.94, s: 1.489, Gamma0: 1.99 };
  const parts = composite(gruneisen({ rho0: 8.93, Gamma0: 1.99 }), usUp(constants));
  const textbook = composite(
    formulaHydro({
      pressure: 'pH + rho0*Gamma0*(e - pH*eta/(2*rho0))',
      where: { eta: '1 - rho0*v', pH: 'rho0*c0^2*eta/(1 - s*eta)^2' },
      domain: { rho: [0, 'rho0*s/(s - 1)'] },
      constants,
    }),
  );

  it.each([
    ['below its isentrope', 12, 10],
    ['in tension', 8, -14],
    ['beyond its spinodal', 6, 0],
    ['hot and expanded', 3, 20],
    ['as a vapour', 0.01, 0.1],
  ])('is the textbook law %s', (_, rho, p) => {
    const [own, expected] = [parts, textbook].map((closure) => ({
      ...totals(resolveState(closure, { rho, u: 0, p })),
      speeds: [0, 0.01, 0.5, -0.5].map(
        (u) => waveSpeedBounds(closure, { rho, u, p }, { rho, u: 0, p }).lambda3,
      ),
    }));
    expect(own.e / expected.e).toBeCloseTo(1, 12);
    expect(own.soundSpeed / expected.soundSpeed).toBeCloseTo(1, 12);
    expect(own.speeds[0] / expected.soundSpeed).toBeCloseTo(1, 8);
    for (const [i, speed] of own.speeds.entries()) {
      expect(speed).toBeGreaterThanOrEqual(expected.soundSpeed);
      expect(speed / expected.speeds[i]).toBeLessThan(1.03);
    }
  });
});
