/** The margins for rounding, against an oracle in 50 digits and with no tolerance. */
import { composite, METHODS, waveSpeedBounds } from '@ws/core';
import { nasg } from '@ws/eos-nasg';
import { tabulatedHydro } from '@ws/eos-tabulated';
import { solveRiemann } from '@ws/exact';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { geometric, gridOf } from '../../eos-tabulated/test/support.js';
import { boundsShortOfRule } from '../src/bounds/confined/confined.js';
import { leastShockSpeedSquared } from '../src/hydro/curves.js';
import { logUniform, uniform } from './arbitraries.js';
import { curvedRamp, offsetGas, ramp } from './laws.js';
import { falseClaims, precise, solvePrecisely } from './oracle.js';
import { idealGas, state, stripped } from './support.js';

const OPTIONS = [
  ...METHODS.map((method) => ({ method })),
  { method: 'sharp', tolerance: 1e-13, maxIterations: 4 },
  { method: 'iterated', tolerance: 1e-17, maxIterations: 8 },
];

/** The sides are states with a `closure`, and with its parameters for the oracle. */
function expectTrue(left, right, bound = (...args) => waveSpeedBounds(left.closure, ...args)) {
  const truth = solvePrecisely(left, right);
  for (const options of OPTIONS) {
    const bounds = bound(left, right, options);
    expect(falseClaims(bounds, left, right, truth), JSON.stringify(options)).toEqual([]);
  }
}

const signed = uniform(-1, 1);
/** Pairs near rho = ph = 1, with jumps between these sizes. */
const pairs = (least, most) =>
  fc
    .noBias(fc.tuple(logUniform(least, most), uniform(0.8, 1.2), signed, signed, signed))
    .map(([size, rho, a, b, c]) => [
      state(rho, size * a, 1),
      state(rho * (1 + size * b), 0, 1 + size * c),
    ]);
const forAll = (arbitraries, check, numRuns = 25) =>
  fc.assert(fc.property(...arbitraries, check), { numRuns, endOnFailure: true });
const made = (pair, material) => pair.map((side) => ({ ...side, ...material }));

it('holds for an ideal gas, at rest and in fast motion', () => {
  forAll([pairs(1e-16, 0.5), fc.constantFrom(0, 0, 1e7 / 3)], (pair, shift) => {
    const moving = pair.map((side) => ({ ...side, u: side.u + shift }));
    expectTrue(...made(moving, { closure: idealGas }));
  });
});

it.each([
  ['closed forms', (law) => law],
  ['generic numerics', stripped],
])('holds beside a large pInf, with %s', (_, change) => {
  forAll([pairs(1e-12, 0.5), logUniform(1e2, 1e9), fc.boolean()], (pair, pInf, isTense) => {
    const closure = composite(change(nasg({ gamma: 1.4, pInf })));
    const shifted = pair.map((side) => ({ ...side, ph: side.ph - (isTense ? pInf : 0) }));
    expectTrue(...made(shifted, { closure, pInf }));
  });
});

describe('beside a large energy offset', () => {
  const offsets = fc
    .tuple(logUniform(1e3, 1e13), fc.constantFrom(1, -1))
    .map(([q, sign]) => q * sign);

  it('holds for a law with only the required methods', () => {
    forAll(
      [pairs(1e-7, 0.5), offsets],
      (pair, q) => expectTrue(...made(pair, { closure: composite(offsetGas({ q })) })),
      80,
    );
  });

  it('holds on a weak shock whose continued Hugoniot the energy hardly resolves', () => {
    const closure = composite(offsetGas({ q: 1e8 }));
    const pair = made([state(1, -0.000025, 1), state(1, 0, 0.999969)], { closure });
    expect(solvePrecisely(...pair).lambda3.toNumber()).toBeCloseTo(1.18319797667, 11);
    expectTrue(...pair);
  });

  it('encloses the generic Hugoniot from both sides', () => {
    forAll(
      [offsets, logUniform(1e-9, 1), fc.constantFrom(30, -0.5)],
      (q, size, sense) => {
        const [{ hydro, curves }, rise] = [composite(offsetGas({ q })), size * sense];
        const truth = precise(1.2).mul(precise(rise)).add(precise(1.4));
        expect(truth.gte(precise(leastShockSpeedSquared(hydro, 1, 1, rise)))).toBe(true);
        expect(truth.lte(precise(curves.shockSpeedSquared(1, 1, rise)))).toBe(true);
      },
      400,
    );
  });

  // Binary fractions keep the nodes exact, so that the interpolant is the gas itself.
  const tableOf = (q) => {
    const T = Array.from({ length: 41 }, (_, i) => 0.125 + i / 8);
    const rho = [0.125, 0.25, 0.5, 1, 2, 4, 8];
    const table = gridOf(
      rho,
      T,
      (density, t) => density * t,
      (_, t) => q + 2.5 * t,
    );
    return composite(tabulatedHydro({ table }));
  };

  it.each([0, 1e4, 1e6])('holds for a table with q = %d', (q) => {
    const closure = tableOf(q);
    forAll([pairs(1e-7, 0.3)], (pair) => expectTrue(...made(pair, { closure, gamma: '1.4' })));
  });

  it("counts a table's margin into the accuracy of a loose bound", () => {
    // The fan stops short of the ramp, which the one-sided estimate reaches.
    const closure = composite(tableOf(0).hydro, ramp({ v1: 1.06, v2: 1.07, m: 100 }));
    const options = { method: 'sharp', tolerance: 100 };
    const bounds = waveSpeedBounds(closure, state(1, -0.1, 1), state(1, 0, 1), options);
    expect(bounds.accuracy).toBeGreaterThan(5);
    expect(bounds.lambda3 / Math.sqrt(1.4) - 1).toBeLessThanOrEqual(bounds.accuracy);
  });

  it('holds for a gas whose table has rounded its nodes', () => {
    const table = gridOf(
      geometric(0.3, 3, 30),
      geometric(0.3, 3, 30),
      (rho, T) => rho * T,
      (_, T) => 1e4 + 2.5 * T,
    );
    const closure = composite(tabulatedHydro({ table }));
    forAll([uniform(0.8, 1.2)], (rho) => {
      const side = state(rho, 0, 1);
      const soundSpeed = precise('1.4').div(precise(rho)).sqrt();
      const tabulated = { ...side, closure };
      for (const other of [closure, idealGas]) {
        expect(soundSpeed.lte(waveSpeedBounds(other, side, tabulated).lambda3)).toBe(true);
        expect(soundSpeed.lte(-waveSpeedBounds(other, tabulated, side).lambda1)).toBe(true);
      }
    });
  });

  it.each([-1e6, 4e9, 1e12])('holds for a table over the energy with q = %d', (q) => {
    const [rho, heat] = [-3, -1].map((first) =>
      Array.from({ length: 7 }, (_, i) => 2 ** (first + i)),
    );
    const p = heat.flatMap((e) => rho.map((density) => (density * e) / 2));
    const closure = composite(tabulatedHydro({ table: { rho, e: heat.map((e) => q + e), p } }));
    expect(closure.hydro.energy(1, 1)).toBeCloseTo(q + 2, 3);
    expect(closure.hydro.pressure(1, q + 2)).toBeCloseTo(1, 12);
    forAll([pairs(1e-3, 0.5)], (pair) => expectTrue(...made(pair, { closure, gamma: 1.5 })), 10);
  });

  it('holds for a table whose methods reach beyond its edge', () => {
    const edge = 1 + 2 ** -13;
    const table = gridOf(
      geometric(0.5, edge, 5),
      [0.5, 0.75, 1, 1.25, 1.5],
      (density, t) => density * t,
      (_, t) => 1e6 + 2.5 * t,
    );
    const closure = composite(tabulatedHydro({ table }));
    forAll(
      [uniform(0.8e-4, 1.4e-4)],
      (u) => expectTrue(...made([state(1, u, 1), state(1, -u, 1)], { closure, gamma: '1.4' })),
      10,
    );
  });
});

it('holds where a large p_b rounds the pressure jump away', () => {
  // Each side is on a flat part of its ramp. The light gas sets the star pressure.
  const side = (rho, u, base, m) => ({
    ...state(rho, u, 1),
    closure: composite(nasg({ gamma: 1.4 }), curvedRamp({ v1: 2 ** 40, v2: 2 ** 41, m, base })),
    pb: precise(base).add(precise(m).mul(2 ** 40)),
  });
  const inputs = [
    logUniform(1e5, 1e11),
    uniform(0, 4),
    uniform(0, 4),
    fc.constantFrom(0, 0, 1e-3, -1e-3),
    fc.boolean(),
  ];
  forAll(inputs, (base, ulpsL, ulpsR, u, isMirrored) => {
    const lastDigit = (base * Number.EPSILON) / 2 ** 42;
    const sides = [side(1e-6, u, base, ulpsL * lastDigit), side(1, 0, base, ulpsR * lastDigit)];
    expectTrue(...(isMirrored ? sides.reverse() : sides));
    // The star pressures of `iterated` are a claim only if it is regular.
    expect(waveSpeedBounds(idealGas, ...sides, { method: 'iterated' }).regular).toBe(true);
  });
});

it('holds for the enclosure that stands in where a method reaches too far', () => {
  const inputs = [pairs(1e-16, 0.5), fc.constantFrom(0, 1e3, 1e9), fc.boolean(), fc.nat(2)];
  function check(pair, pInf, isTense, kind) {
    const gas = nasg({ gamma: 1.4, pInf });
    // A constant p_b changes no wave, but takes the way of a composite closure.
    const pb = [0, 1, 1e9][kind];
    const parts = pb ? curvedRamp({ v1: 0.01, v2: 100, m: 0, base: pb }) : [];
    const shifted = pair.map((side) => ({ ...side, ph: side.ph - (isTense ? pInf : 0) }));
    expectTrue(...made(shifted, { closure: composite(gas, parts), pInf, pb }), boundsShortOfRule);
  }
  forAll(inputs, check, 60);
});

it('holds for that enclosure between a gas and a light liquid, in motion', () => {
  const liquid = { closure: composite(nasg({ gamma: 1.4, pInf: 1e9 })), pInf: 1e9, rho: 1e-10 };
  forAll([pairs(1e-9, 0.5), fc.boolean()], (pair, isMirrored) => {
    const sides = [
      { ...pair[0], ...liquid },
      { ...pair[1], closure: idealGas },
    ].map((side) => ({ ...side, u: side.u + 0.25 }));
    expectTrue(...(isMirrored ? sides.reverse() : sides), boundsShortOfRule);
  });
});

describe.each(METHODS)('%s', (method) => {
  it.each([
    [3, 1 / 3, 1],
    [5, 0.1, 1 / 5],
  ])('sees a slope that the rounding of 1/rho hides, at rho = %d', (rho, v1, v2) => {
    const v = precise(1).div(rho);
    expect(v.gt(precise(v1)) && v.lt(precise(v2))).toBe(true);
    const open = {
      ...ramp({ v1, v2, m: 100 }),
      slope: (volume) => (volume > v1 && volume < v2 ? 100 : 0),
      maxSlope: (low, high) => (high > v1 && low < v2 ? 100 : 0),
      minSlope: undefined,
      pressure: (volume) => 100 * (1 / rho - Math.min(Math.max(volume, v1), v2)),
    };
    const side = state(rho, 0, 1);
    const { lambda3 } = waveSpeedBounds(composite(nasg({ gamma: 1.4 }), open), side, side, {
      method,
    });
    expect(v.mul(1.4).add(v.pow(2).mul(100)).sqrt().lte(lambda3)).toBe(true);
  });

  it.each([
    ['compression', 5e-4, { v1: 0.5, v2: 1 - 1e-5 }],
    ['expansion', -5e-4, { v1: 1 + 1e-5, v2: 1.001 }],
  ])('sees a slope within the %s of a jump which p_b rounds away', (_, jump, ends) => {
    // A constant in p_b changes no wave. Beside 1e13, a pressure keeps steps of 2e-3.
    function problem(base) {
      const part = ramp({ ...ends, m: 100, base });
      const driver = ramp({ v1: 0.5, v2: 1, m: 0, base: part.pressure(1) + jump });
      const closure = composite(nasg({ gamma: 3 }), driver);
      return [
        composite(nasg({ gamma: 1.4 }), part),
        { ...state(1e-4, 0, 1), closure },
        state(1, 0, 1),
      ];
    }
    const { lambda3 } = solveRiemann(...problem(0));
    expect(lambda3).toBeGreaterThan(4);
    const [closure, left, right] = problem(1e13);
    expect(waveSpeedBounds(closure, left, right, { method }).lambda3).toBeGreaterThan(lambda3);
    expect(boundsShortOfRule(left, { ...right, closure }, { method }).lambda3).toBeGreaterThan(
      lambda3,
    );
  });

  it('bounds a barotropic sound speed whose slope underflows', () => {
    // Isothermal matter with a² = 1e-30.
    const slope = (v) => 1e-30 / v / v;
    const isothermal = {
      ...ramp({ v1: 1, v2: 2, m: 0 }),
      pressure: (v) => 1e-30 / v,
      energy: (v) => -1e-30 * Math.log(v),
      slope,
      maxSlope: slope,
      minSlope: (_, high) => slope(high),
    };
    const side = state(1e-150, 0, 1e-200);
    const closure = composite(nasg({ gamma: 1.4 }), isothermal);
    expect(waveSpeedBounds(closure, side, side, { method }).lambda3).toBeGreaterThan(1e-15);
  });

  it('bounds a sound speed whose square underflows', () => {
    const side = state(1e200, 0, 1e-200);
    expect(waveSpeedBounds(idealGas, side, side, { method }).lambda3).toBeGreaterThan(1.19e-200);
  });
});
