/** Single steps of the bound for any law, whose terms the slack of a whole bound would hide. */
import { intervalAlgebra, numberCalculator as math } from '@ws/formula';
import { describe, expect, it } from 'vitest';
import { seeded } from '../../kernel/test/samples.js';
import { Cell } from '../src/bounds/any-law/cell.js';
import { columnOf } from '../src/bounds/any-law/column.js';
import { marchedHead } from '../src/bounds/any-law/march.js';
import { Neighbourhood } from '../src/bounds/any-law/neighbourhood.js';
import { boxOf, tangentOf } from '../src/bounds/any-law/reach.js';
import { weakHead } from '../src/bounds/any-law/weak.js';
import { wholeLaw } from '../src/bounds/any-law/whole-law.js';
import { precise } from './oracle.js';
import { BAND, stated } from './stated-laws.js';

const I = intervalAlgebra(math);
const lawOf = (...statements) => wholeLaw(stated(...statements));
const stateOf = (rho, ph) => ({ rho, v: 1 / rho, ph });
const limits = (given) => ({ collision: 0, separation: 0, rise: 0, drop: 0, ...given });
const gas = lawOf({ pressure: '0.5*rho*e' });

/** The box of a compression that reaches this strain. */
function boxFor(law, state, strain, steps = 9) {
  const tangent = tangentOf(math, law, state, steps);
  const { soundSquared } = tangent;
  return boxOf(math, law, state, limits({ rise: strain * soundSquared }), tangent, soundSquared);
}
const thetaIn = (law, box) => box.near.at(law.hydro.graph.variable('theta'));

describe('the box of a weak wave', () => {
  it('holds the density of a compression', () => {
    const { at } = new Neighbourhood(math, gas, stateOf(1, 1), 0.2);
    expect(at(gas.hydro.graph.variable('rho')).radius).toBeGreaterThan(1 / 0.8 - 1);
  });

  it.each([
    ['is too wide', gas, 1, 0.9, 9, 0],
    [
      'may hold a p that falls with e',
      lawOf({ pressure: '4 - 3*v + 2*e - e^2' }),
      1.99,
      0.05,
      9,
      1,
    ],
    [
      'may hold an e that falls with T',
      lawOf({ pressure: '4 - 3*v + T', energy: '2*T - T^2 - v' }),
      1.9,
      0.03,
      9,
      2,
    ],
    [
      'is centred on a T that is far off',
      lawOf({ pressure: 'rho*(T + 0.1*T^4)', energy: '2*T' }),
      30,
      1e-3,
      2,
      3,
    ],
  ])('is dropped if it %s', (_, law, ph, strain, steps, condition) => {
    const holds = (box) => box.conditions.map(([less, more]) => less < more);
    expect(holds(boxFor(law, stateOf(1, ph), strain, steps)).indexOf(false)).toBe(condition);
    expect(holds(boxFor(law, stateOf(1, ph), 1e-6, 12))).not.toContain(false);
  });

  it('needs room for the heat of the shock', () => {
    const [heat] = boxFor(gas, stateOf(1, 1), 0.1).conditions[4];
    expect(heat).toBeGreaterThanOrEqual((1.5 * 0.1 ** 2) / 2);
  });

  it('knows the error of a theta that its own residual does not show', () => {
    const law = lawOf({ pressure: 'rho*(0.5*e + 1e4) - 1e4/v' });
    const random = seeded(3);
    for (let i = 0; i < 100; i++) {
      const state = stateOf(0.5 + random(), 1);
      const box = boxFor(law, state, 0);
      const theta = thetaIn(law, box);
      const error = precise(2).div(precise(state.rho)).sub(precise(theta.mid)).abs().toNumber();
      expect(box.errorOf(theta)).toBeGreaterThan(error);
    }
  });

  it('adds the rounding of a ball to that', () => {
    expect(boxFor(gas, stateOf(1, 1), 0).errorOf({ radius: 1, share: 0.005 })).toBeGreaterThan(
      0.005,
    );
  });

  it('is dropped before the strain at which the Hugoniot turns vertical', () => {
    // c² = 1 + 0.01 η/(1 - 15 η), which is 1.066 at η = 0.066.
    const law = lawOf({ pressure: '30*e + (1 - v) - 14.99*(1 - v)^2' });
    const head = (collision) =>
      weakHead(math, law, stateOf(1, 0), limits({ collision }), { order: 2, steps: 1, doubt: 1 });
    expect(head(0.03)).toBeLessThan(1.01);
    expect(head(0.066 * Math.sqrt(1.066))).toBeNaN();
  });
});

describe('a cell', () => {
  const cellOf = (law, sense, near, far, { ph = 1, energy = 2, pb = 0, heat = 0 } = {}) =>
    new Cell(
      math,
      law,
      { sense, rho: 1, ph, energy: I.point(energy), pb: I.point(pb) },
      [near, (near + far) / 2, far],
      I.point(heat),
    );

  it('bounds c² for every strain and every γ in it', () => {
    const random = seeded(11);
    const any = (size) => size * (2 * random() - 1);
    let finite = 0;
    for (let i = 0; i < 300; i++) {
      const [near, far] = [0.05 + 0.1 * random(), 0.3 + 0.4 * random()];
      const [pressure, heat, pressureSlope, heatSlope, low] = [
        random(),
        any(0.3),
        any(3),
        any(1),
        any(4) - 2,
      ];
      const high = low + (i % 2) * random();
      const segment = {
        centre: { pressure: I.point(pressure), heat: I.point(heat) },
        slope: { pressure: I.point(pressureSlope), heat: I.point(heatSlope) },
      };
      const bound = cellOf(gas, 1, near, far).speedSquared(segment, I.between(low, high));
      if (bound < Infinity) finite++;
      for (let k = 0; k <= 10; k++) {
        const strain = near + ((far - near) * k) / 10;
        const offset = strain - (near + far) / 2;
        for (const gamma of [low, high]) {
          const numerator = pressure + pressureSlope * offset - gamma * (heat + heatSlope * offset);
          expect(bound).toBeGreaterThanOrEqual(
            numerator / (strain - (gamma * strain * strain) / 2),
          );
        }
      }
    }
    expect(finite).toBeGreaterThan(150);
  });

  it('holds the barotropic heat at both its ends', () => {
    // Π_b = 100 η, and so K_b = 50 η². The hydro law adds none at ph = 0 and its own energy.
    const law = lawOf({ pressure: '0.5*rho*e' }, { pressure: '-100*v' });
    const { heat } = cellOf(law, 1, 0.1, 0.3, { ph: 0, energy: 0, pb: -100, heat: 0.5 }).slab(
      I.point(0),
    );
    expect(heat.low).toBeLessThan(0.5);
    expect(heat.high).toBeGreaterThan(4.5);
  });

  it('has no bound from a first slab that stops above the lower curve', () => {
    // The heat capacity at T = 3 is five times that at T = 1, so a slab sized by it falls short.
    const law = lawOf({ pressure: 'rho*T^2', energy: 'T + tanh(4*(T - 3))' });
    const energy = 1 + Math.tanh(-8);
    const cell = cellOf(law, 1, 0.1, 0.101, { energy });
    const state = {
      trial: 1,
      isUpper: 0,
      near: 0.1,
      jump: 3,
      pressureJump: 0,
      height: 1,
      leastHeight: 0,
    };
    const boundFrom = (T) =>
      columnOf(math, law, {
        cell,
        segment: cell.segment(I.point(T)),
        thetas: I.point(T),
        state,
        far: 0.101,
      }).bound;
    expect(boundFrom(1.1)).toBeLessThan(Infinity);
    expect(boundFrom(3)).toBe(Infinity);
  });
});

describe('the march', () => {
  it('keeps a peak of c² that lies well within its reach', () => {
    // A trace of e² makes γ depend on e, so that the cells are columns.
    const law = lawOf({ ...BAND, pressure: `${BAND.pressure} + 1e-9*e^2` });
    const [v0, factor] = [0.69, (s) => 1 + 0.05 * s * s * (3 - 2 * s)];
    const e0 = v0 / 0.4 / 1.05;
    const speeds = Array.from({ length: 400 }, (_, i) => {
      const v = 0.7 + (0.001 * i) / 399;
      const [w, g] = [v - v0, (0.4 / v) * factor((0.701 - v) / 0.001)];
      return (v0 * v0 * (1 - (g * (e0 - w / 2)) / (1 + (g * w) / 2))) / w;
    });
    const found = marchedHead(math, law, stateOf(1 / v0, 1), limits({ separation: 1 }));
    expect(found).toBeGreaterThan(Math.max(...speeds));
    expect(found).toBeLessThan(1.1 * Math.max(...speeds));
  });

  it('assumes nothing of a part of contract 1 beyond its domain', () => {
    const zero = () => 0;
    const part = {
      role: 'barotropic',
      name: 'short',
      domain: { vMin: 0.9, vMax: Infinity },
      pressure: zero,
      energy: zero,
      slope: zero,
      maxSlope: zero,
    };
    const found = marchedHead(
      math,
      lawOf({ pressure: '0.5*rho*e' }, part),
      stateOf(1, 1),
      limits({ collision: 1 }),
    );
    // A shock with this jump could end just past the strain 0.1.
    expect(found).toBeGreaterThan(100);
    expect(found).toBeLessThan(110);
    const weak = (collision) =>
      weakHead(math, lawOf({ pressure: '0.5*rho*e' }, part), stateOf(1, 1), limits({ collision }), {
        order: 2,
        steps: 1,
        doubt: 1,
      });
    expect([weak(0.11) > 0, weak(0.13)]).toEqual([true, Number.NaN]);
  });
});
