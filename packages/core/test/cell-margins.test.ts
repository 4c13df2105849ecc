/** The enclosures within `sharp`, one by one. On the narrow cells only their margins keep them true. */
import { composite } from '@ws/core';
import { bump } from '@ws/eos-bump';
import { nasg } from '@ws/eos-nasg';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { convexOuter } from '../src/bounds/sharp/convex/mesh.js';
import { Envelope } from '../src/bounds/sharp/envelope.js';
import { Path } from '../src/bounds/sharp/path.js';
import { WaveCurve } from '../src/bounds/sharp/wave-curve.js';
import { sideOf } from '../src/bounds/side.js';
import { logUniform, uniform } from './arbitraries.js';
import { biased, ramp } from './laws.js';
import { precise } from './oracle.js';
import { stripped } from './support.js';

const sometimes = (low, high) => fc.oneof(fc.constant(0), logUniform(low, high));
const waves = fc.sample(
  fc.noBias(
    fc.record({
      rho: uniform(0.5, 2),
      // null cancels the outer state's energy, and so its share of the margins.
      q: fc.oneof(sometimes(1, 1e9), fc.constant(null)),
      pInf: sometimes(1, 1e9),
      isTense: fc.boolean(),
      base: sometimes(1, 1e9),
      m: sometimes(0.01, 1),
      bias: fc.constantFrom(null, 0, 1.5e-14, -1.5e-14),
      sense: fc.constantFrom(1, -1),
      most: fc.oneof(logUniform(1e-11, 1e-7), logUniform(1e-3, 0.3)),
    }),
  ),
  300,
);

/** A stiffened gas with gamma = 1.5 and a straight p_b, and its precise values. */
function gasOf({ rho, q: given, pInf, isTense, base, m, bias }) {
  const outer = isTense ? 1 - pInf : 1;
  const q = given ?? (-2 * (outer + 1.5 * pInf)) / rho;
  const law = nasg({ gamma: 1.5, q, pInf });
  const straight = { ...ramp({ v1: 1e-3, v2: 16, m, base }), minCurvature: () => 0 };
  const closure = composite(bias === null ? stripped(law) : biased(law, bias), straight);
  const side = sideOf({ rho, u: 0, ph: outer, closure });
  const [v, ph, stiffening] = [side.v, side.ph, pInf].map(precise);
  const offset = stiffening.mul(1.5);
  const ramped = (volume) => v.sub(precise(volume)).mul(precise(m));
  const energy = ph.add(offset).mul(v).mul(2);
  return {
    side,
    /** The scale of its pressures. */
    thermal: outer + pInf,
    isentrope(volume) {
      const ratio = v.div(precise(volume));
      return ph.add(stiffening).mul(ratio).mul(ratio.sqrt()).sub(stiffening);
    },
    /** Less q, after the outer pressure has done its work. */
    energy: (volume) => energy.add(ph.sub(ramped(volume).div(2)).mul(v.sub(precise(volume)))),
    pressure: (volume, e) => e.div(precise(volume)).div(2).sub(offset),
    jump: (volume, pressure) => pressure.sub(ph).add(ramped(volume)).mul(v),
  };
}

function meshOf(side, sense, most, slope) {
  const outer = convexOuter(side);
  return outer.mesh(sense).start(most, slope, outer.mostSoundSquared);
}

const cellOf = (mesh, upper = new Path(), lower = new Path()) =>
  mesh.cell({ upper, lower, below: new Envelope() });

function* cellsOf(mesh) {
  for (let from = mesh.origin; from.next; from = from.next) yield [from, from.next];
}

it('a node lies below the isentrope, and its energy within its error', () => {
  for (const wave of waves) {
    const gas = gasOf(wave);
    const mesh = meshOf(
      gas.side,
      wave.sense,
      wave.most * gas.thermal,
      3 * gas.thermal * gas.side.v,
    );
    expect(mesh.insertions).toBeGreaterThan(0);
    for (const [, { volume, coldPressure, energy, energyError }] of cellsOf(mesh)) {
      expect(gas.isentrope(volume).gte(precise(coldPressure))).toBe(true);
      // Where q cancels the outer energy, the law's own error in it is left to the cell's margin.
      const q = wave.q ?? precise(mesh.origin.energy).sub(gas.energy(gas.side.v));
      const truth = gas.energy(volume).add(precise(q));
      expect(truth.sub(precise(energy)).abs().lte(energyError)).toBe(true);
    }
  }
});

it.each([
  ['large at the node', 0],
  ['large at the outer state', 1],
])('the energy of a node is within its error if e_b is %s', (_, share) => {
  for (const m of fc.sample(logUniform(1e6, 1e9), 20)) {
    const end = 1 - 1 / 7;
    const part = ramp({ v1: 0.1, v2: 1, m });
    const offset = share * part.energy(end);
    const closure = composite(nasg({ gamma: 1.5 }), {
      ...part,
      energy: (v) => part.energy(v) - offset,
    });
    const mesh = meshOf(sideOf({ rho: 1, u: 0, ph: 1, closure }), 1, 0, m);
    const { volume, energy, energyError } = mesh.extend(mesh.origin, 1 / 6);
    const w = precise(1).sub(precise(volume));
    const truth = w.add(2).sub(w.pow(2).mul(precise(m)).div(2));
    expect(truth.sub(precise(energy)).abs().lte(energyError)).toBe(true);
  }
});

/** Laws that read a volume one digit off, as one that goes by way of rho may. */
const LAST_DIGITS = [
  ['a large jump in p_b', { m: 1e12, length: 2 ** -10, step: 0.01 }],
  ['a steep p_b', { m: 1e12, length: 1, step: 1e-10 }],
  ['a steep p_h', { b: 1 - 2 ** -20, step: 1e-13 }],
];

it.each(LAST_DIGITS)(
  'a cell allows for the last digits of %s',
  (_, { m = 0, length = 1, b = 0, step }) => {
    const draws = fc.tuple(uniform(1, 2), fc.constantFrom(1, -1));
    for (const [factor, sign] of fc.sample(fc.noBias(draws), 20)) {
      const read = (v) => (v === 1 ? v : v * (1 + sign * Number.EPSILON));
      const slope = m * factor;
      const part = ramp({ v1: 1, v2: 1 + length, m: slope, base: -slope * length });
      const pressure = (v) => -slope * Math.min(read(v) - 1, length) * (1 + sign * Number.EPSILON);
      const gas = nasg({ gamma: 1.5, b });
      const isentropePressure = (v, ph, vEnd) =>
        gas.closedForms.isentropePressure(v, ph, read(vEnd));
      const closure = composite(
        { ...gas, closedForms: { ...gas.closedForms, isentropePressure } },
        { ...part, pressure, minCurvature: () => 0 },
      );
      const mesh = meshOf(sideOf({ rho: 1, u: 0, ph: 1, closure }), -1, 0, slope);
      const first = mesh.extend(mesh.origin, step * factor);
      const second = mesh.extend(first, step);
      const cell = cellOf(mesh);
      cell.rewind();
      cell.enclose(mesh.origin, first, false);
      cell.enclose(first, second, false);
      function dropAt({ volume }) {
        const w = precise(volume).sub(1);
        const ph = w
          .div(precise(1 - b))
          .add(1)
          .pow(-1.5);
        return precise(slope)
          .mul(w.lt(length) ? w : precise(length))
          .add(1)
          .sub(ph);
      }
      expect(dropAt(first).lte(precise(cell.topStart))).toBe(true);
      expect(dropAt(second).gte(precise(cell.bottomEnd))).toBe(true);
    }
  },
);

it.each([
  ['ph', 0],
  ['pInf', 2 ** 20],
])('a cell allows for the last digits of %s, in soft matter', (_, pInf) => {
  // P = P0 + Gamma (e + pInf (1 - v)), so that Z² = Gamma P is 1 at the outer state.
  const [P0, Gamma] = [2 ** 20, 2 ** -20];
  const closure = composite({
    ...stripped(nasg({ gamma: 1.5, pInf })),
    pressure: (v, e) => P0 + Gamma * (e + pInf * (1 - v)) - pInf,
    energy: (v, ph) => (ph + pInf - P0) / Gamma - pInf * (1 - v),
    soundSpeedSquared: (v, ph) => Gamma * (ph + pInf) * v * v,
  });
  for (const step of fc.sample(uniform(0.01, 0.1), 20)) {
    const mesh = meshOf(sideOf({ rho: 1, u: 0, ph: P0 - pInf, closure }), 1, 0, 8);
    const node = mesh.extend(mesh.origin, step);
    const upper = new Path();
    upper.set(1, 1, 8);
    upper.count = 2;
    const cell = cellOf(mesh, upper);
    cell.rewind();
    cell.enclose(mesh.origin, node, false);
    const w = precise(node.w);
    expect(w.add(w.pow(2).mul(precise(4 * Gamma))).lte(precise(cell.topEnd))).toBe(true);
  }
});

it('a mesh puts no node where a law is fenced off', () => {
  const brokenRule = (v) => (v < 0.9 ? 'the fence' : undefined);
  const closure = composite({ ...nasg({ gamma: 1.4 }), brokenRule });
  const mesh = meshOf(sideOf({ rho: 1, u: 0, ph: 1, closure }), 1, 0, 2);
  const last = mesh.extend(mesh.origin, 0.1);
  expect(() => mesh.extend(last, 0.1)).toThrow('the fence');
});

it('a cell holds the pressure along a fan, and under a Rayleigh line', () => {
  for (const wave of waves) {
    const gas = gasOf(wave);
    const slope = 8 * gas.thermal * gas.side.v;
    const mesh = meshOf(gas.side, wave.sense, wave.most * gas.thermal, slope);
    const [upper, lower] = [new Path(), new Path()];
    for (const path of wave.sense > 0 ? [upper, lower] : [upper]) {
      path.set(1, 1, slope);
      path.count = 2;
    }
    const cell = cellOf(mesh, upper, lower);
    cell.rewind();
    function expectWithin(bottoms, { w, volume }, top) {
      const heated = gas.energy(volume).add(
        precise(w)
          .pow(2)
          .mul(precise(slope / 2)),
      );
      const ph = wave.sense > 0 ? gas.pressure(volume, heated) : gas.isentrope(volume);
      const jump = gas.jump(volume, ph).mul(wave.sense);
      expect(jump.lte(precise(top))).toBe(true);
      expect(jump.gte(precise(Math.max(...bottoms)))).toBe(true);
    }
    for (const [from, to] of cellsOf(mesh)) {
      cell.enclose(from, to, false);
      if (from.w > 0) expectWithin([cell.bottomStart], from, cell.topStart);
      expectWithin([cell.bottomEnd, cell.bottomNode], to, cell.topEnd);
    }
  }
});

it('a case distinction leaves room for the path that has not heated', () => {
  // Nothing is known below the wave, so a path through the top at the start may go on straight.
  const closure = composite(nasg({ gamma: 3 }), ramp({ v1: 1.001, v2: 1.2, m: 50 }));
  const mesh = meshOf(sideOf({ rho: 1, u: 0, ph: 0.01, closure }), -1, 10, 50);
  const upper = new Path();
  upper.set(1, 0.2, 10);
  upper.count = 2;
  let lowered = 0;
  mesh.split(mesh.origin, 60);
  const cell = cellOf(mesh, upper);
  cell.rewind();
  for (const [from, to] of cellsOf(mesh)) {
    cell.enclose(from, to, true);
    const before = cell.topStart;
    if (from.w > 0) cell.splitCases(from, to);
    if (cell.topStart === before) continue;
    lowered++;
    expect(cell.topEnd / to.w).toBeGreaterThan((0.9999 * cell.topStart) / from.w);
  }
  expect(lowered).toBeGreaterThan(0);
});

it('a cell holds the pressure at every point where the wave may end', () => {
  const draws = fc.tuple(
    fc.constantFrom(1, -1),
    logUniform(0.05, 0.5),
    uniform(0.05, 2),
    logUniform(1e-3, 0.1),
  );
  for (const [sense, most, height, c0] of fc.sample(fc.noBias(draws), 200)) {
    const closure = composite(
      nasg({ gamma: 3 }),
      bump({ c0, rho0: 1 + 0.05 * sense, epsilon: 0.003 }),
    );
    const { hydro, barotropic } = closure;
    const side = sideOf({ rho: 1, u: 0, ph: 1, closure });
    const mesh = meshOf(side, sense, most, 4);
    // A path that turns flat, so that the isentrope outdoes it.
    const [upper, top] = [new Path(), height * most];
    upper.set(1, top / 40, top);
    upper.count = 2;
    const area = (w) => (w < top / 40 ? 20 * w * w : top * (w - top / 80));
    function jumpAt(w) {
      const v = 1 - sense * w;
      const e = hydro.energy(1, 1) + barotropic.energy(1) + (1 + side.pb) * sense * w + area(w);
      return (
        sense * (hydro.pressure(v, e - barotropic.energy(v)) + barotropic.pressure(v) - 1 - side.pb)
      );
    }
    const cell = cellOf(mesh, upper);
    cell.rewind();
    for (const [from, to] of cellsOf(mesh)) {
      cell.enclose(from, to, true);
      const { share, topStart, topEnd, bottomStart, bottom, bottomEnd } = cell;
      if (topEnd === Infinity) break;
      const [start, corner, end, at] =
        sense > 0
          ? [topStart, cell.top, topEnd, share]
          : [bottomStart, bottom, bottomEnd, 1 - share];
      for (let t = 1 / 64; t < 1; t += 1 / 32) {
        const line =
          t < at
            ? start + ((corner - start) * t) / at
            : end + ((corner - end) * (1 - t)) / (1 - at);
        expect(sense * (line - jumpAt(from.w + t * (to.w - from.w)))).toBeGreaterThanOrEqual(0);
      }
    }
  }
});

it('a wave curve holds the velocity change of a weak shock', () => {
  for (const wave of waves.filter(({ most }) => most < 1e-7)) {
    const { side } = gasOf({ ...wave, q: 0, m: 0, isTense: true });
    const outer = precise(side.ph).add(precise(side.pb));
    const p = outer
      .mul(1 + 4 * Number.EPSILON * Math.sign(outer.toNumber()))
      .add(wave.most)
      .toNumber();
    const rise = precise(p).sub(outer);
    const thermal = precise(side.ph).add(precise(wave.pInf));
    const speed = thermal.mul(1.5).add(rise.mul(1.25)).mul(precise(side.v)).sqrt();
    const curve = WaveCurve.start(convexOuter(side), speed.toNumber(), p, p, p);
    const jump = rise.mul(precise(side.v)).div(speed);
    expect(jump.gte(precise(curve.velocityChange(p, -1)))).toBe(true);
  }
});

it.each([
  ['a shock spans the node from which p_b is convex', 1.05, 0],
  ['p_b may yet bend, and a shock follows the fan', Infinity, 6],
])('no cell counts as a fan while %s', (_, convexFrom, fanCells) => {
  const flat = {
    ...ramp({ v1: 8, v2: 9, m: 1 }),
    minCurvature: (low) => (low > convexFrom ? 0 : -1),
  };
  const mesh = meshOf(
    sideOf({ rho: 1, u: 0, ph: 1, closure: composite(nasg({ gamma: 2 }), flat) }),
    -1,
    0,
    2,
  );
  for (let node = mesh.origin; node.w < 0.6; ) node = mesh.extend(node, 0.04);
  // The isentrope at first, and then its tangent.
  const upper = new Path();
  const start = 0.04 * fanCells;
  const drop = (w) => 1 - (1 + w) ** -2;
  for (let k = 1; k <= 8 * fanCells; k++) upper.set(upper.count++, k / 200, drop(k / 200));
  upper.set(upper.count++, start + 1, drop(start) + 2 * (1 + start) ** -3);
  const cell = cellOf(mesh, upper);
  cell.rewind(true);
  for (const [from, to] of cellsOf(mesh)) {
    cell.enclose(from, to, false);
    const ph = (1 - to.w + upper.area) / (1 + to.w);
    expect(cell.bottomEnd).toBeLessThanOrEqual(1 - ph);
  }
});
