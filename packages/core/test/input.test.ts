import {
  composite,
  createRegistry,
  defineBarotropic,
  METHODS,
  maxRegularScale,
  totals,
  waveSpeedBounds,
} from '@ws/core';
import { bump } from '@ws/eos-bump';
import { nasg } from '@ws/eos-nasg';
import { solveRiemann } from '@ws/exact';
import { describe, expect, it } from 'vitest';
import { idealGas, paperClosure, state, stripped } from './support.js';

const good = state(1, 0, 1);
const failure = (kind, message) =>
  expect.objectContaining({
    name: 'WaveboundError',
    kind,
    message: expect.stringMatching(message),
  });

describe('states', () => {
  const closure = composite(nasg({ gamma: 1.4, b: 0.25, pInf: 2 }));

  it.each([
    [state(Number.NaN, 0, 1), 'input', /right: rho = NaN must be a finite number/],
    [state(1, Infinity, 1), 'input', /u = Infinity must be a finite/],
    [state(1, 0, '1'), 'input', /ph = "1" must be a finite/],
    [{ rho: 1, ph: 1 }, 'input', /u is missing/],
    [{ rho: 1, u: 0, pH: 1 }, 'input', /exactly one of ph, p and e.*Did you mean "ph"/],
    [{ ...good, p: 1 }, 'input', /not ph and p/],
    [null, 'input', /expected \{ rho, u, ph \}/],
    [state(0, 0, 1), 'domain', /rho = 0, but rho must be > 0/],
    [state(-1, 0, 1), 'domain', /rho = -1, but rho must be > 0/],
    [state(4, 0, 1), 'domain', /rho = 4, but rho must be < 4 .*1\/b/],
    [state(1, 0, -2.5), 'domain', /ph = -2.5 .*ph must be >= -pInf = -2 .*A\.0/],
    [{ rho: 1, u: 0, e: 0 }, 'domain', /e = 0 gives ph = -2.8/],
  ])('refuses %j', (bad, kind, message) => {
    expect(() => waveSpeedBounds(closure, good, bad)).toThrow(failure(kind, message));
  });

  it('takes the total pressure or the total energy in place of ph', () => {
    const bumpy = paperClosure(0.1);
    const { p, e } = totals({ rho: 1.2, ph: 0.7, closure: bumpy });
    const speed = (given) => waveSpeedBounds(bumpy, good, { rho: 1.2, u: 0, ...given }).lambda3;
    expect(speed({ p })).toBeCloseTo(speed({ ph: 0.7 }), 12);
    expect(speed({ e })).toBeCloseTo(speed({ ph: 0.7 }), 12);
  });

  it.each(METHODS)("%s uses a state's own closure", (method) => {
    const right = { ...good, closure: composite(nasg({ gamma: 4 })) };
    const { lambda1, lambda3 } = waveSpeedBounds(idealGas, good, right, { method });
    expect(lambda1).toBeCloseTo(-Math.sqrt(1.4), 9);
    expect(lambda3).toBeCloseTo(2, 9);
  });
});

it.each([
  [{ method: 'fsat' }, /Unknown method "fsat". Did you mean "fast"/],
  [{ tolerance: 0 }, /tolerance = 0 must be/],
  [{ maxIterations: 1.5 }, /maxIterations = 1.5 must be a whole number/],
])('refuses the options %j', (options, message) => {
  expect(() => waveSpeedBounds(idealGas, good, good, options)).toThrow(failure('input', message));
});

describe('models', () => {
  const registry = createRegistry([nasg, bump]);

  it('reports every bad parameter at once', () => {
    expect(() => nasg({ gamma: 1, b: -1, pinf: 0 })).toThrow(
      /"pinf". Did you mean "pInf".*\n.*gamma = 1 must be > 1.*\n.*b = -1 must be >= 0/,
    );
    expect(() => bump({ c0: 1, rho0: null })).toThrow(/rho0 = null must.*\n.*epsilon is required/);
  });

  it('creates by name, with defaults', () => {
    const { parameters } = registry.create('hydro', 'nasg', { gamma: 2 });
    expect(parameters).toEqual({ gamma: 2, b: 0, q: 0, pInf: 0 });
  });

  it('names what is wrong with a name', () => {
    expect(() => registry.create('hydro', 'nsag', {})).toThrow(/Did you mean "nasg"/);
    expect(() => registry.create('hydro', 'bump', {})).toThrow(/"bump" is a barotropic model/);
    expect(() => registry.with(bump)).toThrow(/"bump" is already registered/);
  });

  it('refuses another contract version, and stays as it was', () => {
    const future = defineBarotropic({ name: 'future', contract: 3, parameters: {} });
    expect(() => registry.with(future)).toThrow(/contract version 3.*1/);
    expect(registry.definitions.map(({ name }) => name)).toEqual(['nasg', 'bump']);
  });
});

describe('composite', () => {
  const gas = nasg({ gamma: 1.4 });
  const part = (c0) => bump({ c0, rho0: 1, epsilon: 0.01 });

  it.each(METHODS)('%s sees parts of strength 0.03 and 0.04 as one of 0.05', (method) => {
    const speed = (closure) =>
      waveSpeedBounds(closure, state(0.9, 0.2, 1), good, { method }).lambda1;
    const whole = speed(composite(gas, part(0.05)));
    expect(speed(composite(gas, part(0.03), part(0.04)))).toBeCloseTo(whole, 10);
    expect(speed(composite(gas, [part(0.03), part(0.04)]))).toBeCloseTo(whole, 10);
  });

  it('finds the cut-off of one part among several', () => {
    const scale = (closure, options?) =>
      maxRegularScale(closure, good, state(0.125, 0, 0.1), options);
    const alone = scale(composite(gas, part(0.01)));
    expect(scale(composite(gas, part(0.01), part(0.01)), { part: 1 })).toBeCloseTo(alone - 1, 8);
    expect(scale(idealGas)).toBe(Infinity);
    expect(() => scale(idealGas, { part: 0 })).toThrow(/part = 0 must index/);
  });

  it('refuses constituents in the wrong place, or incomplete', () => {
    expect(() => composite(part(1), gas)).toThrow(/hydro "nasg" in place of a barotropic/);
    expect(() => composite(gas, { ...part(1), maxSlope: undefined })).toThrow(/lacks.*maxSlope/);
  });

  it('says so if iterated lacks a capability', () => {
    const closure = composite(gas, { ...part(0.001), minCurvature: undefined });
    const { failedCriterion } = waveSpeedBounds(closure, good, good, { method: 'iterated' });
    expect(failedCriterion).toMatch(/no minCurvature/);
  });

  describe.each([(law) => law, stripped])('with a part that ends at rho = 0.8', (change) => {
    const domain = { vMin: 0, vMax: 1.25, expansionRule: 'A.2' };
    const closure = composite(gas, change({ ...part(0.1), domain }));

    it.each(METHODS)('%s bounds a wave that may reach the end', (method) => {
      const problem = [state(1, -1, 1), good];
      const exact = solveRiemann(composite(gas, part(0.1)), ...problem);
      const { lambda1, lambda3 } = waveSpeedBounds(closure, ...problem, { method });
      expect(lambda1).toBeLessThanOrEqual(exact.lambda1);
      expect(lambda3).toBeGreaterThanOrEqual(exact.lambda3);
    });

    it.each(METHODS)('%s refuses it beside a hydro law of contract 1', (method) => {
      const opaque = composite({ ...gas }, closure.parts);
      expect(() => waveSpeedBounds(opaque, state(1, -1, 1), good, { method })).toThrow(
        failure('domain', /left: .* may reach rho = 0.77.*rho must be > 0.8 \(bump: A.2\)/),
      );
    });

    it('general says so where it takes a speed from fast', () => {
      const bound = (method) => waveSpeedBounds(closure, state(1, -0.5, 1), good, { method });
      expect(bound('general').note).toMatch(/lambda1 and lambda3 from the method fast/);
      expect(bound('general').lambda3).toBeCloseTo(bound('fast').lambda3, 10);
    });
  });
});
