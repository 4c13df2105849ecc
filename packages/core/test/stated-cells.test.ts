/** The enclosures within `sharp` for a formula, one by one, on cells so wide that every term counts. */
import { resolveState } from '@ws/core';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { wholeLaw } from '../src/bounds/any-law/whole-law.js';
import { Envelope } from '../src/bounds/sharp/envelope.js';
import { Path } from '../src/bounds/sharp/path.js';
import { Arc, BoundingState, Isentropes } from '../src/bounds/sharp/stated/isentropes.js';
import { statedOuter } from '../src/bounds/sharp/stated/mesh.js';
import { Wave } from '../src/bounds/sharp/wave.js';
import { WaveCurve } from '../src/bounds/sharp/wave-curve.js';
import { sideOf } from '../src/bounds/side.js';
import { logUniform, uniform } from './arbitraries.js';
import { ramp } from './laws.js';
import { precise } from './oracle.js';
import { stated } from './stated-laws.js';

/** Each law with its p(v, e), written apart from its formula. The outer state has v = 1 and e = 1. */
const HYDRO = {
  'a gas': [{ pressure: '2*rho*e' }, (v, e) => (2 * e) / v],
  'a heavy gas': [{ pressure: '0.05*rho*e + rho^2' }, (v, e) => (0.05 * e) / v + v ** -2],
  'a gas in T': [{ pressure: '2*rho*T^2', energy: 'T^2' }, (v, e) => (2 * e) / v],
  'a concave law': [{ pressure: 'e - v^2 + 1' }, (v, e) => e - v * v + 1],
  'a gamma that grows with e': [{ pressure: 'e + e^3/3' }, (_, e) => e + e ** 3 / 3],
  'a kink': [
    { pressure: 'e + 4*max(0.93 - v, 0) - 4*max(v - 1.07, 0)' },
    (v, e) => e + 4 * Math.max(0.93 - v, 0) - 4 * Math.max(v - 1.07, 0),
  ],
};
const straight = ramp({ v1: 0.9, v2: 1.1, m: 3 });
const PARTS = {
  nothing: [[], () => 0],
  'a convex part': [[{ pressure: 'rho^3' }], (v) => v ** -3],
  'a concave part': [[{ pressure: '-3*v^2' }], (v) => -3 * v * v],
  'a part that falls': [[{ pressure: '40*(v - 1)^3' }], (v) => 40 * (v - 1) ** 3],
  'a part of contract 1': [[straight], straight.pressure],
};

/** y(end) for y' = rate(x, y), by the classical Runge-Kutta method. */
function integral(rate, start, y0, end) {
  const h = (end - start) / 200;
  let y = y0;
  for (let i = 0; i < 200; i++) {
    const x = start + i * h;
    const k1 = rate(x, y);
    const k2 = rate(x + h / 2, y + (h / 2) * k1);
    const k3 = rate(x + h / 2, y + (h / 2) * k2);
    y += (h / 6) * (k1 + 2 * k2 + 2 * k3 + rate(x + h, y + h * k3));
  }
  return y;
}
/** Its error across a kink. */
const QUADRATURE = 1e-6;

function expectBetween(low, value, high) {
  expect(value).toBeGreaterThanOrEqual(low - QUADRATURE);
  expect(value).toBeLessThanOrEqual(high + QUADRATURE);
}

const SHARES = [0, 0.1, 0.3, 0.5, 0.7, 0.9, 1];
const roof = (start, corner, end, t) =>
  t < 0.5 ? start + (corner - start) * 2 * t : end + (corner - end) * 2 * (1 - t);

function pathOf(...points) {
  const path = new Path();
  for (const [w, d] of points) path.set(path.count++, w, d);
  return path;
}

const closures = Object.entries(HYDRO).flatMap(([first, [hydro, ph]]) =>
  Object.entries(PARTS)
    .filter(([second]) => first === 'a gas' || second === 'nothing')
    .map(([second, [parts, pb]]) => [first, second, stated(hydro, ...parts), ph, pb]),
);

describe.each(closures)('%s with %s', (_, __, closure, ph, pb) => {
  const side = sideOf(resolveState(closure, { rho: 1, u: 0, ph: ph(1, 1) }));
  const isentrope = (x) => integral((at, e) => ph(1 - at, e), 0, 1, x);
  /** e_h, and the jump of the pressure, at the strain x after a path with this area. */
  const energyAt = (x, area) =>
    1 + ph(1, 1) * x + area - integral((at) => pb(1 - at) - pb(1), 0, 0, x);
  const jumpOf = (x, e) => Math.sign(x) * (ph(1 - x, e) + pb(1 - x) - ph(1, 1) - pb(1));

  const meshes = fc
    .sample(fc.noBias(fc.tuple(logUniform(0.005, 0.12), logUniform(1e-3, 1))), 5)
    .flatMap(([step, goal]) =>
      [1, -1].map((sense) => {
        const mesh = statedOuter(side).mesh(sense);
        mesh.aimAt(goal);
        const cells = [];
        for (let from = mesh.origin; cells.length < 3; from = from.next) {
          cells.push([from, mesh.extend(from, step)]);
        }
        return { mesh, sense, cells };
      }),
    );

  it('a mesh holds the outer isentrope, and the energy under a path', () => {
    for (const { mesh, sense, cells } of meshes) {
      for (const [, { w, cool, hot, energy, energyError }] of cells) {
        const e = isentrope(sense * w);
        expectBetween(cool.energy, e, hot.energy);
        expectBetween(cool.pressure, ph(1 - sense * w, e), hot.pressure);
        expectBetween(energy - energyError, energyAt(sense * w, 0), energy + energyError);
      }
      expect(mesh.insertions).toBe(3);
    }
  });

  it('a cell holds the pressure under a Rayleigh line, and on the isentrope', () => {
    const slope = 14;
    let bounded = 0;
    for (const { mesh, sense, cells } of meshes) {
      const line = () => pathOf([1, slope]);
      // Later cells count on a concave path, which the isentrope need not be.
      for (const [lower, energyOn, count] of [
        [line(), (x) => energyAt(x, (slope * x * x) / 2), 3],
        [pathOf(), isentrope, 1],
      ]) {
        const cell = mesh.cell({ upper: line(), lower, below: new Envelope() });
        cell.rewind();
        for (const [from, to] of cells.slice(0, count)) {
          const end = sense * to.w;
          if (jumpOf(end, energyAt(end, (slope * end * end) / 2)) > slope * to.w) break;
          cell.enclose(from, to, false);
          if (cell.top < Infinity) bounded++;
          for (const t of SHARES) {
            const x = sense * (from.w + t * (to.w - from.w));
            expectBetween(
              roof(cell.bottomStart, cell.bottom, cell.bottomEnd, t),
              x === 0 ? 0 : jumpOf(x, energyOn(x)),
              roof(cell.topStart, cell.top, cell.topEnd, t) || Infinity,
            );
          }
          if (count > 1) expectBetween(cell.bottomNode, jumpOf(end, energyOn(end)), Infinity);
        }
      }
    }
    expect(bounded).toBeGreaterThan(25);
  });

  it('a cell holds the pressure under a path that turns flat, where the wave may end', () => {
    for (const { mesh, sense, cells } of meshes) {
      const corner = cells[0][1].w / 8;
      const top = 10 * corner;
      const cell = mesh.cell({
        upper: pathOf([corner, top]),
        lower: pathOf(),
        below: new Envelope(),
      });
      cell.rewind();
      const [from, to] = cells[0];
      cell.enclose(from, to, true);
      for (const t of SHARES.slice(1)) {
        const w = t * to.w;
        const area = w < corner ? 5 * w * w : top * (w - corner / 2);
        const jump = jumpOf(sense * w, energyAt(sense * w, area));
        if (sense < 0)
          expectBetween(roof(cell.bottomStart, cell.bottom, cell.bottomEnd, t), jump, 99);
        else expectBetween(-99, jump, roof(cell.topStart, cell.top, cell.topEnd, t) || Infinity);
      }
    }
  });

  it('the first cell bounds every shock that ends in it', () => {
    for (const { mesh, sense, cells } of meshes) {
      const [from, to] = cells[0];
      const cell = mesh.cell({ upper: pathOf([1, 40]), lower: pathOf(), below: new Envelope() });
      cell.rewind();
      cell.enclose(from, to, true);
      for (const w of [1e-3 * to.w, 0.5 * to.w, to.w]) {
        const cold = energyAt(sense * w, 0);
        let speedSquared = 0;
        for (let i = 0; i < 60; i++)
          speedSquared = jumpOf(sense * w, cold + (speedSquared * w * w) / 2) / w;
        expect(cell.headSlope(to)).toBeGreaterThanOrEqual(speedSquared * (1 - 1e-9));
      }
    }
  });
});

it('marks no cell as a fan in which an expansive shock may start', () => {
  // The isentrope is convex up to w = 0.2, and then so steep that a shock from near the head can end on it.
  const closure = stated({ pressure: '0.4*rho*e' }, { pressure: '-500*max(v - 1.2, 0)^3' });
  const side = sideOf(resolveState(closure, { rho: 1, u: 0, ph: 1 }));
  function fanEnd(upper) {
    const mesh = statedOuter(side).mesh(-1);
    for (let node = mesh.origin; node.w < 0.4; ) node = mesh.extend(node, 0.021);
    mesh.markFan(upper);
    let last = mesh.origin;
    while (last.next.isInFan) last = last.next;
    return last.w;
  }
  const tangent = (w, at) => 1 - (1 + w) ** -1.4 + 1.4 * (1 + w) ** -2.4 * (at - w);
  expect(fanEnd(pathOf([1, 1.4]))).toBe(0);
  const shock = pathOf([0.1, 0.14], [0.189, tangent(0.1, 0.189)]);
  expect(fanEnd(shock)).toBeGreaterThan(0.04);
  expect(fanEnd(shock)).toBeLessThanOrEqual(0.1);
  expect(fanEnd(pathOf([0.01, 0.014]))).toBeCloseTo(0.189, 6);
});

describe('rounding', () => {
  const draws = fc.sample(fc.noBias(fc.tuple(uniform(0.5, 2), logUniform(1e-14, 1e-6))), 40);

  it('leaves the exact isentrope of a stiff gas between the two states of a node', () => {
    const closure = stated({ pressure: 'rho*(e - q) - 2*pInf', constants: { q: 1e7, pInf: 1e6 } });
    for (const [rho, step] of draws) {
      for (const sense of [1, -1]) {
        const mesh = statedOuter(sideOf({ rho, u: 0, ph: 1, closure })).mesh(sense);
        const node = mesh.extend(mesh.origin, 100 * step);
        const [v0, rest] = [precise(1).div(precise(rho)), precise(1).sub(precise(sense * node.w))];
        const jump = rest
          .pow(-2)
          .sub(1)
          .mul(1e6 + 1)
          .mul(v0);
        expect(jump.gte(precise(sense * mesh.jumpAt(node, node.cool.pressure, -1)))).toBe(true);
        expect(jump.lte(precise(sense * mesh.jumpAt(node, node.hot.pressure, 1)))).toBe(true);
        const energy = v0
          .mul(2e6 + 1)
          .add(1e7)
          .add(v0.mul(precise(sense * node.w)));
        expect(energy.sub(precise(node.energy)).abs().lte(node.energyError)).toBe(true);
      }
    }
  });

  it('puts the temperature of a state on the safe side of its energy', () => {
    const closure = stated({ pressure: 'rho*T', energy: '(T + 1e6)^2 - 1e12' });
    const isentropes = new Isentropes(wholeLaw(closure), 1);
    for (const [theta] of draws) {
      for (const direction of [1, -1]) {
        const [energy, state] = [2e6 * theta, new BoundingState()];
        expect(isentropes.stateWith(0, energy, direction, 1, state)).toBe(true);
        const found = precise(state.theta).add(1e6).pow(2).sub(1e12);
        expect(found.sub(precise(energy)).mul(direction).gte(0)).toBe(true);
      }
    }
  });
});

it('follows no isentrope that leaves its box, the domain, or the states at which p grows', () => {
  function follows(hydro, x) {
    const isentropes = new Isentropes(wholeLaw(stated(hydro)), 1);
    const state = new BoundingState();
    expect(isentropes.stateAt(0, 1, 1, state)).toBe(true);
    return isentropes.follow(state, state, x, new Arc());
  }
  // e = 1/(1 - 4x) blows up at x = 1/4.
  expect([0.02, 0.26].map((x) => follows({ pressure: '4*e^2' }, x))).toEqual([true, false]);
  const narrow = { pressure: 'e', domain: { e: [0, 1.1] } };
  expect([0.02, 0.2].map((x) => follows(narrow, x))).toEqual([true, false]);
  expect([0.02, 0.2].map((x) => follows({ pressure: '1 + e*(v - 0.9)' }, x))).toEqual([
    true,
    false,
  ]);
});

it('takes no state at which p falls with e, and none beyond a pole', () => {
  const isentropesOf = (pressure) => new Isentropes(wholeLaw(stated({ pressure })), 1);
  const finds = (pressure, e) => isentropesOf(pressure).stateWith(0, e, 1, 1, new BoundingState());
  expect([2, 4].map((e) => finds('e*(6 - e)', e))).toEqual([true, false]);
  expect([2, 4].map((e) => finds('e + 1/(3 - e)', e))).toEqual([true, false]);
});

it('trusts no end of an infinite curvature', () => {
  // Beyond e = 3 the intervals continue this law as p = e, and its curvature as -Infinity.
  const isentropes = new Isentropes(wholeLaw(stated({ pressure: 'e - (3 - e)^1.5' })), 1);
  const [state, arc] = [new BoundingState(), new Arc()];
  expect(isentropes.stateAt(0, 4, 1, state) && isentropes.follow(state, state, 0.01, arc)).toBe(
    true,
  );
  expect(arc.pressureAfter(state, 0.01, 1)).toBeGreaterThan(4 * Math.exp(0.01));
});

/** The first cell of a compression from v = 1 and e = 0, under an upper path through these points. */
function firstCell(hydro, part, width, mayEndHere, ...upper) {
  const side = sideOf(
    resolveState(stated({ pressure: hydro }, { pressure: part }), { rho: 1, u: 0, ph: 0 }),
  );
  const mesh = statedOuter(side).mesh(1);
  const to = mesh.extend(mesh.origin, width / (1 - width));
  const cell = mesh.cell({ upper: pathOf(...upper), lower: pathOf(), below: new Envelope() });
  cell.rewind();
  cell.enclose(mesh.origin, to, mayEndHere);
  return { mesh, cell, to };
}

it.each([
  ['2*e', (e) => 2 * e],
  ['e + 5*max(e - 1e-4, 0)', (e) => e + 5 * Math.max(e - 1e-4, 0)],
])('the head of cold matter is faster by its heat, for p = %s', (formula, ph) => {
  // p_b jumps by w + 3 w², whose curvature the intervals give exactly.
  const { cell, to } = firstCell(formula, '3*(1 - v)^2 - v', 0.1, false, [1, 2]);
  const { w } = to;
  let speedSquared = 0;
  for (let i = 0; i < 60; i++)
    speedSquared = 1 + 3 * w + ph(((speedSquared - 1) * w * w) / 2 - w ** 3) / w;
  expect(cell.headSlope(to)).toBeGreaterThan(speedSquared);
  expect(cell.headSlope(to)).toBeLessThan(1.2 * speedSquared);
});

it('takes heat for faint only if gamma is the same at every energy', () => {
  const { cell, to } = firstCell('e + 5*max(e - 1e-5, 0)', '1 - v', 0.02, false, [1, 1.5]);
  const heat = (0.5 * to.w * to.w) / 2;
  expect(cell.topEnd).toBeGreaterThan(to.w + heat + 5 * (heat - 1e-5));
});

it('heats by the highest jump in a cell in which the pressure falls again', () => {
  const hump = '40*max((0.9 - v)*(v - 0.8), 0)';
  const { mesh, cell, to } = firstCell('e + e^3', hump, 0.1, false, [1e-9, 0.01]);
  mesh.aimAt(1e-3);
  mesh.renew(mesh.origin, to);
  cell.enclose(to, mesh.extend(to, 0.1125), true);
  expect(cell.topStart).toBeGreaterThan(0.999 * 0.01 * to.w);
  expect(cell.topStart).toBeLessThan(0.1);
});

it('leaves room for a wave that ends on a hump in the first cell', () => {
  const { mesh, to } = firstCell('1e-9*e', '400*(1 - v)*(v - 0.9)^2', 0.1, true);
  mesh.extend(to, 0.1125);
  const wave = new Wave(mesh, 0.06, 4.1);
  wave.enclose(false);
  // The fan to w = 0.02 has D = 0.0512, and changes the velocity by at most sqrt(D w).
  expect(wave.slowest(0.0512)).toBeLessThan(Math.sqrt(0.0512 * 0.02));
});

it('carries the least entropy on no higher than its isentrope', () => {
  const side = sideOf(resolveState(stated({ pressure: 'e + e^3/3' }), { rho: 1, u: 0, e: 1 }));
  const mesh = statedOuter(side).mesh(-1);
  const first = mesh.extend(mesh.origin, 0.1);
  const second = mesh.extend(first, 0.15);
  const third = mesh.extend(second, 0.01);
  // After the first cell, the area under this path bounds nothing.
  const lower = pathOf([first.w, 14 * first.w], [first.w + 1e-9, -100]);
  const cell = mesh.cell({ upper: pathOf([1, 14]), lower, below: new Envelope() });
  cell.rewind();
  for (const from of [mesh.origin, first, second]) cell.enclose(from, from.next, false);
  const ph = (e) => e + e ** 3 / 3;
  const heated = 1 - ph(1) * first.w + 7 * first.w ** 2;
  const drop = ph(1) - ph(integral((_, e) => -ph(e), first.w, heated, second.w));
  expect(third.w).toBeGreaterThan(second.w);
  expectBetween(cell.topStart - 0.01, drop, cell.topStart);
});

it('allows for the rounding of a barotropic pressure whose terms cancel', () => {
  const closure = stated({ pressure: '0.4*rho*e' }, { pressure: '(rho + 1e4)^2 - 1e8 - 2e4*rho' });
  for (const rho of fc.sample(uniform(1, 2), 20)) {
    const p = 1 + rho * rho;
    const curve = WaveCurve.start(statedOuter(sideOf({ rho, u: 0, ph: 1, closure })), 9, p, p, p);
    expect(curve.velocityChange(p, -1)).toBeLessThanOrEqual(0);
    expect(curve.velocityChange(p, 1)).toBeGreaterThanOrEqual(0);
  }
});
