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
import { ramp } from './laws.js';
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
const asTable = (law, isOutside = () => false, error = 1e-3) => ({
  ...law,
  domain: { ...ALL_VOLUMES, confinesWaves: true },
  followIsentrope(v, ph, vEnd, heat) {
    const phEnd = law.closedForms.isentropePressure(v, ph, vEnd);
    const heated = heat > 0 ? law.pressure(vEnd, law.energy(vEnd, phEnd) + heat) : phEnd;
    if (isOutside(vEnd, heated)) throw new WaveboundError('domain', 'The table ends.');
    return ph + (1 + error) * (phEnd - ph);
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

describe('on straight isentropes, which leave the quick test nothing to spare, it', () => {
  const straight = (Z) => ({
    ...nasg({ gamma: 2 }),
    soundSpeedSquared: (v) => (Z * v) ** 2,
    closedForms: { isentropePressure: (v, ph, vEnd) => ph - Z * Z * (vEnd - v) },
  });

  /** A fan with Z = 1 changes v, ph and u by `size`. The other side has Z, and drops by `drop`. */
  function holds(size, Z, drop, { parts = [], other = asTable } = {}) {
    const wave = { outer: { v: 1 }, star: { v: 1 + size } };
    const closure = composite(endingAt(asTable(straight(1)), wave, 1 - 1e-5), parts);
    const head = Math.sqrt(1 + closure.barotropic.slope(1));
    const [own, beside] = [
      { ...state(1, 0, 99), closure },
      { ...state(1, size + drop / Z, 99 - size + drop), closure: composite(other(straight(Z))) },
    ];
    const mirrored = { ...beside, u: -beside.u };
    return (
      orFalse(() => holdsWaves(own, beside, { lambda1: -head, lambda3: beside.u + Z })) ||
      orFalse(() => holdsWaves(mirrored, own, { lambda1: -beside.u - Z, lambda3: head }))
    );
  }

  it('allows for the error of its estimates, where a step ends near the edge', () => {
    const sizes = [0.4, 0.8].flatMap((end) =>
      Array.from({ length: 41 }, (_, i) => Math.expm1(end) * (1 + (i - 20) * 2e-4)),
    );
    for (const size of sizes) {
      for (const other of [asTable, (law) => law]) {
        expect(holds(size, 1e-9, -1e-9 * size, { other })).toBe(false);
        expect(holds(size, 1e9, size, { other })).toBe(false);
        expect(holds(size, 1, size, { other })).toBe(false);
      }
    }
  });

  it('allows for it where a barotropic part makes the step too short', () => {
    for (let m = 0.24; m < 0.26; m += 2e-4) {
      const parts = ramp({ v1: 0.5, v2: 1 + 1e-12, m });
      expect(holds(1e-3, 1e-9, -1e-12, { parts })).toBe(false);
    }
  });

  it("allows for it in the other side's drop, which a kink makes decisive", () => {
    // Z falls from 20 to 0.01 after a drop of 9.4, where this fan ends.
    const drop = (v) => Math.min(400 * (v - 1), 9.4 + 1e-4 * (v - 1.0235));
    const isentropePressure = (v, ph, vEnd) => ph + drop(v) - drop(vEnd);
    const other = (law) =>
      asTable({ ...law, closedForms: { isentropePressure } }, undefined, -1e-3);
    expect(holds(0.507, 20, 9.4, { other })).toBe(false);
  });

  it('follows both fans to the lower of their pressures', () => {
    const draws = fc.tuple(uniform(0.3, 1.5), logUniform(0.3, 3), uniform(0, 3));
    const held = fc
      .sample(fc.noBias(draws), 2000)
      .filter(([size, Z, share]) => holds(size, Z, share * size));
    expect(held).toEqual([]);
  });
});

describe('a watched law', () => {
  function isMissed(wave, isFenced, method = 'sharp') {
    const brokenRule = (v, ph) => (isFenced(v, ph) ? 'the fence' : undefined);
    function soundSpeedSquared(v, ph) {
      if (isFenced(v, ph)) throw new Error('The law was asked behind its fence.');
      return wave.gas.soundSpeedSquared(v, ph);
    }
    const law = { ...wave.gas, brokenRule, soundSpeedSquared };
    const sides = wave.sides(composite(law, wave.parts));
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

  it('is tested that far on the isentrope too, which a composite compression may follow', () => {
    const isFenced = (wave) => (v, ph) =>
      beyond(wave, 0.95, volume)(v) &&
      entropy(wave)(v, ph) < 1.000001 * entropy(wave)(wave.outer.v, wave.outer.ph);
    expect(composites.filter((wave) => isMissed(wave, isFenced(wave)))).toEqual([]);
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
