/** The enclosures within `sharp`, one by one. On the narrow cells only their margins keep them true. */
import { composite } from '@ws/core';
import { bump } from '@ws/eos-bump';
import { nasg } from '@ws/eos-nasg';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Cell } from '../src/bounds/sharp/cell.js';
import { Envelope } from '../src/bounds/sharp/envelope.js';
import { Mesh } from '../src/bounds/sharp/mesh.js';
import { Path } from '../src/bounds/sharp/path.js';
import { WaveCurve } from '../src/bounds/sharp/wave-curve.js';
import { sideOf } from '../src/bounds/side.js';
import { logUniform, uniform } from './arbitraries.js';
import { ramp } from './laws.js';
import { precise } from './oracle.js';
import { stripped } from './support.js';

const sometimes = (low, high) => fc.oneof(fc.constant(0), logUniform(low, high));
const waves = fc.sample(
  fc.noBias(
    fc.record({
      rho: uniform(0.5, 2),
      q: sometimes(1, 1e9),
      pInf: sometimes(1, 1e9),
      base: sometimes(1, 1e9),
      isGeneric: fc.boolean(),
      sense: fc.constantFrom(1, -1),
      most: fc.oneof(logUniform(1e-11, 1e-7), logUniform(1e-3, 0.3)),
    }),
  ),
  200,
);

/** A stiffened gas with gamma = 1.5 and a constant p_b, at ph + pInf = 1, and its precise values. */
function gasOf({ rho, q, pInf, base, isGeneric }) {
  const law = nasg({ gamma: 1.5, q, pInf });
  const constant = { ...ramp({ v1: 1e-3, v2: 2e-3, m: 0, base }), minCurvature: () => 0 };
  const closure = composite(isGeneric ? stripped(law) : law, constant);
  const side = sideOf({ rho, u: 0, ph: 1 - pInf, closure });
  const [v, ph, stiffening] = [side.v, side.ph, pInf].map(precise);
  const offset = stiffening.mul(1.5);
  const energy = ph.add(offset).mul(v).mul(2);
  return {
    side,
    isentrope(volume) {
      const ratio = v.div(precise(volume));
      return ph.add(stiffening).mul(ratio).mul(ratio.sqrt()).sub(stiffening);
    },
    /** Less q, after the outer pressure has done its work. */
    energy: (volume) => energy.add(ph.mul(v.sub(precise(volume)))),
    pressure: (volume, e) => e.div(precise(volume)).div(2).sub(offset),
    jump: (pressure) => pressure.sub(ph).mul(v),
  };
}

function* cellsOf(mesh) {
  for (let from = mesh.origin; from.next; from = from.next) yield [from, from.next];
}

it('a node lies below the isentrope, and its energy within its error', () => {
  for (const wave of waves) {
    const gas = gasOf(wave);
    const mesh = new Mesh(gas.side, wave.sense, wave.most, 3 * gas.side.v);
    expect(mesh.insertions).toBeGreaterThan(0);
    for (const [, { volume, coldPressure, energy, energyError }] of cellsOf(mesh)) {
      expect(gas.isentrope(volume).gte(precise(coldPressure))).toBe(true);
      const truth = gas.energy(volume).add(precise(wave.q));
      expect(truth.sub(precise(energy)).abs().lte(energyError)).toBe(true);
    }
  }
});

it('a cell holds the pressure along a fan, and under a Rayleigh line', () => {
  for (const wave of waves) {
    const gas = gasOf(wave);
    const slope = 4 * gas.side.v;
    const mesh = new Mesh(gas.side, wave.sense, wave.most, slope);
    const [upper, lower] = [new Path(), new Path()];
    for (const path of wave.sense > 0 ? [upper, lower] : [upper]) {
      path.set(1, 1, slope);
      path.count = 2;
    }
    const cell = new Cell(mesh, upper, lower, new Envelope());
    cell.rewind();
    for (const [from, to] of cellsOf(mesh)) {
      cell.enclose(from, to, false);
      const heated = gas.energy(to.volume).add(
        precise(to.w)
          .pow(2)
          .mul(precise(slope / 2)),
      );
      const ph = wave.sense > 0 ? gas.pressure(to.volume, heated) : gas.isentrope(to.volume);
      const jump = gas.jump(ph).mul(wave.sense);
      expect(jump.lte(precise(cell.topEnd))).toBe(true);
      expect(jump.gte(precise(cell.bottomNode))).toBe(true);
    }
  }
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
    const mesh = new Mesh(side, sense, most, 4);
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
    const cell = new Cell(mesh, upper, new Path(), new Envelope());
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
    const { side } = gasOf({ ...wave, q: 0 });
    const outer = precise(side.ph).add(precise(side.pb));
    const p = outer
      .mul(1 + 4 * Number.EPSILON * Math.sign(outer.toNumber()))
      .add(wave.most)
      .toNumber();
    const rise = precise(p).sub(outer);
    const thermal = precise(side.ph).add(precise(wave.pInf));
    const speed = thermal.mul(1.5).add(rise.mul(1.25)).mul(precise(side.v)).sqrt();
    const curve = WaveCurve.start(side, speed.toNumber(), p, p);
    const jump = rise.mul(precise(side.v)).div(speed);
    expect(jump.gte(precise(curve.velocityChange(p, -1)))).toBe(true);
  }
});
