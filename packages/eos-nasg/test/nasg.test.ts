import { nasg } from '@ws/eos-nasg';
import fc from 'fast-check';
import { expect, test } from 'vitest';

test('b = q = pInf = 0 is the ideal gas', () => {
  const air = nasg({ gamma: 1.4 });
  expect(air.energy(2, 3)).toBeCloseTo(15, 12);
  expect(air.pressure(2, 15)).toBeCloseTo(3, 12);
  expect(air.soundSpeedSquared(2, 3)).toBeCloseTo(8.4, 12);
});

test("the closed forms give the waves of Sod's tube", () => {
  const { closedForms: curves } = nasg({ gamma: 1.4 });
  const [pStar, uStar] = [0.30313, 0.927453];
  expect(curves.fanJump(1, 1, pStar)).toBeCloseTo(-uStar, 5);
  expect(1 / curves.isentropeVolume(1, 1, pStar)).toBeCloseTo(0.426319, 5);
  expect(curves.shockSpeed(8, 0.1, uStar)).toBeCloseTo(1.752156, 5);
  expect(Math.sqrt(curves.shockSpeedSquared(8, 0.1, pStar - 0.1))).toBeCloseTo(1.752156, 5);
  expect(curves.fanJump(1, 1, 0)).toBeCloseTo(-5 * Math.sqrt(1.4), 12);
});

test('every parameter enters as in the definition', () => {
  const law = nasg({ gamma: 3, b: 0.5, q: 7, pInf: 2 });
  expect(law.pressure(1, 10)).toBe(6);
  expect(law.energy(1, 6)).toBe(10);
  expect(law.soundSpeedSquared(1, 6)).toBe(48);
  expect(law.domain.vMin).toBe(0.5);
});

test('a shock in water conserves energy, and pressure inverts energy', () => {
  const water = nasg({ gamma: 1.19, pInf: 7.028e8, b: 6.61e-4, q: -1177788 });
  const between = (min, max) => fc.double({ min, max, noNaN: true });
  const inputs = [between(7e-4, 2e-3), between(-7e8, 1e10), between(1e6, 1e11)];
  fc.assert(
    fc.property(...inputs, (v, ph, rise) => {
      const squeeze = (rise * v * v) / water.closedForms.shockSpeedSquared(v, ph, rise);
      const gain = water.energy(v - squeeze, ph + rise) - water.energy(v, ph);
      expect(gain).toBeCloseTo((ph + rise / 2) * squeeze, 5);
      expect(water.pressure(v, water.energy(v, ph))).toBeCloseTo(ph, 4);
    }),
  );
});

test.each([
  [{ gamma: 1 }, /gamma = 1/],
  [{ gamma: 1.4, b: -1 }, /b = -1/],
  [{ gamma: 1.4, pInf: Number.NaN }, /pInf = NaN/],
])('%o is refused', (parameters, message) => expect(() => nasg(parameters)).toThrow(message));
