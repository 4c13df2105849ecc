/** Whatever follows a wave must get as far as the wave: an edge just short of its end is noticed. */
import { ALL_VOLUMES, composite, WaveboundError } from '@ws/core';
import { bump } from '@ws/eos-bump';
import { polytrope } from '@ws/eos-cold-curves';
import { nasg } from '@ws/eos-nasg';
import { solveRiemann } from '@ws/exact';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { holdsWaves } from '../src/bounds/confined/one-sided.js';
import { encloseStar } from '../src/bounds/confined/two-sided.js';
import { sideOf } from '../src/bounds/side.js';
import { watchWaves } from '../src/bounds/watch.js';
import { isDeclined } from '../src/errors.js';
import { logUniform, uniform } from './arbitraries.js';
import { state } from './support.js';

const raised = (part, base) => ({
  ...part,
  formulas: undefined,
  pressure: (v) => part.pressure(v) + base,
  energy: (v) => part.energy(v) - base * v,
});
const PARTS = [
  [],
  [polytrope({ K: 1, gamma: 2 })],
  [raised(polytrope({ K: 1, gamma: 2 }), -8)],
  [raised(polytrope({ K: 1e-3, gamma: 2 }), 8)],
  [bump({ c0: 0.3, rho0: 1, epsilon: 0.01 })],
];

const signed = uniform(-1, 1);
const draws = fc.record({
  gamma: uniform(1.2, 3),
  pInf: fc.constantFrom(0, 0.9, 5),
  parts: fc.constantFrom(...PARTS),
  rho: uniform(0.7, 1.4),
  thermal: logUniform(0.1, 3),
  u: uniform(-3, 3),
  contrast: logUniform(0.03, 30),
  size: logUniform(0.02, 2),
  jumps: fc.oneof(
    fc.tuple(signed, signed),
    fc.tuple(signed, fc.constant(0)),
    fc.tuple(fc.constant(0), signed),
  ),
});

/** Each wave of some seeded problems. `sides(closure)` gives that closure to the wave's side. */
const waves = fc.sample(fc.noBias(draws), 250).flatMap((draw) => {
  const { gamma, pInf, parts, rho, thermal, u, contrast, size, jumps } = draw;
  const gas = nasg({ gamma, pInf });
  const closure = composite(gas, parts);
  const [du, ratio] = [size * jumps[0] * Math.sqrt(thermal), Math.exp(size * jumps[1])];
  const pair = [
    state(rho, u + du, thermal - pInf),
    state(rho * contrast ** (parts.length ? 0.03 : 1), u, thermal * ratio - pInf),
  ];
  const exact = solveRiemann(closure, ...pair);
  if (exact.vacuum) return [];
  return [exact.left, exact.right].map(({ rhoStar, phStar }, k) => ({
    ...{ gas, gamma, parts, exact },
    outer: { v: 1 / pair[k].rho, ph: pair[k].ph },
    star: { v: 1 / rhoStar, ph: phStar },
    sides: (own, other = closure) =>
      pair.map((side, j) => ({ ...side, closure: j === k ? own : other })),
  }));
});
const composites = waves.filter(({ parts }) => parts.length > 0);
const expands = ({ outer, star }) => star.v > outer.v;

/** A test for whether a quantity of (v, ph) has gone more than this share of the wave's way. */
const beyond =
  ({ outer, star }, share, of) =>
  (v, ph) =>
    (of(v, ph) - of(outer.v, outer.ph)) / (of(star.v, star.ph) - of(outer.v, outer.ph)) > share;
const volume = (v) => v;
const entropy =
  ({ gas, gamma }) =>
  (v, ph) =>
    (ph + gas.pInf) * v ** gamma;
const isHeated = (wave) =>
  entropy(wave)(wave.star.v, wave.star.ph) > 1.0001 * entropy(wave)(wave.outer.v, wave.outer.ph);

function orFalse(decide) {
  try {
    return Boolean(decide());
  } catch (error) {
    if (isDeclined(error)) return false;
    throw error;
  }
}

/** The law as a table would offer it, with an estimate that errs as far as it may. */
const asTable = (law, isOutside = () => false) => ({
  ...law,
  domain: { ...ALL_VOLUMES, confinesWaves: true },
  followIsentrope(v, ph, vEnd, heat) {
    const phEnd = law.closedForms.isentropePressure(v, ph, vEnd);
    const heated = heat > 0 ? law.pressure(vEnd, law.energy(vEnd, phEnd) + heat) : phEnd;
    if (isOutside(vEnd, heated)) throw new WaveboundError('domain', 'The table ends.');
    return ph + 1.001 * (phEnd - ph);
  },
});

function endingAt(law, { outer, star }, share) {
  const edge = outer.v * (star.v / outer.v) ** share;
  const end = star.v > outer.v ? { vMax: edge } : { vMin: edge };
  return { ...law, domain: { ...ALL_VOLUMES, ...end, confinesWaves: true } };
}

describe.each([
  [
    'a barotropic table',
    composites,
    (wave, share) => composite(wave.gas, endingAt(wave.parts[0], wave, share)),
  ],
  [
    'a hydro table',
    // A table alone guards its own shocks.
    waves.filter((wave) => wave.parts.length > 0 || expands(wave)),
    (wave, share) => composite(endingAt(asTable(wave.gas), wave, share), wave.parts),
  ],
])('%s', (_, chosen, closureOf) => {
  const quickly = (wave, share) =>
    [undefined, composite(asTable(wave.gas), wave.parts)].map((other) =>
      orFalse(() => holdsWaves(...wave.sides(closureOf(wave, share), other), wave.exact)),
    );
  const closely = (wave, share) =>
    orFalse(() => encloseStar(...wave.sides(closureOf(wave, share)).map(sideOf)));

  it('that ends just short of a wave holds it by neither test', () => {
    expect(chosen.length).toBeGreaterThan(300);
    const held = chosen.filter((wave) =>
      [...quickly(wave, 0.999), closely(wave, 0.999)].includes(true),
    );
    expect(held).toEqual([]);
  });

  it('that goes on three times as far holds most waves', () => {
    const count = (holds) => chosen.filter(holds).length / chosen.length;
    expect(count((wave) => quickly(wave, 3)[1])).toBeGreaterThan(0.7);
    expect(count((wave) => closely(wave, 3))).toBeGreaterThan(0.95);
  });
});

it('a hydro table that ends just short of the heat of a wave holds it by neither test', () => {
  const heated = composites.filter(isHeated);
  expect(heated.length).toBeGreaterThan(20);
  for (const wave of heated) {
    const table = asTable(wave.gas, beyond(wave, 0.999, entropy(wave)));
    const sides = wave.sides(composite(table, wave.parts));
    expect(orFalse(() => holdsWaves(...sides, wave.exact))).toBe(false);
    expect(orFalse(() => encloseStar(...sides.map(sideOf)))).toBe(false);
  }
});

it('the quick test allows for the error of its estimates, on a straight isentrope', () => {
  // With Z = 1, a fan changes v, ph and u alike. The sizes straddle the ends of its steps.
  const straight = {
    ...nasg({ gamma: 2 }),
    soundSpeedSquared: (v) => v * v,
    closedForms: { isentropePressure: (v, ph, vEnd) => ph - (vEnd - v) },
  };
  const sizes = [0.4, 0.8].flatMap((end) =>
    Array.from({ length: 41 }, (_, i) => Math.expm1(end) * (1 + (i - 20) * 2e-4)),
  );
  for (const size of sizes) {
    const wave = { outer: { v: 1 }, star: { v: 1 + size } };
    const left = {
      ...state(1, 0, 9),
      closure: composite(endingAt(asTable(straight), wave, 1 - 1e-5)),
    };
    const closure = composite(asTable(straight));
    const others = [state(1e-9, 0, 9 - size), state(1e9, size, 9), state(1, 2 * size, 9)];
    for (const right of others) {
      const speeds = { lambda1: -1, lambda3: right.u + 1 / right.rho };
      expect(orFalse(() => holdsWaves(left, { ...right, closure }, speeds))).toBe(false);
    }
  }
});

describe('a watched law', () => {
  function isMissed(wave, isFenced, method = 'sharp') {
    const brokenRule = (v, ph) => (isFenced(v, ph) ? 'the fence' : undefined);
    const sides = wave.sides(composite({ ...wave.gas, brokenRule }, wave.parts));
    return watchWaves(...sides, method) === undefined;
  }

  it('is tested up to the volume at the end of a wave', () => {
    expect(waves.filter((wave) => isMissed(wave, beyond(wave, 0.95, volume)))).toEqual([]);
  });

  it('is tested up to its pressure and its heat', () => {
    const pressure = (_, ph) => ph;
    expect(waves.filter((wave) => isMissed(wave, beyond(wave, 0.95, pressure)))).toEqual([]);
    const heated = waves.filter(isHeated);
    expect(heated.filter((wave) => isMissed(wave, beyond(wave, 0.95, entropy(wave))))).toEqual([]);
  });

  it('is tested that far by fast too, where it bounds p* from both sides', () => {
    const alone = waves.filter(({ parts }) => parts.length === 0);
    expect(alone.filter((wave) => isMissed(wave, beyond(wave, 0.95, volume), 'fast'))).toEqual([]);
  });

  it('is tested in a band of 5% on the way', () => {
    const long = waves.filter(({ outer, star }) => Math.abs(Math.log(star.v / outer.v)) > 0.2);
    const band =
      ({ outer, star }) =>
      (v) =>
        Math.abs(Math.log(v / Math.sqrt(outer.v * star.v))) < 0.025;
    expect(long.length).toBeGreaterThan(20);
    expect(long.filter((wave) => isMissed(wave, band(wave)))).toEqual([]);
  });

  it('raises no doubt where it meets its assumptions', () => {
    expect(waves.filter((wave) => !isMissed(wave, () => false))).toEqual([]);
  });
});
