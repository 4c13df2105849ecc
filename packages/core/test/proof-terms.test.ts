/** Problems on which a bound fails as soon as one term of its proof is left out. */
import fs from 'node:fs';
import { composite, waveSpeedBounds } from '@ws/core';
import { nasg } from '@ws/eos-nasg';
import { solveRiemann } from '@ws/exact';
import { describe, expect, it } from 'vitest';
import { boundsShortOfRule } from '../src/bounds/confined/confined.js';
import { Evaluator } from '../src/bounds/evaluator.js';
import { weakWaveFormula } from '../src/bounds/sharp/weak-waves.js';
import { sideOf } from '../src/bounds/side.js';
import { closureOf, ramp, straightSolid } from './laws.js';
import { state } from './support.js';

/** Each was found by a search against a bound that lacked a term. */
const problems = JSON.parse(
  fs.readFileSync(new URL('fixtures/tight-problems.json', import.meta.url), 'utf8'),
);
const OPTIONS = [
  { method: 'fast' },
  { method: 'general' },
  { method: 'iterated' },
  { method: 'sharp', maxIterations: 0 },
  { method: 'sharp', maxIterations: 12, tolerance: 3e-4 },
];
const SOLVER_ERROR = 1e-9;

it.each(problems)(
  'every claim holds on the tight problem %#',
  ({ laws, rightLaws, left, right }) => {
    const problem = [
      closureOf(laws),
      left,
      { ...right, closure: rightLaws && closureOf(rightLaws) },
    ];
    const exact = solveRiemann(...problem);
    const slack = SOLVER_ERROR * (Math.abs(exact.pStar) + left.ph);
    function expectBetween(low, value, high) {
      expect(value).toBeGreaterThanOrEqual(low - slack);
      expect(value).toBeLessThanOrEqual(high + slack);
    }
    const [closure, , other] = problem;
    const sides = [
      { ...left, closure },
      { ...other, closure: other.closure ?? closure },
    ];
    const results = OPTIONS.flatMap((options) => [
      waveSpeedBounds(...problem, options),
      boundsShortOfRule(...sides, options),
    ]);
    for (const bounds of results) {
      expect(bounds.lambdaMax).toBe(Math.max(-bounds.lambda1, bounds.lambda3));
      for (const [key, { u }] of [
        ['lambda1', left],
        ['lambda3', right],
      ]) {
        const overshoot = (bounds[key] - u) / (exact[key] - u) - 1;
        expect(overshoot).toBeGreaterThan(-SOLVER_ERROR);
        expect(overshoot).toBeLessThan((bounds.accuracy ?? Infinity) + SOLVER_ERROR);
      }
      if (bounds.method === 'sharp') expectBetween(bounds.pStarLow, exact.pStar, bounds.pStarHigh);
      if (bounds.note?.includes('enclosure')) {
        for (const [side, key] of [
          [sideOf(sides[0]), 'L'],
          [sideOf(sides[1]), 'R'],
        ]) {
          for (const ph of [side.ph, exact.pStar - side.pb]) {
            expectBetween(bounds[`phLow${key}`], ph, bounds[`phHigh${key}`]);
          }
        }
      }
      if (!bounds.regular) continue;
      expectBetween(bounds.phLowL, exact.left.phStar, bounds.phHighL);
      expectBetween(bounds.phLowR, exact.right.phStar, bounds.phHighR);
    }
  },
);

it.each(['fast', 'general'])(
  '%s reaches as far as a shock speed that is rounded up requires',
  (method) => {
    const gas = { ...nasg({ gamma: 1.4 }), formulas: undefined };
    const { shockSpeedSquared } = gas.closedForms;
    const roundedUp = {
      ...gas,
      closedForms: {
        ...gas.closedForms,
        shockSpeedSquared: (...args) => 1.5 * shockSpeedSquared(...args),
      },
      leastShockSpeedSquared: shockSpeedSquared,
    };
    // A piston drives the gas onto a ramp, which the rise over the larger speed would stop short of.
    const part = ramp({ v1: 0.5, v2: 0.94, m: 1000 });
    const piston = { ...state(1e4, 0.1, 1), closure: composite(nasg({ gamma: 3, pInf: 1e6 })) };
    const exact = solveRiemann(composite(gas, part), piston, state(1, 0, 1));
    const bounds = waveSpeedBounds(composite(roundedUp, part), piston, state(1, 0, 1), { method });
    expect(bounds.lambda3).toBeGreaterThanOrEqual(exact.lambda3);
  },
);

it('iterated hands over if a law contradicts itself, so that its bounds cross', () => {
  const gas = nasg({ gamma: 1.4 });
  const shockSpeed = (...args) => 0.1 * gas.closedForms.shockSpeed(...args);
  const closure = composite({ ...gas, closedForms: { ...gas.closedForms, shockSpeed } });
  const problem = [closure, state(1, 0.1, 1), state(1, -0.1, 1)];
  expect(waveSpeedBounds(...problem, { method: 'iterated' })).toMatchObject({
    ...waveSpeedBounds(...problem, { method: 'general' }),
    method: 'iterated',
    regular: false,
    failedCriterion: expect.stringMatching(/do not cross/),
  });
});

describe('the closed form of sharp', () => {
  it.each([0.02, 0.05])(
    'allows for the heat of a shock whose p_b rises late, at the strain %d',
    (w) => {
      const hydro = straightSolid({ Gamma: 2, c: 1, straightness: 0.999 });
      const part = ramp({ v1: 0.5, v2: 1 - 0.502 * w, m: 0.01 });
      // The Rankine-Hugoniot residual at v = 1 - w is linear in ph.
      const energy = (v, ph) => hydro.energy(v, ph) + part.energy(v);
      const residual = (ph) =>
        energy(1 - w, ph) - energy(1, 1) - (w * (1 + ph + part.pressure(1 - w))) / 2;
      const ph = residual(0) / (residual(0) - residual(1));
      const flux = Math.sqrt((ph + part.pressure(1 - w) - 1) / w);
      const u = flux * w;
      const bounds = waveSpeedBounds(composite(hydro, part), state(1, u, 1), state(1, -u, 1), {
        method: 'sharp',
      });
      expect(bounds.iterations).toBe(0);
      expect(bounds.lambda3).toBeGreaterThanOrEqual(flux - u);
      expect(bounds.lambda3).toBeLessThan(1.0001 * flux - u);
    },
  );

  it('does not use its wave curve beyond the window, where the matter is softer', () => {
    const steps = [
      ramp({ v1: 1 - 1e-8, v2: 1.01, m: 900 }),
      ramp({ v1: 1 - 2e-5, v2: 1.01, m: 100 }),
    ];
    const closure = composite(nasg({ gamma: 1.4 }), steps);
    const p = 1 + closure.barotropic.pressure(1);
    const driver = { ...state(5 / p, 0, p + 0.01), closure: composite(nasg({ gamma: 1.4 })) };
    const options = { method: 'sharp', maxIterations: 0 };
    // The steps take a rise of 0.002. Another 0.004 would move the gas behind them, with Z = 1.2,
    // twice as fast as the driver follows, with Z = 2.6. So p* < p + 0.006.
    expect(waveSpeedBounds(closure, state(1, 0, 1), driver, options).pStarLow).toBeLessThan(
      p + 0.006,
    );
  });

  const evaluator = new Evaluator(weakWaveFormula);
  /** The range of p* - p between two equal states that part at ±u. */
  function starRange(closure, u) {
    const [, , , low, high] = evaluator.run(
      { ...state(1, -u, 1), closure },
      { ...state(1, u, 1), closure },
    );
    return { low, high };
  }
  const gas = nasg({ gamma: 1.4 });

  it('takes the chord of an expansion no steeper than step 1 of its proof allows', () => {
    const closure = composite(gas, ramp({ v1: 1.01, v2: 1.02, m: 0.5 }));
    const [u, steepest] = [0.04, 1.9];
    const window = (1.15 * Math.sqrt(steepest) * 2 * u) / 1.4;
    const drop = steepest * window;
    const [flux, epsilon] = [1.4 - 1.2 * drop, window / (2 - drop)];
    const chord = (flux * (1 - steepest * epsilon)) / (1 - flux * epsilon);
    expect(starRange(closure, u).high).toBeCloseTo(-u * Math.sqrt(chord), 10);
  });

  it.each([
    ['half the way to the least volume', composite(nasg({ gamma: 1.4, b: 0.9 })), -0.05, -0.1],
    [
      'half the way to the largest',
      composite({ ...gas, domain: { vMin: 0, vMax: 1.1 } }),
      0.02,
      0.04,
    ],
    ['half of the pressure', composite(gas), 0.15, 0.2],
  ])('gives up once its window would pass %s', (_, closure, within, beyond) => {
    expect(starRange(closure, within).high).not.toBeNaN();
    expect(starRange(closure, beyond).high).toBeNaN();
  });
});
