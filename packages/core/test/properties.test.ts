import { METHODS, totals, waveSpeedBounds } from '@ws/core';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { build, logUniform, problems, uniform } from './arbitraries.js';
import { stripped } from './support.js';

const bothSides = (problem, change) => ({
  ...problem,
  left: { ...problem.left, ...change(problem.left) },
  right: { ...problem.right, ...change(problem.right) },
});

function expectSpeeds(actual, [lambda1, lambda3], tolerance = 1e-10) {
  const scale = Math.max(Math.abs(lambda1), Math.abs(lambda3));
  // Rounding can change which cells `sharp` splits. Two valid results differ by at most its accuracy.
  const refinement = actual.method === 'sharp' && actual.iterations > 0 ? actual.slack : 0;
  const allowed = tolerance * scale + refinement;
  expect(Math.abs(actual.lambda1 - lambda1)).toBeLessThanOrEqual(allowed);
  expect(Math.abs(actual.lambda3 - lambda3)).toBeLessThanOrEqual(allowed);
}

describe.each(METHODS)('%s', (method) => {
  function bound(problem, change?) {
    const bounds = waveSpeedBounds(...build(problem, change), { method });
    const speed = Math.max(problem.left.u - bounds.lambda1, bounds.lambda3 - problem.right.u);
    return { ...bounds, slack: Math.max(bounds.accuracy, 0.01) * speed };
  }

  it('is mirror symmetric', () => {
    fc.assert(
      fc.property(problems, (problem) => {
        const { lambda1, lambda3 } = bound(problem);
        const swapped = { ...problem, left: problem.right, right: problem.left };
        expectSpeeds(bound(bothSides(swapped, ({ u }) => ({ u: -u }))), [-lambda3, -lambda1]);
      }),
    );
  });

  it('moves with a Galilean shift', () => {
    fc.assert(
      fc.property(problems, uniform(-50, 50), (problem, shift) => {
        const { lambda1, lambda3 } = bound(problem);
        const moved = bothSides(problem, ({ u }) => ({ u: u + shift }));
        expectSpeeds(bound(moved), [lambda1 + shift, lambda3 + shift]);
      }),
    );
  });

  it('does not depend on the units', () => {
    const factor = logUniform(1e-30, 1e30);
    fc.assert(
      fc.property(problems, factor, factor, (problem, density, speed) => {
        const pressure = density * speed * speed;
        const converted = {
          ...bothSides(problem, ({ rho, u, thermal }) => ({
            rho: rho * density,
            u: u * speed,
            thermal: thermal * pressure,
          })),
          b: problem.b / density,
          pInf: problem.pInf * pressure,
          bumps: problem.bumps.map(({ c0, rho0, epsilon }) => ({
            c0: c0 * speed * density ** 1.5,
            rho0: rho0 * density,
            epsilon: epsilon * density ** 2,
          })),
        };
        const { lambda1, lambda3 } = bound(problem);
        expectSpeeds(bound(converted), [lambda1 * speed, lambda3 * speed]);
      }),
    );
  });

  it('is unchanged when pInf rises and the pressures fall alike', () => {
    fc.assert(
      fc.property(problems, uniform(0, 10), (problem, pInf) => {
        const { lambda1, lambda3 } = bound(problem);
        expectSpeeds(bound({ ...problem, pInf }), [lambda1, lambda3]);
      }),
    );
  });

  it('bounds the sound speed for equal states, within the factor two of the theorem', () => {
    fc.assert(
      fc.property(problems, (problem) => {
        const [closure, state] = build(problem);
        const { soundSpeed } = totals({ ...state, closure });
        const { lambda1, lambda3 } = waveSpeedBounds(closure, state, state, { method });
        const factor = method === 'general' || method === 'iterated' ? Math.SQRT2 : 1;
        for (const speed of [state.u - lambda1, lambda3 - state.u]) {
          expect(speed).toBeGreaterThanOrEqual(soundSpeed);
          expect(speed).toBeLessThanOrEqual(soundSpeed * factor * (1 + 1e-9));
        }
      }),
    );
  });

  it('gives the same bounds without closed forms and formulas', () => {
    fc.assert(
      fc.property(problems, (problem) => {
        const { lambda1, lambda3 } = bound(problem);
        expectSpeeds(bound(problem, stripped), [lambda1, lambda3], 1e-7);
      }),
    );
  });
});

it('fast and iterated are never above general', () => {
  fc.assert(
    fc.property(problems, fc.constantFrom('fast', 'iterated'), (problem, method) => {
      const general = waveSpeedBounds(...build(problem), { method: 'general' });
      const other = waveSpeedBounds(...build(problem), { method });
      expect(other.lambda1).toBeGreaterThanOrEqual(general.lambda1);
      expect(other.lambda3).toBeLessThanOrEqual(general.lambda3);
    }),
    { numRuns: 2000 },
  );
});

it('fast gives the same bits before and after it is compiled', () => {
  fc.assert(
    fc.property(problems, fc.boolean(), (problem, strip) => {
      const built = build(problem, (law) => (strip ? { ...law, formulas: undefined } : law));
      const results = Array.from({ length: 150 }, () => waveSpeedBounds(...built));
      expect(results.at(-1)).toEqual(results[0]);
    }),
    { numRuns: 40 },
  );
});
