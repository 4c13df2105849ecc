import { checkClosure } from '@ws/conformance';
import { composite } from '@ws/core';
import { mieGruneisen, simpleMacaw } from '@ws/eos-gruneisen';
import { describe, expect, it } from 'vitest';
import {
  expectCensus,
  expectNear,
  solveAndBound,
  totalsOf,
} from '../../materials/test/named-laws.js';

const COPPER = { rho0: 8930, c0: 3940, s: 1.489, Gamma0: 1.99 };
const { rho0, c0, s, Gamma0 } = COPPER;
const CHOICES = ['rho-Gamma', 'Gamma'].flatMap((constant) =>
  ['hugoniot', 'linear', 'linear-strain'].map((tension) => ({ constant, tension })),
);

describe.each(CHOICES)('mie-gruneisen with $constant and $tension', ({ constant, tension }) => {
  const copper = composite(mieGruneisen({ ...COPPER, constant, tension }));

  /** The reference pressure and energy, in mu = rho/rho0 - 1 as many codes have them. */
  function reference(mu) {
    const [modulus, eta] = [rho0 * c0 * c0, mu / (1 + mu)];
    if (mu < 0 && tension === 'linear') return [modulus * mu, 0];
    if (mu < 0 && tension === 'linear-strain') return [modulus * eta, (c0 * eta) ** 2 / 2];
    const pH = (modulus * mu * (1 + mu)) / (1 - (s - 1) * mu) ** 2;
    return [pH, (pH * eta) / (2 * rho0)];
  }

  it('is the textbook law in compression and in tension', () => {
    for (const mu of [-0.2, 0, 0.5]) {
      const [rho, [p, e]] = [rho0 * (1 + mu), reference(mu)];
      const expected = p + (constant === 'Gamma' ? rho : rho0) * Gamma0 * (1e5 - e);
      expectNear(copper.hydro.pressure(1 / rho, 1e5), expected);
    }
    expectNear(totalsOf(copper, { rho: rho0, e: 0 }).soundSpeed, c0);
  });

  it('has the shock Us = c0 + s up', () => {
    const at = (u) => ({ rho: rho0, u, p: 0 });
    expectNear(solveAndBound(copper, at(2000), at(0)).lambda3, c0 + s * 1000, 1e-9);
  });
});

it('mie-gruneisen conforms with both choices changed', () => {
  const closure = composite(mieGruneisen({ ...COPPER, constant: 'Gamma', tension: 'linear' }));
  expect(checkClosure(closure, { runs: 4 }).checks.filter(({ ok }) => !ok)).toEqual([]);
});

it.each(['m2c8-copper-glass', 'shyue-aluminium-impact'])('mie-gruneisen solves %s', (name) =>
  expectCensus(name, mieGruneisen),
);

describe('simple-macaw', () => {
  it.each([0.7, 1, 1.6])('is the published law at %d rho0', (x) => {
    const [A, B, Gamma] = [7.3, 3.9, 0.5];
    const [p, e] = [A * B * (x ** (B + 1) - 1), (A * (x ** B + B / x - B - 1)) / 9];
    const law = simpleMacaw({ rho0: 9, A, B, Gamma });
    expectNear(law.pressure(1 / (9 * x), 3), p + Gamma * 9 * x * (3 - e));
  });

  it('solves the impact of the census', () =>
    expectCensus('macaw-copper-impact', ({ Gc, ...fit }) => simpleMacaw({ ...fit, Gamma: Gc })));
});
