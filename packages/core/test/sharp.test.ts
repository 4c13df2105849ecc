import { composite, METHODS, waveSpeedBounds } from '@ws/core';
import { gruneisen } from '@ws/eos-gruneisen';
import { nasg } from '@ws/eos-nasg';
import { compositeCases, paperTables } from '@ws/reference';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { build, problems, uniform } from './arbitraries.js';
import { c0Max, idealGas, paperClosure, referenceClosure, state } from './support.js';

const sharp = (closure, left, right, options = {}) =>
  waveSpeedBounds(closure, left, right, { method: 'sharp', ...options });

const overshoots = (bounds, { left, right }, exact) => [
  (bounds.lambda1 - left.u) / (exact.lambda1 - left.u) - 1,
  (bounds.lambda3 - right.u) / (exact.lambda3 - right.u) - 1,
];

const sod = { left: state(1, 0, 1), right: state(0.125, 0, 0.1) };
const SOD = { lambda1: -Math.sqrt(1.4), lambda3: 1.7521557320301779, pStar: 0.30313017805064685 };

/** The paper prints its inputs and its speeds to six digits. */
const PRINTED = 2e-5;
/** The stated accuracy of the reference solutions. */
const REFERENCE = 1e-6;

function expectWithinOnePercent(closure, problem, exact) {
  const bounds = sharp(closure, problem.left, problem.right);
  expect(bounds.accuracy).toBeLessThanOrEqual(0.01);
  for (const overshoot of overshoots(bounds, problem, exact)) {
    expect(overshoot).toBeGreaterThan(-PRINTED);
    expect(overshoot).toBeLessThan(Math.min(0.01, bounds.accuracy + PRINTED));
  }
}

it.each(paperTables.composite)('is within 1% on $name', (problem) => {
  expectWithinOnePercent(paperClosure(problem.c0), problem, problem.exact);
});

it.each(paperTables.elementary)('is within 1% on the four runs of $name', (problem) => {
  const cutoff = c0Max(problem);
  for (const { c0Fraction, exact } of problem.runs) {
    expectWithinOnePercent(paperClosure(c0Fraction * cutoff), problem, exact);
  }
});

describe('on the composite cases', () => {
  /** Checks all that a result claims, and gives the overshoots. */
  const verified = (options, change?) =>
    compositeCases.flatMap((problem) => {
      const { closure, left, right, expected } = problem;
      const bounds = sharp(referenceClosure(closure, change), left, right, options);
      const sides = overshoots(bounds, problem, expected);
      const slack = REFERENCE * Math.abs(expected.pStar);
      expect(Math.min(...sides), problem.name).toBeGreaterThan(-REFERENCE);
      expect(Math.max(...sides), problem.name).toBeLessThan(bounds.accuracy + REFERENCE);
      expect(bounds.pStarLow, problem.name).toBeLessThan(expected.pStar + slack);
      expect(bounds.pStarHigh, problem.name).toBeGreaterThan(expected.pStar - slack);
      return sides;
    });

  it('is within 1% on every side', () => {
    expect(Math.max(...verified({}))).toBeLessThan(0.01);
  });

  it.each([0, 1, 2])('is valid when stopped after %d rounds', (maxIterations) => {
    expect(Math.max(...verified({ maxIterations }))).toBeGreaterThan(0.01);
  });

  it('is valid for a law without minSlope', () => {
    const change = (law) => ({ ...law, minSlope: undefined, formulas: undefined });
    expect(verified({ maxIterations: 4 }, change)).toHaveLength(600);
  });
});

it.each([1e-2, 1e-4, 1e-6])("closes in on Sod's tube to %d", (tolerance) => {
  const bounds = sharp(idealGas, sod.left, sod.right, { tolerance });
  expect(bounds.accuracy).toBeLessThanOrEqual(tolerance);
  expect(Math.min(...overshoots(bounds, sod, SOD))).toBeGreaterThanOrEqual(0);
  expect(Math.max(...overshoots(bounds, sod, SOD))).toBeLessThanOrEqual(bounds.accuracy);
  expect(bounds.pStarLow).toBeLessThanOrEqual(SOD.pStar);
  expect(bounds.pStarHigh).toBeGreaterThanOrEqual(SOD.pStar);
});

it('holds the vacuum pressure, and the speed of a cold collision', () => {
  const stiffened = composite(nasg({ gamma: 1.4, pInf: 2 }));
  const vacuum = sharp(stiffened, state(1, -20, 1), state(1, 20, 1));
  expect(vacuum.pStarLow).toBeLessThanOrEqual(-2);
  expect(vacuum.pStarHigh).toBeGreaterThanOrEqual(-2);
  const { lambda3 } = sharp(idealGas, state(1, 1, 0), state(1, -1, 0));
  expect(lambda3).toBeGreaterThanOrEqual(0.2);
  expect(lambda3).toBeLessThanOrEqual(0.2 + 0.012);
});

it('is never above fast', () => {
  fc.assert(
    fc.property(problems, (problem) => {
      const fast = waveSpeedBounds(...build(problem));
      const bounds = sharp(...build(problem), { maxIterations: 4 });
      expect(bounds.lambda1).toBeGreaterThanOrEqual(fast.lambda1);
      expect(bounds.lambda3).toBeLessThanOrEqual(fast.lambda3);
    }),
    { numRuns: 500 },
  );
});

it('settles most 1% jumps in closed form, also on the flanks of the bump', () => {
  const closure = paperClosure(0.1);
  const change = uniform(-0.01, 0.01);
  const draws = fc.sample(fc.tuple(uniform(0.8, 1.25), change, change, change), 300);
  const settled = draws.filter(
    ([rho, a, b, c]) =>
      sharp(closure, state(rho, 0, 1), state(rho * (1 + a), b, 1 + c)).iterations === 0,
  );
  expect(settled.length).toBeGreaterThan(285);
});

it("fast is within 5% on Sod's tube, through its two-sided estimate", () => {
  const [, overshoot] = overshoots(waveSpeedBounds(idealGas, sod.left, sod.right), sod, SOD);
  expect(overshoot).toBeGreaterThan(0);
  expect(overshoot).toBeLessThan(0.05);
});

describe('at the end of a domain', () => {
  const limited = { ...nasg({ gamma: 1.4 }), domain: { vMin: 0, vMax: 0.85 } };

  it.each(METHODS)("%s refuses an expansive shock beyond the hydro law's end", (method) => {
    const closure = composite(limited, paperClosure(0.1).parts);
    const [left, right] = [state(1.2, -0.6, 0.01), state(1.2, 0.6, 0.01)];
    expect(() => waveSpeedBounds(closure, left, right, { method })).toThrow(/rho must be > 1.17/);
  });

  it('holds for a fan that goes on beyond it', () => {
    const [left, right] = [state(1.2, 0, 1), state(1.2, 0.2, 0.1)];
    const unlimited = sharp(idealGas, left, right, { tolerance: 1e-5 });
    const bounds = sharp(composite(limited), left, right);
    expect(bounds.lambda3).toBeGreaterThanOrEqual(unlimited.lambda3 * (1 - 1e-5));
    expect(bounds.pStarLow).toBeLessThanOrEqual(unlimited.pStarHigh);
  });

  it('refuses a collision that no density can stop', () => {
    const soft = composite(gruneisen({ rho0: 1, Gamma0: 0.5 }));
    expect(() => sharp(soft, state(1, 1, 0.01), state(1, -1, 0.01))).toThrow(/has no solution/);
  });
});
