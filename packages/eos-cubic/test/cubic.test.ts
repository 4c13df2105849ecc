import { composite } from '@ws/core';
import { pengRobinson, soaveRedlichKwong, vanDerWaals } from '@ws/eos-cubic';
import { describe, expect, it } from 'vitest';
import {
  expectCensus,
  expectConsistent,
  expectNear,
  totalsOf,
} from '../../materials/test/named-laws.js';

describe('van-der-waals', () => {
  it('has the critical point rho = 1/(3 b), p = a/(27 b²)', () => {
    // In reduced units R T = 8/3 there. The isotherm is flat, so c² = (gamma - 1) R T (v/(v - b))².
    const { p, soundSpeed } = totalsOf(composite(vanDerWaals({ gamma: 1.4, a: 3, b: 1 / 3 })), {
      rho: 1,
      e: 8 / 3 / 0.4 - 3,
    });
    expectNear(p, 1);
    expectNear(soundSpeed ** 2, 0.4 * 6);
  });

  it('is the ideal gas for a = b = 0', () => {
    expectNear(vanDerWaals({ gamma: 1.4, a: 0, b: 0 }).pressure(0.5, 3), 2.4);
  });

  it.each(['vdw4', 'argrow-dg2'])('solves %s', (name) => expectCensus(name, vanDerWaals));
});

const NITROGEN = { R: 296.839, cv: 743.2, Tc: 126.2, pc: 3.4e6, omega: 0.0372 };
const { R, cv, Tc, pc } = NITROGEN;

describe.each([
  // Zc, the coefficients of a and b, those of k, and the denominator as v² + u b v + w b².
  [
    'peng-robinson',
    pengRobinson,
    0.3074,
    [0.457236, 0.077796],
    [0.37464, 1.54226, -0.26992],
    [2, -1],
  ],
  [
    'soave-redlich-kwong',
    soaveRedlichKwong,
    1 / 3,
    [0.42748, 0.08664],
    [0.48, 1.574, -0.176],
    [1, 0],
  ],
])('%s', (_, model, Zc, [ofA, ofB], fit, [u, w]) => {
  const nitrogen = composite(model(NITROGEN));
  const b = (ofB * R * Tc) / pc;
  function textbook(omega, v, T) {
    const k = fit[0] + fit[1] * omega + fit[2] * omega ** 2;
    const a = ((ofA * (R * Tc) ** 2) / pc) * (1 + k * (1 - Math.sqrt(T / Tc))) ** 2;
    return (R * T) / (v - b) - a / (v * v + u * b * v + w * b * b);
  }

  it.each([
    [800, 120],
    [80, 300],
    [400, 1e4],
  ])('is the textbook law at rho = %d, T = %d', (rho, T) => {
    expectNear(totalsOf(nitrogen, { rho, T }).p, textbook(NITROGEN.omega, 1 / rho, T));
    expectConsistent(nitrogen, rho, T);
  });

  it('has its critical point at Tc and pc', () => {
    for (const x of [0.99, 1, 1.01]) {
      expectNear(totalsOf(nitrogen, { rho: (x * pc) / (Zc * R * Tc), T: Tc }).p, pc, 3e-5);
    }
  });

  it('is the ideal gas when dilute', () => {
    const { e, soundSpeed } = totalsOf(nitrogen, { rho: 1e-6, T: 300 });
    expectNear(e, cv * 300, 1e-8);
    expectNear(soundSpeed ** 2, (1 + R / cv) * R * 300, 1e-8);
  });

  it('ends its domain where p, or e, first falls with T', () => {
    const volumes = Array.from({ length: 400 }, (__, i) => b * (1 + 1e-4 * 1.03 ** i));
    const pressureGrows = (omega, T) =>
      volumes.every((v) => textbook(omega, v, T * 1.0001) > textbook(omega, v, T));
    const temperatures = (changes) => model({ ...NITROGEN, ...changes }).stated().thermals;
    expect(temperatures({})).toEqual([0, Infinity]);
    const [, most] = temperatures({ omega: 0.9 });
    expect([0.99, 1.01].map((x) => pressureGrows(0.9, x * most))).toEqual([true, false]);
    const [least] = temperatures({ omega: -0.39, cv: 10 * cv });
    expect([0.99, 1.01].map((x) => pressureGrows(-0.39, x * least))).toEqual([false, true]);

    // With a small cv it is e that turns first, at v = b: there de/dT falls to 0.
    const light = composite(model({ ...NITROGEN, omega: -0.39, cv: cv / 10 }));
    const [turn] = light.hydro.stated().thermals;
    const energy = (x) => totalsOf(light, { rho: (1 - 1e-5) / b, T: x * turn }).e;
    expectNear((energy(4.001) - energy(3.999)) / (0.002 * turn), cv / 20, 1e-3);
  });

  it('refuses an acentric factor beyond its fit', () => {
    expect(() => model({ ...NITROGEN, omega: 3 })).toThrow('omega = 3 must be <= 2');
  });
});

it('solves the tube of transcritical nitrogen', () => expectCensus('pr-nitrogen', pengRobinson));
