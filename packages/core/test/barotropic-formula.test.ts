/** What is derived from the formula of a barotropic part. */
import { composite, defineBarotropic, numberArithmetic, waveSpeedBounds } from '@ws/core';
import { formulaBarotropic } from '@ws/eos-formula';
import { nasg } from '@ws/eos-nasg';
import { solveRiemann } from '@ws/exact';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { curveOf } from '../src/law/curve/derivatives.js';
import { encloseAt, enclosuresOn } from '../src/law/curve/enclose.js';
import { rangeOf } from '../src/law/curve/extrema.js';
import { statedBarotropic } from '../src/law/stated.js';
import { logUniform } from './arbitraries.js';
import { precise } from './oracle.js';
import { state } from './support.js';

const part = (pressure, more = {}) => formulaBarotropic({ pressure, ...more });
const gas = nasg({ gamma: 1.4 });
const near = (value, digits = 12) =>
  Number.isFinite(value) && value !== 0 ? expect.closeTo(value, digits) : value;

describe('the branch on which A.2 holds', () => {
  const root3 = Math.sqrt(3);
  it.each([
    ['rho^2', 0, Infinity],
    ['3', 0, Infinity],
    ['(rho - 1)^3', 0, Infinity],
    ['tanh(50*(rho - 1))', 0, Infinity],
    ['max(rho - 1, 0)^1.5', 0, Infinity],
    ['if(rho < 2, rho, 3*rho - 4)', 0, Infinity],
    ['exp(-v) - 0.1*exp(-2*v)', 0, Infinity],
    ['rho^rho', Math.exp(-1), Infinity],
    ['abs(rho - 1)', 1, Infinity],
    ['9*rho - rho^3', 0, root3],
    // Of two, the denser.
    ['(rho - 3)^3 - 3*rho', 4, Infinity],
    // A pole and the end of a logarithm end it too.
    ['1/(3 - rho)', 0, 3],
    ['log(rho - 2)', 2, Infinity],
    // A dip that no sample would meet.
    ['rho - 1e-6*tanh(1e7*(rho - 1.234))', 0, 1.234 - Math.acosh(Math.sqrt(10)) / 1e7],
  ])('of %s', (pressure, low, high) => {
    const { vMin, vMax } = part(pressure).domain;
    expect([1 / vMax, 1 / vMin]).toEqual([near(low), near(high)]);
  });

  it('is found in any units', () => {
    for (const rho0 of [1e-9, 8900, 1e12]) {
      const { vMax } = part('x^3 - 3*x', { where: { x: `rho/${rho0}` } }).domain;
      expect(vMax * rho0).toBeCloseTo(1, 12);
    }
    // The slope is below 1e-250 throughout.
    expect(part('1e-280*(rho^3 - 3*rho)').domain.vMax).toBeLessThanOrEqual(1);
  });

  it('reaches a pole at the stated end', () => {
    const law = part('1/(v - 0.5)', { domain: { v: [0.5, null] } });
    expect([law.domain.vMin, law.maxSlope(0.5, 1)]).toEqual([0.5, Infinity]);
  });

  it('is not needed by fast', () => {
    const side = state(1, 0, 1);
    for (const [parts, soundSquared] of [
      [[part('-rho')], 0.4],
      [[part('(rho - 3)^2/8'), part('-(rho - 2)^2/8')], 1.15],
    ]) {
      const { lambda3 } = waveSpeedBounds(composite(gas, parts), side, side);
      expect(lambda3).toBeCloseTo(Math.sqrt(soundSquared), 8);
    }
  });

  it('is needed beside a hydro law of contract 1, and not by exact', () => {
    const side = state(1, 0, 1);
    const message = /A\.2.* is certified at no density/;
    expect(() => waveSpeedBounds(composite({ ...gas }, part('-rho')), side, side)).toThrow(message);
    expect(() => solveRiemann(composite({ ...gas }, part('-rho')), side, side)).toThrow(message);
    const { lambda3 } = solveRiemann(composite(gas, part('-rho')), side, side);
    expect(lambda3).toBeCloseTo(Math.sqrt(1.4 - 1), 12);
    expect(() =>
      composite(nasg({ gamma: 2, b: 1 }), part('rho', { domain: { v: [0, 1] } })),
    ).toThrow(/no density is both/);
  });

  it('does not limit the values', () => {
    const law = part('rho^3 - 3*rho');
    expect([law.pressure(2), law.slope(2), law.energy(2)]).toEqual(
      [-1.375, -0.5625, 3 * Math.LN2 - 0.375].map((value) => near(value, 14)),
    );
  });
});

describe('extrema', () => {
  const sech2 = (x) => (x.abs().gt(200) ? precise(0) : x.cosh().pow(-2));
  // dp/drho, in 50 digits.
  const LAWS = [
    ['(rho + 1e5)^2 - 1e10 - 199999*rho', (rho) => rho.mul(2).add(1)],
    ['rho + tanh(8*(rho - 1))', (rho) => sech2(rho.sub(1).mul(8)).mul(8).add(1)],
    ['3*min(rho, 1) + max(rho - 2, 0)', (rho) => precise(rho.lt(1) ? 3 : rho.gt(2) ? 1 : 0)],
    ['if(rho < 1, 3*rho, rho + 2)', (rho) => precise(rho.lt(1) ? 3 : 1)],
    ['max(rho - 1, 0)^1.5', (rho) => (rho.gt(1) ? rho.sub(1).sqrt().mul(1.5) : precise(0))],
    ['exp(-2*v)', (rho) => precise(-2).div(rho).exp().mul(2).div(rho.pow(2))],
  ];

  it.each(LAWS)('of %s hold every slope, rounding included', (pressure, derivative) => {
    const law = part(pressure);
    const volume = logUniform(0.3, 3);
    const check = (volumes) => {
      const [low, v, high] = volumes.toSorted((a, b) => a - b);
      const rho = precise(1).div(precise(v));
      const slope = derivative(rho).mul(rho.pow(2));
      for (const range of [
        [low, high],
        [v, v],
      ]) {
        expect(slope.lte(precise(law.maxSlope(...range)))).toBe(true);
        expect(slope.gte(precise(law.minSlope(...range)))).toBe(true);
      }
    };
    fc.assert(fc.property(fc.noBias(fc.tuple(volume, volume, volume)), check), { numRuns: 40 });
  });

  it('are those of the turning points, however narrow', () => {
    const spike = part('rho + 1e-6*tanh(1e7*(rho - 1.234))');
    expect(spike.maxSlope(0.5, 2) / (11 * 1.234 ** 2)).toBeCloseTo(1, 6);
    // The slope is v² exp(-v).
    const law = part('exp(-v)*(v^2 + 2*v + 2)');
    expect(law.maxSlope(1e-3, Infinity) / (4 * Math.exp(-2))).toBeCloseTo(1, 10);
    const v = 2 - Math.SQRT2;
    expect(law.minCurvature(1e-3, Infinity)).toBeCloseTo(v * (v - 2) * Math.exp(-v), 10);
  });

  it('enclose what the work leaves undecided', () => {
    const curve = curveOf(
      part('rho + tanh(20*(rho - 30)) + ((rho + 1e3)^2 - rho^2 - 2e3*rho)').stated(),
      1,
    );
    const whole = { seed: 1, dense: { v: 0 }, thin: { v: Infinity } };
    expect(rangeOf(curve, 1, whole)(1 / 31, 1 / 29).high).toBeGreaterThanOrEqual(21 * 900);
  });

  it('see a turning point that falls on the end of a cell', () => {
    expect(part('-tanh(v - 1)').maxSlope(0.5, 2)).toBeGreaterThanOrEqual(1);
  });

  it('give no least curvature across a kink', () => {
    const law = part('3*min(rho, 1) + rho');
    expect(law.minCurvature(0.5, 2)).toBe(-Infinity);
    expect(law.minCurvature(2, 4)).toBeCloseTo(8 / 64, 12);
  });

  it('enclose the slope beyond the branch', () => {
    const law = part('rho^3 - 3*rho');
    expect(law.minSlope(0.5, 4)).toBeLessThanOrEqual(-0.75);
  });

  it('of a formula give no vector formulas, which could not cover its rounding', () => {
    expect(part('rho^2').formulas).toBeUndefined();
  });
});

describe('toward the ends of the axis', () => {
  const graphOf = (pressure) => part(pressure).stated().pressure;

  it.each([
    ['rho^2.5 - 1e6*rho^2', Infinity, 0],
    ['(1 + 2*rho)/(3 + rho)', 2, 1 / 3],
    ['v^3*exp(-v)', 0, 0],
    ['exp(v) - v^9', 1, Infinity],
    ['v*exp(-rho) - v^0.5', 0, Infinity],
    ['if(rho < 2, 5, min(rho + 3, 7))', 7, 5],
  ])('%s has its limits', (pressure, dense, thin) => {
    for (const [end, limit] of [
      [0, dense],
      [Infinity, thin],
    ]) {
      const { low, high } = encloseAt(graphOf(pressure), end);
      if (limit === Infinity) expect(low).toBeGreaterThan(1e300);
      else expect([low, high]).toEqual([expect.closeTo(limit, 9), expect.closeTo(limit, 9)]);
    }
  });

  it('an exponential is no steeper than it is', () => {
    // v^8 exp(-v) has its peak at v = 8.
    const { high } = enclosuresOn(4, Infinity)(graphOf('v^8*exp(-v)'));
    expect(high).toBeGreaterThanOrEqual(8 ** 8 * Math.exp(-8));
  });

  it('enclosures hold the values of random formulas', () => {
    const leaf = fc.constantFrom('rho', 'v', '(2 - v)', '(0.3 + rho)', 'rho^1.7', '(v/3)^0.4');
    const grown = (inner) =>
      fc.oneof(
        fc.tuple(inner, fc.constantFrom(...'+-*/*'), inner).map((words) => `(${words.join(' ')})`),
        fc
          .tuple(fc.constantFrom('exp(', 'exp(-', 'log(', 'tanh(', 'abs(', 'sqrt('), inner)
          .map(([call, a]) => `${call}${a})`),
        fc
          .tuple(fc.constantFrom('min', 'max'), inner, inner)
          .map(([f, a, b]) => `${f}(${a}, ${b})`),
        fc.tuple(inner, inner).map(([a, b]) => `if(${a} < 1.1, ${b}, v)`),
        inner,
      );
    const formulas = grown(grown(grown(leaf)));
    const inputs = fc.noBias(fc.tuple(formulas, logUniform(0.1, 10), fc.boolean()));
    function check([text, start, isDense]) {
      const { pressure } = statedBarotropic('random', { pressure: text });
      const tail = enclosuresOn(start, isDense ? 0 : Infinity)(pressure);
      for (const factor of [1, 1.1, 2, 7, 100, 1e9]) {
        const { low, high } = encloseAt(pressure, isDense ? start / factor : start * factor);
        expect(tail.low <= high && low <= tail.high, `${text} at ${factor}`).toBe(true);
      }
    }
    fc.assert(fc.property(inputs, check), { numRuns: 1500 });
  });
});

describe('an energy that is not stated', () => {
  it.each([
    ['rho^2.4', {}, (v) => (v ** -1.4 - 1) / 1.4, [1e-9, 0.3, 1, 1.0001, 50, 1e12]],
    ['max(2 - v, 0)', {}, (v) => (Math.max(2 - v, 0) ** 2 - 1) / 2, [0.01, 1.999, 2.001, 9]],
    ['max(1.3 - v, 0)', {}, (v) => (Math.max(1.3 - v, 0) ** 2 - 0.09) / 2, [1.29, 1.31, 9]],
    ['1/(v - 2)', { v: [2, null] }, (v) => -Math.log((v - 2) / 2), [2.01, 4, 1e6]],
    ['1/v', { v: [0, 0.5] }, (v) => -Math.log(4 * v), [1e-30, 0.25, 0.4999]],
  ])('is the integral of %s from the reference', (pressure, domain, energy, volumes) => {
    const law = part(pressure, { domain });
    for (const v of volumes) {
      expect(Math.abs(law.energy(v) - energy(v))).toBeLessThan(1e-13 * (1 + Math.abs(energy(v))));
    }
  });

  it('does not depend on what was asked before', () => {
    const [first, second] = [part('tanh(9*(rho - 2))'), part('tanh(9*(rho - 2))')];
    first.energy(1e-5);
    expect(first.energy(0.4)).toBe(second.energy(0.4));
  });

  it('starts on the branch if p_b has no value at rho = 1', () => {
    const law = part('sqrt(0.5 - v)');
    expect(law.energy(0.1) - law.energy(0.4)).toBeCloseTo((0.4 ** 1.5 - 0.1 ** 1.5) / 1.5, 13);
  });
});

describe('a part that is declared smooth', () => {
  const smooth = (pressure, belowSpinodal?) =>
    defineBarotropic({
      ...{ name: 'smooth', contract: 2, description: '', parameters: {}, pressure },
      create: () => ({ smooth: { rho0: 1, belowSpinodal } }),
    })({});
  const at = (rho) => ({ rho, v: 1 / rho, ph: 0 });

  it('follows the branch of its reference density', () => {
    const { domain } = smooth('(rho - 3)^3 - 3*rho');
    expect([domain.vMin, domain.vMax]).toEqual([near(0.5, 14), Infinity]);
  });

  it.each(['(rho - 1)/sqrt((rho - 1)^2 + 0.01)', 'rho + max(rho, 2)'])(
    'gets enclosures if the turning points of %s are not isolated',
    (pressure) => expect(smooth(pressure).formulas).toBeUndefined(),
  );

  it('is held flat also then', () => {
    const law = smooth('rho^2 - rho + max(rho, 2)', 'flat');
    expect([law.domain.vMax, law.pressure(9), law.slope(9)]).toEqual([Infinity, near(1.75), 0]);
  });

  it('keeps a sound speed whose modulus underflows', () => {
    const formulas = smooth('rho^1.5').formulas(numberArithmetic);
    expect(formulas.soundSpeedSquared(at(1e-250))).toBeGreaterThanOrEqual(1.5e-125);
  });

  it('keeps a slope whose terms overflow', () => {
    const law = smooth('2*v^21 - v^23 - 4*v^19');
    expect(law.formulas(numberArithmetic).maxSlopes(at(1), 1, 1e30)[1]).toBe(Infinity);
    expect(smooth('rho^3 - rho^2 + rho').maxSlope(1e-200, 1)).toBe(Infinity);
  });
});
