/** Laws that break their assumptions somewhere get a true bound or a refusal that names the rule. */
import { composite, METHODS, traceBounds, waveSpeedBounds } from '@ws/core';
import { bump } from '@ws/eos-bump';
import { nasg } from '@ws/eos-nasg';
import { solveRiemann } from '@ws/exact';
import { compileToJavaScript } from '@ws/formula';
import { createBatch } from '@ws/kernel';
import { describe, expect, it } from 'vitest';
import { bandedGas, offsetGas, ramp, vanDerWaals } from './laws.js';
import { state } from './support.js';

const refusal = (message) =>
  expect.objectContaining({ kind: 'domain', message: expect.stringMatching(message) });

const dense = composite(vanDerWaals({ gamma: 1.0125 }));
const fenced = composite(vanDerWaals({ gamma: 1.0125, isFenced: true }));
const gas = nasg({ gamma: 1.4 });
const fencedGas = (isFenced, ...parts) =>
  composite({ ...gas, brokenRule: (v, ph) => (isFenced(v, ph) ? 'the fence' : undefined) }, parts);
const apart = (rho, u, ph) => [state(rho, -u, ph), state(rho, u, ph)];
const banded = composite(bandedGas({ at: 0.7, width: 0.001, step: 0.05 }));
const softAtOne = {
  ...gas,
  curvatureDecreases: false,
  energy: (v, ph) => gas.energy(v, ph) - 3 * v,
};
const falling = { ...gas, curvatureDecreases: false, energy: (v, ph) => v * (9 - ph) };

// The true lambda1 of the first two is -0.499026, an expansive shock. Convexity would give -0.45534.
const REFUSED = [
  [
    'a shock into a fence',
    fenced,
    state(0.95, 0, 1.08),
    state(0.25, 0.6, 0.55),
    /left.*fence: A\.0/,
  ],
  [
    'the same with no fence',
    dense,
    state(0.95, 0, 1.08),
    state(0.25, 0.6, 0.55),
    /left.*A\.0.*convex/,
  ],
  [
    'states with G < 0',
    dense,
    state(0.879, 0, 1.09),
    state(0.562, 0, 0.885),
    /left: at rho = 0\.879.*convex/,
  ],
  ['a state with a² < 0', dense, state(0.3, 0, 1), state(1, 0, 0.5), /right: at rho = 1.*a_h² > 0/],
  ['a compression across G < 0', dense, ...apart(0.4, -0.9, 0.763), /compression.*convex/],
  [
    'a fan into tension',
    composite(vanDerWaals({ gamma: 1.4 })),
    ...apart(2.2, 1, 1),
    /A\.0: ph >= -pInf/,
  ],
  ['a fan across a narrow band', banded, ...apart(1.45, 0.15, 1), /expansion.*convex/],
  [
    'a fence across a fan',
    fencedGas((v) => v > 1.1 && v < 1.15),
    ...apart(1, 0.5, 1),
    /expansion.*the fence/,
  ],
  [
    'a fence across a shock',
    fencedGas((v) => v > 0.8 && v < 0.85),
    ...apart(1, -0.5, 1),
    /compression.*the fence/,
  ],
];

describe.each(REFUSED)('%s', (_, closure, left, right, message) => {
  it.each(METHODS)('is refused by %s', (method) => {
    expect(() => waveSpeedBounds(closure, left, right, { method })).toThrow(refusal(message));
  });
});

it.each(REFUSED.slice(0, 6))('the exact solver refuses %s', (_, closure, left, right) => {
  expect(() => solveRiemann(closure, left, right)).toThrow(refusal(/A\.0/));
});

it.each([
  [softAtOne, /A\.1: de_h\/dv/],
  [falling, /A\.1: de_h\/dp_h/],
])('a state that breaks A.1 is refused (%#)', (law, message) => {
  expect(() => waveSpeedBounds(composite(law), ...apart(1, 0, 1))).toThrow(refusal(message));
});

it('a shock across a band whose step slows it down is refused', () => {
  const closure = composite(bandedGas({ at: 0.9, width: 1e-4, step: 0.05 }));
  expect(() => waveSpeedBounds(closure, ...apart(1, -0.4, 1))).toThrow(
    refusal(/compression.*convex/),
  );
});

it.each([
  [0.1, 1.2, 1.5, 0.15, 0.2],
  [10, 1.05, 1, 10.01, 10.01],
])(
  'a fence that only heated matter meets is refused, at ph = %d',
  (outer, v1, u, fence, reached) => {
    // The fan would keep its entropy. The expansive shock across the ramp raises it.
    const step = ramp({ v1, v2: v1 + 0.1, m: 40 });
    const [left, right] = apart(1, u, outer);
    const { phStar, rhoStar } = solveRiemann(composite(gas, step), left, right).left;
    expect(phStar / rhoStar ** 1.4).toBeGreaterThan(reached);
    const closure = fencedGas((v, ph) => ph * v ** 1.4 > fence, step);
    for (const method of METHODS) {
      expect(() => waveSpeedBounds(closure, left, right, { method })).toThrow(refusal(/the fence/));
    }
  },
);

it.each(METHODS)('%s does not trust a formula below -pInf', (method) => {
  // e = 2.5 T + T² with T = p v. It is convex, but its Hugoniot continued to T = -49 is nonsense.
  const law = {
    ...offsetGas({ q: 0 }),
    pressure: (v, e) => (2 * e) / (2.5 + Math.sqrt(6.25 + 4 * e)) / v,
    energy: (v, ph) => ph * v * (2.5 + ph * v),
    soundSpeedSquared: (v, ph) => ph * v * (1 + 1 / (2.5 + 2 * ph * v)),
  };
  const closure = composite(law, bump({ c0: 0.05, rho0: 0.8, epsilon: 1e-4 }));
  const { lambda1 } = waveSpeedBounds(closure, state(1, 0, 1), state(0.3, 0, 1), { method });
  expect(lambda1).toBeLessThan(-12.784492);
});

it.each(METHODS)('%s asks for no value behind a fence', (method) => {
  const isFenced = (v, ph) => ph * v < 0.5 || ph * v > 3;
  const law = offsetGas({ q: 0 });
  const closure = composite({
    ...law,
    energy: (v, ph) => (isFenced(v, ph) ? Number.NaN : law.energy(v, ph)),
    brokenRule: (v, ph) => (isFenced(v, ph) ? 'the fence' : undefined),
  });
  const problem = [state(1, 0, 1), state(0.2892, 0, 0.2892)];
  const { lambda3 } = solveRiemann(composite(gas), ...problem);
  expect(waveSpeedBounds(closure, ...problem, { method }).lambda3).toBeGreaterThanOrEqual(lambda3);
  expect(() => waveSpeedBounds(closure, ...apart(1, -3, 1), { method })).toThrow(
    refusal(/the fence/),
  );
});

it.each(METHODS)('%s does not step over a fence behind which the law has no values', (method) => {
  const isFenced = (ph) => ph > 1.2 && ph < 1.5;
  const law = offsetGas({ q: 0 });
  const closure = composite({
    ...law,
    energy: (v, ph) => (isFenced(ph) ? Number.NaN : law.energy(v, ph)),
    brokenRule: (_, ph) => (isFenced(ph) ? 'the fence' : undefined),
  });
  expect(() => waveSpeedBounds(closure, ...apart(1, -1, 1), { method })).toThrow(
    refusal(/the fence/),
  );
});

it('general does not trust a closed form below -pInf', () => {
  const shockSpeedSquared = (v, ph, rise) =>
    ph + rise < 0 ? 1e9 : gas.closedForms.shockSpeedSquared(v, ph, rise);
  const law = { ...gas, closedForms: { ...gas.closedForms, shockSpeedSquared } };
  const part = bump({ c0: 0.05, rho0: 0.8, epsilon: 1e-4 });
  const problem = [state(1, 0, 1), state(0.3, 0, 1)];
  const { lambda1 } = waveSpeedBounds(composite(law, part), ...problem, { method: 'general' });
  expect(lambda1).toBeLessThanOrEqual(solveRiemann(composite(gas, part), ...problem).lambda1);
});

const mildBump = bump({ c0: 0.01, rho0: 1, epsilon: 0.1 });

it.each([
  ['far from the fence', fenced, state(0.3, 0.1, 1), state(0.2, 0, 0.7)],
  ['a fan that stops short of G < 0', dense, ...apart(1.1, 0.03, 1.15)],
  ['a fan that stops short of a fence', fencedGas((v) => v > 1.35), ...apart(1, 0.3, 1)],
  ['a shock that stops short of a fence', fencedGas((v) => v < 0.76), ...apart(1, -0.3, 1)],
  ['the same with a bump', fencedGas((v) => v < 0.72, mildBump), ...apart(1, -0.3, 1)],
  ['a vacuum', composite({ ...gas, curvatureDecreases: false }), ...apart(1, 20, 1)],
])('%s is bounded', (_, closure, left, right) => {
  const exact = solveRiemann(closure, left, right);
  for (const method of METHODS) {
    const { lambda1, lambda3 } = waveSpeedBounds(closure, left, right, { method });
    expect(lambda1, method).toBeLessThanOrEqual(exact.lambda1);
    expect(lambda3, method).toBeGreaterThanOrEqual(exact.lambda3);
    expect(lambda3 - lambda1, method).toBeLessThan(1.5 * (exact.lambda3 - exact.lambda1));
  }
});

describe('a law with formulas whose flux is nonconvex', () => {
  // Q_h² = Z_h² + G rise, where G < 0 at rho = 3, and from rho = 1.5 for drops between 1% and 4%.
  function formulas(math) {
    const { add, mul, ifLess } = math;
    const plain = gas.formulas(math);
    const inBand = (rise) => ifLess(rise, -0.01, ifLess(-0.04, rise, -1, 1), 1);
    const G = ({ rho }, rise) => ifLess(rho, 1.2, 1.2, ifLess(rho, 2, inBand(rise), -1));
    const shockSpeedSquared = (at, rise) =>
      add(plain.soundSpeedSquared(at), mul(G(at, rise), rise));
    return { ...plain, shockSpeedSquared };
  }
  const soundSpeedSquared = (v, ph) => gas.soundSpeedSquared(v, ph) * (v < 0.5 ? (2 * v) ** 4 : 1);
  const law = { ...gas, curvatureDecreases: false, formulas };

  async function run(hydro, rho, u) {
    const batch = await createBatch(composite(hydro), { capacity: 1 });
    expect(batch.backend).toBe('simd');
    [batch.rhoL[0], batch.rhoR[0], batch.phL[0], batch.phR[0], batch.uR[0]] = [rho, rho, 1, 1, u];
    return batch.run().map(({ message }) => message);
  }

  it('is refused by a batch at the state, and along a strong wave', async () => {
    expect(await run(law, 1, 0)).toEqual([]);
    expect(await run({ ...law, soundSpeedSquared }, 3, 0)).toEqual([
      expect.stringMatching(/convex/),
    ]);
    const hidden = { ...bandedGas({ at: 0.7, width: 0.001, step: 0.05 }), formulas: gas.formulas };
    expect(await run(hidden, 1.45, 0.3)).toEqual([expect.stringMatching(/expansion.*convex/)]);
  });

  it.each([
    [1, 5, true],
    [3, 0, false],
    [1.5, 0, true],
    [1.5, 5, false],
  ])('in traced code at rho = %d, u = %d is settled: %s', (rho, u, isSettled) => {
    const closure = composite(law);
    const registers = Float64Array.of(rho, 0, 1, rho, u, 1);
    compileToJavaScript(traceBounds(closure, closure))(registers);
    expect(Number.isFinite(registers[0])).toBe(isSettled);
  });

  it.each([
    ['a collision', 1, -1, 0],
    ['a rise', 1, 0, 1],
    ['a separation', -1, 1, 0],
    ['a drop', -1, 0, -1],
  ])('in traced code is sampled as far as %s reaches', (_, sense, u, dp) => {
    // Q_h falls beyond a change of 0.2, in a liquid at ph = 0.
    const liquid = nasg({ gamma: 1.4, pInf: 1 });
    function formulas(math) {
      const plain = liquid.formulas(math);
      const shockSpeedSquared = (at, rise) =>
        math.ifLess(0.2, math.mul(sense, rise), 1.4 - sense, plain.shockSpeedSquared(at, rise));
      return { ...plain, shockSpeedSquared };
    }
    const closure = composite({ ...liquid, curvatureDecreases: false, formulas });
    function isSettled(size, hasFallback) {
      const registers = Float64Array.of(1, 0, 0, 1, size * u, size * dp);
      compileToJavaScript(traceBounds(closure, composite(liquid), { hasFallback }))(registers);
      return Number.isFinite(registers[0]);
    }
    expect([0.01, 0.1, 0.3].map((size) => isSettled(size, false))).toEqual([true, true, false]);
    expect([0.01, 0.1].map((size) => isSettled(size, true))).toEqual([true, false]);
  });
});
