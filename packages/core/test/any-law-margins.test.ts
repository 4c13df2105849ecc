/** The terms of the bound for any law that only rounding, or an unlucky guess, calls for. */
import { resolveState, waveSpeedBounds } from '@ws/core';
import { numberCalculator } from '@ws/formula';
import { describe, expect, it } from 'vitest';
import { seeded } from '../../kernel/test/samples.js';
import { enclosedPressure, marchedHead } from '../src/bounds/any-law/march.js';
import { weakPressure } from '../src/bounds/any-law/neighbourhood.js';
import { boxOf, tangentOf } from '../src/bounds/any-law/reach.js';
import { weakHead } from '../src/bounds/any-law/weak.js';
import { wholeLaw } from '../src/bounds/any-law/whole-law.js';
import { precise } from './oracle.js';
import { anyLaw, headOf, stated } from './stated-laws.js';

const expansion =
  (order, steps) =>
  (...args) =>
    weakHead(...args, { order, steps, doubt: 1 });

describe.each([
  ['the second order', expansion(2, 5), 0.3],
  ['the third order', expansion(3, 5), 0.3],
  ['the march', marchedHead, 1],
])('%s', (_, head, leastSettled) => {
  // Each is p = rho e/2 with an offset that cancels exactly, so a² = 1.5 p v.
  it.each([
    { pressure: 'rho*(0.5*e + c) - c/v' },
    { pressure: '0.5*rho*(e - c)' },
    { pressure: '0.5*rho*e + (c*rho^2 - c*rho/v)' },
    { pressure: 'rho*T', energy: '2*T + (c*rho^2 - c*rho/v)' },
  ])('holds the rounding of %o', (statement) => {
    const random = seeded(5);
    let settled = 0;
    for (const c of [1, 2 ** 6, 2 ** 10, 2 ** 20, 2 ** 22]) {
      const speedSquared = headOf(stated({ ...statement, constants: { c } }), head);
      for (let i = 0; i < 40; i++) {
        const [rho, ph] = [0.5 + random(), 0.5 + random()];
        const found = speedSquared(rho, ph);
        if (Number.isNaN(found)) continue;
        settled++;
        expect(precise(found).gte(precise(ph).mul(1.5).div(precise(rho))), `c = ${c}`).toBe(true);
      }
    }
    expect(settled).toBeGreaterThanOrEqual(200 * leastSettled);
  });
});

it('holds the error of a temperature that has not converged', () => {
  const speedSquared = headOf(anyLaw.radiation, expansion(2, 2));
  let [settled, inexact] = [0, 0];
  for (let T = 0.3; T < 2; T += 0.004) {
    const [gas, radiation] = [T, 0.1 * T ** 4];
    const exact = gas + (gas + 4 * radiation) ** 2 / (1.5 * gas + 12 * radiation);
    // The head of this expansion is a fan.
    const found = speedSquared(1, gas + radiation, 0, 0.03);
    if (Number.isNaN(found)) continue;
    settled++;
    if (found > exact * (1 + 1e-5)) inexact++;
    expect(found).toBeGreaterThan(exact);
  }
  expect(Math.min(settled, inexact)).toBeGreaterThan(20);
});

describe('the box of a weak wave holds the state behind it, or says that it does not', () => {
  const [rho, ph] = [1, 1];
  const logCosh = (x) => Math.abs(x) + Math.log1p(Math.exp(-2 * Math.abs(x))) - Math.LN2;

  // Each gives theta behind a shock from the volume and the total energy there, less that ahead.
  it.each([
    [
      'a cliff in the energy',
      stated({ pressure: 'rho*T', energy: '2*T + tanh(200*(0.97 - v))' }),
      0,
      (v, de) => 1 + (de - Math.tanh(200 * (0.97 - v)) + Math.tanh(-6)) / 2,
    ],
    [
      'a barotropic cliff',
      stated({ pressure: '0.5*rho*e' }, { pressure: '2*tanh(200*(0.97 - v))' }),
      2 * Math.tanh(-6),
      (v, de) => 2 + de - (logCosh(200 * (0.97 - v)) - logCosh(6)) / 100,
    ],
  ])('for %s', (_, closure, pb, thetaAt) => {
    const law = wholeLaw(closure);
    const state = { rho, v: 1, ph };
    const tangent = tangentOf(numberCalculator, law, state, 5);
    const counts = { held: 0, missed: 0 };
    for (let strain = 1e-4; strain < 0.2; strain *= 1.2) {
      const jumps = { collision: 0, separation: 0, rise: strain * tangent.soundSquared, drop: 0 };
      const { near, conditions } = boxOf(
        numberCalculator,
        law,
        state,
        jumps,
        tangent,
        tangent.soundSquared,
      );
      const { mid, radius } = near.at(law.hydro.graph.variable('theta'));
      const behind = thetaAt(1 - strain, (ph + pb) * strain + (jumps.rise * strain) / 2);
      const isInside = Math.abs(behind - mid) < radius;
      if (!isInside) counts.missed++;
      if (!conditions.every(([less, more]) => less < more)) continue;
      counts.held++;
      expect(isInside, `strain ${strain}`).toBe(true);
    }
    expect(Math.min(counts.held, counts.missed)).toBeGreaterThan(3);
  });
});

it.each([weakPressure, enclosedPressure])(
  '$name bounds the error of a p_b that cancels',
  (pressureOf) => {
    const law = wholeLaw(stated({ pressure: 'rho*e' }, { pressure: '(rho + 1e9) - 1e9' }));
    for (const rho of [0.1, 0.7, 1.3]) {
      const { pb, error } = pressureOf(numberCalculator, law, { rho, v: 1 / rho, ph: 1 });
      expect(pb).not.toBe(rho);
      expect(error).toBeGreaterThanOrEqual(Math.abs(pb - rho));
    }
  },
);

it('counts a pressure jump that the rounding of p_b hides', () => {
  const closure = stated({ pressure: '0.5*rho*e' }, { pressure: '(rho + 1e9) - 1e9' });
  // Both p_b round to 1, although the right one is higher by 4e-8.
  const [left, right] = [1, 1 + 4e-8].map((rho) => ({ rho, u: 0, ph: 1 }));
  const exact = stated({ pressure: '0.5*rho*e' }, { pressure: 'rho' });
  expect(waveSpeedBounds(closure, left, right).lambda1).toBeLessThan(
    waveSpeedBounds(exact, left, right).lambda1,
  );
});

describe('a state', () => {
  const gas = stated({ pressure: 'rho*T', energy: '2*T', domain: { T: [0, 10], rho: [0.1, 5] } });
  const state = { rho: 1, u: 0 };

  it('may give T, and a law without one passes over it', () => {
    expect(resolveState(gas, { ...state, T: 3 }).ph).toBe(3);
    expect(resolveState(gas, { ...state, e: 3 }).ph).toBe(1.5);
    expect(() => resolveState(gas, { ...state, T: 3, p: 3 })).toThrow(
      /one of ph, p, e and T, not p and T/,
    );
    expect(resolveState(anyLaw.ggl, { ...state, T: 3, p: 2 }).ph).toBe(2);
    expect(() => resolveState(anyLaw.ggl, { ...state, T: 3 })).toThrow(/has no temperature/);
  });

  it.each([
    [gas, { p: 11 }, /T = 11 must lie between 0 and 10/],
    [gas, { T: -1 }, /T = -1 must lie between/],
    [gas, { rho: 6, p: 1 }, /rho must be < 5/],
    [gas, { rho: 0.05, p: 0.1 }, /rho must be > 0.1/],
    [anyLaw['dense-gas'], { p: 0.5 }, /squared sound speed of the closure must be >= 0, and is -/],
    [anyLaw.radiation, { p: -1 }, /no T in its domain gives that pressure/],
    [
      stated({ pressure: 'rho*e + 1/(v - 1)' }),
      { p: 1 },
      /column 10: the formula must be finite.*\n.*\n {11}\^$/,
    ],
    [
      stated({ pressure: 'rho*e + min(1, sqrt(v - 2))' }),
      { p: 1 },
      /column 16: the formula must be finite/,
    ],
    [
      stated({ pressure: 'rho*e - 2*e' }),
      { e: 1 },
      /column 10: p must grow with e, but dp\/de = -1/,
    ],
    [
      stated({ pressure: 'rho*T', energy: '2*T - T^2' }),
      { p: 2 },
      /energy, column 8: e must grow with T/,
    ],
    [
      stated({ pressure: 'rho*e' }, { pressure: 'log(rho - 2)' }),
      { ph: 1 },
      /column 1: the formula must be finite/,
    ],
    [
      stated({ pressure: 'rho*(e^3 - 6*e^2 + 9*e)' }),
      { e: 3.5 },
      /gives the same pressure. State a domain of e/,
    ],
  ])('is refused with its reason, case %#', (closure, values, message) => {
    const bad = { ...state, ...values };
    expect(() => waveSpeedBounds(closure, bad, bad)).toThrow(message);
    // Compiled code has no message, but no bound either.
    const ph = values.p ?? values.ph;
    if (ph === undefined) return;
    for (const head of [expansion(2, 5), marchedHead])
      expect(headOf(closure, head)(bad.rho, ph)).toBeNaN();
  });

  it('stops no problem that stays clear of a pole or of the end of its domain', () => {
    const undeclared = stated({ pressure: '0.4*rho*e/(1 - rho/3)' });
    const [left, right] = [50, -50].map((u) => ({ rho: 2.9, u, p: 1 }));
    // Behind the strongest shock v - b has shrunk sixfold.
    const exact = 50 / ((5 / 6) * (1 - 2.9 / 3)) - 50;
    expect(waveSpeedBounds(undeclared, left, right).lambda3).toBeGreaterThan(exact);
    expect(waveSpeedBounds(undeclared, left, right).lambda3).toBeLessThan(2.2 * exact);
    expect(
      waveSpeedBounds(gas, { rho: 4.9, u: 9, T: 9 }, { rho: 0.11, u: 0, T: 9 }).lambdaMax,
    ).toBeLessThan(25);
  });
});
