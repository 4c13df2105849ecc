import { assertConforms } from '@ws/conformance';
import { composite, totals } from '@ws/core';
import { gruneisen, usUp } from '@ws/eos-gruneisen';
import { describe, expect, it } from 'vitest';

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
