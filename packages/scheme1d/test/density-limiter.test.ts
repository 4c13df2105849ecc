/** The density bounds of one cell, and the shares that keep them. */

import { numberCalculator } from '@ws/formula';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { uniform } from '../../core/test/arbitraries.js';
import { densityBounds, densityShares } from '../src/formulas/density.js';

const boundsOf = (rho, options) =>
  densityBounds(numberCalculator, {
    rho: (offset) => rho[offset + 2],
    momentum: () => 0,
    speed: () => 1,
    ...{ relaxation: 0.125, thinnest: 0, densest: Infinity, ...options },
  });

test.each([
  ['a straight line', [14, 15, 16, 17, 18], {}, [15, 17]],
  ['a jump', [16, 16, 16, 18, 18], {}, [16, 18]],
  ['a wiggle', [16, 18, 16, 18, 16], {}, [16, 18]],
  ['a smooth minimum', [18, 16.5, 16, 16.25, 17], {}, [15.5, 16.5]],
  ['a smooth maximum', [14, 15.5, 16, 15.75, 15], {}, [15.5, 16.5]],
  ['a sharp minimum', [32, 20, 16, 20, 32], {}, [14, 20]],
  ['a sharp maximum', [1, 12, 16, 12, 1], {}, [12, 18]],
  ['a minimum near the thinnest end', [32, 20, 16, 20, 32], { thinnest: 15 }, [15.875, 20]],
  ['a maximum near the densest end', [1, 12, 16, 12, 1], { densest: 17 }, [12, 16.125]],
])('the bounds are widened as the manual says at %s', (_, rho, options, bounds) => {
  expect(boundsOf(rho, options)).toEqual(bounds);
});

test('any shares up to those allowed keep the bounds, or move no further from them', () => {
  const flux = uniform(-1, 1);
  const draws = fc.sample(fc.noBias(fc.tuple(uniform(0.9, 2.1), flux, flux)), 500);
  for (const [low, entering, leaving] of draws) {
    const [left, right] = densityShares(numberCalculator, low, [1, 2], [entering, leaving]);
    expect(Math.min(left, right) >= 0 && Math.max(left, right) <= 1).toBe(true);
    const corners = [left * entering, -right * leaving, left * entering - right * leaving];
    expect(low + Math.min(...corners)).toBeGreaterThan(Math.min(low, 1) - 1e-15);
    expect(low + Math.max(...corners)).toBeLessThan(Math.max(low, 2) + 1e-15);
  }
});
