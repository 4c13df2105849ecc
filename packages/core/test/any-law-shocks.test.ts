/**
 * Each stage against single shocks, which are solved here from laws that are written out by hand.
 * A shock is given as its own limit, on one jump alone, so the bound has almost nothing to spare.
 */
import { findRoot } from '@ws/core';
import { describe, expect, it } from 'vitest';
import { seeded } from '../../kernel/test/samples.js';
import { marchedHead } from '../src/bounds/any-law/march.js';
import { weakHead } from '../src/bounds/any-law/weak.js';
import { anyLaw, BAND, headOf, quantile, stated } from './stated-laws.js';

const inEnergy = (p) => ({ p, e: (_, e) => e });
const vanDerWaals = (gamma) =>
  inEnergy((v, e) => ((gamma - 1) * (e + 3 / v)) / (v - 1 / 3) - 3 / v ** 2);
const ionised = (v, T) => 2 / (1 + Math.sqrt(1 + (4 * Math.exp(1 / T)) / v / T ** 1.5));
const ramp = (x) => Math.min(1, Math.max(0, x));
const wave = {
  p: (v) => 0.3 * Math.tanh(6 - 6 * v),
  e: (v) => 0.05 * Math.log(Math.cosh(6 - 6 * v)),
};
const rising = { p: (v) => v ** -3, e: (v) => v ** -2 / 2 };
const wall = {
  role: 'barotropic',
  name: 'wall',
  domain: { vMin: 0, vMax: Infinity },
  pressure: rising.p,
  energy: rising.e,
  slope: (v) => 3 * v ** -4,
  maxSlope: (low) => 3 * low ** -4,
};

const linear = { p: (v) => -5 * v, e: (v) => 2.5 * v * v };
const spring = { ...wall, pressure: linear.p, energy: linear.e, slope: () => 5, maxSlope: () => 5 };

/** Name, closure, the hydro law and p_b by hand, and the ranges of v and theta. */
const LAWS = [
  ['a dense gas', anyLaw['dense-gas'], vanDerWaals(1.0125), [0.7, 2.5], [208, 230]],
  ['a liquid in tension', anyLaw['liquid-in-tension'], vanDerWaals(1.4), [0.4, 0.5], [-4, 3]],
  [
    'a gas with radiation',
    anyLaw.radiation,
    { p: (v, T) => T / v + 0.1 * T ** 4, e: (v, T) => 1.5 * T + 0.3 * T ** 4 * v },
    [0.3, 3],
    [0.3, 4],
  ],
  [
    'hydrogen',
    anyLaw.hydrogen,
    {
      p: (v, T) => (T * (1 + ionised(v, T))) / v,
      e: (v, T) => ionised(v, T) * (1 + 1.5 * T) + 1.5 * T,
    },
    [1e6, 1e7],
    [0.03, 0.09],
  ],
  [
    'a narrow band',
    stated(BAND),
    inEnergy(
      (v, e) =>
        ((0.4 * e) / v) *
        (1 + 0.05 * ramp((0.701 - v) / 0.001) ** 2 * (3 - 2 * ramp((0.701 - v) / 0.001))),
    ),
    [0.66, 0.74],
    [1, 2],
  ],
  [
    'a kink in v',
    stated({ pressure: 'rho*e + if(v < 1, 9*(1 - v), 1 - v)' }),
    inEnergy((v, e) => e / v + (v < 1 ? 9 : 1) * (1 - v)),
    [0.97, 1.03],
    [0.1, 1],
  ],
  [
    'a kink in e',
    stated({ pressure: 'rho*(0.2*e + max(e - 1, 0))' }),
    inEnergy((v, e) => (0.2 * e + Math.max(e - 1, 0)) / v),
    [0.5, 2],
    [0.9, 1.1],
  ],
  [
    'a pressure that soars with e',
    stated({ pressure: 'rho*(0.3*e + 0.1*e^3)' }),
    inEnergy((v, e) => (0.3 * e + 0.1 * e ** 3) / v),
    [0.5, 2],
    [0.2, 2],
  ],
  [
    'a latent heat',
    stated({ pressure: 'rho*T', energy: 'T + tanh(8*(T - 1)) - 0.2*rho' }),
    { p: (v, T) => T / v, e: (v, T) => T + Math.tanh(8 * (T - 1)) - 0.2 / v },
    [0.5, 2],
    [0.6, 1.4],
  ],
  [
    'a nonconvex barotropic part',
    stated({ pressure: '1.5*rho*e' }, { pressure: '0.3*tanh(6 - 6*v)' }),
    { ...inEnergy((v, e) => (1.5 * e) / v), part: wave },
    [0.6, 1.4],
    [0.01, 0.3],
  ],
  [
    'a concave law with a part of contract 1',
    stated({ pressure: '0.3*e - v^2' }, spring),
    { ...inEnergy((v, e) => 0.3 * e - v * v), part: linear },
    [0.6, 1.4],
    [1, 4],
  ],
  [
    'a part of contract 1',
    stated({ pressure: '1.5*rho*e' }, wall),
    { ...inEnergy((v, e) => (1.5 * e) / v), part: rising },
    [0.6, 1.4],
    [-0.1, 0.5],
  ],
];

const STAGES = [
  ['the second order', 0.25, (...args) => weakHead(...args, { order: 2, steps: 6, doubt: 1 })],
  ['the third order', 0.35, (...args) => weakHead(...args, { order: 3, steps: 9, doubt: 1 })],
  ['the march', 1, marchedHead],
];

/** Every shock from (v, theta) with this signed strain that meets Lax's conditions. */
function shocksOf({ p, e, part = { p: () => 0, e: () => 0 } }, v, theta, strain, isPositive) {
  const [pressure, energy] = [(x, t) => p(x, t) + part.p(x), (x, t) => e(x, t) + part.e(x)];
  function soundSquared(x, t) {
    const slope = (f, dx, dt) => (f(x + dx, t + dt) - f(x - dx, t - dt)) / (2 * (dx + dt));
    const [dx, dt] = [1e-7 * x, 1e-7 * Math.abs(t)];
    const heating = (pressure(x, t) + slope(energy, dx, 0)) / slope(energy, 0, dt);
    return v * v * (slope(pressure, 0, dt) * heating - slope(pressure, dx, 0));
  }
  const behind = v * (1 - strain);
  const residual = (t) =>
    energy(behind, t) -
    energy(v, theta) -
    (v * strain * (pressure(behind, t) + pressure(v, theta))) / 2;
  const grid = Array.from(
    { length: 41 },
    (_, i) => theta + (Math.abs(theta) + 0.01) * 1e-3 * Math.sinh((i - 20) * 0.6),
  ).filter((t) => !isPositive || t > 0.01);
  return grid.slice(1).flatMap((high, i) => {
    if (!(residual(grid[i]) * residual(high) < 0)) return [];
    const t = findRoot(residual, grid[i], high).low;
    const speedSquared = (v * (pressure(behind, t) - pressure(v, theta))) / strain;
    const ahead = soundSquared(v, theta);
    return ahead > 1e-3 && ahead < speedSquared && speedSquared < soundSquared(behind, t)
      ? [speedSquared]
      : [];
  });
}

describe.each(LAWS)('in %s', (name, closure, byHand, volumes, thermals) => {
  const random = seeded(name.length * 7919);
  const within = ([low, high]) => low + (high - low) * random();
  const shocks = Array.from({ length: 160 }).flatMap(() => {
    const [v, theta] = [within(volumes), within(thermals)];
    const strain = (random() < 0.35 ? -1 : 1) * 0.8 * 10 ** (-3 * random());
    if (v * (1 - strain) < closure.hydro.domain.vMin) return [];
    const found = shocksOf(byHand, v, theta, strain, closure.hydro.stated().thermal === 'T');
    return found.map((speedSquared) => ({ v, ph: byHand.p(v, theta), strain, speedSquared }));
  });

  it.each(STAGES)('%s is at least as fast as every shock', (_, leastSettled, head) => {
    const bound = headOf(closure, head);
    const excesses = shocks.flatMap(({ v, ph, strain, speedSquared }) =>
      [Math.sqrt(speedSquared), speedSquared].flatMap((factor, limit) => {
        const limits = [0, 0, 0, 0].with(
          2 * limit + (strain < 0 ? 1 : 0),
          factor * Math.abs(strain),
        );
        const found = bound(1 / v, ph, ...limits);
        return Number.isFinite(found) ? [found / speedSquared - 1] : [];
      }),
    );
    expect(shocks.length).toBeGreaterThan(35);
    expect(excesses.length).toBeGreaterThanOrEqual(leastSettled * 2 * shocks.length);
    // The shocks are solved to about 1e-11.
    expect(Math.min(...excesses)).toBeGreaterThan(-1e-10);
    expect(quantile(excesses, 0.5)).toBeLessThan(0.1);
  });
});
