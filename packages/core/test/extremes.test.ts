import { composite, METHODS, totals, waveSpeedBounds } from '@ws/core';
import { nasg } from '@ws/eos-nasg';
import { describe, expect, it } from 'vitest';
import { paperClosure, state, stripped } from './support.js';

const sod = [state(1, 0, 1), state(0.125, 0, 0.1)] as const;
const SOD_SHOCK = 1.7521557;

describe.each(
  METHODS.flatMap((method) => [
    { method, path: 'closed forms', change: (law) => law },
    { method, path: 'generic numerics', change: stripped },
  ]),
)('$method with $path', ({ method, change }) => {
  const gas = paperClosure(0, change);
  const bumpy = paperClosure(0.1, change);
  const bound = (closure, left, right) => waveSpeedBounds(closure, left, right, { method });

  it('bounds a collision of cold gas', () => {
    const { lambda1, lambda3 } = bound(gas, state(1, 1, 0), state(1, -1, 0));
    expect(lambda3).toBeGreaterThanOrEqual(0.2);
    expect(lambda3).toBeLessThan(1.4001);
    expect(lambda1).toBe(-lambda3);
  });

  it('gives cold gas at rest, or parting, its own velocity', () => {
    expect(bound(gas, state(1, 0, 0), state(2, 0, 0)).lambdaMax).toBeLessThan(1e-100);
    expect(bound(gas, state(1, -1, 0), state(1, 1, 0)).lambdaMax).toBeCloseTo(1, 12);
  });

  it('gives cold gas at rest under a bump its barotropic sound speed', () => {
    const { lambdaMax } = bound(bumpy, state(1, 0, 0), state(1, 0, 0));
    expect(lambdaMax).toBeGreaterThanOrEqual(Math.sqrt(10));
    expect(lambdaMax).toBeLessThan(Math.sqrt(20) * (1 + 1e-9));
  });

  it('bounds the heads of fans into vacuum', () => {
    const { lambdaMax } = bound(gas, state(1, -4, 0.4), state(1, 4, 0.4));
    expect(lambdaMax).toBeGreaterThanOrEqual(4 + Math.sqrt(0.56));
    expect(lambdaMax).toBeCloseTo(4.74833, 5);
  });

  it('takes the larger modulus in a moving tube', () => {
    const { lambda3, lambdaMax } = bound(gas, state(1, -10, 1), state(0.125, -10, 0.1));
    expect(lambdaMax).toBeCloseTo(11.18322, 5);
    expect(lambda3).toBeGreaterThanOrEqual(SOD_SHOCK - 10);
  });

  it("gives Sod's speeds under tension", () => {
    const stiffened = composite(change(nasg({ gamma: 1.4, pInf: 2 })));
    const shifted = bound(stiffened, state(1, 0, -1), state(0.125, 0, -1.9));
    expect(shifted.lambda1).toBeCloseTo(bound(gas, ...sod).lambda1, 9);
    expect(shifted.lambda3).toBeCloseTo(bound(gas, ...sod).lambda3, 9);
  });

  it('bounds a hypersonic collision', () => {
    // The strong-shock limit, which the exact speeds exceed: Δu splits as 1 : sqrt(8).
    const slower = 600 / (1 + Math.sqrt(8));
    for (const closure of [gas, bumpy]) {
      const { lambda1, lambda3 } = bound(closure, state(1, 300, 1), state(0.125, -300, 0.1));
      expect(300 - lambda1).toBeGreaterThan(1.2 * slower);
      expect(lambda3 + 300).toBeGreaterThan(1.2 * (600 - slower));
      expect(lambda3 + 300).toBeLessThan(721);
    }
  });

  const scalings = [1e150, 1e-150].flatMap((s) => [
    [s, s],
    [1, s],
    [s, 1],
    [s, 1 / s],
  ]);
  it.each(scalings)('scales with rho by %d and p by %d', (density, pressure) => {
    const speed = Math.sqrt(pressure) / Math.sqrt(density);
    const scale = ({ rho, u, ph }) => state(rho * density, u * speed, ph * pressure);
    for (const du of [0, 0.3, -0.3, 600]) {
      const [left, right] = [state(1, du, 1), sod[1]];
      const scaled = bound(gas, scale(left), scale(right));
      const { lambda1, lambda3: unscaled, accuracy = 0 } = bound(gas, left, right);
      // Two valid results of `sharp` differ by at most their certified accuracy.
      const allowed = Math.max(accuracy, scaled.accuracy ?? 0, 1e-8);
      expect(Math.abs((scaled.lambda1 / speed - du) / (lambda1 - du) - 1)).toBeLessThan(allowed);
      expect(Math.abs(scaled.lambda3 / speed / unscaled - 1)).toBeLessThan(allowed);

      const { soundSpeed } = totals({ ...scale(right), closure: bumpy });
      const { lambda3 } = bound(bumpy, scale(left), scale(right));
      expect(lambda3).toBeGreaterThanOrEqual(soundSpeed);
      expect(lambda3).toBeLessThan(Infinity);
    }
  });

  it('stays above a speed whose square underflows', () => {
    const faint = state(1e150, 0, 1e-175);
    expect(bound(gas, faint, faint).lambda3).toBeGreaterThan(3.75e-163);
  });

  it('refuses what double precision cannot hold', () => {
    expect(() => bound(gas, state(1e-200, 0, 1e200), sod[1])).toThrow(/double precision/);
    expect(() => bound(bumpy, state(1, 1e200, 1), sod[1])).toThrow(/double precision/);
  });
});

describe('the traps in the paper', () => {
  it('iterated encloses a star pressure that lies below the lower pressure of the theorem', () => {
    const bound = (method) =>
      waveSpeedBounds(paperClosure(0), state(1, 0, 1), state(1, 0.56, 0.5), { method });
    expect(bound('general').phLowL).toBeCloseTo(0.499361, 6);
    const { phLowL, phHighL } = bound('iterated');
    expect(phLowL).toBeLessThanOrEqual(phHighL);
    expect(phLowL).toBeCloseTo(0.499174, 6);
  });

  it('iterated is valid however early it stops', () => {
    const speeds = [0, 1, 2].map(
      (maxIterations) =>
        waveSpeedBounds(paperClosure(0.011), ...sod, { method: 'iterated', maxIterations }).lambda3,
    );
    expect(speeds[0]).toBeGreaterThan(speeds[1]);
    expect(speeds[1]).toBeGreaterThan(speeds[2]);
    expect(speeds[2]).toBeGreaterThan(1.7552);
  });
});
