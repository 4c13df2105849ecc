import { ALL_VOLUMES, composite } from '@ws/core';
import { nasg } from '@ws/eos-nasg';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { shockStrain } from '../src/hydro/curves.js';

const decades = (min, max) =>
  fc.integer({ min: 1000 * min, max: 1000 * max }).map((i) => 10 ** (i / 1000));
const strip = (law) => ({ ...law, closedForms: undefined, formulas: undefined });
const generic = (law) => composite(strip(law)).curves;
const hydro = (law) => ({ role: 'hydro', name: 'test', pInf: 0, domain: ALL_VOLUMES, ...law });

/** The references have rounding errors of their own, of a few units in the last place. */
function expectOutward(value, exact, excess) {
  expect(value).toBeGreaterThanOrEqual(exact * (1 - 1e-15));
  expect(value).toBeLessThanOrEqual(exact * (1 + excess));
}
const expectNear = (value, exact, tolerance) =>
  expect(Math.abs(value - exact)).toBeLessThanOrEqual(tolerance * Math.abs(exact));

/** Constant rho Gamma = 2: Q_h² = 2 ph + rise, and isentropes are ph exp(2 v) = const. */
const gruneisen = hydro({
  pressure: (_, e) => 2 * e,
  energy: (_, ph) => ph / 2,
  soundSpeedSquared: (v, ph) => 2 * ph * v * v,
});

/** e = 2.5 ph v + sqrt(ph), which is not linear in ph and has no value below 0. */
const rooted = hydro({
  pressure: (v, e) => ((2 * e) / (1 + Math.sqrt(1 + 10 * v * e))) ** 2,
  energy: (v, ph) => 2.5 * ph * v + Math.sqrt(ph),
  soundSpeedSquared: (v, ph) => (3.5 * ph * v * v) / (2.5 * v + 0.5 / Math.sqrt(ph)),
});
const rootedSpeedSquared = (v, ph, rise) =>
  (v * v * (3.5 * ph + 3 * rise)) / (2.5 * v + 1 / (Math.sqrt(ph) + Math.sqrt(ph + rise)));

/** An ideal gas that, like a table, refuses to be asked outside 0.5 < v < 2. */
const air = nasg({ gamma: 1.4 });
const inside = (f) => (v, x) => {
  if (!(v >= 0.5 && v <= 2)) throw new Error(`asked at v = ${v}`);
  return f(v, x);
};
const boxed = hydro({
  domain: { vMin: 0.5, vMax: 2, compressionRule: 'the edge of the table' },
  pressure: inside(air.pressure),
  energy: inside(air.energy),
  soundSpeedSquared: inside(air.soundSpeedSquared),
});

describe('the generic Hugoniot', () => {
  const scale = fc.constantFrom([1, 1], [1e150, 1e-150], [1e-150, 1e150], [1e-150, 1], [1, 1e150]);
  const gamma = fc.constantFrom(1.01, 1.4, 3, 7);
  const signed = fc.oneof(
    decades(-20, 12),
    decades(-20, 0).map((x) => -x),
  );

  test('is sharp and rounded outward for a gas, at any strength and scale', () => {
    const inputs = [scale, gamma, fc.constantFrom(0, 0.9), decades(-2, 2), signed];
    const property = fc.property(...inputs, ([v, unit], gamma, packing, pressure, strength) => {
      const law = nasg({ gamma, b: packing * v });
      const [ph, exact, curves] = [pressure * unit, law.closedForms, generic(law)];
      const rise = strength * ph;
      // For a drop the closed form cancels toward the pole, and this arrangement does not.
      const scaled =
        rise < 0
          ? gamma * (ph + rise) - ((gamma - 1) * rise) / 2
          : gamma * ph + ((gamma + 1) * rise) / 2;
      const speedSquared = scaled * v * (v / (v - packing * v));
      expectOutward(curves.shockSpeedSquared(v, ph, rise), speedSquared, 1e-6);
      expectOutward(shockStrain(strip(law), v, ph, rise), Math.abs(rise * v) / speedSquared, 1e-6);
      const jump = (rise * v) / Math.sqrt(speedSquared);
      expectOutward(curves.shockSpeed(v, ph, jump), exact.shockSpeed(v, ph, jump), 1e-6);
    });
    fc.assert(property, { numRuns: 500 });
  });

  test('stays outward when q and pInf swamp the thermal energy, also from cold states', () => {
    const thermal = fc.oneof(fc.constant(0), decades(-8, 10));
    const q = fc.constantFrom(0, 1e12, -1177788, 'cancelling');
    const inputs = [gamma, q, thermal, decades(-12, 14)];
    const property = fc.property(...inputs, (gamma, q, thermal, rise) => {
      const [v, b, pInf] = [1e-3, 6.61e-4, 7.028e8];
      const zeroAtAmbient = (-(v - b) * gamma * pInf) / (gamma - 1);
      const law = nasg({ gamma, b, pInf, q: q === 'cancelling' ? zeroAtAmbient : q });
      const [ph, exact, curves] = [thermal - pInf, law.closedForms, generic(law)];
      const excess = rise > 1e7 ? 1e-5 : Infinity;
      const speedSquared = exact.shockSpeedSquared(v, ph, rise);
      expectOutward(curves.shockSpeedSquared(v, ph, rise), speedSquared, excess);
      expectOutward(shockStrain(strip(law), v, ph, rise), (rise * v) / speedSquared, excess);
      const jump = (rise * v) / Math.sqrt(speedSquared);
      const speed = curves.shockSpeed(v, ph, jump);
      expectOutward(speed, exact.shockSpeed(v, ph, jump), excess);
      expect(speed).toBeLessThan(Infinity);
    });
    fc.assert(property, { numRuns: 500 });
  });

  test('is sharp and rounded outward for laws with other Hugoniots', () => {
    const laws = fc.constantFrom(
      [gruneisen, (v, ph, rise) => (2 * ph + rise) * v * v],
      [rooted, rootedSpeedSquared],
    );
    const property = fc.property(laws, decades(-6, 2), decades(-3, 3), signed, (pair, v, ph, s) => {
      const [law, exact] = pair;
      const rise = s * ph;
      const speedSquared = exact(v, ph, rise);
      const strain = (rise * v) / speedSquared;
      if (strain > 1.001) {
        expect(() => generic(law).shockSpeedSquared(v, ph, rise)).toThrow(/passes rho = Infinity/);
      } else if (strain < 0.999) {
        // At small v these laws are soft: a rise of 1e-5 v ph is no longer weak, and e barely moves.
        const excess = Math.max(1e-6, 1e-9 / v);
        const jump = (rise * v) / Math.sqrt(speedSquared);
        expectOutward(generic(law).shockSpeedSquared(v, ph, rise), speedSquared, excess);
        expectOutward(shockStrain(law, v, ph, rise), Math.abs(strain), excess);
        // The rooted law's Hugoniot can leave the domain and return; shockSpeed may then refuse.
        const weaker = Array.from({ length: 400 }, (_, i) => rise * 0.9 ** i);
        if (weaker.some((r) => (r * v) / exact(v, ph, r) > 0.99)) return;
        expectOutward(generic(law).shockSpeed(v, ph, jump), Math.sqrt(speedSquared), excess);
      }
    });
    fc.assert(property, { numRuns: 500 });
  });

  test('gives the strong-shock limit for a cold gas', () => {
    for (const jump of [1e-100, 1, 1e100]) {
      expectOutward(generic(air).shockSpeed(1, 0, jump), 1.2 * jump, 1e-11);
    }
    expect(generic(air).shockSpeed(1, 0, -1)).toBe(0);
  });

  test('gives the sound speed for a jump whose rise underflows', () => {
    expectOutward(generic(air).shockSpeed(1e150, 1e-150, 1e-200), Math.sqrt(1.4), 1e-11);
  });

  test('ends at its pole, or where the law has no more values', () => {
    expect(generic(air).shockSpeedSquared(1, 1, -1.2)).toBe(0);
    expect(shockStrain(strip(air), 1, 1, -1.2)).toBe(Infinity);
    expect(shockStrain(rooted, 1, 1, -1.01)).toBe(Infinity);
  });

  test('finds a shock near the edge of the domain, and refuses one beyond it', () => {
    // The shock to v = 0.5 has rise = 1.75 and jump = 0.9354.
    const exact = air.closedForms.shockSpeed(1, 1, 0.93);
    expectOutward(generic(boxed).shockSpeed(1, 1, 0.93), exact, 1e-11);
    expect(() => generic(boxed).shockSpeed(1, 1, 0.94)).toThrow(/rho = 2 \(the edge of the table/);
  });
});

describe('the generic isentrope', () => {
  test.each([
    [{ gamma: 1.4 }, 1, 1],
    [{ gamma: 1.01 }, 1e150, 1e-150],
    [{ gamma: 7 }, 1e-150, 1e150],
    [{ gamma: 1.19, b: 6.61e-4, pInf: 7.028e8, q: -1177788 }, 1e-3, 1e5],
    [{ gamma: 1.4, b: 1 }, 1 + 2 ** -30, 1],
  ])('matches the closed forms of NASG %o', (parameters, v, ph) => {
    const law = nasg(parameters);
    const [exact, curves, { pInf }] = [law.closedForms, generic(law), law];
    for (const ratio of [1e-5, 0.5, 1 - 1e-9, 3, 1e4]) {
      const phEnd = (ph + pInf) * ratio - pInf;
      const vEnd = exact.isentropeVolume(v, ph, phEnd);
      expectNear(curves.isentropeVolume(v, ph, phEnd), vEnd, 1e-10);
      const thermal = exact.isentropePressure(v, ph, vEnd) + pInf;
      expectNear(curves.isentropePressure(v, ph, vEnd) + pInf, thermal, 1e-10);
      if (ratio < 1) expectNear(curves.fanJump(v, ph, phEnd), exact.fanJump(v, ph, phEnd), 1e-9);
    }
    expectNear(curves.fanJump(v, ph, -pInf), exact.fanJump(v, ph, -pInf), 1e-9);
  });

  test('follows an exponential isentrope, which reaches v = 0 at a finite pressure', () => {
    const curves = generic(gruneisen);
    expectNear(curves.isentropePressure(1, 1, 3), Math.exp(-4), 1e-10);
    expect(curves.isentropePressure(1, 1, 1e6)).toBe(0);
    expectNear(curves.isentropeVolume(1, 1, Math.exp(-4)), 3, 1e-10);
    expectNear(curves.isentropeVolume(1, 1, Math.exp(1.8)), 0.1, 1e-9);
    expect(curves.isentropeVolume(1, 1, Math.exp(2.1))).toBe(0);
    expectNear(curves.fanJump(1, 1, 0.25), -Math.SQRT1_2, 1e-10);
    expectNear(curves.fanJump(1, 1, 0), -Math.SQRT2, 1e-10);
    expectNear(curves.curvature(1, 3), 12, 1e-9);
  });

  test('labels each isentrope with one entropy', () => {
    const { entropy } = generic(gruneisen);
    expect(entropy(3, Math.exp(-4))).toBeCloseTo(entropy(0.5, Math.E), 9);
    expect(entropy(3, 1.001)).toBeGreaterThan(entropy(3, 1));
    expect(entropy(3, 0)).toBe(-Infinity);
  });

  test('never asks a law outside its domain', () => {
    const curves = generic(boxed);
    expectNear(curves.isentropeVolume(1, 1, 1.9 ** -1.4), 1.9, 1e-10);
    expectNear(curves.isentropeVolume(1, 1, 0.51 ** -1.4), 0.51, 1e-10);
    expect(curves.isentropeVolume(1, 1, 0.01)).toBeGreaterThan(2);
    expect(curves.isentropeVolume(1, 1, 100)).toBe(0.5);
    expect(curves.fanJump(1, 1, 0)).toBeLessThan(air.closedForms.fanJump(1, 1, 2 ** -1.4));
  });
});
